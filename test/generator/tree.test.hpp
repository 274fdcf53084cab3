// KEYS bounds the keys. HEIGHT is how many levels of branches that many keys must build.
#include "tree-adapter.hpp"
#include "tree-invariants.hpp"

static void check_bulk_invariants(const TYPE* tree) {
  check_invariants(tree, ENTRY_SIZE);
}

#include "keyed-bulk.hpp"

static void check_equals(const TYPE* tree, const Model& model) {
  check_invariants(tree, ENTRY_SIZE);
  CHECK(F(Size)(tree) == model.size() && F(Empty)(tree) == model.empty());
  T(It) it;
  F(ItCtor)(&it, tree);
  for (auto entry = model.begin(); entry != model.end(); ++entry) CHECK(F(ItMove)(&it) && is_at(&it, entry));
  CHECK(!F(ItMove)(&it) && !F(ItMove)(&it));
}

static Position before(const Model& model, Position position) {
  return position == model.begin() ? model.end() : std::prev(position);
}

static void check_walk(T(It) * it, const Model& model, Position entry, bool ascending, size_t steps) {
  for (; steps > 0 && entry != model.end(); --steps) {
    CHECK(F(ItMove)(it) && is_at(it, entry));
    if (steps == 1) check_copies(it, entry);
    entry = ascending ? std::next(entry) : before(model, entry);
  }
  if (entry == model.end()) CHECK(!F(ItMove)(it) && !F(ItMove)(it));
}

static void check_queries(const TYPE* tree, const Model& model, int number) {
  Owned<Key> key(number);
  Position ceiling = model.lower_bound(number), higher = model.upper_bound(number);
  Position lower = before(model, ceiling), floor = before(model, higher);
  Position lowest = model.begin(), highest = before(model, model.end());
  size_t rank = std::distance(lowest, ceiling);
  check_entry(tree, number, model);
  CHECK(contains(tree, number) == (ceiling != higher));
  CHECK(F(Rank)(tree, key) == rank && F(RankEx)(tree, key, 2) == rank + model.count(number));
  CHECK_QUERY(PeekLowest, lowest, tree);
  CHECK_QUERY(PeekHighest, highest, tree);
  CHECK_QUERY(Floor, floor, tree, key);
  CHECK_QUERY(Ceiling, ceiling, tree, key);
  CHECK_QUERY(Lower, lower, tree, key);
  CHECK_QUERY(Higher, higher, tree, key);
  CHECK_QUERY(Nth, ceiling, tree, rank);

  T(It) it;
  int ascending = 2 * random_below(2), inclusive = 4 * random_below(2);
  size_t steps = 1 + random_below(80);
  F(ItCtorFrom)(&it, tree, key, ascending, inclusive);
  check_walk(&it, model, ascending ? (inclusive ? ceiling : higher) : (inclusive ? floor : lower), ascending,
             steps);
  F(ItCtorAt)(&it, tree, rank < model.size() ? rank : SIZE_MAX, ascending);
  check_walk(&it, model, ascending || rank < model.size() ? ceiling : highest, ascending, steps);
  F(ItCtorEx)(&it, tree, ascending);
  check_walk(&it, model, ascending ? lowest : highest, ascending, steps);
}

// Runs `operation` with each allocation failing in turn. Checking it all every time would take too long.
template <class Operation>
static void attempt(const TYPE* tree, const Model& model, Operation operation) {
  TYPE was = *tree;
  long blocks = liveBlocks;
  until_it_succeeds(operation, [&] {
    CHECK(tree->root == was.root && tree->height == was.height && tree->size == was.size &&
          liveBlocks == blocks);
    if (random_below(1 + model.size()) < 5) check_equals(tree, model);
  });
}

static void put(TYPE* tree, Model& model, int number) {
  int value = random_value(), result = 0;
  Owned<Key> key(number);
#if IS_MAP
  Owned<Value> element(value);
  attempt(tree, model, [&] { return (result = F(Put)(tree, key, element)) >= 0; });
#else
  attempt(tree, model, [&] { return (result = F(Put)(tree, key)) >= 0; });
#endif
  CHECK(result == model.emplace(number, value).second);
}

static void remove(TYPE* tree, Model& model, int number) {
  Owned<Key> key(number);
  allocationsUntilFailure = 0;
  CHECK((size_t)F(Remove)(tree, key) == model.erase(number) && allocationsUntilFailure == 0);
  allocationsUntilFailure = -1;
}

static void remove_range(TYPE* tree, Model& model, int low, int high) {
  size_t size = model.size();
  if (low < high) model.erase(model.lower_bound(low), model.lower_bound(high));
  CHECK(F(RemoveRange)(tree, Owned<Key>(low), Owned<Key>(high)) == size - model.size());
}

// The arguments are shallow copies of what the tree holds.
static void change_by_own_entry(TYPE* tree, Model& model, int number) {
  if (model.empty()) return;
  size_t index = random_below(model.size());
  auto entry = std::next(model.begin(), index);
  int result = 0;
#if IS_MAP
  Key::Type own = *F(NthKeyView)(tree, index);
  Value::Type value = *F(NthElementView)(tree, index);
  Owned<Key> key(number);
  const Value::Type* slot = nullptr;
  switch (random_below(4)) {
    case 0:
      attempt(tree, model, [&] { return (result = F(Replace)(tree, own, value)) >= 0; });
      return CHECK(result == 1);
    case 1:
      attempt(tree, model, [&] { return F(Set)(tree, key, value); });
      model[number] = entry->second;
      return;
    case 2:
      attempt(tree, model, [&] { return (slot = F(ViewOrPut)(tree, key, value)) != nullptr; });
      return CHECK(Value::value(*slot) == model.emplace(number, entry->second).first->second);
  }
#else
  Key::Type own = *F(NthView)(tree, index);
  if (number % 4 > 0) {
    attempt(tree, model, [&] { return (result = F(Replace)(tree, own)) >= 0; });
    return CHECK(result == 1);
  }
#endif
  CHECK(F(Remove)(tree, own) == 1);
  model.erase(entry);
}

static void change_at_random(TYPE* tree, Model& model, int keys, bool growing) {
  int number = random_below(keys), value = random_value(), choice = random_below(40);
  if (choice < (growing ? 28 : 8)) return put(tree, model, number);
  if (choice < 33) return remove(tree, model, number);
  if (choice < 36) return change_by_own_entry(tree, model, number);
  if (choice < 39) {
    CHECK((size_t)F(Replace)(tree, Owned<Key>(number) AND_VALUE(value)) == model.count(number));
    if (model.count(number)) model[number] = value;
    return;
  }
  int high = number - 2 + random_below(growing ? 8 : 100);
  remove_range(tree, model, number, std::min(std::max(high, 0), keys - 1));
}

static void load_sorted(TYPE* tree, const Model& model) {
  std::vector<Key::Type> keys;
  for (auto entry : model) keys.push_back(Key::make(entry.first));
  auto isEmpty = [&] { check_equals(tree, {}); };
#if IS_MAP
  std::vector<Value::Type> values;
  for (auto entry : model) values.push_back(Value::make(entry.second));
  auto load = [&] { return F(CtorSorted)(tree, keys.data(), values.data(), keys.size()); };
#else
  auto load = [&] { return F(CtorSorted)(tree, keys.data(), keys.size()); };
#endif
  model.size() < 150 ? until_it_succeeds(load, isEmpty) : CHECK(load());
  for (auto& key : keys) Key::drop(key);
#if IS_MAP
  for (auto& value : values) Value::drop(value);
#endif
  check_equals(tree, model);
}

static void check_copy_and_comparisons(const TYPE* tree, const Model& model, int keys) {
  TYPE copy, loaded;
  auto makeCopy = [&] { return F(Copy)(&copy, tree); };
  model.size() < 150 ? until_it_succeeds(
                           makeCopy, [&] { check_equals(&copy, {}); })
                     : CHECK(makeCopy());
  check_equals(&copy, model);
  load_sorted(&loaded, model);
  CHECK(F(Equal)(tree, &loaded) && F(Identify)(tree) == F(Identify)(&loaded) && !F(Less)(tree, &loaded));
  Model other = model;
  for (int i = 0; i < 3; ++i) change_at_random(&copy, other, keys, true);
  CHECK(F(Equal)(tree, &copy) == (model == other) &&
        (F(Hash)(tree, 7) == F(Hash)(&copy, 7)) == (model == other));
  CHECK(F(Less)(tree, &copy) == (model < other) && F(Less)(&copy, tree) == (other < model));
  F(Dtor)(&copy);
  F(Dtor)(&loaded);
}

static void check_random_changes(int keys, int steps) {
  TYPE tree;
  Model model;
  F(Ctor)(&tree);
  for (int step = 0; step < steps; ++step) {
    change_at_random(&tree, model, keys, step < steps * 2 / 3);
    if (step % 8 == 0) check_queries(&tree, model, random_below(keys));
    if (random_below(1 + model.size()) < 10) check_equals(&tree, model);
    if (step % (steps / 3) == steps / 4) check_copy_and_comparisons(&tree, model, keys);
  }
  F(Purge)(&tree);
  check_equals(&tree, {});
}

enum Order { ASCENDING, DESCENDING, SHUFFLED };

static std::vector<int> keys_in(Order order) {
  std::vector<int> keys(KEYS);
  for (int i = 0; i < KEYS; ++i) keys[i] = order == DESCENDING ? KEYS - 1 - i : i;
  for (int i = 1; order == SHUFFLED && i < KEYS; ++i) std::swap(keys[i], keys[random_below(i + 1)]);
  return keys;
}

static void check_fill_and_drain(Order filling, Order draining) {
  TYPE tree;
  Model model;
  F(Ctor)(&tree);
  auto check_now_and_then = [&] {
    if (random_below(KEYS) >= 4) return;
    check_equals(&tree, model);
    check_queries(&tree, model, random_below(KEYS));
  };
  for (int number : keys_in(filling)) {
    put(&tree, model, number);
    check_now_and_then();
  }
  CHECK(tree.height >= HEIGHT);
  check_equals(&tree, model);
  for (int round = 0; round < 3; ++round) {
    size_t count = random_below(model.size() / 3), index = round ? random_below(model.size() - count) : 0;
    F(EraseRange)(&tree, index, count);
    model.erase(std::next(model.begin(), index), std::next(model.begin(), index + count));
    check_equals(&tree, model);
  }
  for (int number : keys_in(draining)) {
    remove(&tree, model, number);
    check_now_and_then();
  }
  CHECK(!tree.root && liveBlocks == 0);
}

// Fills an empty tree from keys that repeat, first with each of the first `failures` allocations failing.
static void check_fill(std::vector<int> numbers, long failures) {
  Model model;
  std::vector<Key::Type> keys;
  for (int number : numbers) keys.push_back(Key::make(number));
#if IS_MAP
  OwnedArray<Value> values(numbers.size(), 100);
  for (size_t i = 0; i < numbers.size(); ++i) model[numbers[i]] = values.numbers[i];
  auto fill = [&](TYPE* tree) { return F(SetAll)(tree, keys.data(), values.elements.data(), keys.size()); };
#else
  for (int number : numbers) model[number] = 0;
  auto fill = [&](TYPE* tree) { return F(PutAll)(tree, keys.data(), keys.size()); };
#endif
  for (long allowed = failures - 1; allowed >= -1; --allowed) {
    TYPE tree;
    F(Ctor)(&tree);
    allocationsUntilFailure = allowed;
    failuresReported = 0;
    bool isFilled = fill(&tree);
    allocationsUntilFailure = -1;
    CHECK(isFilled == (failuresReported == 0));
    check_equals(&tree, isFilled ? model : Model());
    if (isFilled) check_queries(&tree, model, random_below(KEYS));
    F(Dtor)(&tree);
  }
  for (auto& key : keys) Key::drop(key);
}

static void check_fills() {
  for (int count : {1, 2, 40, 200, KEYS}) {
    std::vector<int> numbers(count);
    for (int& number : numbers) number = random_below(std::min(2 * count, KEYS));
    long failures = count < KEYS ? 12 : 0;
    check_fill(numbers, failures);
    std::sort(numbers.begin(), numbers.end());
    check_fill(numbers, failures);
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    check_fill(numbers, failures);
  }
}

#if !IS_MAP
static void check_algebra() {
  for (int round = 0; round < 16; ++round) {
    Model left, right, expected;
    for (int i = random_below(140); i > 0; --i) left[random_below(200)];
    for (int i = random_below(140); i > 0; --i) right[random_below(200)];
    TYPE tree, second;
    load_sorted(&tree, left);
    load_sorted(&second, right);
    const TYPE* other = round < 4 ? &tree : &second;
    if (other == &tree) right = left;
    auto result = std::inserter(expected, expected.end());
    auto isUnchanged = [&] { check_equals(&tree, left); };
    if (round % 4 == 0) {
      until_it_succeeds([&] { return F(Include)(&tree, other); }, isUnchanged);
      std::set_union(left.begin(), left.end(), right.begin(), right.end(), result);
    } else if (round % 4 == 1) {
      F(Exclude)(&tree, other);
      std::set_difference(left.begin(), left.end(), right.begin(), right.end(), result);
    } else if (round % 4 == 2) {
      F(Retain)(&tree, other);
      std::set_intersection(left.begin(), left.end(), right.begin(), right.end(), result);
    } else {
      until_it_succeeds([&] { return F(Invert)(&tree, other); }, isUnchanged);
      std::set_symmetric_difference(left.begin(), left.end(), right.begin(), right.end(), result);
    }
    check_equals(&tree, expected);
    F(Dtor)(&tree);
    F(Dtor)(&second);
  }
}
#endif

static void run() {
  check_bulk_operations();
  check_fills();
  check_random_changes(3, 120);
  check_random_changes(150, 600);
  check_random_changes(std::min(KEYS, 1500), 1500);
  check_fill_and_drain(SHUFFLED, SHUFFLED);
  if (HEIGHT < 3) {
    check_fill_and_drain(ASCENDING, DESCENDING);
    check_fill_and_drain(DESCENDING, ASCENDING);
  }
#if !IS_MAP
  check_algebra();
#endif
}

#undef AND_VALUE
#undef CHECK_QUERY
