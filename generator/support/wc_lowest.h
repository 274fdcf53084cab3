/* The index of the lowest of 16 numbers, without a branch. NaN is the highest. Only for WebAssembly SIMD. */
#ifndef WC_LOWEST_H
#define WC_LOWEST_H

#include "wc_core.h"

#ifdef WC_SIMD_WASM

/* The first of 16 32-bit lanes that is set, or the last if none is. */
static inline size_t wc_first_lane(v128_t a, v128_t b, v128_t c, v128_t d) {
  v128_t bytes = wasm_i8x16_narrow_i16x8(wasm_i16x8_narrow_i32x4(a, b), wasm_i16x8_narrow_i32x4(c, d));
  return (size_t)__builtin_ctz(wasm_i8x16_bitmask(bytes) | 0x8000);
}

#define WC_DEFINE_LOWEST_32(name, Number, min)                                                \
  static inline size_t name(const Number* numbers) {                                          \
    v128_t a = wasm_v128_load(numbers), b = wasm_v128_load(numbers + 4);                      \
    v128_t c = wasm_v128_load(numbers + 8), d = wasm_v128_load(numbers + 12);                 \
    v128_t low = min(min(a, b), min(c, d));                                                   \
    low = min(low, wasm_i32x4_shuffle(low, low, 2, 3, 0, 1));                                 \
    low = min(low, wasm_i32x4_shuffle(low, low, 1, 0, 3, 2));                                 \
    return wc_first_lane(wasm_i32x4_eq(a, low), wasm_i32x4_eq(b, low), wasm_i32x4_eq(c, low), \
                         wasm_i32x4_eq(d, low));                                              \
  }

WC_DEFINE_LOWEST_32(wc_lowest_i32, int32_t, wasm_i32x4_min)
WC_DEFINE_LOWEST_32(wc_lowest_u32, uint32_t, wasm_u32x4_min)

static inline v128_t wc_min_i64(v128_t left, v128_t right) {
  return wasm_v128_bitselect(left, right, wasm_i64x2_lt(left, right));
}

static inline v128_t wc_least_i64(const int64_t* numbers) {
  return wc_min_i64(wasm_v128_load(numbers), wasm_v128_load(numbers + 2));
}

/* One 32-bit lane for each of four numbers, set where it equals `low`. */
static inline v128_t wc_matching_i64(const int64_t* numbers, v128_t low) {
  return wasm_i16x8_narrow_i32x4(wasm_i64x2_eq(wasm_v128_load(numbers), low),
                                 wasm_i64x2_eq(wasm_v128_load(numbers + 2), low));
}

static inline size_t wc_lowest_i64(const int64_t* numbers) {
  v128_t low = wc_min_i64(wc_min_i64(wc_least_i64(numbers), wc_least_i64(numbers + 4)),
                          wc_min_i64(wc_least_i64(numbers + 8), wc_least_i64(numbers + 12)));
  low = wc_min_i64(low, wasm_i64x2_shuffle(low, low, 1, 0));
  return wc_first_lane(wc_matching_i64(numbers, low), wc_matching_i64(numbers + 4, low),
                       wc_matching_i64(numbers + 8, low), wc_matching_i64(numbers + 12, low));
}

/* One 32-bit lane for each of four doubles, set where it equals `low`. */
static inline v128_t wc_matching_doubles(const double* numbers, v128_t low) {
  return wasm_i16x8_narrow_i32x4(wasm_f64x2_eq(wasm_v128_load(numbers), low),
                                 wasm_f64x2_eq(wasm_v128_load(numbers + 2), low));
}

/* pmin keeps its first operand if the second is NaN, so starting from infinity skips every NaN. */
static inline v128_t wc_least_doubles(const double* numbers) {
  v128_t low = wasm_f64x2_pmin(wasm_f64x2_splat(__builtin_inf()), wasm_v128_load(numbers));
  return wasm_f64x2_pmin(low, wasm_v128_load(numbers + 2));
}

static inline size_t wc_lowest_f64(const double* numbers) {
  v128_t low =
      wasm_f64x2_pmin(wasm_f64x2_pmin(wc_least_doubles(numbers), wc_least_doubles(numbers + 4)),
                      wasm_f64x2_pmin(wc_least_doubles(numbers + 8), wc_least_doubles(numbers + 12)));
  low = wasm_f64x2_pmin(low, wasm_i64x2_shuffle(low, low, 1, 0));
  return wc_first_lane(wc_matching_doubles(numbers, low), wc_matching_doubles(numbers + 4, low),
                       wc_matching_doubles(numbers + 8, low), wc_matching_doubles(numbers + 12, low));
}

#endif

#endif
