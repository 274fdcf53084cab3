/* Sixteen UTF-16 units at a time. A mask has one bit for each unit, the first in the lowest. */
#ifndef TEXT_BLOCK_H
#define TEXT_BLOCK_H

#include "text_auto_private.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Whoever passes units must leave a block's worth of readable memory after them. */
enum { BLOCK_UNITS = 16 };

static inline int is_high_surrogate(uint32_t unit) {
  return (unit & 0xFC00) == 0xD800;
}

static inline int is_low_surrogate(uint32_t unit) {
  return (unit & 0xFC00) == 0xDC00;
}

/* The units of a block that belong to a text with `remaining` units left. */
static inline uint32_t block_within(size_t remaining) {
  return (1u << (remaining < BLOCK_UNITS ? remaining : BLOCK_UNITS)) - 1;
}

#ifdef WC_SIMD_WASM

/* `bytes` has the units capped at 255. Matches have a byte for each unit, and combine with `|`. */
typedef struct {
  v128_t low, high, bytes;
} Block;
typedef v128_t Matches;

ALWAYS_INLINE Block block_load(const uint16_t* units) {
  v128_t low = wasm_v128_load(units), high = wasm_v128_load(units + 8), cap = wasm_i16x8_splat(255);
  return (Block){low, high, wasm_u8x16_narrow_i16x8(wasm_u16x8_min(low, cap), wasm_u16x8_min(high, cap))};
}

ALWAYS_INLINE void block_store_narrow(uint8_t* out, Block block) {
  wasm_v128_store(out, block.bytes);
}

ALWAYS_INLINE void block_store_wide(uint16_t* out, Block block) {
  wasm_v128_store(out, block.low);
  wasm_v128_store(out + 8, block.high);
}

/* `out` may overlap `bytes`. */
ALWAYS_INLINE void block_widen(uint16_t* out, const uint8_t* bytes) {
  v128_t all = wasm_v128_load(bytes);
  wasm_v128_store(out, wasm_u16x8_extend_low_u8x16(all));
  wasm_v128_store(out + 8, wasm_u16x8_extend_high_u8x16(all));
}

ALWAYS_INLINE v128_t block_high_bytes(Block block) {
  return wasm_u8x16_narrow_i16x8(wasm_u16x8_shr(block.low, 8), wasm_u16x8_shr(block.high, 8));
}

ALWAYS_INLINE Matches block_equal(Block block, uint8_t ascii) {
  return wasm_i8x16_eq(block.bytes, wasm_i8x16_splat((int8_t)ascii));
}

ALWAYS_INLINE Matches block_controls(Block block) {
  return wasm_u8x16_le(block.bytes, wasm_i8x16_splat(0x1F));
}

ALWAYS_INLINE Matches block_surrogates(Block block) {
  v128_t tops = wasm_v128_and(block_high_bytes(block), wasm_i8x16_splat((int8_t)0xF8));
  return wasm_i8x16_eq(tops, wasm_i8x16_splat((int8_t)0xD8));
}

ALWAYS_INLINE Matches block_wide_units(Block block) {
  return wasm_i8x16_ne(block_high_bytes(block), wasm_i8x16_splat(0));
}

ALWAYS_INLINE uint32_t mask_of(Matches matches) {
  return wasm_i8x16_bitmask(matches);
}

#else

typedef struct {
  uint16_t units[BLOCK_UNITS];
} Block;
typedef uint32_t Matches;

static inline Block block_load(const uint16_t* units) {
  Block block;
  memcpy(block.units, units, sizeof block.units);
  return block;
}

static inline void block_store_narrow(uint8_t* out, Block block) {
  for (int i = 0; i < BLOCK_UNITS; ++i) out[i] = (uint8_t)block.units[i];
}

static inline void block_store_wide(uint16_t* out, Block block) {
  memcpy(out, block.units, sizeof block.units);
}

static inline void block_widen(uint16_t* out, const uint8_t* bytes) {
  Block block;
  for (int i = 0; i < BLOCK_UNITS; ++i) block.units[i] = bytes[i];
  block_store_wide(out, block);
}

static inline Matches block_between(Block block, uint16_t least, uint16_t most) {
  Matches matches = 0;
  for (int i = 0; i < BLOCK_UNITS; ++i) {
    matches |= (Matches)(block.units[i] >= least && block.units[i] <= most) << i;
  }
  return matches;
}

static inline Matches block_equal(Block block, uint8_t ascii) {
  return block_between(block, ascii, ascii);
}

static inline Matches block_controls(Block block) {
  return block_between(block, 0, 0x1F);
}

static inline Matches block_surrogates(Block block) {
  return block_between(block, 0xD800, 0xDFFF);
}

static inline Matches block_wide_units(Block block) {
  return block_between(block, 0x100, 0xFFFF);
}

static inline uint32_t mask_of(Matches matches) {
  return matches;
}

#endif
#endif
