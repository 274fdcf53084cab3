// The quicksort within a quickheap. Each function works on the first `count` entries.
import { type Code, c, constPointer, type Fragment, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType, Numeric } from '../../model/type.js';
import type { HeapColumn } from '../shared/sifting.js';
import { sortKeyBits, sortKeyOperation } from '../shared/sort-key.js';

/** The most entries that are kept sorted. It must equal `WC_MOST_RANKED` in `support/wc_rank.h`. */
export const LONGEST_RUN = 32;

/** If one side of a partition gets at most 1/64 of the entries, it is redone with the true median as pivot. */
const WORST_SPLIT = 64;

/** The internal `Split` and `SortRun`. */
export function partitioning(T: CType, columns: readonly HeapColumn[], numeric: Numeric): OperationTable {
  const element = columns[0].type;
  const self = pointer(T);
  const keyBits = sortKeyBits(numeric);
  const key = `uint${keyBits}_t`;
  const arrays = columns.map(({ field, type }) => c`${type}* ${field} = self->${field};`);
  const swap = (other: string): Fragment => [
    columns.map(({ name, field, type }) => c`${type} ${name} = ${field}[i];`),
    columns.map(({ field }) => `${field}[i] = ${field}[${other}];`),
    columns.map(({ name, field }) => `${field}[${other}] = ${name};`),
  ];
  // Every entry is swapped, wanted or not, because a branch would be mispredicted half the time.
  const gather = (isWanted: Fragment): Code => c`
    for (size_t i = low; i < count; ++i) {
      ${swap('low')}
      low += ${isWanted};
    }
  `;
  const belowFloat = c`
    /* A plain comparison is much faster than one that allows for a pivot of NaN. */
    if (pivot == pivot) {
      ${gather('element < pivot')}
    } else {
      ${gather('element == element')}
    }
  `;
  const permuteByCopies = c`
    ${columns.map(({ name, type }) => c`${type} ${name}Copies[WC_MOST_RANKED];`)}
    for (size_t i = 0; i < count; ++i) {
      ${columns.map(({ name, field }) => `${name}Copies[i] = ${field}[i];`)}
    }
    for (size_t i = 0; i < count; ++i) {
      ${columns.map(({ name, field }) => `${field}[ranks[i]] = ${name}Copies[i];`)}
    }
  `;
  // This is slower, but copies of a large payload might not fit the stack.
  const permuteInPlace = c`
    for (size_t i = 0; i < count; ++i) {
      /* Each swap takes the entry at i to its place. */
      for (size_t to = ranks[i], next; to != i; to = next) {
        ${swap('to')}
        next = ranks[to];
        ranks[to] = (uint8_t)to;
      }
    }
  `;
  return {
    GuessMedian: {
      doc: 'Returns the median of three of the elements.',
      internal: true,
      params: { data: constPointer(element), count: 'size_t' },
      returns: element,
      body: c`
        size_t a = count / 4, b = count / 2, c = count - 1 - a;
        size_t ab = ${element.less('data[a]', 'data[b]')}, bc = ${element.less('data[b]', 'data[c]')};
        size_t ac = ${element.less('data[a]', 'data[c]')};
        return data[ab == bc ? b : ab == ac ? c : a];
      `,
    },
    Partition: {
      doc: 'Moves the entries below `pivot` to the front, and returns their number. If they are too few, it adds entries that equal `pivot`, up to half of `count` in all.',
      internal: true,
      outOfLine: true,
      params: { self, count: 'size_t', pivot: element },
      returns: 'size_t',
      body: c`
        ${arrays}
        size_t low = 0;
        ${numeric.form === 'float' ? belowFloat : gather('element < pivot')}
        if (low > count / ${WORST_SPLIT}) return low;
        ${gather(c`!${element.less('pivot', 'element')}`)}
        return low < count / 2 ? low : count / 2;
      `,
    },
    SortKey: sortKeyOperation(element, numeric, 'none'),
    Median: {
      doc: 'Finds the median bit by bit: slowly, but in linear time for any input.',
      internal: true,
      params: { data: constPointer(element), count: 'size_t' },
      returns: element,
      body: c`
        ${key} median = 0;
        for (${key} bit = (${key})1 << ${keyBits - 1}; bit > 0; bit >>= 1) {
          size_t below = 0;
          for (size_t i = 0; i < count; ++i) below += ${T}SortKey(data[i]) < median + bit;
          if (below <= count / 2) median += bit;
        }
        while (${T}SortKey(*data) != median) ++data;
        return *data;
      `,
    },
    Split: {
      doc: 'Chooses a `pivot` and partitions round it. Returns the size of the lower part.',
      internal: true,
      params: { self, count: 'size_t', pivot: pointer(element) },
      returns: 'size_t',
      body: c`
        *pivot = ${T}GuessMedian(self->data, count);
        size_t low = ${T}Partition(self, count, *pivot);
        if (low > count / ${WORST_SPLIT} && count - low > count / ${WORST_SPLIT}) return low;
        *pivot = ${T}Median(self->data, count);
        return ${T}Partition(self, count, *pivot);
      `,
    },
    SortRun: {
      doc: `Sorts up to ${LONGEST_RUN} entries.`,
      internal: true,
      params: { self, count: 'size_t' },
      body: c`
        ${arrays}
        uint64_t keys[WC_MOST_RANKED];
        uint8_t ranks[WC_MOST_RANKED];
        for (size_t i = 0; i < count; ++i) keys[i] = ${T}SortKey(data[i]);
        wc_rank(keys, count, ranks);
        ${columns.every(({ type }) => type.traits.numeric) ? permuteByCopies : permuteInPlace}
      `,
    },
  };
}
