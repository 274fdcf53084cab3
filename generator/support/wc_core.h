/* What all generated containers share. Everything is static, so any number of modules link together. */
#ifndef WC_CORE_H
#define WC_CORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__GNUC__)
#define WC_LOCAL static __attribute__((unused))
#define WC_OUT_OF_LINE __attribute__((noinline))
#define WC_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define WC_LOCAL static inline
#define WC_OUT_OF_LINE
#define WC_UNLIKELY(condition) (condition)
#endif

/* Define WC_NO_SIMD to take the portable path everywhere. */
#if !defined(WC_NO_SIMD) && defined(__wasm_simd128__)
#define WC_SIMD_WASM 1
#include <wasm_simd128.h>
#elif !defined(WC_NO_SIMD) && defined(__SSE2__)
#define WC_SIMD_SSE2 1
#include <emmintrin.h>
#endif

#include "wc_bytes.h"
#include "wc_memory.h"
#include "wc_hash.h"

/* NaN equals itself and comes after every number; -0 equals 0. */
static inline int wc_float_equal(double left, double right) {
  return left == right || (left != left && right != right);
}

static inline int wc_float_less(double left, double right) {
  return !(left >= right) && left == left;
}

#endif
