// What the tests of Vector, List and Queue share. The model holds the elements in iteration order.
using Model = std::deque<int>;
using Argument = Owned<Element>;

static void check_same(const TYPE* subject, const Model& model) {
  CHECK(F(Size)(subject) == model.size() && F(Empty)(subject) == model.empty());
  T(It) it;
  F(ItCtor)(&it, subject);
  for (int expected : model) CHECK(F(ItMove)(&it) && Element::value(*F(ItView)(&it)) == expected);
  CHECK(!F(ItMove)(&it));
#ifndef IS_LIST
  F(ItCtorEx)(&it, subject, 0);
  for (size_t i = model.size(); i-- > 0;)
    CHECK(F(ItMove)(&it) && Element::value(*F(ItView)(&it)) == model[i]);
  CHECK(!F(ItMove)(&it) && !F(Within)(subject, model.size()));
#endif
}

// Runs `operation` with each of its allocations failing in turn.
template <class Operation>
static void change(const TYPE* subject, const Model& before, Operation operation) {
  until_it_succeeds(operation, [&] { check_same(subject, before); });
}

static void check_copy(const TYPE* subject, const Model& model) {
  TYPE copy;
  until_it_succeeds([&] { return F(Copy)(&copy, subject); }, [&] { CHECK(F(Empty)(&copy)); });
  check_same(&copy, model);
  CHECK(F(Equal)(&copy, subject) && !F(Less)(&copy, subject) && !F(Less)(subject, &copy));
  CHECK(F(Identify)(&copy) == F(Identify)(subject) && F(Hash)(&copy, 7) == F(Hash)(subject, 7));

  Model other = model;
  int added = random_below(10);
  CHECK(F(Push)(&copy, Argument(added)));
#ifdef IS_LIST
  other.push_front(added);
#else
  other.push_back(added);
#endif
  CHECK(!F(Equal)(&copy, subject) && F(Hash)(&copy, 7) != F(Hash)(subject, 7));
  CHECK(F(Less)(&copy, subject) == (other < model) && F(Less)(subject, &copy) == (model < other));
  T(It) it;
  F(ItCtor)(&it, &copy);
  CHECK(F(ItMove)(&it) && consume_copy<Element>([&] { return F(ItGet)(&it); }) == other[0]);
  F(Dtor)(&copy);
}

static void check_index_of(const TYPE* subject, const Model& model, int value) {
  size_t start = random_below(model.size() + 1);
  size_t expected = std::find(model.begin() + start, model.end(), value) - model.begin();
  CHECK(F(IndexOf)(subject, Argument(value), start) == expected);
}

// Pushes a few new elements, or else some of the subject's own, which `own` points to.
static void push_all(TYPE* subject, Model& model, const Element::Type* own, size_t ownCount) {
  Element::Type fresh[9];
  for (auto& element : fresh) element = Element::make(random_below(10));
  const Element::Type* elements = ownCount > 0 ? own : fresh;
  size_t count = ownCount > 0 ? ownCount : random_below(10);
  std::vector<int> values;
  for (size_t i = 0; i < count; ++i) values.push_back(Element::value(elements[i]));
  // A failed attempt may already have moved the block, so each one starts from a fresh address.
  ptrdiff_t offset = ownCount > 0 ? own - subject->data : 0;
#ifdef IS_QUEUE
  size_t index = ownCount > 0 ? (offset + subject->capacity - subject->head) % subject->capacity : 0;
  auto source = [&] { return ownCount > 0 ? F(View)(subject, index) : fresh; };
#else
  auto source = [&] { return ownCount > 0 ? subject->data + offset : fresh; };
#endif
#ifdef IS_QUEUE
  bool atHead = random_below(2);
  change(subject, model, [&] { return (atHead ? F(PushAllHead) : F(PushAll))(subject, source(), count); });
  model.insert(atHead ? model.begin() : model.end(), values.begin(), values.end());
#else
  change(subject, model, [&] { return F(PushAll)(subject, source(), count); });
#ifdef IS_LIST
  model.insert(model.begin(), values.rbegin(), values.rend());
#else
  model.insert(model.end(), values.begin(), values.end());
#endif
#endif
  for (auto& element : fresh) Element::drop(element);
}

static void reserve(TYPE* subject, const Model& model) {
  size_t count = random_below(12);
  change(subject, model, [&] { return F(Reserve)(subject, model.size() + count / 2); });
  change(subject, model, [&] { return F(ReserveMore)(subject, count); });
  CHECK(subject->capacity >= model.size() + count);
  CHECK(!F(ReserveMore)(subject, SIZE_MAX - 1));
}

#ifndef IS_LIST
static void get_and_set(TYPE* subject, Model& model) {
  if (model.empty()) return;
  size_t index = random_below(model.size()), source = random_below(model.size());
  CHECK(F(Within)(subject, index));
  CHECK(consume_copy<Element>([&] { return F(Get)(subject, index); }) == model[index]);
  change(subject, model, [&] { return F(Set)(subject, index, *F(View)(subject, source)); });
  model[index] = model[source];
}
#endif
