/*
 * A block is known by the offset of its payload. The word before the payload holds the block's size, a
 * multiple of 16 that includes this word, and two flags. A free block holds its bin's links at its start
 * and its size at its end, so that both neighbours can merge with it.
 *
 * Small blocks skip the merging when freed: they wait, still marked as used, in a list for their size class.
 * Those lists are emptied into the bins before memory grows, so they cause no lasting fragmentation.
 *
 * In WebAssembly any call can overflow the engine's stack and never return. So the heap is consistent at each
 * call that is not inlined, and the worst outcome is a block that is never freed.
 */
#include "allocator.h"

#include <string.h>

enum {
  GRAIN = 16,
  HEADER = 4,
  USED = 1,
  AFTER_FREE = 2,
  SMALL_LIMIT = 512,
  EXACT_BINS = 64,
  BINS_PER_DOUBLING = 8,
  BIN_COUNT = 256,
  FIT_TRIES = 16,
  DOUBLING_LIMIT_PAGES = 4096,
};

static const uint32_t MAX_BYTES = (uint32_t)WC_MAX_PAGES * WC_PAGE_BYTES;
static const uint32_t LARGE_REQUEST = 1 << 16;

static struct {
  uint32_t top; /* Where the untouched end of memory begins. The block before it is never free. */
  uint32_t end;
  uint32_t used;
  uint32_t withheld; /* UINT32_MAX minus the allowance, so that zero means no limit. */
  uint32_t waitingBytes;
  uint32_t waiting[SMALL_LIMIT / GRAIN + 1];
  uint32_t bins[BIN_COUNT];
  uint64_t filledBins[BIN_COUNT / 64];
} heap;

typedef uint32_t __attribute__((may_alias)) word;

#define ALWAYS_INLINE inline __attribute__((always_inline))

static inline void* payload(uint32_t block) {
  return (void*)(wc_host_base + block);
}

static inline uint32_t block_of(const void* pointer) {
  return (uint32_t)((uintptr_t)pointer - wc_host_base);
}

static inline word* header(uint32_t block) {
  return payload(block - HEADER);
}

static inline word* next_link(uint32_t block) {
  return payload(block);
}

static inline word* previous_link(uint32_t block) {
  return payload(block + 4);
}

static inline word* size_of_free_before(uint32_t block) {
  return payload(block - 2 * HEADER);
}

static inline uint32_t size_of(uint32_t block) {
  return *header(block) & ~(uint32_t)(GRAIN - 1);
}

static inline void mark_used(uint32_t block, uint32_t size) {
  *header(block) = size | USED | (*header(block) & AFTER_FREE);
}

/* 0 when no memory could hold that many bytes. */
static inline uint32_t size_for(size_t bytes) {
  if (bytes > MAX_BYTES - 2 * GRAIN) return 0;
  return ((uint32_t)bytes + HEADER + GRAIN - 1) & ~(uint32_t)(GRAIN - 1);
}

static inline int is_allowed(uint32_t moreBytes) {
  return (uint64_t)heap.used + moreBytes + heap.withheld <= UINT32_MAX || wc_host_allow(moreBytes);
}

static ALWAYS_INLINE uint32_t bin_for(uint32_t size) {
  if (size < EXACT_BINS * GRAIN) return size / GRAIN;
  uint32_t log = 31 - (uint32_t)__builtin_clz(size);
  return EXACT_BINS + (log - 10) * BINS_PER_DOUBLING + (size >> (log - 3)) % BINS_PER_DOUBLING;
}

static ALWAYS_INLINE void bin_insert(uint32_t block, uint32_t size) {
  uint32_t bin = bin_for(size);
  uint32_t first = heap.bins[bin];
  *header(block) = size;
  *size_of_free_before(block + size) = size;
  *header(block + size) |= AFTER_FREE;
  *next_link(block) = first;
  *previous_link(block) = 0;
  if (first) *previous_link(first) = block;
  heap.bins[bin] = block;
  heap.filledBins[bin / 64] |= UINT64_C(1) << bin % 64;
}

static ALWAYS_INLINE void bin_remove(uint32_t block) {
  uint32_t next = *next_link(block);
  uint32_t previous = *previous_link(block);
  *header(block + size_of(block)) &= ~(uint32_t)AFTER_FREE;
  if (next) *previous_link(next) = previous;
  if (previous) {
    *next_link(previous) = next;
    return;
  }
  uint32_t bin = bin_for(size_of(block));
  heap.bins[bin] = next;
  if (!next) heap.filledBins[bin / 64] &= ~(UINT64_C(1) << bin % 64);
}

/* Merges a used block with its free neighbours and bins the result. */
static __attribute__((noinline)) void release(uint32_t block) {
  uint32_t size = size_of(block);
  if (*header(block) & AFTER_FREE) {
    uint32_t before = *size_of_free_before(block);
    block -= before;
    size += before;
    bin_remove(block);
  }
  uint32_t next = block + size;
  if (next == heap.top) {
    heap.top = block;
    return;
  }
  if (!(*header(next) & USED)) {
    size += size_of(next);
    bin_remove(next);
  }
  bin_insert(block, size);
}

static void release_waiting(void) {
  for (uint32_t i = 0; i <= SMALL_LIMIT / GRAIN; ++i) {
    while (heap.waiting[i]) {
      uint32_t block = heap.waiting[i];
      heap.waiting[i] = *next_link(block);
      release(block);
    }
  }
  heap.waitingBytes = 0;
}

/* Cuts a used block down to `size`. */
static ALWAYS_INLINE void trim(uint32_t block, uint32_t size) {
  uint32_t excess = size_of(block) - size;
  if (excess == 0) return;
  mark_used(block, size);
  *header(block + size) = excess | USED;
  release(block + size);
}

static uint32_t find_free(uint32_t size) {
  uint32_t bin = bin_for(size);
  uint32_t block = heap.bins[bin];
  for (int tries = 0; block && tries < FIT_TRIES; ++tries, block = *next_link(block)) {
    if (size_of(block) >= size) return block;
  }
  for (++bin; bin < BIN_COUNT; bin = (bin | 63) + 1) {
    uint64_t larger = heap.filledBins[bin / 64] >> bin % 64;
    if (larger) return heap.bins[bin + (uint32_t)__builtin_ctzll(larger)];
  }
  return 0;
}

/* Ensures `size` free bytes at the top. Memory grows geometrically, or by just enough if that is refused. */
static int make_room_at_top(uint32_t size) {
  if (size <= heap.end - heap.top) return 1;
  if (size > MAX_BYTES - heap.top) return 0;
  uint32_t pages = heap.end / WC_PAGE_BYTES;
  uint32_t needed = (heap.top + size - heap.end + WC_PAGE_BYTES - 1) / WC_PAGE_BYTES;
  uint32_t generous = pages < DOUBLING_LIMIT_PAGES ? pages : pages / 4;
  if (generous > WC_MAX_PAGES - pages) generous = WC_MAX_PAGES - pages;
  if (!(generous > needed && wc_host_grow(generous)) && !wc_host_grow(needed)) return 0;
  heap.end = wc_host_pages() * WC_PAGE_BYTES;
  return 1;
}

static __attribute__((noinline)) uint32_t take_block(uint32_t size) {
  if (heap.top == 0) {
    uint32_t start = size_for(wc_host_heap_start());
    if (start > wc_host_pages() * WC_PAGE_BYTES && !wc_host_grow(1)) return 0;
    heap.end = wc_host_pages() * WC_PAGE_BYTES;
    heap.top = start;
  }
  uint32_t block = find_free(size);
  int topIsShort = size > heap.end - heap.top;
  if (!block && heap.waitingBytes > 0 &&
      (topIsShort || (size >= LARGE_REQUEST && heap.waitingBytes >= size))) {
    release_waiting();
    block = find_free(size);
  }
  if (block) {
    bin_remove(block);
    *header(block) |= USED;
    trim(block, size);
    return block;
  }
  if (!make_room_at_top(size)) return 0;
  block = heap.top;
  heap.top += size;
  *header(block) = size | USED;
  return block;
}

static ALWAYS_INLINE void* allocate(uint32_t size) {
  uint32_t block = size <= SMALL_LIMIT ? heap.waiting[size / GRAIN] : 0;
  if (block) {
    heap.waiting[size / GRAIN] = *next_link(block);
    heap.waitingBytes -= size;
  } else {
    block = take_block(size);
    if (!block) return NULL;
  }
  heap.used += size;
  return payload(block);
}

void* wc_heap_malloc(size_t bytes) {
  uint32_t size = size_for(bytes);
  return size != 0 && is_allowed(size) ? allocate(size) : NULL;
}

void wc_heap_free(void* pointer) {
  if (!pointer) return;
  uint32_t block = block_of(pointer);
  uint32_t size = size_of(block);
  if (size > SMALL_LIMIT) {
    release(block);
  } else {
    *next_link(block) = heap.waiting[size / GRAIN];
    heap.waiting[size / GRAIN] = block;
    heap.waitingBytes += size;
  }
  heap.used -= size;
}

/* Makes a used block at least `size` long, if the memory after it is free. */
static ALWAYS_INLINE int extend_in_place(uint32_t block, uint32_t size) {
  uint32_t next = block + size_of(block);
  uint32_t missing = size - size_of(block);
  if (next == heap.top) {
    /* Rather than grow the memory, let the caller move the block to a free one that fits. */
    if (missing > heap.end - heap.top && find_free(size)) return 0;
    if (!make_room_at_top(missing)) return 0;
    heap.top += missing;
    mark_used(block, size);
    return 1;
  }
  if (*header(next) & USED || size_of(next) < missing) return 0;
  bin_remove(next);
  mark_used(block, size_of(block) + size_of(next));
  return 1;
}

void* wc_heap_realloc(void* pointer, size_t bytes) {
  if (!pointer) return wc_heap_malloc(bytes);
  uint32_t block = block_of(pointer);
  uint32_t oldSize = size_of(block);
  uint32_t size = size_for(bytes);
  if (size == 0 || (size > oldSize && !is_allowed(size - oldSize))) return NULL;
  /* Small blocks that always grew in place would pile up, unused, in the lists of their final size. */
  int hasWaitingBlock = size <= SMALL_LIMIT && heap.waiting[size / GRAIN];
  if (size > oldSize && (hasWaitingBlock || !extend_in_place(block, size))) {
    /* The old block does not count against the allowance, so the outcome never depends on the layout. */
    void* moved = allocate(size);
    if (!moved) return NULL;
    memcpy(moved, pointer, oldSize - HEADER);
    wc_heap_free(pointer);
    return moved;
  }
  heap.used += size - oldSize;
  trim(block, size);
  return pointer;
}

void* wc_heap_aligned(size_t alignment, size_t bytes) {
  if (alignment == 0 || (alignment & (alignment - 1)) != 0) return NULL;
  if (alignment <= GRAIN) return wc_heap_malloc(bytes);
  if (alignment > MAX_BYTES || bytes > MAX_BYTES - alignment) return NULL;
  void* pointer = wc_heap_malloc(bytes + alignment);
  if (!pointer) return NULL;
  uint32_t block = block_of(pointer);
  uint32_t lead = (uint32_t)(-(uintptr_t)pointer & (alignment - 1));
  if (lead > 0) {
    *header(block + lead) = (size_of(block) - lead) | USED;
    mark_used(block, lead);
    heap.used -= lead;
    release(block);
  }
  return wc_heap_realloc(payload(block + lead), bytes);
}

uint32_t wc_heap_used(void) {
  return heap.used;
}

void wc_heap_set_allowance(uint32_t bytes) {
  heap.withheld = UINT32_MAX - bytes;
}

uint32_t wc_heap_forget(void) {
  uint32_t withheld = heap.withheld;
  memset(&heap, 0, sizeof heap);
  heap.withheld = withheld;
  return wc_host_heap_start();
}
