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
#define WC_ALWAYS_INLINE inline __attribute__((always_inline))
#define WC_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define WC_LOCAL static inline
#define WC_OUT_OF_LINE
#define WC_ALWAYS_INLINE inline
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

/* Whether `amount` can be added to `number`, an integer of `bytes` bytes, without overflow. */
static inline int wc_sum_fits(uint64_t number, int64_t amount, size_t bytes, int isSigned) {
  uint64_t span = UINT64_MAX >> (64 - 8 * bytes);
  uint64_t aboveLowest = (number + ((uint64_t)isSigned << (8 * bytes - 1))) & span;
  return amount < 0 ? 0 - (uint64_t)amount <= aboveLowest : (uint64_t)amount <= span - aboveLowest;
}

/* Whether `sum` stays finite as a float, or is not finite anyway. */
static inline int wc_fits_float(double sum) {
  float rounded = (float)sum;
  return rounded - rounded == 0 || sum - sum != 0;
}

#endif
