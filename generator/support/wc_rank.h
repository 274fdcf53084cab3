/* Sorts a few keys by counting those below each one. That is quadratic, but needs no branch. */
#ifndef WC_RANK_H
#define WC_RANK_H

#include "wc_core.h"

enum { WC_MOST_RANKED = 32 };

/* The number of the WC_MOST_RANKED `keys` that are below `key`. */
static inline size_t wc_count_below(const int64_t* keys, int64_t key) {
#ifdef WC_SIMD_WASM
  v128_t counts = wasm_i64x2_splat(0), limit = wasm_i64x2_splat(key);
#pragma clang loop unroll(full)
  for (size_t i = 0; i < WC_MOST_RANKED; i += 2)
    counts = wasm_i64x2_sub(counts, wasm_i64x2_lt(wasm_v128_load(keys + i), limit));
  return wasm_u32x4_extract_lane(counts, 0) + wasm_u32x4_extract_lane(counts, 2);
#else
  size_t count = 0;
  for (size_t i = 0; i < WC_MOST_RANKED; ++i) count += keys[i] < key;
  return count;
#endif
}

/*
 * Writes to `ranks` the index that each of `count` keys has in sorted order. `keys` has room for
 * WC_MOST_RANKED, and is overwritten.
 */
WC_LOCAL WC_OUT_OF_LINE void wc_rank(uint64_t* keys, size_t count, uint8_t* ranks) {
  /* WebAssembly compares 64-bit lanes only as signed numbers. */
  int64_t* signedKeys = (int64_t*)keys;
  uint8_t ties[WC_MOST_RANKED] = {0};
  for (size_t i = 0; i < count; ++i) keys[i] ^= (uint64_t)1 << 63;
  for (size_t i = count; i < WC_MOST_RANKED; ++i) signedKeys[i] = INT64_MAX;
  for (size_t i = 0; i < count; ++i) {
    size_t below = wc_count_below(signedKeys, signedKeys[i]);
    ranks[i] = (uint8_t)(below + ties[below]++);
  }
}

#endif
