/* Seeded hashes. They use 64-bit multiplications only, because WebAssembly has no wider one. */
#ifndef WC_HASH_H
#define WC_HASH_H

#include "wc_bytes.h"

static WC_ALWAYS_INLINE uint64_t wc_hash_word(uint64_t word, uint64_t seed) {
  uint64_t hash = (word ^ seed ^ UINT64_C(0x2545F4914F6CDD1D)) * UINT64_C(0x9E3779B97F4A7C15);
  hash = (hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93);
  return hash ^ hash >> 32;
}

/* Values that compare equal hash alike: both zeros, and all NaNs. */
static WC_ALWAYS_INLINE uint64_t wc_hash_float(double value, uint64_t seed) {
  return wc_hash_word(value == 0 ? 0 : value != value ? UINT64_MAX : wc_load64(&value), seed);
}

/* The seed for the first word of `count` bytes. */
static inline uint64_t wc_hash_count(size_t count, uint64_t seed) {
  return seed + (uint64_t)count * UINT64_C(0xBF58476D1CE4E5B9);
}

static inline uint64_t wc_hash_bytes(const void* data, size_t count, uint64_t seed) {
  const unsigned char* bytes = (const unsigned char*)data;
  seed = wc_hash_count(count, seed);
  if (count < 8) return wc_hash_word(wc_load_short(bytes, count), seed);
  for (size_t i = 0; i < count - 8; i += 8) seed = wc_hash_word(wc_load64(bytes + i), seed);
  return wc_hash_word(wc_load64(bytes + count - 8), seed);
}

#endif
