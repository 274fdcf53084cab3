#include "lowest-first.hpp"

using Model = std::map<int, int>;

static void check_equals(const TYPE* map, const Model& model) {
  CHECK(F(Size)(map) == model.size() && F(Empty)(map) == model.empty());
  Model seen;
  std::vector<int> heap;
  T(It) it;
  for (F(ItCtor)(&it, map); F(ItMove)(&it);) {
    int key = Key::value(*F(ItViewKey)(&it)), priority = Priority::value(*F(ItView)(&it));
    if (heap.empty()) {
      CHECK(consume<Key>(F(ItGetKey)(&it)) == key && consume<Priority>(F(ItGet)(&it)) == priority);
    } else {
      CHECK(priority >= heap[(heap.size() - 1) / ARITY]);
    }
    // The table leads back to this position.
    CHECK(F(View)(map, *F(ItViewKey)(&it)) == F(ItView)(&it));
    heap.push_back(priority);
    seen[key] = priority;
  }
  CHECK(seen == model);
}

static void remove_lowest(TYPE* map, Model& model) {
  int key = consume_copy<Key>([&] { return F(PeekKey)(map); });
  int priority = consume_copy<Priority>([&] { return F(Peek)(map); });
  CHECK(key == Key::value(*F(PeekKeyView)(map)) && priority == Priority::value(*F(PeekView)(map)));
  CHECK(model.count(key) == 1 && model[key] == priority);
  model.erase(key);
  for (const auto& other : model) CHECK(other.second >= priority);
  int choice = random_below(3);
  if (choice == 0) return F(Drop)(map);
  Priority::Type popped;
  CHECK(consume<Key>(F(Pop)(map, choice == 1 ? &popped : nullptr)) == key);
  if (choice == 1) CHECK(consume<Priority>(popped) == priority);
}

static void set_several(TYPE* map, Model& model, int range) {
  std::vector<Key::Type> keys;
  std::vector<Priority::Type> priorities;
  for (int count = random_below(12); count > 0; --count) {
    keys.push_back(Key::make(random_below(range)));
    priorities.push_back(Priority::make(random_below(range)));
  }
  std::vector<uint8_t> results(keys.size(), 2);
  F(ContainsEachKey)(map, keys.data(), keys.size(), results.data());
  for (size_t i = 0; i < keys.size(); ++i) CHECK(results[i] == model.count(Key::value(keys[i])));
  auto set = [&] { return F(SetAll)(map, keys.data(), priorities.data(), keys.size()); };
  if (model.size() > 100) {
    CHECK(set());
  } else {
    until_it_succeeds(set, [&] { check_equals(map, model); });
  }
  for (size_t i = 0; i < keys.size(); ++i) model[consume<Key>(keys[i])] = consume<Priority>(priorities[i]);
}

static void change_at_random(TYPE* map, Model& model, int range) {
  int choice = random_below(40), key = random_below(range), priority = random_below(range);
  Owned<Key> ownKey(key);
  CHECK(F(ContainsKey)(map, ownKey) == (int)model.count(key));
  if (model.count(key)) CHECK(consume_copy<Priority>([&] { return F(Get)(map, ownKey); }) == model[key]);
  if (choice == 0) {
    set_several(map, model, range);
  } else if (choice == 1 && !model.empty()) {
    // The arguments may borrow from the map.
    model[key] = Priority::value(*F(PeekView)(map));
    CHECK(F(Set)(map, ownKey, *F(PeekView)(map)));
  } else if (choice < 22) {
    Owned<Priority> ownPriority(priority);
    until_it_succeeds(
        [&] { return F(Set)(map, ownKey, ownPriority); },
        [&] { CHECK(F(Size)(map) == model.size() && F(ContainsKey)(map, ownKey) == (int)model.count(key)); });
    model[key] = priority;
  } else if (choice < 30) {
    CHECK(F(Remove)(map, ownKey) == (int)model.erase(key));
  } else if (!model.empty()) {
    remove_lowest(map, model);
  }
}

// Compares with an equal map built in another way, and then with one that differs in a key or priority.
static void test_comparisons(const TYPE* map, const Model& model) {
  TYPE other = {};
  for (auto entry = model.rbegin(); entry != model.rend(); ++entry) {
    CHECK(F(Set)(&other, Owned<Key>(entry->first), Owned<Priority>(entry->second)));
  }
  CHECK(F(Equal)(map, &other) && F(Identify)(map) == F(Identify)(&other));
  CHECK(F(Hash)(map, 1) != F(Hash)(map, 2));
  auto differs = [&] { return !F(Equal)(map, &other) && F(Identify)(map) != F(Identify)(&other); };
  if (!model.empty()) {
    auto [key, priority] = *model.rbegin();
    CHECK(F(Set)(&other, Owned<Key>(key), Owned<Priority>(priority + 1)) && differs());
    CHECK(F(Remove)(&other, Owned<Key>(key)) && differs());
    CHECK(F(Set)(&other, Owned<Key>(key + 1), Owned<Priority>(priority)) && differs());
  }
  F(Dtor)(&other);
}

// The range of the keys sets the size: from a root alone to three levels of 16 children.
static void test_range(int range, int steps) {
  TYPE map, copy;
  Model model;
  F(Ctor)(&map);
  for (int step = 1; step <= steps; ++step) {
    change_at_random(&map, model, range);
    if (range < 100 || step % 50 == 0) check_equals(&map, model);
    if (step % 500 != 0) continue;
    test_comparisons(&map, model);
    check_listing<Priority>(&map);
    if (range > 100) continue;
    until_it_succeeds([&] { return F(Copy)(&copy, &map); }, [&] { CHECK(F(Empty)(&copy) && !copy.data); });
    F(Purge)(&map);
    map = copy;
  }
  until_it_succeeds([&] { return F(Reserve)(&map, 3000); }, [&] { check_equals(&map, model); });
  CHECK(map.size + map.room >= 3000 && !F(Reserve)(&map, SIZE_MAX));
  check_equals(&map, model);
  while (!model.empty()) remove_lowest(&map, model);
  F(Dtor)(&map);
}

// Adding and removing fresh keys leaves tombstones, which must not make the table grow.
static void test_turnover() {
  TYPE map = {};
  Model model;
  for (int key = 0; key < 20000; ++key) {
    if (model.size() == 55) remove_lowest(&map, model);
    model[key] = key + random_below(100);
    CHECK(F(Set)(&map, Owned<Key>(key), Owned<Priority>(model[key])));
  }
  check_equals(&map, model);
  CHECK(map.capacity == 128);
  F(Dtor)(&map);
}

// A table that is all but full must not be rebuilt for each tombstone. A rebuild moves it to a new block.
static void test_reserving_one_more() {
  TYPE map = {};
  int rebuilds = 0;
  for (int key = 0; key < 5000; ++key) {
    const void* block = map.keys;
    CHECK(F(Reserve)(&map, map.size + 1) && F(Set)(&map, Owned<Key>(key), Owned<Priority>(key)));
    if (key < 2046) continue;
    rebuilds += map.keys != block;
    F(Drop)(&map);
  }
  CHECK(rebuilds <= 1 && map.capacity <= 8192);
  F(Dtor)(&map);
}

static void run() {
  test_range(3, 500);
  test_range(80, 2000);
  test_range(3000, 4000);
  test_turnover();
  test_reserving_one_more();
}
