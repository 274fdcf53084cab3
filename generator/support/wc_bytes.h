/* Byte routines for short runs, where a call into the C library would cost more than the work. */
#ifndef WC_BYTES_H
#define WC_BYTES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t wc_load64(const void* source) {
  uint64_t word;
  memcpy(&word, source, sizeof word);
  return word;
}

static inline uint32_t wc_load32(const void* source) {
  uint32_t word;
  memcpy(&word, source, sizeof word);
  return word;
}

/* Packs `count` < 8 bytes into a word. Runs of the same length give the same word only if they are equal. */
static inline uint64_t wc_load_short(const unsigned char* bytes, size_t count) {
  if (count >= 4) return (uint64_t)wc_load32(bytes) << 32 | wc_load32(bytes + count - 4);
  if (count == 0) return 0;
  return (uint64_t)bytes[0] << 16 | (uint64_t)bytes[count / 2] << 8 | bytes[count - 1];
}

/* The runs must not overlap. */
static inline void wc_copy_bytes(void* target, const void* source, size_t count) {
  unsigned char* to = (unsigned char*)target;
  const unsigned char* from = (const unsigned char*)source;
  if (count > 32) {
    memcpy(to, from, count);
  } else if (count >= 16) {
    memcpy(to, from, 16);
    memcpy(to + count - 16, from + count - 16, 16);
  } else if (count >= 8) {
    memcpy(to, from, 8);
    memcpy(to + count - 8, from + count - 8, 8);
  } else if (count >= 4) {
    memcpy(to, from, 4);
    memcpy(to + count - 4, from + count - 4, 4);
  } else if (count > 0) {
    to[0] = from[0];
    to[count / 2] = from[count / 2];
    to[count - 1] = from[count - 1];
  }
}

/* As `memmove`, for runs of up to a few hundred bytes. */
WC_LOCAL WC_OUT_OF_LINE void wc_move_bytes(void* target, const void* source, size_t count) {
#if WC_SIMD_WASM
  unsigned char* to = (unsigned char*)target;
  const unsigned char* from = (const unsigned char*)source;
  if (count >= 16 && to > from) {
    v128_t first = wasm_v128_load(from);
    for (; count > 16; count -= 16) wasm_v128_store(to + count - 16, wasm_v128_load(from + count - 16));
    wasm_v128_store(to, first);
  } else if (count >= 16) {
    v128_t last = wasm_v128_load(from + count - 16);
    for (size_t i = 0; i < count - 16; i += 16) wasm_v128_store(to + i, wasm_v128_load(from + i));
    wasm_v128_store(to + count - 16, last);
  } else if (count >= 8) {
    uint64_t first = wc_load64(from), last = wc_load64(from + count - 8);
    memcpy(to, &first, 8);
    memcpy(to + count - 8, &last, 8);
  } else if (count == 4) {
    uint32_t only = wc_load32(from);
    memcpy(to, &only, 4);
  } else if (count > 0) {
    memmove(to, from, count);
  }
#else
  memmove(target, source, count);
#endif
}

static inline int wc_bytes_equal(const void* left, const void* right, size_t count) {
  const unsigned char* a = (const unsigned char*)left;
  const unsigned char* b = (const unsigned char*)right;
  if (count < 8) return wc_load_short(a, count) == wc_load_short(b, count);
  for (size_t i = 0; i < count - 8; i += 8) {
    if (wc_load64(a + i) != wc_load64(b + i)) return 0;
  }
  return wc_load64(a + count - 8) == wc_load64(b + count - 8);
}

/* How many of the first `count` bytes agree. */
static inline size_t wc_common_prefix(const void* left, const void* right, size_t count) {
  const unsigned char* a = (const unsigned char*)left;
  const unsigned char* b = (const unsigned char*)right;
  size_t i = 0;
#if defined(__GNUC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  if (count >= 8) {
    uint64_t difference;
    /* The last word overlaps the one before it. */
    while (!(difference = wc_load64(a + i) ^ wc_load64(b + i))) {
      if (i == count - 8) return count;
      i = i + 8 < count - 8 ? i + 8 : count - 8;
    }
    return i + (size_t)__builtin_ctzll(difference) / 8;
  }
#else
  while (count - i >= 8 && wc_load64(a + i) == wc_load64(b + i)) i += 8;
#endif
  while (i < count && a[i] == b[i]) ++i;
  return i;
}

#endif
