// A pop from a large heap spends most of its time waiting for one random leaf. So a large queue of numbers keeps
// only its lowest part as a heap, which fits a cache, and parks the rest unsorted behind it. The first parked
// entry is a fence: nothing in the heap is higher, and nothing parked is lower.
import { c, pointer } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType } from '../../type.js';
import type { Column } from './columns.js';

const LEAST_TO_PARK = 65536;
/** The fence is the 8th lowest of 128 samples, which leaves about a sixteenth in the heap. */
const SAMPLES = 128;
const FENCE_RANK = 8;

/** The internal `Rebuild`, `Place`, `CloseGap` and `Admit`, through which entries come and go. */
export function placing(T: CType, columns: readonly Column[]): OperationTable {
  const element = columns[0].type;
  const self = pointer(T);
  const parks = element.traits.numeric !== undefined;
  const move = (to: string, from: string): string[] =>
    columns.map(({ field }) => `self->${field}[${to}] = self->${field}[${from}];`);
  return {
    Exchange: {
      doc: 'Swaps two entries.',
      internal: true,
      outOfLine: true,
      params: { self, i: 'size_t', j: 'size_t' },
      body: c`
        ${columns.map(({ name, field, type }) => c`${type} ${name} = self->${field}[i];`)}
        ${move('i', 'j')}
        ${columns.map(({ name, field }) => `self->${field}[j] = ${name};`)}
      `,
    },
    Park: {
      doc: 'Moves the lowest entries to the front, with a fence after them, and returns their number.',
      internal: true,
      params: { self },
      returns: 'size_t',
      body: c`
        size_t last = self->size - 1, low = 0;
        for (size_t i = 0; i < ${SAMPLES}; ++i) ${T}Exchange(self, i, i * (self->size / ${SAMPLES}));
        for (size_t i = 0; i < ${FENCE_RANK}; ++i) {
          ${T}Exchange(self, i, i + ${T}LowestOf(self->data + i, ${SAMPLES} - i));
        }
        ${T}Exchange(self, ${FENCE_RANK - 1}, last);
        const ${element}* data = self->data;
        ${element} fence = data[last];
        for (size_t i = 0; i < last; ++i) {
          if (${element.less('data[i]', 'fence')}) ${T}Exchange(self, low++, i);
        }
        ${T}Exchange(self, low, last);
        return low;
      `,
    },
    Rebuild: {
      doc: 'Orders the entries from scratch, in linear time.',
      internal: true,
      outOfLine: true,
      params: { self },
      body: c`
        ${
          parks &&
          c`
            size_t heapSize = self->size < ${LEAST_TO_PARK} ? self->size : ${T}Park(self);
            /* Many steps must pay for this one, even after ties or unlucky samples. */
            if (heapSize < self->size / ${SAMPLES}) heapSize = self->size;
            self->parked = self->size - heapSize;
            self->heapLimit = heapSize < SIZE_MAX / 4 ? 4 * heapSize : SIZE_MAX;
          `
        }
        ${T}Heapify(self);
      `,
    },
    Place: {
      doc: 'Takes in the entry that lies after the last.',
      internal: true,
      outOfLine: true,
      params: { self },
      body: parks
        ? c`
          size_t added = self->size++, fence = added - self->parked;
          if (self->parked > 0) {
            if (!${element.less('self->data[added]', 'self->data[fence]')}) {
              ++self->parked;
              return;
            }
            ${T}Exchange(self, added, fence + 1);
            ${T}Exchange(self, fence + 1, fence);
          }
          ${T}SiftUp(self, fence);
          if (WC_UNLIKELY(fence >= ${LEAST_TO_PARK} && fence >= self->heapLimit)) ${T}Rebuild(self);
        `
        : c`${T}SiftUp(self, self->size++);`,
    },
    CloseGap: {
      doc: 'Fills the place of the lowest entry, which is gone.',
      internal: true,
      params: { self },
      body: c`
        size_t heapSize = --self->size - self->parked;
        if (heapSize > 0) ${T}SiftDown(self, 0, heapSize);
        ${
          parks &&
          c`
            if (self->parked == 0) return;
            ${move('heapSize', 'heapSize + 1')}
            ${move('heapSize + 1', 'self->size')}
            if (heapSize == 0) ${T}Rebuild(self);
          `
        }
      `,
    },
    Admit: {
      doc: 'Takes in the `count` entries that lie after the last.',
      internal: true,
      params: { self, count: 'size_t' },
      body: c`
        if (count > self->size) {
          self->size += count;
          ${T}Rebuild(self);
        } else {
          while (count-- > 0) ${T}Place(self);
        }
      `,
    },
  };
}
