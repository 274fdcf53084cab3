/* Macros and helpers for the exports, the functions that JavaScript calls. */
#ifndef WC_GLUE_H
#define WC_GLUE_H

#include <stdint.h>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#define WC_EXPORT(name) EMSCRIPTEN_KEEPALIVE
#else
#define WC_EXPORT(name) __attribute__((export_name(#name)))
#endif

/* Inlines a hot operation into its export, which saves a call. */
#define WC_HOT __attribute__((flatten))

/* The engine's stack can overflow at any call, which ends every C function that is running. */
#if defined(__wasm__) && (!defined(__EMSCRIPTEN__) || defined(WC_STANDALONE))
/* The C stack grows down from here to address 0. */
extern unsigned char __global_base;

/* Overflows the stack at once unless it has room for any operation, so that none is left half done. */
void wc_check_stack(void);

/* From allocator.h. */
uint32_t wc_heap_forget(void);

/*
 * Functions that an overflow ends never restore the C stack pointer. Once half of the stack is lost that way,
 * this resets the pointer to the top. It must come first in an export. The export's own frame was allocated
 * before the reset, so it lies in the lower half, out of the way of the calls that follow.
 */
static inline __attribute__((always_inline)) void wc_reclaim_stack(void) {
  uintptr_t top = (uintptr_t)&__global_base, now;
  __asm__ volatile(".globaltype __stack_pointer, i32\nglobal.get __stack_pointer\nlocal.set %0" : "=r"(now));
  if (__builtin_expect(now < top / 2, 0))
    __asm__ volatile(".globaltype __stack_pointer, i32\nlocal.get %0\nglobal.set __stack_pointer"
                     :
                     : "r"(top));
}
#else
/* An Emscripten program owns its heap and stack, and may have frames there while an export runs. */
#define wc_check_stack() ((void)0)
#define wc_reclaim_stack() ((void)0)
#define wc_heap_forget() 0
#endif

/* An element arrives as a double: the number itself if a double can hold it, or else its address. */
static inline uint32_t wc_wire_integer(double wire) {
  return (uint32_t)(int64_t)wire;
}

static inline const void* wc_wire_address(double wire) {
  return (const void*)(uintptr_t)wc_wire_integer(wire);
}

#endif
