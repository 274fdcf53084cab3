// An implicit heap: the priorities lie in `data`, the lowest first, and other arrays may run parallel to it.
import { type Code, c, constPointer, type Fragment, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

/** One of the parallel arrays. The first holds the priorities. */
export interface HeapColumn {
  /** The name of a C variable that holds one of its values. */
  readonly name: string;
  /** The array in the struct. */
  readonly field: string;
  readonly type: CType;
}

/** Statements for a heap that records the index of each entry, as `priorityMap` does. */
export interface PositionTracking {
  readonly setUp: Fragment;
  /** Runs when an entry has moved to `hole`. `value` is its value in the last column. */
  note(value: string): Fragment;
}

/** The functions of `wc_lowest.h`, by the form and size of their numbers. */
const SIMD_SEARCHES: Readonly<Record<string, string | undefined>> = {
  signed4: 'wc_lowest_i32',
  unsigned4: 'wc_lowest_u32',
  signed8: 'wc_lowest_i64',
  float8: 'wc_lowest_f64',
};

export function simdSearchOf({ traits: { numeric } }: CType): string | undefined {
  return numeric && SIMD_SEARCHES[`${numeric.form}${numeric.bytes}`];
}

/** The internal `SiftUp` and `SiftDown`. */
export function sifting(
  T: CType,
  columns: readonly HeapColumn[],
  tracking?: PositionTracking,
): OperationTable {
  const { name: lifted, type: priority } = columns[0];
  const simdSearch = simdSearchOf(priority);
  // More children mean fewer levels, which is faster where a comparison costs less than a cache miss.
  const arity = simdSearch ? 16 : priority.traits.numeric ? 4 : 2;
  const last = columns[columns.length - 1];
  const lift = (index: string): Fragment => [
    columns.map(({ field, type }) => c`${type}* ${field} = self->${field};`),
    tracking?.setUp,
    columns.map(({ name, field, type }) => c`${type} ${name} = ${field}[${index}];`),
  ];
  const fillHole = (from: string): Fragment => [
    columns.map(({ field }) => `${field}[hole] = ${field}[${from}];`),
    tracking?.note(`${last.field}[hole]`),
    `hole = ${from};`,
  ];
  const rise = (top: string): Code => c`
    while (hole > ${top}) {
      size_t parent = (hole - 1) / ${arity};
      if (!${priority.less(lifted, 'data[parent]')}) break;
      ${fillHole('parent')}
    }
    ${columns.map(({ name, field }) => `${field}[hole] = ${name};`)}
    ${tracking?.note(last.name)}
  `;
  const hasChildren = `hole < ${arity === 2 ? 'size / 2' : `(size + ${arity - 2}) / ${arity}`}`;
  const sinkOnce = c`
    size_t first = ${arity} * hole + 1;
    size_t lowest = first + ${T}LowestOf(data + first, size - first < ${arity} ? size - first : ${arity});
    ${fillHole('lowest')}
  `;
  const sink = c`
    while (${hasChildren}) {
      ${sinkOnce}
    }
  `;
  const sinkBySimd = c`
    #ifdef WC_SIMD_WASM
    /* Nodes before "partial" have all their children. The loop counts levels, so no branch depends on a priority. */
    size_t partial = (size - 1) / ${arity};
    for (size_t rightmost = top; rightmost < partial; rightmost = ${arity} * rightmost + ${arity}) {
      size_t lowest = ${arity} * hole + 1 + ${simdSearch}(data + ${arity} * hole + 1);
      ${fillHole('lowest')}
    }
    if (partial > 0) {
      /*
       * Only some nodes of this level have all their children. To avoid a branch, any other node searches the
       * root's children instead, and the mask then keeps the hole where it is.
       */
      size_t mask = 0 - (size_t)(hole < partial), first = (${arity} * hole & mask) + 1;
      size_t lowest = first + ${simdSearch}(data + first);
      mask &= 0 - (size_t)${priority.less('data[lowest]', lifted)};
      lowest = hole + ((lowest - hole) & mask);
      ${last.field}[hole] = ${last.name};
      ${fillHole('lowest')}
    }
    if (hole == partial && ${hasChildren}) {
      ${sinkOnce}
    }
    #else
    ${sink}
    #endif
  `;
  return {
    LowestOf: {
      doc: 'Returns the index of the lowest of `count` priorities.',
      internal: true,
      params: { run: constPointer(priority), count: 'size_t' },
      returns: 'size_t',
      body: c`
        size_t lowest = 0;
        ${priority} low = run[0];
        for (size_t i = 1; i < count; ++i) {
          if (!${priority.less('run[i]', 'low')}) continue;
          lowest = i;
          low = run[i];
        }
        return lowest;
      `,
    },
    SiftUp: {
      doc: 'Moves the entry at `source` to its place at or above `hole`, which is a hole or equals `source`.',
      internal: true,
      params: { self: pointer(T), hole: 'size_t', source: 'size_t' },
      body: c`
        ${lift('source')}
        ${rise('0')}
      `,
    },
    SiftDown: {
      doc: 'Moves the entry at `source` to its place at or below `top`, in a heap of `size` entries. `top` is a hole or equals `source`.',
      internal: true,
      outOfLine: true,
      params: { self: pointer(T), top: 'size_t', source: 'size_t', size: 'size_t' },
      body: c`
        ${lift('source')}
        /* Most entries belong near the leaves, so the hole sinks all the way and the entry then rises. */
        size_t hole = top;
        ${simdSearch ? sinkBySimd : sink}
        ${rise('top')}
      `,
    },
  };
}
