/* What the functions that JavaScript calls share. */
#ifndef WC_GLUE_H
#define WC_GLUE_H

#include <stdint.h>

#ifdef __EMSCRIPTEN__
#include <emscripten.h>
#define WC_EXPORT(name) EMSCRIPTEN_KEEPALIVE
#else
#define WC_EXPORT(name) __attribute__((export_name(#name)))
#endif

/* Pulls a hot operation into its export, which saves a call. */
#define WC_HOT __attribute__((flatten))

/* An element arrives as a double: the number itself if that holds it, or else its address. */
static inline uint32_t wc_wire_integer(double wire) {
  return (uint32_t)(int64_t)wire;
}

static inline const void* wc_wire_address(double wire) {
  return (const void*)(uintptr_t)wc_wire_integer(wire);
}

#endif
