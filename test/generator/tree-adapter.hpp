// Lets one test body drive sets and maps. A set is a map whose values are all 0.
using Model = std::map<int, int>;
using Position = Model::const_iterator;

#if IS_MAP

static const size_t ENTRY_SIZE = sizeof(Key::Type) + sizeof(Value::Type);
#define AND_VALUE(value) , Owned<Value>(value)

static int random_value() {
  return random_below(100);
}

static bool contains(const TYPE* tree, int key) {
  return F(ContainsKey)(tree, Owned<Key>(key));
}

static void check_entry(const TYPE* tree, int key, const Model& model) {
  Owned<Key> wanted(key);
  const Value::Type* found = F(View)(tree, wanted);
  CHECK((found != nullptr) == (model.count(key) == 1));
  if (!found) return;
  CHECK(Value::value(*found) == model.at(key));
  CHECK(consume_copy<Value>([&] { return F(Get)(tree, wanted); }) == model.at(key));
}

static bool is_at(const T(It) * it, Position entry) {
  return Key::value(*F(ItViewKey)(it)) == entry->first &&
         Value::value(*F(ItViewElement)(it)) == entry->second;
}

static void check_copies(const T(It) * it, Position entry) {
  CHECK(consume<Key>(F(ItGetKey)(it)) == entry->first && F(ItView)(it) == F(ItViewElement)(it));
  CHECK(consume<Value>(F(ItGet)(it)) == entry->second &&
        consume<Value>(F(ItGetElement)(it)) == entry->second);
}

#define CHECK_QUERY(name, expected, ...)                       \
  CHECK_GETTERS(Key, name##Key, expected, first, __VA_ARGS__); \
  CHECK_GETTERS(Value, name##Element, expected, second, __VA_ARGS__)

#else

static const size_t ENTRY_SIZE = sizeof(Key::Type);
#define AND_VALUE(value)

static int random_value() {
  return 0;
}

static bool contains(const TYPE* tree, int key) {
  return F(Contains)(tree, Owned<Key>(key));
}

static void check_entry(const TYPE* tree, int key, const Model& model) {
  Owned<Key> wanted(key);
  const Key::Type* found = F(View)(tree, wanted);
  CHECK((found != nullptr) == (model.count(key) == 1));
  if (found)
    CHECK(Key::value(*found) == key && consume_copy<Key>([&] { return F(Get)(tree, wanted); }) == key);
}

static bool is_at(const T(It) * it, Position entry) {
  return Key::value(*F(ItView)(it)) == entry->first;
}

static void check_copies(const T(It) * it, Position entry) {
  CHECK(consume<Key>(F(ItGet)(it)) == entry->first);
}

#define CHECK_QUERY(name, expected, ...) CHECK_GETTERS(Key, name, expected, first, __VA_ARGS__)

#endif

#define CHECK_GETTERS(Fixture, name, expected, part, ...)                 \
  if (expected == model.end()) {                                          \
    CHECK(!F(name##View)(__VA_ARGS__));                                   \
  } else {                                                                \
    CHECK(Fixture::value(*F(name##View)(__VA_ARGS__)) == expected->part); \
    CHECK(consume<Fixture>(F(name)(__VA_ARGS__)) == expected->part);      \
  }
