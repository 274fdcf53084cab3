/* Prints how many groups a search visits, on average, under patterns of keys that trouble hash tables. */
#include <stdio.h>

#include "probes_auto_private.h"

enum { KEYS = 200000 };

static double groupsVisited, searches;

/* Adds a key, and counts the groups that the search for it had to pass. */
static void put(Table* table, uint64_t key) {
  if (table->capacity > 0) {
    uint64_t hash = wc_hash_word(key, table->seed);
    size_t group = wc_table_home_group(hash, table->capacity);
    for (++searches, ++groupsVisited; !wc_group_match(table->controls + group, WC_SLOT_EMPTY);
         ++groupsVisited) {
      group = wc_table_next_group(group, hash, table->capacity);
    }
  }
  if (TablePut(table, key) != 1) abort();
}

static void report(const char* pattern, Table* table) {
  printf("%s\t%f\t%f\n", pattern, groupsVisited / searches, (double)table->capacity / (double)table->size);
  groupsVisited = searches = 0;
  TablePurge(table);
}

static void fill(Table* table, uint64_t count, uint64_t step) {
  for (uint64_t i = 0; i < count; ++i) put(table, i * step);
}

int main(void) {
  Table table, source;
  TableCtor(&table);
  TableCtor(&source);

  fill(&table, KEYS, 1);
  report("sequential", &table);
  for (int shift = 8; shift <= 46; shift += 2) {
    fill(&table, KEYS / 4, UINT64_C(1) << shift);
    report("equal low bits", &table);
  }

  fill(&source, KEYS, 1);
  groupsVisited = searches = 0;
  TableIt it;
  TableItCtor(&it, &source);
  while (TableItMove(&it)) put(&table, TableItGet(&it));
  report("in another's order", &table);
  TableDtor(&source);

  /* The windows leave a table of 4,096 slots half full, as full as it stays, and at its very limit. */
  static const uint64_t windows[] = {2000, 3180, 3583};
  for (size_t i = 0; i < sizeof windows / sizeof *windows; ++i) {
    fill(&table, windows[i], 1);
    uint32_t revision = table.revision;
    for (uint64_t key = 0; key < KEYS; ++key) {
      put(&table, key + windows[i]);
      TableRemove(&table, key);
    }
    uint32_t rebuilds = table.revision - revision - KEYS;
    if (rebuilds * windows[i] > 8 * KEYS) abort();
    report("churn", &table);
  }
  return 0;
}
