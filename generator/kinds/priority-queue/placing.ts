// A pop from a large heap spends most of its time on cache misses near the leaves. So a large queue of numbers
// keeps only its lowest part as a heap, which fits a cache. The rest is "parked": it lies unsorted behind the heap.
// The first parked entry is the pivot: nothing in the heap is higher, and nothing parked is lower.
import { c, pointer } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType } from '../../type.js';
import type { Column } from './columns.js';

const LEAST_TO_PARK = 65536;
/** The pivot is the 8th lowest of 128 samples, which leaves about a sixteenth in the heap. */
const SAMPLES = 128;
const PIVOT_RANK = 8;

/** The internal `Rebuild`, `InsertLast`, `RemoveRoot` and `InsertStaged`, which insert and remove entries. */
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
      doc: 'Moves the lowest entries to the front, with a pivot after them, and returns their number.',
      internal: true,
      params: { self },
      returns: 'size_t',
      body: c`
        size_t last = self->size - 1, low = 0;
        for (size_t i = 0; i < ${SAMPLES}; ++i) ${T}Exchange(self, i, i * (self->size / ${SAMPLES}));
        for (size_t i = 0; i < ${PIVOT_RANK}; ++i) {
          ${T}Exchange(self, i, i + ${T}LowestOf(self->data + i, ${SAMPLES} - i));
        }
        ${T}Exchange(self, ${PIVOT_RANK - 1}, last);
        const ${element}* data = self->data;
        ${element} pivot = data[last];
        for (size_t i = 0; i < last; ++i) {
          if (${element.less('data[i]', 'pivot')}) ${T}Exchange(self, low++, i);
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
            /* A tiny heap, after ties or unlucky samples, would need another linear rebuild too soon. */
            if (heapSize < self->size / ${SAMPLES}) heapSize = self->size;
            self->parked = self->size - heapSize;
            self->heapLimit = heapSize < SIZE_MAX / 4 ? 4 * heapSize : SIZE_MAX;
          `
        }
        ${T}Heapify(self);
      `,
    },
    InsertLast: {
      doc: 'Inserts the entry that was just copied to `data[size]`.',
      internal: true,
      outOfLine: true,
      params: { self },
      body: parks
        ? c`
          size_t added = self->size++, pivot = added - self->parked;
          if (self->parked > 0) {
            if (!${element.less('self->data[added]', 'self->data[pivot]')}) {
              ++self->parked;
              return;
            }
            ${T}Exchange(self, added, pivot + 1);
            ${T}Exchange(self, pivot + 1, pivot);
          }
          ${T}SiftUp(self, pivot);
          if (WC_UNLIKELY(pivot >= ${LEAST_TO_PARK} && pivot >= self->heapLimit)) ${T}Rebuild(self);
        `
        : c`${T}SiftUp(self, self->size++);`,
    },
    RemoveRoot: {
      doc: 'Restores the heap after its root was taken out.',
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
    InsertStaged: {
      doc: 'Inserts the `count` entries that were just copied to `data + size`.',
      internal: true,
      params: { self, count: 'size_t' },
      body: c`
        if (count > self->size) {
          self->size += count;
          ${T}Rebuild(self);
        } else {
          while (count-- > 0) ${T}InsertLast(self);
        }
      `,
    },
  };
}
