// Each fixture maps the ints from 0 up to its type's values, in order, with 0 as the default value.
// So the oracle of every test is an STL container of ints.

template <class Number>
struct NumberFixture {
  using Type = Number;
  static Type make(int value) {
    return (Type)value;
  }
  static int value(const Type& element) {
    return (int)element;
  }
  static void drop(Type&) {}
};

struct TextFixture {
  using Type = Text;
  static Type make(int value) {
    char digits[32] = "";
    if (value > 0) std::snprintf(digits, sizeof digits, "%010d%.*s", value, value % 9, "........");
    Text text;
    CHECK(TextCtor(&text, digits));
    return text;
  }
  static int value(const Type& element) {
    return std::atoi(TextChars(&element));
  }
  static void drop(Type& element) {
    TextDtor(&element);
  }
};

struct BlobFixture {
  using Type = Blob;
  static Type make(int value) {
    return blob_of(value);
  }
  static int value(const Type& element) {
    return *element.cell;
  }
  static void drop(Type& element) {
    blob_dtor(element);
  }
};

struct EntryFixture {
  using Type = Entry;
  static Type make(int value) {
    return {(int16_t)(value >> 16), TextFixture::make(value & 0xFFFF), blob_of(value)};
  }
  static int value(const Type& element) {
    CHECK(*element.blob.cell == (element.high << 16 | TextFixture::value(element.low)));
    return *element.blob.cell;
  }
  static void drop(Type& element) {
    EntryDtor(&element);
  }
};

struct SharedFixture {
  using Type = Text*;
  static Type make(int value) {
    Text* shared = TextNew(nullptr);
    *shared = TextFixture::make(value);
    return shared;
  }
  static int value(const Type& element) {
    return TextFixture::value(*element);
  }
  static void drop(Type& element) {
    TextFree(element);
  }
};

struct NestedFixture {
  using Type = Lines;
  static Type make(int value) {
    Lines lines;
    CHECK(LinesCtor(&lines, value > 0 ? 2 : 0));
    for (size_t i = 0; i < lines.size; ++i) lines.data[i] = TextFixture::make(value);
    return lines;
  }
  static int value(const Type& element) {
    return element.size ? TextFixture::value(element.data[1]) : 0;
  }
  static void drop(Type& element) {
    LinesDtor(&element);
  }
};

// An argument that lives as long as this object does.
template <class Fixture>
struct Owned {
  typename Fixture::Type element;
  explicit Owned(int value) : element(Fixture::make(value)) {}
  Owned(const Owned&) = delete;
  ~Owned() {
    Fixture::drop(element);
  }
  operator typename Fixture::Type() const {
    return element;
  }
};

// The int behind a value that a getter or `Pop` handed over.
template <class Fixture>
int consume(typename Fixture::Type element) {
  int value = Fixture::value(element);
  Fixture::drop(element);
  return value;
}

// As `consume`, for a getter whose copy is made to fail in every way first.
template <class Fixture, class Getter>
int consume_copy(Getter get) {
  typename Fixture::Type copy;
  until_it_succeeds(
      [&] {
        copy = get();
        return failuresReported == 0;
      },
      [&] { Fixture::drop(copy); });
  return consume<Fixture>(copy);
}
