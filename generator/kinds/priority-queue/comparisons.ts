// The layout of a heap depends on its history, so two are compared as multisets of entries.
import { c, constPointer, ifThen, join } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import type { HeapColumn } from '../shared/sifting.js';

export function comparisons(T: CType, columns: readonly HeapColumn[]): OperationTable {
  const queue = constPointer(T);
  const pair = { left: queue, right: queue };
  const twoEntries = { leftQueue: 'const void*', i: 'size_t', rightQueue: 'const void*', j: 'size_t' };
  const castBoth = c`
    ${queue} left = (${queue})leftQueue;
    ${queue} right = (${queue})rightQueue;
  `;
  const hashable = columns.filter(({ type }) => type.can('hashable'));
  return {
    EntryHash: {
      doc: 'Hashes those parts of entry `i` whose types are hashable.',
      internal: true,
      params: { queue: 'const void*', i: 'size_t', seed: 'uint64_t' },
      returns: 'uint64_t',
      body: c`
        ${hashable.length > 0 && c`${queue} self = (${queue})queue;`}
        ${hashable.map(({ field, type }) => c`seed = ${type.hash(`self->${field}[i]`, 'seed')};`)}
        return seed;
      `,
    },
    EntryEqual: {
      doc: 'Tells whether entry `i` of one queue equals entry `j` of another.',
      internal: true,
      params: twoEntries,
      returns: 'int',
      body: c`
        ${castBoth}
        return ${join(
          columns.map(({ field, type }) => type.equal(`left->${field}[i]`, `right->${field}[j]`)),
          ' && ',
        )};
      `,
    },
    EntryLess: {
      doc: 'Tells whether entry `i` of one queue comes before entry `j` of another.',
      internal: true,
      params: twoEntries,
      returns: 'int',
      body: c`
        ${castBoth}
        ${columns.map(({ field, type }, index) => {
          const [left, right] = [`left->${field}[i]`, `right->${field}[j]`];
          return index === columns.length - 1
            ? c`return ${type.less(left, right)};`
            : [ifThen(type.less(left, right), 'return 1;'), ifThen(type.less(right, left), 'return 0;')];
        })}
      `,
    },
    HasHigher: {
      doc: 'Tells whether `left` has an entry that comes after entry `j` of `right`.',
      internal: true,
      params: { ...pair, j: 'size_t' },
      returns: 'int',
      body: c`
        for (size_t i = 0; i < left->size; ++i) {
          if (${T}EntryLess(right, j, left, i)) return 1;
        }
        return 0;
      `,
    },
    Equal: {
      doc: 'Tells whether both hold equal entries equally often.',
      params: pair,
      returns: 'int',
      body: c`
        static const wc_entry_kind kind = {${T}EntryHash, ${T}EntryEqual, NULL};
        return left->size == right->size && wc_surplus(&kind, left, left->size, right, right->size) == SIZE_MAX;
      `,
    },
    Less: {
      doc: 'Tells whether `left` comes first in dictionary order, were both sorted.',
      params: pair,
      returns: 'int',
      body: c`
        static const wc_entry_kind kind = {${T}EntryHash, ${T}EntryEqual, ${T}EntryLess};
        size_t i = wc_surplus(&kind, left, left->size, right, right->size);
        size_t j = wc_surplus(&kind, right, right->size, left, left->size);
        /*
         * If both queues were sorted, they would first differ at the lower of the entries i and j. The queue
         * that holds it is less, unless the other has no higher entry and so is a prefix of it.
         */
        if (i != SIZE_MAX && (j == SIZE_MAX || ${T}EntryLess(left, i, right, j))) {
          return ${T}HasHigher(right, left, i);
        }
        return j != SIZE_MAX && !${T}HasHigher(left, right, j);
      `,
    },
    Hash: hashable.length === columns.length && {
      doc: 'Hashes the entries, in whatever order, under `seed`.',
      params: { self: queue, seed: 'uint64_t' },
      returns: 'uint64_t',
      body: c`return wc_hash_multiset(${T}EntryHash, self, self->size, seed);`,
    },
  };
}
