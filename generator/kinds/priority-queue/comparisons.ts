// The layout of a heap depends on its history, so two are compared as multisets of entries.
import { type Code, c, constPointer, ifThen, join } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType } from '../../type.js';
import type { Column } from './columns.js';

const STACK_TALLIES = 256;

export function comparisons(T: CType, columns: readonly Column[]): OperationTable {
  const queue = constPointer(T);
  const pair = { left: queue, right: queue };
  const twoEntries = { left: queue, i: 'size_t', right: queue, j: 'size_t' };
  const hashEntry = (some: readonly Column[], self: string, index: string): Code[] =>
    some.map(({ field, type }) => c`hash = ${type.hash(`${self}->${field}[${index}]`, 'hash')};`);
  const isOrdered = columns.every(({ type }) => type.can('orderable'));
  return {
    EntryEqual: {
      doc: 'Tells whether entry `i` of `left` equals entry `j` of `right`.',
      internal: true,
      params: twoEntries,
      returns: 'int',
      body: c`return ${join(
        columns.map(({ field, type }) => type.equal(`left->${field}[i]`, `right->${field}[j]`)),
        ' &&\n       ',
      )};`,
    },
    EntryLess: {
      doc: 'Tells whether entry `i` of `left` comes before entry `j` of `right`.',
      internal: true,
      params: twoEntries,
      returns: 'int',
      body: c`
        ${columns.map(({ field, type }, index) => {
          const [left, right] = [`left->${field}[i]`, `right->${field}[j]`];
          return index === columns.length - 1
            ? c`return ${type.less(left, right)};`
            : [ifThen(type.less(left, right), 'return 1;'), ifThen(type.less(right, left), 'return 0;')];
        })}
      `,
    },
    Tally: {
      doc: 'Finds the slot for entry `j` of `other` in a hash table of indices into `self`: its own, or an empty one.',
      internal: true,
      outOfLine: true,
      params: { self: queue, table: 'const size_t*', slots: 'size_t', other: queue, j: 'size_t' },
      returns: 'size_t',
      body: c`
        uint64_t hash = (uintptr_t)table;
        ${hashEntry(
          columns.filter(({ type }) => type.can('hashable')),
          'other',
          'j',
        )}
        size_t slot = (size_t)hash & (slots - 1);
        while (table[slot] != SIZE_MAX && !${T}EntryEqual(self, table[slot], other, j)) {
          slot = (slot + 1) & (slots - 1);
        }
        return slot;
      `,
    },
    Surplus: {
      doc: `Returns the index of ${isOrdered ? 'the lowest' : 'an'} entry that \`left\` holds more often than \`right\`, or SIZE_MAX. It cannot fail: with little memory it takes more passes.`,
      internal: true,
      params: pair,
      returns: 'size_t',
      body: c`
        size_t onStack[2 * ${STACK_TALLIES}];
        size_t* table = NULL;
        size_t slots = 4;
        while (slots / 2 < left->size && slots < SIZE_MAX / 8 / sizeof *table) slots *= 2;
        while (slots > ${STACK_TALLIES} && !(table = (size_t*)WC_MALLOC(2 * slots * sizeof *table))) slots /= 2;
        if (!table) table = onStack;
        size_t* balances = table + slots;

        size_t found = SIZE_MAX;
        for (size_t start = 0; start < left->size; start += slots / 2) {
          memset(table, 0xFF, slots * sizeof *table);
          memset(balances, 0, slots * sizeof *table);
          for (size_t i = start; i < left->size; ++i) {
            size_t slot = ${T}Tally(left, table, slots, left, i);
            if (i - start < slots / 2) table[slot] = i;
            /* The pass that first meets an entry counts it in full. Later ones can only count too few. */
            if (table[slot] != SIZE_MAX) ++balances[slot];
          }
          for (size_t j = 0; j < right->size; ++j) {
            size_t slot = ${T}Tally(left, table, slots, right, j);
            if (balances[slot] > 0) --balances[slot];
          }
          for (size_t slot = 0; slot < slots; ++slot) {
            if (balances[slot] == 0) continue;
            ${isOrdered ? c`if (found == SIZE_MAX || ${T}EntryLess(left, table[slot], left, found)) ` : ''}found = table[slot];
          }
        }
        if (table != onStack) wc_free(table);
        return found;
      `,
    },
    Equal: {
      doc: 'Tells whether both hold equal entries equally often.',
      params: pair,
      returns: 'int',
      body: c`return left->size == right->size && ${T}Surplus(left, right) == SIZE_MAX;`,
    },
    GoesPast: {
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
    Less: {
      doc: 'Tells whether `left` comes first in dictionary order, were both sorted.',
      params: pair,
      returns: 'int',
      body: c`
        size_t i = ${T}Surplus(left, right), j = ${T}Surplus(right, left);
        /* The first difference is the lower surplus. Its queue comes first, unless the other ends there. */
        if (i != SIZE_MAX && (j == SIZE_MAX || ${T}EntryLess(left, i, right, j))) return ${T}GoesPast(right, left, i);
        return j != SIZE_MAX && !${T}GoesPast(left, right, j);
      `,
    },
    Hash: {
      doc: 'Hashes the entries, in whatever order, under `seed`.',
      params: { self: queue, seed: 'uint64_t' },
      returns: 'uint64_t',
      body: c`
        uint64_t sum = self->size;
        for (size_t i = 0; i < self->size; ++i) {
          uint64_t hash = seed;
          ${hashEntry(columns, 'self', 'i')}
          sum += hash;
        }
        return wc_hash_word(sum, seed);
      `,
    },
  };
}
