using Model = std::map<int, int>;

static Model contents_of(const TYPE& map) {
  Model contents;
  T(It) it;
  F(ItCtor)(&it, &map);
  while (F(ItMove)(&it)) {
    CHECK(F(ItView)(&it) == F(ItViewElement)(&it));
    CHECK(contents.emplace(Key::value(*F(ItViewKey)(&it)), Value::value(*F(ItView)(&it))).second);
  }
  return contents;
}

static void add(TYPE& map, const Model::value_type& entry) {
  CHECK(F(Put)(&map, Owned<Key>(entry.first), Owned<Value>(entry.second)) == 1);
}

#include "hash-table.hpp"

static void check_first_entry(const TYPE& map, const Model& model) {
  T(It) it;
  F(ItCtor)(&it, &map);
  if (!F(ItMove)(&it)) return;
  int value = model.at(consume_copy<Key>([&] { return F(ItGetKey)(&it); }));
  CHECK(consume_copy<Value>([&] { return F(ItGetElement)(&it); }) == value);
  CHECK(consume_copy<Value>([&] { return F(ItGet)(&it); }) == value);
}

static void random_step(TYPE& map, Model& model, int number) {
  int isThere = (int)model.count(number);
  // Half of the values are borrowed from the map itself.
  bool borrows = !model.empty() && random_below(2);
  int amount = borrows ? model.begin()->second : random_below(1000);
  Owned<Key> key(number);
  Owned<Value> fresh(amount);
  Value::Type value = borrows ? *F(View)(&map, Owned<Key>(model.begin()->first)) : fresh.element;
  switch (random_below(7)) {
    case 0:
      CHECK(result_of(map, model, [&] { return F(Put)(&map, key, value); }) == !isThere);
      model.emplace(number, amount);
      break;
    case 1:
      CHECK(result_of(map, model, [&] { return F(Set)(&map, key, value) ? 1 : -1; }) == 1);
      model[number] = amount;
      break;
    case 2: {
      Value::Type* slot = nullptr;
      result_of(map, model, [&] { return (slot = F(ViewOrPut)(&map, key, value)) ? 1 : -1; });
      CHECK(slot == F(View)(&map, key) && Value::value(*slot) == model.emplace(number, amount).first->second);
      break;
    }
    case 3:
      CHECK(result_of(map, model, [&] { return F(Replace)(&map, key, value); }) == isThere);
      if (isThere) model[number] = amount;
      break;
    case 4:
      CHECK(F(Remove)(&map, key) == (int)model.erase(number));
      break;
    case 5:
      CHECK(F(ContainsKey)(&map, key) == isThere && (F(View)(&map, key) != nullptr) == isThere);
      if (isThere) CHECK(consume_copy<Value>([&] { return F(Get)(&map, key); }) == model[number]);
      break;
    default:
      check_first_entry(map, model);
  }
}

static void test_values_count() {
  TYPE straight, crossed;
  F(Ctor)(&straight);
  F(Ctor)(&crossed);
  for (int key : {1, 2}) {
    add(straight, {key, key});
    add(crossed, {key, 3 - key});
  }
  CHECK(!F(Equal)(&straight, &crossed) && F(Identify)(&straight) != F(Identify)(&crossed));
  F(Dtor)(&straight);
  F(Dtor)(&crossed);
}

static void run() {
  for_random_keys(random_step);
  test_values_count();
  check_bulk_operations();
}
