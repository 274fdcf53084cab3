#include "lowest-first.hpp"

using Pair = std::pair<int, int>;
using Model = std::multiset<Pair>;

#undef WITH
#if HAS_PAYLOAD
#define WITH(payload) , payload
#else
#define WITH(payload)
#endif

static Pair random_pair(int range) {
  return {random_below(range), HAS_PAYLOAD ? random_below(3) : 0};
}

// Arrays of arguments.
struct Batch {
  std::vector<Element::Type> elements;
  std::vector<Payload::Type> payloads;
  explicit Batch(const std::vector<Pair>& pairs) {
    for (Pair pair : pairs) {
      elements.push_back(Element::make(pair.first));
      payloads.push_back(Payload::make(pair.second));
    }
  }
  ~Batch() {
    for (auto& element : elements) Element::drop(element);
    for (auto& payload : payloads) Payload::drop(payload);
  }
};

static void check_equals(const TYPE* queue, const Model& model) {
  CHECK(F(Size)(queue) == model.size() && F(Empty)(queue) == model.empty());
  std::vector<Pair> seen;
  T(It) it;
  for (F(ItCtor)(&it, queue); F(ItMove)(&it);) {
    Pair pair = {Element::value(*F(ItView)(&it)), 0};
#if HAS_PAYLOAD
    pair.second = Payload::value(*F(ItViewPayload)(&it));
    if (seen.empty()) CHECK(consume<Payload>(F(ItGetPayload)(&it)) == pair.second);
#endif
    if (seen.empty()) CHECK(consume<Element>(F(ItGet)(&it)) == pair.first);
#if IS_NUMBER
    // The sorted run comes first, and nothing after it is lower.
    if (!seen.empty()) CHECK(pair.first >= seen[std::min(seen.size(), queue->sorted) - 1].first);
#else
    if (!seen.empty()) CHECK(pair.first >= seen[(seen.size() - 1) / 2].first);
#endif
    seen.push_back(pair);
  }
  std::sort(seen.begin(), seen.end());
  CHECK(std::equal(seen.begin(), seen.end(), model.begin(), model.end()));
}

static void remove_lowest(TYPE* queue, Model& model) {
  Pair lowest = {consume_copy<Element>([&] { return F(Peek)(queue); }), 0};
  CHECK(lowest.first == model.begin()->first && lowest.first == Element::value(*F(PeekView)(queue)));
#if HAS_PAYLOAD
  lowest.second = consume_copy<Payload>([&] { return F(PeekPayload)(queue); });
  CHECK(lowest.second == Payload::value(*F(PeekPayloadView)(queue)));
#endif
  CHECK(model.count(lowest) > 0);
  model.erase(model.find(lowest));
#if HAS_PAYLOAD
  if (random_below(2)) {
    Payload::Type payload;
    CHECK(consume<Element>(F(Pop)(queue, &payload)) == lowest.first);
    return CHECK(consume<Payload>(payload) == lowest.second);
  }
#endif
  if (random_below(2)) return F(Drop)(queue);
  CHECK(consume<Element>(F(Pop)(queue WITH(nullptr))) == lowest.first);
}

static void change_at_random(TYPE* queue, Model& model) {
  auto attempt = [&](auto operation) { until_it_succeeds(operation, [&] { check_equals(queue, model); }); };
  int choice = random_below(40);
  std::vector<Pair> pairs(choice == 0 ? random_below(20) : 1);
  for (Pair& pair : pairs) pair = random_pair(30);
  Batch batch(pairs);
  if (choice == 0) {
    attempt(
        [&] { return F(PushAll)(queue, batch.elements.data() WITH(batch.payloads.data()), pairs.size()); });
  } else if (choice == 1 && model.size() < 12) {
    pairs.assign(model.begin(), model.end());
    attempt([&] { return F(PushAll)(queue, queue->data WITH(queue->payloads), queue->size); });
  } else if (choice < 16) {
    attempt([&] { return F(Push)(queue, batch.elements[0] WITH(batch.payloads[0])); });
  } else {
    if (!model.empty()) remove_lowest(queue, model);
    return;
  }
  model.insert(pairs.begin(), pairs.end());
}

static TYPE built_from(std::vector<Pair> pairs) {
  for (size_t i = pairs.size(); i > 1; --i) std::swap(pairs[i - 1], pairs[random_below(i)]);
  Batch batch(pairs);
  TYPE queue;
  auto build = [&] {
    return F(CtorArray)(&queue, batch.elements.data() WITH(batch.payloads.data()), pairs.size());
  };
  if (pairs.size() > 20) {
    CHECK(build());
  } else {
    until_it_succeeds(build, [&] { CHECK(F(Empty)(&queue) && !queue.data); });
  }
  check_equals(&queue, Model(pairs.begin(), pairs.end()));
  check_listing<Element>(&queue);
  return queue;
}

// Queues with different histories and nearly or exactly the same contents.
static void test_comparisons(size_t size, int range) {
  std::vector<Pair> leftPairs(size);
  for (Pair& pair : leftPairs) pair = random_pair(range);
  std::vector<Pair> rightPairs = leftPairs;
  if (size > 0 && random_below(2)) rightPairs.pop_back();
  if (random_below(2)) rightPairs.push_back(random_pair(range));
  TYPE left = built_from(leftPairs), right = built_from(rightPairs);
  Model leftModel(leftPairs.begin(), leftPairs.end()), rightModel(rightPairs.begin(), rightPairs.end());
  failuresReported = 0;
  for (long allowed : {-1, 0}) {
    allocationsUntilFailure = allowed;
    CHECK(F(Equal)(&left, &right) == (leftModel == rightModel));
    allocationsUntilFailure = allowed;
    CHECK(F(Less)(&left, &right) == (leftModel < rightModel));
    allocationsUntilFailure = allowed;
    CHECK(F(Less)(&right, &left) == (rightModel < leftModel));
  }
  allocationsUntilFailure = -1;
  CHECK(failuresReported == 0);
  CHECK((F(Identify)(&left) == F(Identify)(&right)) == (leftModel == rightModel));
  CHECK(F(Hash)(&left, 1) != F(Hash)(&left, 2));
  while (!leftModel.empty()) remove_lowest(&left, leftModel);
  F(Dtor)(&left);
  F(Dtor)(&right);
}

// Pushes and pops in waves. `priority` gives the one for each push.
template <class Priority>
static void test_large(Priority priority) {
  TYPE queue = {}, copy;
  Model model;
  int pushes = 0;
  for (int pushesInFour : {4, 1, 2, 3, 0}) {
    for (int step = 0; step < 6000; ++step) {
      if (random_below(4) < pushesInFour) {
        Pair pair = {priority(pushes++), HAS_PAYLOAD ? random_below(1000) : 0};
        CHECK(F(Push)(&queue, Owned<Element>(pair.first) WITH(Owned<Payload>(pair.second))));
        model.insert(pair);
      } else if (!model.empty()) {
        remove_lowest(&queue, model);
      }
    }
    check_equals(&queue, model);
    CHECK(F(Copy)(&copy, &queue));
    F(Dtor)(&queue);
    queue = copy;
  }
  F(Dtor)(&queue);
}

// The three elements from which the first pivot is chosen are the lowest, or the highest.
static void test_bad_pivot(int extreme) {
  std::vector<Pair> pairs(4000);
  for (Pair& pair : pairs) pair = {10 + random_below(100000), 0};
  for (int i : {1000, 2000, 2999}) pairs[i].first = extreme + i % 3;
  Batch batch(pairs);
  TYPE queue;
  CHECK(F(CtorArray)(&queue, batch.elements.data() WITH(batch.payloads.data()), pairs.size()));
#if IS_NUMBER
  CHECK(queue.bucketCount >= 5);
#endif
  for (Model model(pairs.begin(), pairs.end()); !model.empty();) remove_lowest(&queue, model);
  F(Dtor)(&queue);
}

// However long it is used, a queue needs no more memory than was reserved for its greatest size.
static void test_reserved_room(size_t size) {
  TYPE queue = {};
  CHECK(F(Reserve)(&queue, size));
  const size_t capacity = queue.capacity;
  for (size_t step = 0; step < 4 * size; ++step) {
    if (F(Size)(&queue) == size) F(Drop)(&queue);
    CHECK(F(Push)(&queue, Owned<Element>(random_below(100)) WITH(Owned<Payload>(0))));
  }
  CHECK(queue.capacity == capacity);
  F(Dtor)(&queue);
}

static void run() {
  TYPE queue, copy;
  Model model;
  F(Ctor)(&queue);
  for (int step = 1; step <= 3000; ++step) {
    change_at_random(&queue, model);
    check_equals(&queue, model);
    if (step % 100 != 0) continue;
    until_it_succeeds([&] { return F(Copy)(&copy, &queue); }, [&] { CHECK(F(Empty)(&copy) && !copy.data); });
    F(Purge)(&queue);
    queue = copy;
  }
  auto unchanged = [&] { check_equals(&queue, model); };
  until_it_succeeds([&] { return F(Reserve)(&queue, 500); }, unchanged);
  until_it_succeeds([&] { return F(ReserveMore)(&queue, 600); }, unchanged);
  CHECK(queue.capacity >= queue.size + 600 && !F(ReserveMore)(&queue, SIZE_MAX));
  unchanged();
  F(Dtor)(&queue);

  for (int round = 0; round < 200; ++round) test_comparisons(random_below(12), 4);
  for (int round = 0; round < 8; ++round) test_comparisons(200, 60);
  test_comparisons(2000, 1000);

  for (size_t size : {1, 30, 300}) test_reserved_room(size);

  test_large([](int) { return random_below(30000); });
  if (!TESTS_LARGE) return;
  test_large([](int count) { return count; });
  test_large([](int count) { return 1000000 - count; });
  test_large([](int count) { return count + random_below(500); });
  test_large([](int) { return random_below(2); });
  test_large([](int) { return random_below(200) == 0 ? random_below(100) : 100; });
  test_bad_pivot(0);
  test_bad_pivot(200000);
}
