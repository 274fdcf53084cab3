/* UTF-8 as TextEncoder writes it: a lone surrogate becomes U+FFFD. Callers pass at most 65,536 units at once.
 */
#include "block.h"

ALWAYS_INLINE uint32_t unit_at(const void* data, size_t index, int isWide) {
  return isWide ? ((const uint16_t*)data)[index] : ((const uint8_t*)data)[index];
}

ALWAYS_INLINE int starts_pair(const void* data, size_t count, size_t index, int isWide) {
  return is_high_surrogate(unit_at(data, index, isWide)) && index + 1 < count &&
         is_low_surrogate(unit_at(data, index + 1, isWide));
}

/* Encodes the character at `*index`, and steps over it. */
ALWAYS_INLINE uint8_t* put_character(uint8_t* out, const void* data, size_t count, size_t* index,
                                     int isWide) {
  int isPair = starts_pair(data, count, *index, isWide);
  uint32_t code = unit_at(data, (*index)++, isWide);
  if (code < 0x80) {
    *out++ = (uint8_t)code;
    return out;
  }
  if (code < 0x800) {
    *out++ = (uint8_t)(0xC0 | code >> 6);
  } else {
    if (isPair) {
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(data, (*index)++, isWide) & 0x3FF));
      *out++ = (uint8_t)(0xF0 | code >> 18);
      *out++ = (uint8_t)(0x80 | (code >> 12 & 0x3F));
    } else {
      if ((code & 0xF800) == 0xD800) code = 0xFFFD;
      *out++ = (uint8_t)(0xE0 | code >> 12);
    }
    *out++ = (uint8_t)(0x80 | (code >> 6 & 0x3F));
  }
  *out++ = (uint8_t)(0x80 | (code & 0x3F));
  return out;
}

#ifdef WC_SIMD_WASM

#define UNITS(value) wasm_i16x8_splat((int16_t)(value))

/*
 * Each unit is first encoded in a lane of its own; these shuffles then drop the unused bytes.
 * `two_byte_lanes` is indexed by which of eight units need two bytes. `four_byte_lanes` is indexed by which
 * of four units need two or more, and above that by which need three.
 */
static _Alignas(16) uint8_t two_byte_lanes[256][16], four_byte_lanes[256][16];

static WC_OUT_OF_LINE void prepare_shuffles(void) {
  for (int mask = 0; mask < 256; ++mask) {
    uint8_t* out = two_byte_lanes[mask];
    for (int byte = 0; byte < 16; ++byte) {
      if (byte % 2 == 0 || (mask >> byte / 2 & 1)) *out++ = (uint8_t)byte;
    }
    out = four_byte_lanes[mask];
    for (int lane = 0; lane < 4; ++lane) {
      if (mask >> (4 + lane) & 1) *out++ = (uint8_t)(4 * lane + 2);
      *out++ = (uint8_t)(4 * lane);
      if (mask >> lane & 1) *out++ = (uint8_t)(4 * lane + 1);
    }
  }
}

ALWAYS_INLINE v128_t load_units(const void* data, size_t index, int isWide) {
  return isWide ? wasm_v128_load((const uint16_t*)data + index)
                : wasm_u16x8_load8x8((const uint8_t*)data + index);
}

ALWAYS_INLINE v128_t has_prefix(v128_t units, uint16_t mask, uint16_t prefix) {
  return wasm_i16x8_eq(units & UNITS(mask), UNITS(prefix));
}

ALWAYS_INLINE uint8_t* put_lanes(uint8_t* out, v128_t lanes, const uint8_t* shuffle, int count) {
  wasm_v128_store(out, wasm_i8x16_swizzle(lanes, wasm_v128_load(shuffle)));
  return out + count;
}

/* Encodes eight units, or returns NULL if one is a surrogate. */
ALWAYS_INLINE uint8_t* put_eight(uint8_t* out, v128_t units, int isWide) {
  v128_t isAscii = has_prefix(units, 0xFF80, 0), isShort = has_prefix(units, 0xF800, 0);
  uint32_t twos = wasm_i16x8_bitmask(isAscii) ^ 0xFF;
  v128_t tails = (wasm_u16x8_shr(units, 6) & UNITS(0x3F)) | (wasm_i16x8_shl(units, 8) & UNITS(0x3F00));
  if (!isWide || wasm_i16x8_bitmask(isShort) == 0xFF) {
    v128_t lanes = wasm_v128_bitselect(units, tails | UNITS(0x80C0), isAscii);
    return put_lanes(out, lanes, two_byte_lanes[twos], 8 + __builtin_popcount(twos));
  }
  if (wasm_v128_any_true(has_prefix(units, 0xF800, 0xD800))) return NULL;
  uint32_t threes = wasm_i16x8_bitmask(isShort) ^ 0xFF;
  tails = wasm_v128_bitselect(units, tails | UNITS(0x8080) | (isShort & UNITS(0x40)), isAscii);
  v128_t leads = wasm_u16x8_shr(units, 12) | UNITS(0xE0);
  uint32_t low = (twos & 15) | (threes & 15) << 4, high = twos >> 4 | (threes & 0xF0);
  out = put_lanes(out, wasm_i16x8_shuffle(tails, leads, 0, 8, 1, 9, 2, 10, 3, 11), four_byte_lanes[low],
                  4 + __builtin_popcount(low));
  return put_lanes(out, wasm_i16x8_shuffle(tails, leads, 4, 12, 5, 13, 6, 14, 7, 15), four_byte_lanes[high],
                   4 + __builtin_popcount(high));
}

#endif

/* Each unit counts as three bytes, less what it saves. */
ALWAYS_INLINE size_t measure(const void* data, size_t count, int isWide) {
  size_t bytes = 3 * count, i = 0;
#ifdef WC_SIMD_WASM
  v128_t saved = UNITS(0);
  for (; i + 8 < count; i += 8) {
    v128_t units = load_units(data, i, isWide);
    v128_t savings = wasm_i16x8_add(has_prefix(units, 0xFF80, 0), has_prefix(units, 0xF800, 0));
    if (isWide) {
      v128_t pairs =
          has_prefix(units, 0xFC00, 0xD800) & has_prefix(load_units(data, i + 1, 1), 0xFC00, 0xDC00);
      savings = wasm_i16x8_add(savings, wasm_i16x8_add(pairs, pairs));
    }
    saved = wasm_i16x8_sub(saved, savings);
  }
  uint16_t lanes[8];
  wasm_v128_store(lanes, saved);
  for (int lane = 0; lane < 8; ++lane) bytes -= lanes[lane];
#endif
  for (; i < count; ++i) {
    uint32_t unit = unit_at(data, i, isWide);
    bytes -= (size_t)((unit < 0x80) + (unit < 0x800) + 2 * starts_pair(data, count, i, isWide));
  }
  return bytes;
}

ALWAYS_INLINE size_t encode(const void* data, size_t count, int isWide, uint8_t* target) {
  uint8_t* out = target;
  size_t i = 0;
#ifdef WC_SIMD_WASM
  if (count >= 8 && two_byte_lanes[0][1] == 0) prepare_shuffles();
  while (i + 8 <= count) {
    uint8_t* end = put_eight(out, load_units(data, i, isWide), isWide);
    if (WC_UNLIKELY(!end)) {
      for (size_t last = i + 7; i <= last;) out = put_character(out, data, count, &i, isWide);
    } else {
      out = end;
      i += 8;
    }
  }
#endif
  while (i < count) out = put_character(out, data, count, &i, isWide);
  return (size_t)(out - target);
}

uint32_t measureUtf8(void* data, uint32_t count, int isWide) {
  return (uint32_t)(isWide ? measure(data, count, 1) : measure(data, count, 0));
}

/* Returns the number of bytes. `target` needs three for each unit, and a block more. */
uint32_t encodeUtf8(void* data, uint32_t count, int isWide, void* target) {
  return (uint32_t)(isWide ? encode(data, count, 1, target) : encode(data, count, 0, target));
}
