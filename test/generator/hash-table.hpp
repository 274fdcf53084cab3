// What the tests of HashSet and HashMap share. The including file defines `Model`, `contents_of` and `add`.

static void check_invariants(const TYPE& table) {
  CHECK(table.capacity == 0 || (table.capacity >= 16 && (table.capacity & (table.capacity - 1)) == 0));
  size_t full = 0, deleted = 0;
  for (size_t group = 0; group < table.capacity; group += 16) {
    const uint8_t* controls = table.controls + group;
    size_t emptyHere = std::count(controls, controls + 16, 0);
    size_t deletedHere = std::count(controls, controls + 16, 1);
    size_t fullHere = std::count_if(controls, controls + 16, [](uint8_t control) { return control >= 0x80; });
    CHECK(emptyHere + deletedHere + fullHere == 16);
    CHECK(emptyHere == 0 || deletedHere == 0);
    full += fullHere;
    deleted += deletedHere;
  }
  CHECK(full == table.size);
  CHECK(full + deleted + table.room == table.capacity / 8 * 7);
  for (size_t i = 0; i < table.capacity; ++i) {
    if (table.controls[i] < 0x80) continue;
    const char* found = (const char*)F(View)(&table, table.entries[i].key);
    CHECK(found >= (const char*)&table.entries[i] && found < (const char*)&table.entries[i + 1]);
  }
}

static void check_holds(const TYPE& table, const Model& model) {
  check_invariants(table);
  CHECK(F(Size)(&table) == model.size());
  CHECK(F(Empty)(&table) == model.empty());
  CHECK(contents_of(table) == model);
}

// Runs an operation that returns -1 when out of memory, with each of its allocations failed in turn.
template <class Operation>
static int result_of(const TYPE& table, const Model& model, Operation operation) {
  int result = 0;
  until_it_succeeds([&] { return (result = operation()) >= 0; },
                    [&] {
                      CHECK(table.size == model.size());
                      if (model.size() < 40 || table.room == 0) check_holds(table, model);
                    });
  return result;
}

// A copy, and a table built in another way with the same keys, equal `table` until they lose a key.
static void check_value_semantics(const TYPE& table, const Model& model) {
  TYPE copy, rebuilt;
  if (model.size() < 40) {
    until_it_succeeds([&] { return F(Copy)(&copy, &table); }, [&] { check_holds(copy, {}); });
  } else {
    CHECK(F(Copy)(&copy, &table));
  }
  F(Ctor)(&rebuilt);
  until_it_succeeds([&] { return F(Reserve)(&rebuilt, 3 * model.size()); },
                    [&] { check_holds(rebuilt, {}); });
  size_t capacity = rebuilt.capacity;
  for (auto item = model.rbegin(); item != model.rend(); ++item) add(rebuilt, *item);
  CHECK(rebuilt.capacity == capacity);
  for (TYPE* other : {&copy, &rebuilt}) {
    check_holds(*other, model);
    CHECK(F(Equal)(&table, other) && F(Equal)(other, &table));
    CHECK(F(Identify)(&table) == F(Identify)(other));
    CHECK(F(Hash)(&table, 1) == F(Hash)(other, 1) && F(Hash)(&table, 1) != F(Hash)(other, 2));
    CHECK(!F(Reserve)(other, SIZE_MAX));
    T(It) it;
    F(ItCtor)(&it, other);
    for (size_t left = model.size(); left > 0; --left) {
      CHECK(F(ItMove)(&it) && F(Remove)(other, other->entries[it.index].key));
      if (left < model.size()) continue;
      CHECK(!F(Equal)(&table, other) && F(Identify)(&table) != F(Identify)(other));
    }
    CHECK(!F(ItMove)(&it) && !F(ItMove)(&it));
    check_holds(*other, {});
    F(Dtor)(other);
  }
}

// Calls `step` with random keys, from ranges that keep one group, a few, and many in use.
template <class Step>
static void for_random_keys(Step step) {
  TYPE table;
  F(Ctor)(&table);
  for (int range : {6, 30, 170, 1200}) {
    Model model;
    for (int i = 1; i <= 1000 + 3 * range; ++i) {
      step(table, model, random_below(range));
      if (i % (20 + range) != 0) continue;
      check_holds(table, model);
      check_value_semantics(table, model);
    }
    F(Purge)(&table);
    check_holds(table, {});
  }
  F(Dtor)(&table);
}

static void check_bulk_invariants(const TYPE* table) {
  check_invariants(*table);
}

#include "keyed-bulk.hpp"
