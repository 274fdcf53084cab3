/* The allocator of the wasm modules. It manages one linear memory of up to 4 GiB. */
#ifndef WC_ALLOCATOR_H
#define WC_ALLOCATOR_H

#include <stddef.h>
#include <stdint.h>

enum { WC_PAGE_BYTES = 65536, WC_MAX_PAGES = 65535 };

/* As their C library namesakes. Every block is aligned to 16 bytes. A failure changes nothing. */
void* wc_heap_malloc(size_t bytes);
void* wc_heap_realloc(void* block, size_t bytes);
void* wc_heap_aligned(size_t alignment, size_t bytes);
void wc_heap_free(void* block);

/* The bytes in live blocks, headers and padding included. */
uint32_t wc_heap_used(void);

/* An allocation that would take `wc_heap_used` past this many bytes first asks `wc_host_allow`. */
void wc_heap_set_allowance(uint32_t bytes);

/* Starts afresh, in a memory of any size. No block may be live. Returns `wc_host_heap_start()`. */
uint32_t wc_heap_forget(void);

/* The host supplies the rest: host.c in WebAssembly, a mapping in the native tests. */
#ifdef __wasm__
#define wc_host_base ((uintptr_t)0)
#else
extern uintptr_t wc_host_base;
#endif

/* The offset from `wc_host_base` of the first byte that the allocator may use. */
uint32_t wc_host_heap_start(void);
uint32_t wc_host_pages(void);

/* Each returns 0 to refuse. */
int wc_host_grow(uint32_t pages);
int wc_host_allow(uint32_t moreBytes);

#endif
