/* Joins the allocator to WebAssembly, to JavaScript and to the C library's names. */
#include <errno.h>
#include <string.h>

#include "allocator.h"

#define WC_IMPORT(name) __attribute__((import_module("wc"), import_name(name)))

extern unsigned char __heap_base;

/* JavaScript does the growing, so that it can renew its views at once and need never check them. */
WC_IMPORT("grow") int wc_import_grow(uint32_t pages);
WC_IMPORT("allow") int wc_import_allow(uint32_t moreBytes);

uint32_t wc_host_heap_start(void) {
  return (uint32_t)(uintptr_t)&__heap_base;
}

uint32_t wc_host_pages(void) {
  return (uint32_t)__builtin_wasm_memory_size(0);
}

int wc_host_grow(uint32_t pages) {
  return wc_import_grow(pages);
}

int wc_host_allow(uint32_t moreBytes) {
  return wc_import_allow(moreBytes);
}

enum { LARGE_FRAME_VECTORS = 128 };
typedef int32_t vector __attribute__((vector_size(16)));

/*
 * Overflows the engine's stack unless 2 KiB of it is free, at the cost of a call and a branch. The code after
 * the early return never runs, but it keeps 128 vectors live across a call, so the engine must give this
 * function a frame that holds them. Each load takes its address from the one before, or wasm-opt would merge
 * the loads. The repeated instructions also compress well.
 */
void wc_check_stack(void) {
  static volatile vector* volatile never;
  volatile vector* source = never;
  if (!source) return;
  vector values[LARGE_FRAME_VECTORS];
#pragma clang loop unroll(full)
  for (int i = 0; i < LARGE_FRAME_VECTORS; ++i) {
    values[i] = *source;
    source = (volatile vector*)(uintptr_t)values[i][0];
  }
  wc_import_allow(0);
#pragma clang loop unroll(full)
  for (int i = 0; i < LARGE_FRAME_VECTORS; ++i) *source = values[i];
}

__attribute__((export_name("wc_used"))) uint32_t wc_used(void) {
  return wc_heap_used();
}

__attribute__((export_name("wc_set_allowance"))) void wc_set_allowance(uint32_t bytes) {
  wc_heap_set_allowance(bytes);
}

void* malloc(size_t bytes) {
  return wc_heap_malloc(bytes);
}

void* realloc(void* block, size_t bytes) {
  return wc_heap_realloc(block, bytes);
}

void free(void* block) {
  wc_heap_free(block);
}

void* calloc(size_t count, size_t itemSize) {
  size_t bytes;
  if (__builtin_mul_overflow(count, itemSize, &bytes)) return NULL;
  void* block = wc_heap_malloc(bytes);
  return block ? memset(block, 0, bytes) : NULL;
}

void* aligned_alloc(size_t alignment, size_t bytes) {
  return wc_heap_aligned(alignment, bytes);
}

int posix_memalign(void** block, size_t alignment, size_t bytes) {
  if (alignment < sizeof(void*) || (alignment & (alignment - 1)) != 0) return EINVAL;
  void* aligned = wc_heap_aligned(alignment, bytes);
  if (!aligned) return ENOMEM;
  *block = aligned;
  return 0;
}

/* wasi-libc calls these names itself; without them it would link a second allocator. */
void* __libc_malloc(size_t bytes) __attribute__((alias("malloc")));
void* __libc_calloc(size_t count, size_t itemSize) __attribute__((alias("calloc")));
void __libc_free(void* block) __attribute__((alias("free")));
