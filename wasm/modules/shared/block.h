/* A block is 16 bytes in a SIMD vector. A mask has a bit for each byte, the first in the lowest bit. */
#ifndef SHARED_BLOCK_H
#define SHARED_BLOCK_H

#include "wc_core.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Pulls a hot function into the export that calls it. */
#define IN_EXPORT __attribute__((always_inline))

/* Optimises for size, since the module goes into users' bundles. For cold code, or code that mostly calls. */
#define COMPACT __attribute__((minsize, noinline))

/* A stride is the four blocks whose masks fill 64 bits. */
enum { BLOCK_BYTES = 16, STRIDE_BYTES = 64 };

/* Comparing a block with a byte gives `Matches`, which combine with `|` and `&`. */
typedef uint8_t Block __attribute__((vector_size(BLOCK_BYTES)));
typedef signed char Matches __attribute__((vector_size(BLOCK_BYTES)));

ALWAYS_INLINE Block block_load(const uint8_t* bytes) {
  Block block;
  memcpy(&block, bytes, sizeof block);
  return block;
}

ALWAYS_INLINE void block_store(uint8_t* out, Block block) {
  memcpy(out, &block, sizeof block);
}

ALWAYS_INLINE uint32_t mask_of(Matches matches) {
#ifdef WC_SIMD_WASM
  return wasm_i8x16_bitmask((v128_t)matches);
#else
  uint32_t mask = 0;
  for (int i = 0; i < BLOCK_BYTES; ++i) mask |= (uint32_t)(matches[i] < 0) << i;
  return mask;
#endif
}

/* The mask of a block's bytes that lie within a text that has `remaining` bytes left. */
ALWAYS_INLINE uint32_t block_within(size_t remaining) {
  return (1u << (remaining < BLOCK_BYTES ? remaining : BLOCK_BYTES)) - 1;
}

/*
 * Copies `size` bytes, rounded up to whole blocks, and returns `out + size`. A short copy avoids memcpy,
 * which costs a call out of WebAssembly.
 */
ALWAYS_INLINE uint8_t* put_bytes(uint8_t* out, const uint8_t* bytes, size_t size) {
  block_store(out, block_load(bytes));
  if (WC_UNLIKELY(size > 16 * BLOCK_BYTES)) return (uint8_t*)memcpy(out, bytes, size) + size;
  for (size_t i = BLOCK_BYTES; i < size; i += BLOCK_BYTES) block_store(out + i, block_load(bytes + i));
  return out + size;
}

/*
 * Appends `offset` plus the position of each set bit. It writes eight at a time, since a loop's end is hard
 * to predict, so `out` needs room for eight more than it gets.
 */
ALWAYS_INLINE uint32_t* list_bits(uint32_t* out, uint64_t bits, uint32_t offset) {
  uint32_t* end = out + __builtin_popcountll(bits);
  for (; out < end; out += 8) {
    for (int i = 0; i < 8; ++i, bits &= bits - 1)
      out[i] = offset + (bits ? (uint32_t)__builtin_ctzll(bits) : 64);
  }
  return end;
}

ALWAYS_INLINE void store_word(uint8_t* out, uint64_t word) {
  memcpy(out, &word, sizeof word);
}

#endif
