using Node = T(Node);
using Value = Element::Type;

// The model remembers each element's node, so that every check also shows that positions survive.
struct Item {
  int value;
  Node* node = nullptr;
  Item(int value = 0) : value(value) {}
  bool operator<(const Item& other) const {
    return value < other.value;
  }
  bool operator==(const Item& other) const {
    return value == other.value;
  }
};
using Model = std::list<Item>;

static void check_ring(const TYPE* list) {
  if (!list->slab) return;
  size_t live = 0;
  bool sawFull = false;
  const T(Slab)* slab = list->slab;
  do {
    size_t freeNodes = 0;
    for (const Node* node = slab->spare; node; node = node->next) ++freeNodes;
    CHECK(slab->next->prev == slab && slab->live + freeNodes == slab->capacity);
    CHECK(slab->isCurrent == (slab == list->slab));
    if (!slab->isCurrent) {
      CHECK(slab->live > 0 && !(sawFull && freeNodes > 0));
      sawFull = freeNodes == 0;
    }
    live += slab->live;
    slab = slab->next;
  } while (slab != list->slab);
  CHECK(list->mixed || live == list->size);
}

static void check_equals(const TYPE* list, Model& model) {
  CHECK(F(Size)(list) == model.size() && F(Empty)(list) == model.empty());
  Node* before = F(REnd)(list);
  Node* node = F(Begin)(list);
  for (Item& item : model) {
    if (!item.node) item.node = node;
    CHECK(node && node == item.node && F(Prev)(list, node) == before);
    CHECK(Element::value(*F(View)(node)) == item.value);
    before = node;
    node = F(Next)(node);
  }
  CHECK(node == F(End)(list) && before == F(RBegin)(list) && before == F(Prev)(list, node));
  check_ring(list);
}

static void check_reading(const TYPE* list, const Model& model) {
  T(It) it;
  F(ItCtor)(&it, list);
  for (const Item& item : model) CHECK(F(ItMove)(&it) && F(ItView)(&it) == F(At)(item.node));
  CHECK(!F(ItMove)(&it) && !F(ItMove)(&it));
  F(ItCtorEx)(&it, list, 0);
  for (auto item = model.rbegin(); item != model.rend(); ++item) {
    CHECK(F(ItMove)(&it) && consume<Element>(F(ItGet)(&it)) == item->value);
  }
  CHECK(!F(ItMove)(&it) && F(Distance)(F(Begin)(list), nullptr) == model.size());
  if (model.empty()) return;
  CHECK(F(PeekHeadView)(list) == F(View)(model.front().node));
  CHECK(F(PeekTailView)(list) == F(View)(model.back().node));
  CHECK(consume_copy<Element>([&] { return F(PeekHead)(list); }) == model.front().value);
  CHECK(consume_copy<Element>([&] { return F(PeekTail)(list); }) == model.back().value);
  CHECK(consume_copy<Element>([&] { return F(Get)(model.back().node); }) == model.back().value);
}

static void check_comparisons(const TYPE* left, const Model& leftModel, const TYPE* right,
                              const Model& rightModel) {
  CHECK(F(Equal)(left, right) == (leftModel == rightModel));
  CHECK(F(Less)(left, right) == (leftModel < rightModel));
  CHECK((F(Hash)(left, 7) == F(Hash)(right, 7)) == (leftModel == rightModel));
  TYPE copy;
  until_it_succeeds([&] { return F(Copy)(&copy, left); }, [&] { CHECK(F(Empty)(&copy) && !copy.slab); });
  CHECK(F(Equal)(&copy, left) && !F(Less)(&copy, left) && F(Identify)(&copy) == F(Identify)(left));
  F(Dtor)(&copy);
}

struct Subject {
  TYPE list = {};
  Model model;

  Model::iterator random_position() {
    return std::next(model.begin(), random_below(model.size() + 1));
  }
  std::pair<Model::iterator, Model::iterator> random_range() {
    auto first = random_position();
    return {first, std::next(first, random_below(std::distance(first, model.end()) + 1))};
  }
  Node* node(Model::iterator position) {
    return position == model.end() ? nullptr : position->node;
  }
  void check() {
    check_equals(&list, model);
  }
  template <class Operation>
  void attempt(Operation operation) {
    until_it_succeeds(operation, [&] { check(); });
  }
};

static int random_value() {
  return random_below(24);
}

static void check_searches(Subject& subject) {
  Model& model = subject.model;
  auto start = subject.random_position();
  int value = random_value();
  CHECK(F(FindEqual)(subject.node(start), Owned<Element>(value)) ==
        subject.node(std::find(start, model.end(), value)));
  auto pair = std::adjacent_find(start == model.begin() ? start : std::prev(start), model.end());
  CHECK(F(FindRepeat)(subject.node(start)) == (pair == model.end() ? nullptr : std::next(pair)->node));
}

// Either the nodes move with their elements, or the nodes stay and only the elements move.
static void permute(Subject& subject, bool movesNodes) {
  std::vector<Item> items(subject.model.begin(), subject.model.end());
  for (size_t i = 1; i < items.size(); ++i) std::swap(items[i], items[random_below(i + 1)]);
  std::vector<Node*> positions;
  for (const Item& item : items) positions.push_back(item.node);
  if (movesNodes) {
    F(Permute)(&subject.list, positions.data());
    subject.model.assign(items.begin(), items.end());
  } else {
    subject.attempt([&] { return F(PermuteElements)(&subject.list, positions.data()); });
    size_t i = 0;
    for (Item& item : subject.model) item.value = items[i++].value;
  }
}

static void sort_elements(Subject& subject) {
  subject.attempt([&] { return F(SortElements)(&subject.list); });
  Model sorted = subject.model;
  sorted.sort();
  auto next = sorted.begin();
  for (Item& item : subject.model) item.value = next++->value;
}
