// The bulk operations of any set or map. The including file defines `check_bulk_invariants`.
using Entries = std::map<int, int>;

template <class Fixture>
struct OwnedArray {
  std::vector<int> numbers;
  std::vector<typename Fixture::Type> elements;
  OwnedArray(size_t count, int bound) {
    while (count-- > 0) numbers.push_back(random_below(bound));
    for (int number : numbers) elements.push_back(Fixture::make(number));
  }
  ~OwnedArray() {
    for (auto& element : elements) Fixture::drop(element);
  }
};

static void check_entries(const TYPE* subject, const Entries& expected) {
  check_bulk_invariants(subject);
  Entries entries;
  T(It) it;
  for (F(ItCtor)(&it, subject); F(ItMove)(&it);) {
#if IS_MAP
    entries[Key::value(*F(ItViewKey)(&it))] = Value::value(*F(ItView)(&it));
#else
    entries[Key::value(*F(ItView)(&it))] = 0;
#endif
  }
  CHECK(entries == expected && F(Size)(subject) == expected.size());
}

#if IS_MAP

static void add_in_bulk(TYPE* map, Entries& model, size_t count) {
  OwnedArray<Key> keys(count, 200);
  OwnedArray<Value> values(count, 50);
  // This value shares memory with one that the call replaces first.
  std::vector<Value::Type> passed = values.elements;
  if (count > 1 && model.count(keys.numbers[0])) {
    passed.back() = *F(View)(map, keys.elements[0]);
    values.numbers.back() = model[keys.numbers[0]];
  }
  until_it_succeeds([&] { return F(SetAll)(map, keys.elements.data(), passed.data(), count); },
                    [&] { check_entries(map, model); });
  for (size_t i = 0; i < count; ++i) model[keys.numbers[i]] = values.numbers[i];
}

static void check_bulk_reading(const TYPE* map, const Entries& model) {
  OwnedArray<Key> keys(random_below(200), 200);
  std::vector<const Value::Type*> found(keys.numbers.size());
  F(ViewAll)(map, keys.elements.data(), found.size(), found.data());
  for (size_t i = 0; i < found.size(); ++i) {
    auto entry = model.find(keys.numbers[i]);
    CHECK(entry == model.end() ? !found[i] : found[i] && Value::value(*found[i]) == entry->second);
  }
}

#else

static void add_in_bulk(TYPE* set, Entries& model, size_t count) {
  OwnedArray<Key> keys(count, 200);
  until_it_succeeds([&] { return F(PutAll)(set, keys.elements.data(), count); },
                    [&] { check_entries(set, model); });
  for (int key : keys.numbers) model[key] = 0;
}

static void check_bulk_reading(const TYPE* set, const Entries& model) {
  for (size_t count : {0, 1, 1, 1, 2, 2, 5}) {
    TYPE other;
    Entries few, shared;
    F(Ctor)(&other);
    add_in_bulk(&other, few, count);
    std::set_intersection(model.begin(), model.end(), few.begin(), few.end(),
                          std::inserter(shared, shared.end()));
    CHECK(F(ContainsAll)(set, &other) == (shared == few) && F(ContainsAll)(&other, set) == (shared == model));
    CHECK(F(ContainsAny)(set, &other) == !shared.empty() && F(ContainsAny)(&other, set) == !shared.empty());
    F(Dtor)(&other);
  }
  CHECK(F(ContainsAll)(set, set) && F(ContainsAny)(set, set) == !model.empty());
}

#endif

static void check_contains_each(const TYPE* subject, const Entries& model) {
  OwnedArray<Key> keys(random_below(200), 200);
  std::vector<uint8_t> results(keys.numbers.size(), 2);
#if IS_MAP
  F(ContainsEachKey)(subject, keys.elements.data(), results.size(), results.data());
#else
  F(ContainsEach)(subject, keys.elements.data(), results.size(), results.data());
#endif
  for (size_t i = 0; i < results.size(); ++i) CHECK(results[i] == model.count(keys.numbers[i]));
}

#if HAS_NUMBER_VALUES
static void index_in_bulk(TYPE* map, Entries& model, size_t count) {
  OwnedArray<Key> keys(count, 200);
  std::vector<uint32_t> indices(count);
  int result = 0;
  auto indexAll = [&] {
    return (result = F(IndexAll)(map, keys.elements.data(), count, indices.data())) >= 0;
  };
  until_it_succeeds(indexAll, [&] { check_entries(map, model); });
  CHECK(result == 1);
  for (size_t i = 0; i < count; ++i) {
    auto entry = model.emplace(keys.numbers[i], (int)model.size()).first;
    CHECK(indices[i] == (uint32_t)entry->second);
  }
}

static void check_index_refusals() {
  using Limits = std::numeric_limits<Value::Type>;
  Owned<Key> present(1), fresh(2);
  const Key::Type keys[] = {fresh, present, fresh};
  for (double number : {0.0, 100.0, 2147483647.0, 4294967295.0, -1.0, 0.5, 4294967296.0, 1e30}) {
    if (number < (double)Limits::lowest() || number > (double)Limits::max()) continue;
    const Value::Type value = (Value::Type)number;
    if ((double)value != number) continue;
    const bool fits = number >= 0 && number <= UINT32_MAX && number != 0.5;
    uint32_t indices[3];
    TYPE map;
    F(Ctor)(&map);
    CHECK(F(Set)(&map, present, value));
    CHECK(F(IndexAll)(&map, keys, 3, indices) == fits);
    CHECK(F(ContainsKey)(&map, fresh) == fits && F(Get)(&map, present) == value);
    if (fits) CHECK(indices[0] == 1 && indices[1] == number && indices[2] == 1);
    F(Dtor)(&map);
  }
}

static void count_in_bulk(TYPE* map, Entries& model, size_t count) {
  OwnedArray<Key> keys(count, 200);
  int result = 0;
  auto countAll = [&] { return (result = F(CountAll)(map, keys.elements.data(), count)) >= 0; };
  until_it_succeeds(countAll, [&] { check_entries(map, model); });
  CHECK(result == 1);
  for (int key : keys.numbers) ++model[key];
}

static void check_count_overflow() {
  if (!std::numeric_limits<Value::Type>::is_integer) return;
  const Value::Type highest = std::numeric_limits<Value::Type>::max();
  Owned<Key> full(1), fresh(2);
  const Key::Type keys[] = {fresh, full, fresh, full};
  TYPE map;
  F(Ctor)(&map);
  CHECK(F(Set)(&map, full, highest - 1));
  CHECK(F(CountAll)(&map, keys, 4) == 0 && F(Size)(&map) == 1 && F(Get)(&map, full) == highest - 1);
  CHECK(F(CountAll)(&map, keys, 3) == 1 && F(Get)(&map, fresh) == 2 && F(Get)(&map, full) == highest);
  F(Dtor)(&map);
}
#endif

// The counts take a table through several rehashes, and a tree past one leaf.
static void check_bulk_operations() {
  TYPE subject;
  Entries model;
  F(Ctor)(&subject);
  for (size_t count : {0, 1, 5, 20, 3, 70, 10, 10, 10}) {
    check_contains_each(&subject, model);
    add_in_bulk(&subject, model, count);
    check_entries(&subject, model);
    check_bulk_reading(&subject, model);
#if HAS_NUMBER_VALUES
    index_in_bulk(&subject, model, count);
    count_in_bulk(&subject, model, count);
    check_entries(&subject, model);
#endif
  }
  F(Dtor)(&subject);
#if HAS_NUMBER_VALUES
  check_count_overflow();
  check_index_refusals();
#endif
}
