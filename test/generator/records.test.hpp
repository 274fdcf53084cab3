using Model = std::pair<int, int>;

static Model model_of(const TYPE& pair) {
  return {Element::value(pair.first), Element::value(pair.second)};
}

static void run() {
  TYPE blank;
  until_it_succeeds([&] { return F(Ctor)(&blank); }, [] {});
  CHECK(model_of(blank) == Model(0, 0));
  F(Dtor)(&blank);

  for (int round = 0; round < 300; ++round) {
    Model a(random_below(3), random_below(3)), b(random_below(3), random_below(3));
    TYPE left = {Element::make(a.first), Element::make(a.second)};
    TYPE source = {Element::make(b.first), Element::make(b.second)};
    TYPE right;
    until_it_succeeds([&] { return F(Copy)(&right, &source); }, [&] { CHECK(model_of(source) == b); });
    F(Dtor)(&source);
    CHECK(model_of(right) == b);
    CHECK(F(Equal)(&left, &right) == (a == b) && F(Less)(&left, &right) == (a < b));
    CHECK((F(Identify)(&left) == F(Identify)(&right)) == (a == b));
    CHECK(F(Hash)(&left, 1) != F(Hash)(&left, 2));
    F(Dtor)(&left);
    F(Dtor)(&right);
  }
}
