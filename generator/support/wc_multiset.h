/* Compares collections whose entries lie in no particular order. */
#ifndef WC_MULTISET_H
#define WC_MULTISET_H

#include "wc_core.h"

/* How to look at an entry, which is given as its collection and its index. */
typedef struct {
  uint64_t (*hash)(const void* self, size_t i, uint64_t seed);
  int (*equal)(const void* left, size_t i, const void* right, size_t j);
  /* May be NULL. */
  int (*less)(const void* left, size_t i, const void* right, size_t j);
} wc_entry_kind;

/* A slot of a hash table that counts entries. */
typedef struct {
  size_t index;
  size_t count;
} wc_tally;

/* Looks up entry `j` of `other` in the tallies of `self`. If absent, returns a free one (index SIZE_MAX). */
WC_LOCAL WC_OUT_OF_LINE wc_tally* wc_find_tally(const wc_entry_kind* kind, wc_tally* table, size_t slots,
                                                const void* self, const void* other, size_t j) {
  size_t slot = (size_t)kind->hash(other, j, (uintptr_t)table) & (slots - 1);
  while (table[slot].index != SIZE_MAX && !kind->equal(self, table[slot].index, other, j)) {
    slot = (slot + 1) & (slots - 1);
  }
  return table + slot;
}

/*
 * The index of an entry that `left` holds more often than `right`, or SIZE_MAX; with `less`, of the lowest
 * one. It cannot fail: with little memory it takes more passes.
 */
WC_LOCAL WC_OUT_OF_LINE size_t wc_surplus(const wc_entry_kind* kind, const void* left, size_t leftSize,
                                          const void* right, size_t rightSize) {
  enum { SLOTS_ON_STACK = 256 };
  wc_tally onStack[SLOTS_ON_STACK];
  wc_tally* table = NULL;
  size_t slots = 4, found = SIZE_MAX;
  while (slots / 2 < leftSize && slots < SIZE_MAX / 8 / sizeof *table) slots *= 2;
  while (slots > SLOTS_ON_STACK && !(table = (wc_tally*)WC_MALLOC(slots * sizeof *table))) slots /= 2;
  if (!table) table = onStack;

  /* The first pass to see an entry counts all its copies. Later ones undercount, which is harmless. */
  for (size_t start = 0; start < leftSize; start += slots / 2) {
    for (size_t slot = 0; slot < slots; ++slot) {
      table[slot].index = SIZE_MAX;
      table[slot].count = 0;
    }
    for (size_t i = start; i < leftSize; ++i) {
      wc_tally* tally = wc_find_tally(kind, table, slots, left, left, i);
      if (i - start < slots / 2) tally->index = i;
      if (tally->index != SIZE_MAX) ++tally->count;
    }
    for (size_t j = 0; j < rightSize; ++j) {
      wc_tally* tally = wc_find_tally(kind, table, slots, left, right, j);
      if (tally->count > 0) --tally->count;
    }
    for (const wc_tally* tally = table; tally < table + slots; ++tally) {
      if (tally->count == 0) continue;
      if (found == SIZE_MAX || (kind->less && kind->less(left, tally->index, left, found)))
        found = tally->index;
    }
  }
  if (table != onStack) wc_free(table);
  return found;
}

/* A hash of the entries that does not depend on their order. */
WC_LOCAL WC_OUT_OF_LINE uint64_t wc_hash_multiset(uint64_t (*hash)(const void*, size_t, uint64_t),
                                                  const void* self, size_t size, uint64_t seed) {
  uint64_t sum = size;
  for (size_t i = 0; i < size; ++i) sum += hash(self, i, seed);
  return wc_hash_word(sum, seed);
}

#endif
