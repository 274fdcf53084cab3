using Char = CHAR;
using Model = std::vector<Char>;

static Char random_char() {
  return (Char)(1 + random_below(sizeof(Char) == 1 ? 255 : 65535));
}

static Model random_chars(size_t most) {
  Model chars(random_below(most));
  for (Char& character : chars) character = random_char();
  return chars;
}

static void append(Model& model, Model more) {
  model.insert(model.end(), more.begin(), more.end());
}

static Model widened(const char* text) {
  return Model((const unsigned char*)text, (const unsigned char*)text + std::strlen(text));
}

static void check_equals(const TYPE* text, const Model& model) {
  CHECK(F(Size)(text) == model.size() && F(Empty)(text) == model.empty());
  CHECK(std::equal(model.begin(), model.end(), F(Chars)(text)) && F(Chars)(text)[model.size()] == 0);
}

static void check_reading(const TYPE* text, const Model& model) {
  T(It) it;
  F(ItCtor)(&it, text);
  for (size_t i = 0; i < model.size(); ++i) {
    CHECK(F(ItMove)(&it) && F(ItGet)(&it) == model[i] && *F(ItView)(&it) == model[i]);
    CHECK(F(Within)(text, i) && F(Get)(text, i) == model[i] && *F(View)(text, i) == model[i]);
  }
  CHECK(!F(ItMove)(&it) && !F(ItMove)(&it) && !F(Within)(text, model.size()));
  F(ItCtorEx)(&it, text, 0);
  for (size_t i = model.size(); i-- > 0;) CHECK(F(ItMove)(&it) && F(ItGet)(&it) == model[i]);
  CHECK(!F(ItMove)(&it));
}

static void change_at_random(TYPE* text, Model& model) {
  auto attempt = [&](auto operation) { until_it_succeeds(operation, [&] { check_equals(text, model); }); };
  auto printed = [](const char* format, auto... values) {
    char buffer[2048];
    std::snprintf(buffer, sizeof buffer, format, values...);
    return widened(buffer);
  };
  Model more = random_chars(70);
  size_t index = random_below(model.size() + 1);
  int number = random_below(8) ? random_below(1 << 30) - (1 << 29) : INT32_MIN;
  switch (random_below(12)) {
    case 0:
      attempt([&] { return F(PushSpan)(text, more.data(), more.size()); });
      return append(model, more);
    case 1:
      more.push_back(0);
      attempt([&] { return F(PushChars)(text, more.data()); });
      return append(model, Model(more.begin(), more.end() - 1));
    case 2:
      attempt([&] { return F(PushChars)(text, F(Chars)(text) + index); });
      return append(model, Model(model.begin() + index, model.end()));
    case 3:
      attempt([&] { return F(PushString)(text, text); });
      return append(model, model);
    case 4:
      attempt([&] { return F(PushChar)(text, 'x'); });
      return model.push_back('x');
    case 5:
      attempt([&] { return F(PushInt)(text, number); });
      return append(model, printed("%d", number));
    case 6:
      attempt([&] { return F(PushFloat)(text, number / 7.0); });
      return append(model, printed("%e", number / 7.0));
    case 7:
      attempt([&] { return F(PushPtr)(text, text); });
      return append(model, printed("%p", (void*)text));
    case 8: {
      int width = random_below(600);
      attempt([&] { return F(PushFormat)(text, "%s:%*x", "\xE9t\xE9", width, number); });
      return append(model, printed("%s:%*x", "\xE9t\xE9", width, number));
    }
    case 9:
      if (index < model.size()) CHECK(F(Set)(text, index, model[index] = random_char()));
      return;
    case 10:
      attempt([&] { return F(Reserve)(text, model.size() + 40) && F(ReserveMore)(text, 90); });
      return CHECK(text->capacity >= model.size() + 90);
    default:
      F(Truncate)(text, index);
      return model.resize(index);
  }
}

static void check_copies(const TYPE* text, const Model& model) {
  TYPE copy;
  auto isEmpty = [&] { check_equals(&copy, {}); };
  until_it_succeeds([&] { return F(Copy)(&copy, text); }, isEmpty);
  CHECK(F(Equal)(&copy, text) && F(Identify)(&copy) == F(Identify)(text) &&
        F(Hash)(&copy, 1) != F(Hash)(&copy, 2));
  F(Purge)(&copy);
  isEmpty();
  if (model.empty()) return;
  size_t first = random_below(model.size()), last = first + random_below(model.size() - first);
  until_it_succeeds([&] { return F(CopyRange)(&copy, text, first, last); }, isEmpty);
  check_equals(&copy, Model(model.begin() + first, model.begin() + last + 1));
  CHECK(F(CopyRange)(&copy, &copy, last - first, last - first));
  check_equals(&copy, {model[last]});
  F(Dtor)(&copy);
}

// Strings that differ in one place, of every length that the word-wise routines handle differently.
static void check_comparisons() {
  auto unsignedLess = [](Char a, Char b) {
    return (std::make_unsigned_t<Char>)a < (std::make_unsigned_t<Char>)b;
  };
  for (int round = 0; round < 3000; ++round) {
    Model a = random_chars(40), b = a;
    if (!b.empty() && round % 4) b[random_below(b.size())] = round % 8 == 1 ? 0 : random_char();
    if (round % 5 == 0) b.resize(random_below(b.size() + 1));
    TYPE left, right;
    CHECK(F(CtorSpan)(&left, a.data(), a.size()) && F(CtorSpan)(&right, b.data(), b.size()));
    CHECK(F(Equal)(&left, &right) == (a == b) && (F(Hash)(&left, 7) == F(Hash)(&right, 7)) == (a == b));
    CHECK(F(Less)(&left, &right) ==
          std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), unsignedLess));
    F(Dtor)(&left);
    F(Dtor)(&right);
  }
}

static void check_format_from_self() {
  if (sizeof(Char) > 1) return;
  TYPE text;
  CHECK(F(Ctor)(&text, (const Char*)(const void*)"ab"));
  std::string model = "ab";
  for (int round = 0; round < 7; ++round, model += model + model) {
    CHECK(F(PushFormat)(&text, "%s%s", F(Chars)(&text), F(Chars)(&text)));
  }
  check_equals(&text, widened(model.c_str()));
  F(Dtor)(&text);
}

static void run() {
  for (int round = 0; round < 200; ++round) {
    Model model = random_chars(5);
    Model terminated = model;
    terminated.push_back(0);
    TYPE text;
    until_it_succeeds([&] { return F(Ctor)(&text, model.empty() ? nullptr : terminated.data()); }, [] {});
    for (int step = 0; step < 12; ++step) {
      change_at_random(&text, model);
      check_equals(&text, model);
    }
    check_reading(&text, model);
    check_copies(&text, model);
    CHECK(!F(Reserve)(&text, SIZE_MAX) && !F(ReserveMore)(&text, SIZE_MAX));
    check_equals(&text, model);
    F(Dtor)(&text);
  }
  check_comparisons();
  check_format_from_self();
}
