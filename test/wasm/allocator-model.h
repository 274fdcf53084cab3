/* Drives the allocator from a string of bytes and checks it against a plain list of live blocks. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "../../wasm/runtime/allocator.c"

#define CHECK(condition) \
  ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

enum { SLOTS = 256, MARKED_EDGE = 600 };

uintptr_t wc_host_base;
static uint32_t heapStart, pages, pageLimit, refusals;

uint32_t wc_host_heap_start(void) {
  return heapStart;
}

uint32_t wc_host_pages(void) {
  return pages;
}

int wc_host_grow(uint32_t more) {
  CHECK(more > 0 && pages + more <= WC_MAX_PAGES);
  if (pages + more > pageLimit) return ++refusals, 0;
  pages += more;
  CHECK(mprotect((void*)wc_host_base, (size_t)pages * WC_PAGE_BYTES, PROT_READ | PROT_WRITE) == 0);
  return 1;
}

int wc_host_allow(uint32_t moreBytes) {
  (void)moreBytes;
  return ++refusals, 0;
}

/* A new memory, in which any access past the end faults, as in WebAssembly. */
static void start_heap(uint32_t start, uint32_t mostPages) {
  if (wc_host_base) munmap((void*)wc_host_base, (size_t)1 << 32);
  void* base = mmap(NULL, (size_t)1 << 32, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  CHECK(base != MAP_FAILED);
  wc_host_base = (uintptr_t)base;
  memset(&heap, 0, sizeof heap);
  heapStart = start;
  pages = 0;
  pageLimit = mostPages;
  CHECK(wc_host_grow(1));
}

static void check_structure(void) {
  if (heap.top == 0) return;
  uint64_t usedBytes = 0, freeBlocks = 0, waitingBytes = 0;
  int afterFree = 0;
  uint32_t block = size_for(heapStart);
  for (; block < heap.top; block += size_of(block)) {
    CHECK(size_of(block) >= GRAIN && !!(*header(block) & AFTER_FREE) == afterFree);
    int isFree = !(*header(block) & USED);
    CHECK(!isFree || (!afterFree && *size_of_free_before(block + size_of(block)) == size_of(block)));
    freeBlocks += isFree;
    usedBytes += isFree ? 0 : size_of(block);
    afterFree = isFree;
  }
  CHECK(block == heap.top && heap.top <= heap.end && !afterFree);
  for (uint32_t bin = 0; bin < BIN_COUNT; ++bin) {
    CHECK((heap.filledBins[bin / 64] >> bin % 64 & 1) == (heap.bins[bin] != 0));
    for (uint32_t at = heap.bins[bin], before = 0; at; before = at, at = *next_link(at), --freeBlocks) {
      CHECK(!(*header(at) & USED) && bin_for(size_of(at)) == bin && *previous_link(at) == before);
    }
  }
  for (uint32_t i = 0; i <= SMALL_LIMIT / GRAIN; ++i) {
    for (uint32_t at = heap.waiting[i]; at; at = *next_link(at)) waitingBytes += i * GRAIN;
  }
  CHECK(freeBlocks == 0 && waitingBytes == heap.waitingBytes && usedBytes == heap.used + waitingBytes);
}

typedef struct {
  unsigned char* bytes;
  size_t size;
  unsigned char mark;
} Live;

/* Only both ends of a large block are marked, so that its size costs no time. */
static size_t next_marked(const Live* live, size_t index) {
  return index == MARKED_EDGE && live->size > 2 * MARKED_EDGE ? live->size - MARKED_EDGE : index + 1;
}

static void check_marks(const Live* live, const unsigned char* bytes, size_t size) {
  for (size_t i = 0; i < live->size && i < size; i = next_marked(live, i)) {
    CHECK(bytes[i] == (unsigned char)(live->mark + i));
  }
}

static void adopt(Live* lives, Live* live, Live fresh, size_t alignment) {
  CHECK((uintptr_t)fresh.bytes % alignment == 0 && (uintptr_t)fresh.bytes % 16 == 0);
  CHECK((uintptr_t)fresh.bytes >= wc_host_base + heapStart);
  for (const Live* other = lives; other < lives + SLOTS; ++other) {
    if (other == live || !other->bytes) continue;
    CHECK(fresh.bytes + fresh.size <= other->bytes || other->bytes + other->size <= fresh.bytes);
  }
  *live = fresh;
  for (size_t i = 0; i < live->size; i = next_marked(live, i))
    live->bytes[i] = (unsigned char)(live->mark + i);
}

/* Each four bytes are one call: what to do, to which block, and two for the size. */
static void run_script(const uint8_t* script, size_t length, uint32_t mostPages, unsigned sizeBits) {
  Live lives[SLOTS] = {{0}};
  uint64_t expectedUsed = 0;
  start_heap(length > 0 && script[0] % 2 ? WC_PAGE_BYTES - script[0] / 8 : 1024, mostPages);
  for (size_t step = 0; step + 4 <= length; step += 4) {
    const uint8_t* call = script + step;
    Live* live = &lives[call[1]];
    unsigned scale = call[3] % 2 ? call[3] / 2 % (sizeBits - 7) : 1;
    Live fresh = {NULL, ((size_t)call[2] << scale) + call[3] % 16, call[2]};
    check_marks(live, live->bytes, live->size);
    if (call[0] == 255) {
      wc_heap_set_allowance(call[2] % 2 ? UINT32_MAX : wc_heap_used() + (uint32_t)fresh.size);
      continue;
    }
    uint32_t refusalsBefore = refusals, usedBefore = wc_heap_used();
    expectedUsed -= live->bytes ? size_for(live->size) : 0;
    if (call[0] % 8 < 3 && live->bytes) {
      wc_heap_free(live->bytes);
      *live = (Live){0};
    } else {
      size_t alignment = !live->bytes && call[0] % 8 == 7 ? (size_t)1 << call[0] / 8 % 13 : 1;
      fresh.bytes =
          alignment > 1 ? wc_heap_aligned(alignment, fresh.size) : wc_heap_realloc(live->bytes, fresh.size);
      CHECK(fresh.bytes || refusals > refusalsBefore);
      check_marks(live, fresh.bytes ? fresh.bytes : live->bytes, fresh.bytes ? fresh.size : live->size);
      if (fresh.bytes) adopt(lives, live, fresh, alignment);
    }
    expectedUsed += live->bytes ? size_for(live->size) : 0;
    CHECK(wc_heap_used() == expectedUsed);
    CHECK(wc_heap_used() <= usedBefore || wc_heap_used() <= UINT32_MAX - heap.withheld);
    if (step % 64 == 0) check_structure();
  }
  for (Live* live = lives; live < lives + SLOTS; ++live) {
    check_marks(live, live->bytes, live->size);
    wc_heap_free(live->bytes);
  }
  release_waiting();
  check_structure();
  CHECK(wc_heap_used() == 0 && (heap.top == 0 || heap.top == size_for(heapStart)));
}
