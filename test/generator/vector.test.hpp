#include "sequence.hpp"

static void step(TYPE* subject, Model& model) {
  size_t size = model.size(), index = random_below(size + 1);
  int value = random_below(10);
  Argument argument(value);
  // An argument may borrow from an element.
  bool borrows = index < size && random_below(2);
  Element::Type element = borrows ? F(Data)(subject)[index] : argument.element;
  if (borrows) value = model[index];
  switch (random_below(13)) {
    case 0:
      change(subject, model, [&] { return F(Push)(subject, element); });
      model.push_back(value);
      break;
    case 1:
      change(subject, model, [&] { return F(Insert)(subject, index, element); });
      model.insert(model.begin() + index, value);
      break;
    case 2:
      if (size == 0) break;
      CHECK(consume<Element>(F(Pop)(subject)) == model.back());
      model.pop_back();
      break;
    case 3:
      if (index == size) break;
      F(Erase)(subject, index);
      model.erase(model.begin() + index);
      break;
    case 4: {
      size_t count = random_below(size - index + 1);
      F(EraseRange)(subject, index, count);
      model.erase(model.begin() + index, model.begin() + index + count);
      break;
    }
    case 5:
      size = random_below(size + 20);
      change(subject, model, [&] { return F(Resize)(subject, size); });
      model.resize(size);
      break;
    case 6:
      push_all(subject, model, nullptr, 0);
      break;
    case 7:
      if (index < size) push_all(subject, model, subject->data + index, std::min<size_t>(size - index, 9));
      break;
    case 8:
      check_copy(subject, model);
      break;
    case 9:
      reserve(subject, model);
      break;
    case 10:
      F(Reverse)(subject);
      std::reverse(model.begin(), model.end());
      break;
    default:
      get_and_set(subject, model);
  }
}

static int patterned(int pattern, int index, int count) {
  switch (pattern) {
    case 0:
      return random_below(VALUE_LIMIT);
    case 1:
      return random_below(3);
    case 2:
      return index * (VALUE_LIMIT - 1) / count;
    case 3:
      return (count - index) * (VALUE_LIMIT - 1) / count;
    default:
      return std::min(index, count - index) % VALUE_LIMIT;
  }
}

static void check_sorting() {
  for (int count : {0, 1, 2, 3, 12, 13, 64, 65, 200, 1500}) {
    for (int variant = 0; variant < 10; ++variant) {
      TYPE subject;
      CHECK(F(Ctor)(&subject, 0));
      Model model;
      for (int i = 0; i < count; ++i) {
        model.push_back(patterned(variant / 2, i, count));
        CHECK(F(Push)(&subject, Argument(model.back())));
      }
      bool ascending = random_below(2);
      allocationsUntilFailure = variant % 2 - 1;
      failuresReported = 0;
      F(SortEx)(&subject, ascending);
      allocationsUntilFailure = -1;
      CHECK(failuresReported == 0);
      std::sort(model.begin(), model.end(), [&](int a, int b) { return ascending ? a < b : a > b; });
      check_same(&subject, model);
      F(Sort)(&subject);
      std::sort(model.begin(), model.end());
      check_same(&subject, model);
      F(Dtor)(&subject);
    }
  }
}

#ifdef IS_NUMBER
// Any bits at all, so floats include NaNs of both signs. `mask` makes keys that tie in many digits.
static Element::Type random_number(uint64_t mask) {
  uint64_t bits = 0;
  for (int i = 0; i < 4; ++i) bits = bits << 16 | random_below(1 << 16);
  if (random_below(50) > 0) bits &= mask;
  Element::Type number;
  std::memcpy(&number, &bits, sizeof number);
  const double specials[] = {0.0, -0.0, INFINITY, -INFINITY, NAN, -NAN};
  bool isFloat = (Element::Type)0.5 != 0;
  return isFloat && random_below(100) == 0 ? (Element::Type)specials[random_below(6)] : number;
}

static bool comes_before(Element::Type a, Element::Type b) {
  if (std::isnan((double)a) || std::isnan((double)b)) return !std::isnan((double)a);
  return a < b || (a == b && std::signbit((double)a) && !std::signbit((double)b));
}

static void check_sorting_of_all_bits() {
  for (size_t count : {30, 100, 1000, 9000}) {
    for (uint64_t mask : {~0ull, 0xFFull, 0xFFFFFull, 0x8000000180000103ull, 0xC0000300C003000Full}) {
      std::vector<Element::Type> numbers(count);
      for (auto& number : numbers) number = random_number(mask);
      TYPE subject;
      CHECK(F(Ctor)(&subject, 0) && F(PushAll)(&subject, numbers.data(), count));
      allocationsUntilFailure = random_below(4) == 0 ? 0 : -1;
      F(Sort)(&subject);
      allocationsUntilFailure = -1;
      std::sort(numbers.begin(), numbers.end(), comes_before);
      for (size_t i = 0; i < count; ++i) {
        CHECK(!comes_before(subject.data[i], numbers[i]) && !comes_before(numbers[i], subject.data[i]));
      }
      F(Dtor)(&subject);
    }
  }
}
#endif

static void run() {
  for (int round = 0; round < 30; ++round) {
    TYPE subject;
    Model model(random_below(6));
    until_it_succeeds([&] { return F(Ctor)(&subject, model.size()); }, [&] { CHECK(F(Empty)(&subject)); });
    for (int i = 0; i < 60; ++i) {
      check_same(&subject, model);
      step(&subject, model);
    }
    F(Purge)(&subject);
    check_same(&subject, {});
  }
  check_sorting();
#ifdef IS_NUMBER
  check_sorting_of_all_bits();
#endif
}
