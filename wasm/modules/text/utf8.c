/* Between UTF-16 and the UTF-8 that utf8.h describes. */
#include "utf8.h"

#include "wc_utf8.h"

WC_OUT_OF_LINE uint32_t code_point_at(const uint8_t* bytes) {
  uint32_t lead = bytes[0];
  if (lead < 0x80) return lead;
  int trailing = 1 + (lead >= 0xE0) + (lead >= PAIR_LEAD);
  uint32_t code = lead & (0x3Fu >> trailing);
  for (int i = 1; i <= trailing; ++i) code = code << 6 | (bytes[i] & 0x3F);
  return code;
}

uint8_t* put_code_point(uint8_t* out, uint32_t code) {
  int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  for (int i = trailing; i > 0; --i, code >>= 6) out[i] = (uint8_t)(0x80 | (code & 0x3F));
  out[0] = (uint8_t)(trailing > 0 ? 0xFF80 >> trailing | code : code);
  return out + 1 + trailing;
}

ALWAYS_INLINE uint32_t units_in_block(const uint8_t* bytes, uint32_t within) {
  Block block = block_load(bytes);
  uint32_t leads = mask_of((Matches)block > -65) & within, pairs = mask_of(block >= PAIR_LEAD) & within;
  return (uint32_t)__builtin_popcount(leads | pairs << BLOCK_BYTES);
}

WC_OUT_OF_LINE size_t units_in(const uint8_t* bytes, size_t size) {
  size_t count = 0;
  for (; size >= 2 * BLOCK_BYTES; size -= 2 * BLOCK_BYTES, bytes += 2 * BLOCK_BYTES) {
    int isAscii = mask_of((Matches)(block_load(bytes) | block_load(bytes + BLOCK_BYTES))) == 0;
    count += isAscii ? 2 * BLOCK_BYTES
                     : units_in_block(bytes, 0xFFFF) + units_in_block(bytes + BLOCK_BYTES, 0xFFFF);
  }
  for (size_t i = 0; i < size; i += BLOCK_BYTES) count += units_in_block(bytes + i, block_within(size - i));
  return count;
}

Place seek_unit(const uint8_t* bytes, size_t size, Place place, uint32_t index) {
  /* A block holds at most one unit more than it has bytes. */
  while (place.unit > index && place.unit - index > BLOCK_BYTES) {
    place.byte -= BLOCK_BYTES;
    place.unit -= units_in_block(bytes + place.byte, 0xFFFF);
  }
  while (place.unit < index && index - place.unit > BLOCK_BYTES && size - place.byte >= BLOCK_BYTES) {
    place.unit += units_in_block(bytes + place.byte, 0xFFFF);
    place.byte += BLOCK_BYTES;
  }
  while (place.unit > index) place.unit -= units_started_by(bytes[--place.byte]);
  while (place.byte < size && place.unit + units_started_by(bytes[place.byte]) <= index) {
    place.unit += units_started_by(bytes[place.byte++]);
  }
  return place;
}

WC_OUT_OF_LINE int hasSurrogates(void* text, uint32_t size) {
  const uint8_t* bytes = text;
  size_t i = 0;
  for (; i + STRIDE_BYTES <= size; i += STRIDE_BYTES) {
    Matches found = {0};
#pragma clang loop unroll(full)
    for (int at = 0; at < STRIDE_BYTES; at += BLOCK_BYTES)
      found |= block_load(bytes + i + at) == SURROGATE_LEAD;
    if (mask_of(found)) break;
  }
  for (; i < size; i += BLOCK_BYTES) {
    uint32_t leads = mask_of(block_load(bytes + i) == SURROGATE_LEAD);
    if (WC_UNLIKELY(leads) && (leads & mask_of(block_load(bytes + i + 1) >= 0xA0) & block_within(size - i)))
      return 1;
  }
  return 0;
}

/* For bytes from the user, which must be standard UTF-8. */
uint32_t validPrefix(void* bytes, uint32_t size) {
  return (uint32_t)wc_utf8_valid_prefix(bytes, size);
}

static inline int starts_pair(const uint16_t* units, size_t count, size_t index) {
  return is_high_surrogate(units[index]) && index + 1 < count && is_low_surrogate(units[index + 1]);
}

/* Encodes the character at `*index`, and steps over it. */
ALWAYS_INLINE uint8_t* encode_one(uint8_t* out, const uint16_t* units, size_t count, size_t* index) {
  int isPair = starts_pair(units, count, *index);
  uint32_t code = units[(*index)++];
  if (isPair) code = 0x10000 + ((code & 0x3FF) << 10 | (units[(*index)++] & 0x3FF));
  return put_code_point(out, code);
}

/* Decodes the character that starts here, if one does. */
static inline uint16_t* decode_one(uint16_t* out, const uint8_t* bytes) {
  uint32_t count = units_started_by(*bytes);
  if (count == 0) return out;
  uint32_t code = code_point_at(bytes);
  out[0] = (uint16_t)(count == 2 ? high_surrogate_of(code) : code);
  out[1] = (uint16_t)(0xDC00 | (code & 0x3FF));
  return out + count;
}

#ifdef WC_SIMD_WASM

#define UNITS(value) wasm_i16x8_splat((int16_t)(value))

/*
 * Each character is first converted in a lane of its own; these shuffles then drop the unused bytes.
 * `two_byte_lanes` is indexed by which of eight units need two bytes. `four_byte_lanes` is indexed by which
 * of four units need two or more, and above that by which need three. `lead_lanes` is indexed by which of
 * eight bytes start a character.
 */
static _Alignas(16) uint8_t two_byte_lanes[256][16], four_byte_lanes[256][16], lead_lanes[256][16];

static COMPACT void fill_shuffles(void) {
  for (int mask = 0; mask < 256; ++mask) {
    uint8_t *twos = two_byte_lanes[mask], *fours = four_byte_lanes[mask], *leads = lead_lanes[mask];
    for (int byte = 0; byte < 16; ++byte) {
      if (byte % 2 == 0 || (mask >> byte / 2 & 1)) *twos++ = (uint8_t)byte;
      if (mask >> byte / 2 & 1) *leads++ = (uint8_t)byte;
    }
    for (int lane = 0; lane < 4; ++lane) {
      if (mask >> (4 + lane) & 1) *fours++ = (uint8_t)(4 * lane + 2);
      *fours++ = (uint8_t)(4 * lane);
      if (mask >> lane & 1) *fours++ = (uint8_t)(4 * lane + 1);
    }
  }
}

ALWAYS_INLINE void prepare_shuffles(void) {
  if (WC_UNLIKELY(lead_lanes[255][15] == 0)) fill_shuffles();
}

ALWAYS_INLINE v128_t has_prefix(v128_t units, uint16_t mask, uint16_t prefix) {
  return wasm_i16x8_eq(units & UNITS(mask), UNITS(prefix));
}

ALWAYS_INLINE void store_lanes(void* out, v128_t lanes, const uint8_t* shuffle) {
  wasm_v128_store(out, wasm_i8x16_swizzle(lanes, wasm_v128_load(shuffle)));
}

/* Encodes eight units, or returns NULL if one is a surrogate. */
ALWAYS_INLINE uint8_t* encode_eight(uint8_t* out, v128_t units) {
  v128_t isAscii = has_prefix(units, 0xFF80, 0), isShort = has_prefix(units, 0xF800, 0);
  uint32_t twos = wasm_i16x8_bitmask(isAscii) ^ 0xFF;
  v128_t tails = (wasm_u16x8_shr(units, 6) & UNITS(0x3F)) | (wasm_i16x8_shl(units, 8) & UNITS(0x3F00));
  if (wasm_i16x8_bitmask(isShort) == 0xFF) {
    store_lanes(out, wasm_v128_bitselect(units, tails | UNITS(0x80C0), isAscii), two_byte_lanes[twos]);
    return out + 8 + __builtin_popcount(twos);
  }
  if (wasm_v128_any_true(has_prefix(units, 0xF800, 0xD800))) return NULL;
  uint32_t threes = wasm_i16x8_bitmask(isShort) ^ 0xFF;
  tails = wasm_v128_bitselect(units, tails | UNITS(0x8080) | (isShort & UNITS(0x40)), isAscii);
  v128_t leads = wasm_u16x8_shr(units, 12) | UNITS(0xE0);
  uint32_t low = (twos & 15) | (threes & 15) << 4, high = twos >> 4 | (threes & 0xF0);
  store_lanes(out, wasm_i16x8_shuffle(tails, leads, 0, 8, 1, 9, 2, 10, 3, 11), four_byte_lanes[low]);
  out += 4 + __builtin_popcount(low);
  store_lanes(out, wasm_i16x8_shuffle(tails, leads, 4, 12, 5, 13, 6, 14, 7, 15), four_byte_lanes[high]);
  return out + 4 + __builtin_popcount(high);
}

/* Decodes the characters that start within eight bytes, none of them a pair. `leads` marks where. */
ALWAYS_INLINE uint16_t* decode_eight(uint16_t* out, const uint8_t* bytes, uint32_t leads) {
  v128_t first = wasm_u16x8_load8x8(bytes);
  v128_t two = wasm_i16x8_shl(first & UNITS(0x1F), 6) | (wasm_u16x8_load8x8(bytes + 1) & UNITS(0x3F));
  v128_t three = wasm_i16x8_shl(two, 6) | (wasm_u16x8_load8x8(bytes + 2) & UNITS(0x3F));
  v128_t wide = wasm_v128_bitselect(three, two, wasm_i16x8_gt(first, UNITS(0xDF)));
  store_lanes(out, wasm_v128_bitselect(wide, first, wasm_i16x8_gt(first, UNITS(0x7F))), lead_lanes[leads]);
  return out + __builtin_popcount(leads);
}

#endif

void decode_utf8(uint16_t* out, const uint8_t* bytes, size_t count) {
  uint16_t* end = out + count;
#ifdef WC_SIMD_WASM
  prepare_shuffles();
  for (; out < end; bytes += BLOCK_BYTES) {
    Block block = block_load(bytes);
    if (mask_of((Matches)block) == 0) {
      wasm_v128_store(out, wasm_u16x8_extend_low_u8x16((v128_t)block));
      wasm_v128_store(out + 8, wasm_u16x8_extend_high_u8x16((v128_t)block));
      out += BLOCK_BYTES;
    } else if (WC_UNLIKELY(mask_of(block >= PAIR_LEAD))) {
      for (int i = 0; i < BLOCK_BYTES; ++i) out = decode_one(out, bytes + i);
    } else {
      uint32_t leads = mask_of((Matches)block > -65);
      out = decode_eight(decode_eight(out, bytes, leads & 0xFF), bytes + 8, leads >> 8);
    }
  }
#endif
  while (out < end) out = decode_one(out, bytes++);
}

/* The UTF-8 size of up to 65,536 units: three bytes each, less what shorter characters and pairs save. */
WC_OUT_OF_LINE uint32_t measureUtf8(void* text, uint32_t count) {
  const uint16_t* units = text;
  uint32_t size = 3 * count, i = 0;
#ifdef WC_SIMD_WASM
  v128_t saved = UNITS(0);
  for (; i + 8 < count; i += 8) {
    v128_t eight = wasm_v128_load(units + i);
    v128_t savings = wasm_i16x8_add(has_prefix(eight, 0xFF80, 0), has_prefix(eight, 0xF800, 0));
    v128_t pairs =
        has_prefix(eight, 0xFC00, 0xD800) & has_prefix(wasm_v128_load(units + i + 1), 0xFC00, 0xDC00);
    saved = wasm_i16x8_sub(saved, wasm_i16x8_add(savings, wasm_i16x8_add(pairs, pairs)));
  }
  uint16_t lanes[8];
  wasm_v128_store(lanes, saved);
  for (int lane = 0; lane < 8; ++lane) size -= lanes[lane];
#endif
#pragma clang loop vectorize(disable)
  for (; i < count; ++i)
    size -= (uint32_t)((units[i] < 0x80) + (units[i] < 0x800) + 2 * starts_pair(units, count, i));
  return size;
}

/* Returns the number of bytes. It may read and write a block's worth past the ends. */
uint32_t encodeUtf8(void* text, uint32_t count, void* target) {
  const uint16_t* units = text;
  uint8_t* out = target;
  size_t i = 0;
#ifdef WC_SIMD_WASM
  for (; i < count; i += 16, out += 16) {
    v128_t low = wasm_v128_load(units + i), high = wasm_v128_load(units + i + 8), cap = UNITS(0xFF);
    v128_t bytes = wasm_u8x16_narrow_i16x8(wasm_u16x8_min(low, cap), wasm_u16x8_min(high, cap));
    if (wasm_i8x16_bitmask(bytes) & block_within(count - i)) break;
    wasm_v128_store(out, bytes);
  }
  if (i >= count) return count;
  prepare_shuffles();
  while (i < count) {
    /* The lanes past the end become NUL, which is one byte each to take off again. */
    size_t taken = count - i < 8 ? count - i : 8;
    v128_t within = wasm_i16x8_lt(wasm_i16x8_const(0, 1, 2, 3, 4, 5, 6, 7), UNITS(taken));
    uint8_t* end = encode_eight(out, wasm_v128_load(units + i) & within);
    if (WC_UNLIKELY(!end)) {
      for (size_t next = i + taken; i < next;) out = encode_one(out, units, count, &i);
    } else {
      out = end - (8 - taken);
      i += taken;
    }
  }
#endif
  while (i < count) out = encode_one(out, units, count, &i);
  return (uint32_t)(out - (uint8_t*)target);
}
