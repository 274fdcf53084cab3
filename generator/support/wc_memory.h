/* Allocation. Define the macros below to replace the allocator or what happens when it fails. */
#ifndef WC_MEMORY_H
#define WC_MEMORY_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef WC_MALLOC
#define WC_MALLOC malloc
#define WC_REALLOC realloc
#define WC_FREE free
#endif

/* If the handler returns, the operation that wanted the memory undoes itself and reports failure. */
#ifndef WC_OUT_OF_MEMORY
#define WC_OUT_OF_MEMORY(bytes) \
  (fprintf(stderr, "wasm-collections: out of memory allocating %zu bytes\n", (size_t)(bytes)), abort())
#endif

/* A saturating add: on overflow it returns SIZE_MAX, which no allocation can satisfy. */
static inline size_t wc_add(size_t left, size_t right) {
  return right > SIZE_MAX - left ? SIZE_MAX : left + right;
}

/* Resizes `block`, which may be NULL, to `count` > 0 items. On failure returns NULL and keeps the block. */
static inline void* wc_reallocate(void* block, size_t count, size_t itemSize) {
#if PTRDIFF_MAX > INT32_MAX
  const size_t mostBytes = PTRDIFF_MAX;
#else
  const size_t mostBytes = SIZE_MAX - 0xFFFF; /* One block may fill most of a 32-bit memory. */
#endif
  size_t bytes = count > mostBytes / itemSize ? SIZE_MAX : count * itemSize;
  void* result = bytes > mostBytes ? NULL : block ? WC_REALLOC(block, bytes) : WC_MALLOC(bytes);
  if (!result) {
    WC_OUT_OF_MEMORY(bytes);
  }
  return result;
}

static inline void* wc_allocate(size_t count, size_t itemSize) {
  return wc_reallocate(NULL, count, itemSize);
}

static inline void wc_free(void* block) {
  if (block) WC_FREE(block);
}

/* Doubles, but adds only a quarter past 256 MiB, so that a large block can still grow in a 32-bit memory. */
static inline size_t wc_grown_capacity(size_t capacity, size_t needed, size_t itemSize) {
  size_t grown = wc_add(capacity, capacity < ((size_t)256 << 20) / itemSize ? capacity : capacity / 4);
  size_t smallest = itemSize <= 2 ? 15 : 4;
  if (grown < smallest) grown = smallest;
  return grown > needed ? grown : needed;
}

/*
 * The index of `item` in an array, or `count` if it lies elsewhere. Callers use it to find an argument again
 * after a realloc has moved the array that it points into.
 */
static inline size_t wc_index_of(const void* item, const void* array, size_t count, size_t itemSize) {
  size_t index = (size_t)((uintptr_t)item - (uintptr_t)array) / itemSize;
  return index < count ? index : count;
}

#endif
