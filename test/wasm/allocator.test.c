#include "allocator-model.h"

static void random_scripts(int count, size_t calls, uint32_t mostPages, unsigned sizeBits) {
  static uint64_t state = 1;
  uint8_t* script = malloc(4 * calls);
  while (count-- > 0) {
    for (size_t i = 0; i < 4 * calls; ++i) {
      state = state * 6364136223846793005u + 1442695040888963407u;
      script[i] = (uint8_t)(state >> 56);
    }
    run_script(script, 4 * calls, mostPages, sizeBits);
  }
  free(script);
}

static void refuses_impossible_sizes(void) {
  start_heap(1024, WC_MAX_PAGES);
  char* block = wc_heap_malloc(1);
  *block = 'x';
  const size_t sizes[] = {SIZE_MAX,        SIZE_MAX - 15,   UINT32_MAX,
                          UINT32_MAX - 19, (size_t)1 << 32, MAX_BYTES - 40};
  for (size_t i = 0; i < sizeof sizes / sizeof *sizes; ++i) {
    CHECK(!wc_heap_malloc(sizes[i]) && !wc_heap_realloc(block, sizes[i]) && !wc_heap_aligned(64, sizes[i]));
  }
  CHECK(!wc_heap_aligned(48, 1) && !wc_heap_aligned(0, 1) && *block == 'x' && wc_heap_used() == GRAIN);
}

static void reaches_four_gibibytes(void) {
  start_heap(1024, WC_MAX_PAGES);
  char* low = wc_heap_malloc((size_t)3 << 30);
  char* high = wc_heap_malloc(((size_t)1 << 30) - 2 * WC_PAGE_BYTES);
  CHECK(low && high > low && pages == WC_MAX_PAGES && !wc_heap_malloc(1 << 20));
  check_structure();
  wc_heap_free(low);
  CHECK(wc_heap_malloc((size_t)5 << 29) == low);
  check_structure();
}

static void grows_in_place_and_geometrically(void) {
  start_heap(1024, WC_MAX_PAGES);
  char* block = wc_heap_malloc(1);
  int growths = 0;
  for (size_t size = 1 << 16; size < 1 << 28; size += 1 << 16) {
    uint32_t before = pages;
    CHECK(wc_heap_realloc(block, size) == block);
    growths += pages != before;
  }
  CHECK(growths <= 13);
}

static void small_blocks_merge_before_memory_grows(void) {
  enum { COUNT = 100000 };
  static void* blocks[COUNT];
  start_heap(1024, WC_MAX_PAGES);
  for (int i = 0; i < COUNT; ++i) blocks[i] = wc_heap_malloc(24);
  CHECK(wc_heap_malloc(1));
  for (int i = 0; i < COUNT; ++i) wc_heap_free(blocks[i]);
  uint32_t before = pages;
  for (int i = 0; i < COUNT / 8; ++i) CHECK(wc_heap_malloc(250));
  CHECK(pages == before);
}

static void small_blocks_that_grow_are_reused(void) {
  start_heap(1024, WC_MAX_PAGES);
  uint32_t topAfterWarmUp = 0;
  for (int round = 0; round < 100; ++round) {
    wc_heap_free(wc_heap_realloc(wc_heap_realloc(wc_heap_malloc(16), 32), 64));
    if (round == 5) topAfterWarmUp = heap.top;
  }
  CHECK(heap.top == topAfterWarmUp);
}

int main(void) {
  random_scripts(10, 10000, WC_MAX_PAGES, 12);
  random_scripts(10, 10000, WC_MAX_PAGES, 20);
  random_scripts(10, 10000, 12, 18);
  refuses_impossible_sizes();
  reaches_four_gibibytes();
  grows_in_place_and_geometrically();
  small_blocks_merge_before_memory_grows();
  small_blocks_that_grow_are_reused();
  puts("allocator ok");
  return 0;
}
