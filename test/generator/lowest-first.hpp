// What the tests of PriorityQueue and PriorityMap share.

// Checks `ListLowest` against a stable sort in iteration order. `Fixture` is that of the priorities.
template <class Fixture>
static void check_listing(const TYPE* heap) {
  std::vector<int> priorities;
  T(It) it;
  for (F(ItCtor)(&it, heap); F(ItMove)(&it);) priorities.push_back(Fixture::value(*F(ItView)(&it)));
  size_t size = priorities.size();
  std::vector<size_t> sorted(size);
  for (size_t i = 0; i < size; ++i) sorted[i] = i;
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](size_t left, size_t right) { return priorities[left] < priorities[right]; });
  for (size_t count : {size / 20, size / 2, size - size / 4, size}) {
    std::vector<size_t> order(count);
    until_it_succeeds([&] { return F(ListLowest)(heap, order.data(), count); }, [] {});
    CHECK(std::equal(order.begin(), order.end(), sorted.begin()));
  }
}
