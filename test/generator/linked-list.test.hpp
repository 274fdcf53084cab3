#include "linked-list-checks.hpp"

static Model values_of(Model::iterator first, Model::iterator last) {
  Model values;
  for (; first != last; ++first) values.push_back(first->value);
  return values;
}

// The callbacks compare by value / *context, so that unequal elements tie.
static int group_of(const Value* element, void* context) {
  return Element::value(*element) / *(int*)context;
}
static int in_first_group(const Value* element, void* context) {
  return group_of(element, context) == 0;
}
static int same_group(const Value* left, const Value* right, void* context) {
  return group_of(left, context) == group_of(right, context);
}
static int higher_group(const Value* left, const Value* right, void* context) {
  return group_of(left, context) > group_of(right, context);
}

static void add_at_random(Subject& subject, Subject& other) {
  TYPE* list = &subject.list;
  Model& model = subject.model;
  auto position = subject.random_position();
  Node* node = subject.node(position);
  size_t count = random_below(12);
  size_t size = random_below(model.size() + 8);

  // The argument is often a shallow copy of an element that the operation may destroy.
  int value = !model.empty() && random_below(2) ? model.back().value : random_value();
  Owned<Element> owned(value);
  Value element = !model.empty() && model.back().value == value ? *F(PeekTailView)(list) : owned.element;
  std::vector<Value> array(count + 1, element);
  array[0] = owned.element;
  auto range = other.random_range();
  Node *first = other.node(range.first), *last = other.node(range.second);
  Model copies = values_of(range.first, range.second);

  auto both = [&](auto operation, auto changeModel) {
    subject.attempt(operation);
    changeModel();
  };
  auto become = [&](Model contents) { return [&model, contents]() mutable { model.swap(contents); }; };
  auto gain = [&](Model more) { return [&, more]() mutable { model.splice(position, more); }; };
  auto construct = [&](auto operation, Model contents) {
    Subject made;
    until_it_succeeds([&] { return operation(&made.list); },
                      [&] { CHECK(!made.list.size && !made.list.slab); });
    made.model = contents;
    made.check();
    F(Splice)(list, node, &made.list);
    model.splice(position, made.model);
    F(Dtor)(&made.list);
  };
  switch (random_below(21)) {
    case 0:
      return both([&] { return F(PushHead)(list, element); }, [&] { model.push_front(value); });
    case 1:
      return both([&] { return F(PushTail)(list, element); }, [&] { model.push_back(value); });
    case 2:
      return both([&] { return first = F(Insert)(list, node, element); },
                  [&] { model.insert(position, value)->node = first; });
    case 3:
      return both([&] { return F(InsertDefaults)(list, node, count); }, gain(Model(count)));
    case 4:
      return both([&] { return F(InsertCopies)(list, node, count, element); }, gain(Model(count, value)));
    case 5:
      return both([&] { return F(InsertArray)(list, node, array.data(), count); }, gain(Model(count, value)));
    case 6:
      return both([&] { return F(InsertRange)(list, node, first, last); }, gain(copies));
    case 7:
      return both([&] { return F(AssignDefaults)(list, count); }, become(Model(count)));
    case 8:
      return both([&] { return F(AssignCopies)(list, count, element); }, become(Model(count, value)));
    case 9:
      return both([&] { return F(AssignArray)(list, array.data(), count); }, become(Model(count, value)));
    case 10:
      return both([&] { return F(AssignRange)(list, first, last); }, become(copies));
    case 11:
      return both([&] { return F(Assign)(list, &other.list); },
                  become(&other == &subject ? model : values_of(other.model.begin(), other.model.end())));
    case 12:
      return both([&] { return F(Resize)(list, size); }, [&] { model.resize(size); });
    case 13:
      return both([&] { return F(ResizeEx)(list, size, element); }, [&] { model.resize(size, value); });
    case 14:
      return construct([&](TYPE* made) { return F(CtorDefaults)(made, count); }, Model(count));
    case 15:
      return construct([&](TYPE* made) { return F(CtorCopies)(made, count, element); }, Model(count, value));
    case 16:
      return construct([&](TYPE* made) { return F(CtorArray)(made, array.data(), count); },
                       Model(count, value));
    case 17:
      return construct([&](TYPE* made) { return F(CtorRange)(made, first, last); }, copies);
  }
  if (!node) return;
  switch (random_below(3)) {
    case 0:
      return both([&] { return F(Set)(node, element); }, [&] { position->value = value; });
    case 1:
      return both([&] { return F(SetHead)(list, element); }, [&] { model.front().value = value; });
    case 2:
      return both([&] { return F(SetTail)(list, element); }, [&] { model.back().value = value; });
  }
}

static void remove_at_random(Subject& subject) {
  TYPE* list = &subject.list;
  Model& model = subject.model;
  auto [first, last] = subject.random_range();
  size_t before = model.size(), removed = 1;
  int width = 1 + random_below(4);
  if (first == model.end()) return;
  switch (random_below(9)) {
    case 0:
      CHECK(consume<Element>(F(PopHead)(list)) == model.front().value);
      model.pop_front();
      break;
    case 1:
      CHECK(consume<Element>(F(PopTail)(list)) == model.back().value);
      model.pop_back();
      break;
    case 2:
      CHECK(consume<Element>(F(Extract)(list, first->node)) == first->value);
      model.erase(first);
      break;
    case 3:
      CHECK(F(Erase)(list, first->node) == subject.node(std::next(first)));
      model.erase(first);
      break;
    case 4:
      CHECK(F(EraseRange)(list, first->node, subject.node(last)) == subject.node(last));
      model.erase(first, last);
      return;
    case 5:
      removed = F(RemoveAll)(list, *F(View)(first->node));
      model.remove(Item(first->value));
      break;
    case 6:
      removed = F(RemoveIf)(list, in_first_group, &width);
      model.remove_if([&](Item item) { return item.value < width; });
      break;
    case 7:
      removed = F(Unique)(list);
      model.unique();
      break;
    case 8:
      removed = F(UniqueBy)(list, same_group, &width);
      model.unique([&](Item left, Item right) { return left.value / width == right.value / width; });
      break;
  }
  CHECK(removed == before - model.size());
}

static void move_at_random(Subject& subject, Subject& other) {
  TYPE* list = &subject.list;
  Model& model = subject.model;
  auto position = subject.random_position();
  auto [first, last] = other.random_range();
  int width = 1 + random_below(6);
  auto isHigher = [&](Item left, Item right) { return left.value / width > right.value / width; };
  switch (random_below(10)) {
    case 0:
      if (&other == &subject) return;
      F(Splice)(list, subject.node(position), &other.list);
      return model.splice(position, other.model);
    case 1:
      if (first == other.model.end()) return;
      F(SpliceOne)(list, subject.node(position), &other.list, first->node);
      return model.splice(position, other.model, first);
    case 2:
      for (auto moved = first; moved != last; ++moved) {
        if (moved == position) return;
      }
      F(SpliceRange)(list, subject.node(position), &other.list, other.node(first), other.node(last));
      return model.splice(position, other.model, first, last);
    case 3:
      F(Swap)(list, &other.list);
      return model.swap(other.model);
    case 4:
      F(Reverse)(list);
      return model.reverse();
    case 5:
      for (Subject* each : {&subject, &other}) {
        F(Sort)(&each->list);
        each->model.sort();
      }
      F(Merge)(list, &other.list);
      return model.merge(other.model);
    case 6:
      for (Subject* each : {&subject, &other}) {
        F(SortBy)(&each->list, higher_group, &width);
        each->model.sort(isHigher);
      }
      F(MergeBy)(list, &other.list, higher_group, &width);
      return model.merge(other.model, isHigher);
    case 7:
      return sort_elements(subject);
    default:
      return permute(subject, random_below(2));
  }
}

// While `seal` stays set, no node that the list had when it was set may have been removed or moved.
static void check_seal(const Subject& subject, const Model& before) {
  if (subject.list.seal == 0) return;
  auto expected = before.begin();
  for (const Item& item : subject.model) {
    if (expected != before.end() && expected->node == item.node) ++expected;
  }
  CHECK(expected == before.end());
}

static void test_random_operations() {
  Subject subjects[3];
  for (int step = 0; step < 3000; ++step) {
    Subject &subject = subjects[random_below(3)], &other = subjects[random_below(3)];
    Model sealed[3];
    for (int i = 0; i < 3; ++i) {
      subjects[i].list.seal = i + 1;
      sealed[i] = subjects[i].model;
    }
    int choice = random_below(40);
    if (choice == 0) {
      F(Purge)(&subject.list);
      subject.model.clear();
    } else if (choice < 12 || subject.model.size() > 60) {
      remove_at_random(subject);
    } else if (choice < 20) {
      move_at_random(subject, other);
    } else {
      add_at_random(subject, other);
    }
    for (Subject& each : subjects) {
      each.check();
      check_seal(each, sealed[each.list.seal ? each.list.seal - 1 : 0]);
    }
    check_searches(subject);
    if (step % 16 != 0) continue;
    check_reading(&subject.list, subject.model);
    check_comparisons(&subject.list, subject.model, &other.list, other.model);
  }
  for (Subject& each : subjects) F(Dtor)(&each.list);
}

// Sorting is stable and cannot fail, whether or not it gets scratch memory.
static void test_long_sort(long allocationsAllowed) {
  Subject subject;
  for (int i = 0; i < 2000; ++i) {
    subject.model.push_back(random_below(120));
    CHECK(F(PushTail)(&subject.list, Owned<Element>(subject.model.back().value)));
  }
  subject.check();
  allocationsUntilFailure = allocationsAllowed;
  failuresReported = 0;
  F(Sort)(&subject.list);
  allocationsUntilFailure = -1;
  CHECK(failuresReported == 0);
  subject.model.sort();
  subject.check();
  permute(subject, false);
  sort_elements(subject);
  subject.check();
  while (!subject.model.empty()) {
    CHECK(consume<Element>(F(PopHead)(&subject.list)) == subject.model.front().value);
    subject.model.pop_front();
    if (subject.model.size() % 250 == 0) subject.check();
  }
  CHECK(liveBlocks == 1);
  F(Dtor)(&subject.list);
}

template <class Number>
static void test_sort_of_any_bits() {
  if constexpr (std::is_arithmetic<Number>::value) {
    using Limits = std::numeric_limits<Number>;
    const Number edges[] = {0, Limits::lowest(), Limits::max(), Limits::infinity(), Limits::quiet_NaN()};
    TYPE list = {};
    std::vector<std::pair<Number, Node*>> expected;
    for (int i = 0; i < 3000; ++i) {
      Number number = edges[random_below(5)];
      if (std::is_floating_point<Number>::value && random_below(2)) number = -number;
      if (random_below(4)) {
        for (size_t byte = 0; byte < sizeof number; ++byte) ((uint8_t*)&number)[byte] = random_below(256);
      }
      Value element;
      std::memcpy(&element, &number, sizeof number);
      expected.push_back({number, F(Insert)(&list, nullptr, element)});
    }
    TYPE copy;
    CHECK(F(Copy)(&copy, &list) && F(SortElements)(&copy));
    F(Sort)(&list);
    CHECK(F(Equal)(&copy, &list));
    F(Dtor)(&copy);
    std::stable_sort(expected.begin(), expected.end(), [](auto left, auto right) {
      return left.first < right.first || (std::isnan(right.first) && !std::isnan(left.first));
    });
    Node* node = F(Begin)(&list);
    for (auto& entry : expected) {
      CHECK(entry.second == node);
      node = F(Next)(node);
    }
    F(Dtor)(&list);
  }
}

// A long-lived list trades nodes with short-lived ones, in one direction or the other.
static void test_memory_levels_off(bool receives) {
  TYPE lasting = {};
  Owned<Element> element(0);
  long mostEarly = 0;
  for (int round = 0; round < 1000; ++round) {
    TYPE brief = {};
    TYPE *from = receives ? &brief : &lasting, *to = receives ? &lasting : &brief;
    CHECK(F(InsertCopies)(from, nullptr, 10, element));
    F(SpliceOne)(to, nullptr, from, F(RBegin)(from));
    F(Dtor)(&brief);
    while (F(Size)(&lasting) > 20) F(Erase)(&lasting, F(Begin)(&lasting));
    if (round < 100) mostEarly = std::max(mostEarly, liveBlocks);
    CHECK(liveBlocks <= mostEarly);
  }
  F(Dtor)(&lasting);
}

static void run() {
  test_random_operations();
  test_long_sort(-1);
  test_long_sort(0);
  test_sort_of_any_bits<Value>();
  test_memory_levels_off(true);
  test_memory_levels_off(false);

  TYPE list;
  F(Ctor)(&list);
  failuresReported = 0;
  CHECK(!F(Resize)(&list, F(MaxSize)() + 1) && failuresReported == 1 && !list.slab);
}
