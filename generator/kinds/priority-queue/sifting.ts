import { type Code, c, constPointer, type Fragment, pointer } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType } from '../../type.js';
import type { Column } from './columns.js';

/** The functions of `wc_lowest.h`, by the form and size of their numbers. */
const SIMD_SEARCHES: Readonly<Record<string, string | undefined>> = {
  signed4: 'wc_lowest_i32',
  unsigned4: 'wc_lowest_u32',
  float8: 'wc_lowest_f64',
};

export function simdSearchOf({ traits: { numeric } }: CType): string | undefined {
  return numeric && SIMD_SEARCHES[`${numeric.form}${numeric.bytes}`];
}

/** What keeps the heap in order. */
export function sifting(T: CType, columns: readonly Column[]): OperationTable {
  const element = columns[0].type;
  const simdSearch = simdSearchOf(element);
  // More children mean fewer levels, which is faster where a comparison costs less than a cache miss.
  const arity = simdSearch ? 16 : element.traits.numeric ? 4 : 2;
  const arrays = columns.map(({ field, type }) => c`${type}* ${field} = self->${field};`);
  const lift = (index: string): Code[] =>
    columns.map(({ name, field, type }) => c`${type} ${name} = ${field}[${index}];`);
  const fillHole = (from: string): Fragment => [
    columns.map(({ field }) => `${field}[hole] = ${field}[${from}];`),
    `hole = ${from};`,
  ];
  const rise = (top: string): Code => c`
    while (hole > ${top}) {
      size_t parent = (hole - 1) / ${arity};
      if (!${element.less('element', 'data[parent]')}) break;
      ${fillHole('parent')}
    }
    ${columns.map(({ name, field }) => `${field}[hole] = ${name};`)}
  `;
  const parentCount = arity === 2 ? 'size / 2' : `(size + ${arity - 2}) / ${arity}`;
  const touchPayloads =
    columns.length > 1 &&
    c`
      /* WebAssembly has no prefetch. These reads fetch the payloads while the search waits for the elements. */
      (void)*(const volatile char*)(payloads + first);
      (void)*(const volatile char*)(payloads + first + ${arity - 1});
    `;
  return {
    LowestOf: {
      doc: 'Returns the index of the lowest of `count` elements.',
      internal: true,
      outOfLine: simdSearch !== undefined,
      params: { run: constPointer(element), count: 'size_t' },
      returns: 'size_t',
      body: c`
        size_t lowest = 0;
        ${element} low = run[0];
        for (size_t i = 1; i < count; ++i) {
          if (!${element.less('run[i]', 'low')}) continue;
          lowest = i;
          low = run[i];
        }
        return lowest;
      `,
    },
    SiftUp: {
      doc: 'Moves the entry at `hole` up to its place.',
      internal: true,
      params: { self: pointer(T), hole: 'size_t' },
      body: c`
        ${arrays}
        ${lift('hole')}
        ${rise('0')}
      `,
    },
    SiftDown: {
      doc: 'Moves the entry at `source` to its place at or below `top`. `top` is a hole, or equals `source`.',
      internal: true,
      outOfLine: true,
      params: { self: pointer(T), top: 'size_t', source: 'size_t' },
      body: c`
        ${arrays}
        ${lift('source')}
        /* Most entries belong near the leaves, so the hole sinks all the way and the entry then rises. */
        size_t size = self->size - self->parked, hole = top;
        ${
          simdSearch &&
          c`
            #ifdef WC_SIMD_WASM
            while (hole < (size - 1) / ${arity}) {
              size_t first = ${arity} * hole + 1;
              ${touchPayloads}
              size_t lowest = first + ${simdSearch}(data + first);
              ${fillHole('lowest')}
            }
            #endif
          `
        }
        while (hole < ${parentCount}) {
          size_t first = ${arity} * hole + 1;
          size_t lowest = first + ${T}LowestOf(data + first, size - first < ${arity} ? size - first : ${arity});
          ${fillHole('lowest')}
        }
        ${rise('top')}
      `,
    },
    Heapify: {
      doc: 'Makes a heap of the entries that are not parked.',
      internal: true,
      params: { self: pointer(T) },
      body: c`
        size_t size = self->size - self->parked;
        for (size_t top = ${parentCount}; top-- > 0;) ${T}SiftDown(self, top, top);
      `,
    },
  };
}
