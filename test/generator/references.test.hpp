static void run() {
  Element::Type* made = nullptr;
  until_it_succeeds([&] { return (made = F(New)(ARGUMENTS)) != nullptr; }, [] { CHECK(liveBlocks == 0); });
  CHECK(CHECK_ARGUMENTS);
  F(Free)(made);

  until_it_succeeds([&] { return (made = F(NewDefault)()) != nullptr; }, [] { CHECK(liveBlocks == 0); });
  CHECK(Element::value(*made) == 0);
  Element::Type* shared = F(Ref)(made);
  Element::drop(*made);
  *made = Element::make(7);
  F(Free)(made);
  CHECK(Element::value(*shared) == 7);
  F(Free)(shared);
  F(Free)(nullptr);
}
