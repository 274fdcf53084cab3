#include "sequence.hpp"

// The new elements are fresh ones, or a part of the vector that may overlap the range.
static void replace_range(TYPE* subject, Model& model, size_t index, size_t count) {
  bool borrows = !model.empty() && random_below(2);
  size_t start = borrows ? random_below(model.size()) : 0;
  size_t added = random_below(borrows ? model.size() - start + 1 : 10);
  Element::Type fresh[9];
  for (auto& element : fresh) element = Element::make(random_below(10));
  auto source = [&] { return borrows ? subject->data + start : fresh; };
  std::vector<int> values;
  for (size_t i = 0; i < added; ++i) values.push_back(Element::value(source()[i]));
  change(subject, model, [&] { return F(ReplaceRange)(subject, index, count, source(), added); });
  model.erase(model.begin() + index, model.begin() + index + count);
  model.insert(model.begin() + index, values.begin(), values.end());
  for (auto& element : fresh) Element::drop(element);
}

static void permute(TYPE* subject, Model& model) {
  std::vector<size_t> order(model.size());
  for (size_t i = 0; i < order.size(); ++i) {
    order[i] = i;
    std::swap(order[i], order[random_below(i + 1)]);
  }
  Model permuted;
  for (size_t source : order) permuted.push_back(model[source]);
  F(Permute)(subject, order.data());
  model = permuted;
}

static void check_last_index_of(const TYPE* subject, const Model& model, int value) {
  size_t end = random_below(model.size() + 1);
  auto found = std::find(model.rend() - end, model.rend(), value);
  size_t expected = found == model.rend() ? model.size() : model.rend() - found - 1;
  CHECK(F(LastIndexOf)(subject, Argument(value), end) == expected);
}

static void step(TYPE* subject, Model& model) {
  size_t size = model.size(), index = random_below(size + 1);
  int value = random_below(10);
  Argument argument(value);
  // An argument may borrow from an element.
  bool borrows = index < size && random_below(2);
  Element::Type element = borrows ? F(Data)(subject)[index] : argument.element;
  if (borrows) value = model[index];
  switch (random_below(18)) {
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
    case 11:
    case 12:
      replace_range(subject, model, index, random_below(size - index + 1));
      break;
    case 13: {
      size_t count = random_below(size - index + 1);
      change(subject, model, [&] { return F(FillRange)(subject, index, count, element); });
      std::fill_n(model.begin() + index, count, value);
      break;
    }
    case 14:
      permute(subject, model);
      break;
    case 15:
      check_index_of(subject, model, value);
      check_last_index_of(subject, model, value);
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

template <class Less>
static void check_arg_sort(const TYPE* subject, Less less) {
  std::vector<size_t> order(F(Size)(subject)), expected(order.size());
  for (size_t i = 0; i < expected.size(); ++i) expected[i] = i;
  std::stable_sort(expected.begin(), expected.end(), less);
  until_it_succeeds([&] { return F(ArgSort)(subject, order.data()); }, [] {});
  CHECK(order == expected);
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
      for (int i = 0; i < 4; ++i) check_index_of(&subject, model, patterned(0, i, count));
      check_arg_sort(&subject, [&](size_t a, size_t b) { return model[a] < model[b]; });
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
      Element::Type sought = numbers[random_below(count)];
      auto isSought = [&](Element::Type number) {
        return number == sought || (std::isnan((double)number) && std::isnan((double)sought));
      };
      CHECK(numbers.begin() + F(IndexOf)(&subject, sought, 0) ==
            std::find_if(numbers.begin(), numbers.end(), isSought));
      check_arg_sort(&subject, [&](size_t a, size_t b) { return comes_before(numbers[a], numbers[b]); });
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
