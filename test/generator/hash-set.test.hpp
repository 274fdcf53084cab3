using Model = std::set<int>;

static Model contents_of(const TYPE& set) {
  Model contents;
  T(It) it;
  F(ItCtor)(&it, &set);
  while (F(ItMove)(&it)) CHECK(contents.insert(Key::value(*F(ItView)(&it))).second);
  return contents;
}

static void add(TYPE& set, int key) {
  CHECK(F(Put)(&set, Owned<Key>(key)) == 1);
}

#include "hash-table.hpp"

static void random_step(TYPE& set, Model& model, int number) {
  Owned<Key> key(number);
  int isThere = (int)model.count(number);
  switch (random_below(6)) {
    case 0:
    case 1:
    case 2:
      CHECK(result_of(set, model, [&] { return F(Put)(&set, key); }) == !isThere);
      model.insert(number);
      break;
    case 3:
      CHECK(F(Remove)(&set, key) == (int)model.erase(number));
      break;
    case 4:
      CHECK(result_of(set, model, [&] { return F(Replace)(&set, isThere ? *F(View)(&set, key) : key); }) ==
            isThere);
      break;
    default:
      CHECK(F(Contains)(&set, key) == isThere && (F(View)(&set, key) != nullptr) == isThere);
      if (!isThere) break;
      CHECK(consume_copy<Key>([&] { return F(Get)(&set, key); }) == number);
      T(It) it;
      F(ItCtor)(&it, &set);
      CHECK(F(ItMove)(&it));
      CHECK(consume_copy<Key>([&] { return F(ItGet)(&it); }) == Key::value(*F(ItView)(&it)));
  }
}

static Model fill_at_random(TYPE& set, int count) {
  Model model;
  while (count-- > 0) model.insert(random_below(60));
  F(Ctor)(&set);
  for (int key : model) add(set, key);
  return model;
}

static void test_algebra() {
  for (int round = 0; round < 64; ++round) {
    TYPE set, second;
    Model left = fill_at_random(set, round < 8 ? 0 : random_below(40));
    Model right = fill_at_random(second, round / 4 % 5 == 1 ? 0 : random_below(40));
    bool withItself = round / 4 % 4 == 3;
    const TYPE* other = withItself ? &set : &second;
    const Model& operand = withItself ? left : right;
    Model expected;
    auto output = std::inserter(expected, expected.end());
    auto checkUnchanged = [&] { check_holds(set, left); };
    switch (round % 4) {
      case 0:
        std::set_union(left.begin(), left.end(), operand.begin(), operand.end(), output);
        until_it_succeeds([&] { return F(Include)(&set, other); }, checkUnchanged);
        break;
      case 1:
        std::set_symmetric_difference(left.begin(), left.end(), operand.begin(), operand.end(), output);
        until_it_succeeds([&] { return F(Invert)(&set, other); }, checkUnchanged);
        break;
      case 2:
        std::set_difference(left.begin(), left.end(), operand.begin(), operand.end(), output);
        F(Exclude)(&set, other);
        break;
      default:
        std::set_intersection(left.begin(), left.end(), operand.begin(), operand.end(), output);
        F(Retain)(&set, other);
    }
    check_holds(set, expected);
    check_holds(second, right);
    F(Dtor)(&set);
    F(Dtor)(&second);
  }
}

static void run() {
  for_random_keys(random_step);
  test_algebra();
  check_bulk_operations();
}
