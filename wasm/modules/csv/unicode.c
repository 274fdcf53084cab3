/* Checks UTF-8, and converts between it and UTF-16. */
#include "wc_strings.h"
#include "window.h"

typedef uint16_t Units __attribute__((vector_size(2 * BLOCK_BYTES)));

/* How many strides are sorted into ASCII and other before the others are checked. */
enum { STRIDES_AT_ONCE = 256 };

uint32_t validPrefix(void* bytes, uint32_t size) {
  return (uint32_t)wc_utf8_valid_prefix(bytes, size);
}

/* Gives `table[i]` for each `i` of the block, all of which are below 16. */
ALWAYS_INLINE Block look_up(const uint8_t* table, Block nibbles) {
#ifdef WC_SIMD_WASM
  return (Block)wasm_i8x16_swizzle((v128_t)block_load(table), (v128_t)nibbles);
#else
  for (int i = 0; i < BLOCK_BYTES; ++i) nibbles[i] = table[nibbles[i]];
  return nibbles;
#endif
}

/*
 * The method of Keiser and Lemire. A pair of bytes can be wrong in these ways, and each way depends on just
 * three nibbles: both of the first byte, and the high one of the second. A table for each nibble has the ways
 * that it allows, so the AND of the three is what is wrong.
 */
enum {
  CUT = 1,         /* a lead, then no continuation */
  STRAY = 2,       /* ASCII, then a continuation */
  OVERLONG_2 = 4,  /* C0 or C1, then a continuation */
  OVERLONG_3 = 8,  /* E0, then 80 to 9F */
  SURROGATE = 16,  /* ED, then A0 to BF */
  LOW_4 = 32,      /* F0, or F5 and above, then 80 to 8F */
  HIGH_4 = 64,     /* F4 and above, then 90 to BF */
  CONTINUED = 128, /* two continuations, which is right only in a character of three or four bytes */
  ANY_LOW = CUT | STRAY | CONTINUED,
  ABOVE_4 = ANY_LOW | LOW_4 | HIGH_4,
  FOLLOWER = STRAY | OVERLONG_2 | CONTINUED,
};

/* clang-format off */
static const uint8_t BY_FIRST_HIGH[BLOCK_BYTES] = {
    STRAY, STRAY, STRAY, STRAY, STRAY, STRAY, STRAY, STRAY,
    CONTINUED, CONTINUED, CONTINUED, CONTINUED,
    CUT | OVERLONG_2, CUT, CUT | OVERLONG_3 | SURROGATE, CUT | LOW_4 | HIGH_4};
static const uint8_t BY_FIRST_LOW[BLOCK_BYTES] = {
    ANY_LOW | OVERLONG_2 | OVERLONG_3 | LOW_4, ANY_LOW | OVERLONG_2, ANY_LOW, ANY_LOW, ANY_LOW | HIGH_4,
    ABOVE_4, ABOVE_4, ABOVE_4, ABOVE_4, ABOVE_4, ABOVE_4, ABOVE_4, ABOVE_4, ABOVE_4 | SURROGATE, ABOVE_4, ABOVE_4};
static const uint8_t BY_SECOND_HIGH[BLOCK_BYTES] = {
    CUT, CUT, CUT, CUT, CUT, CUT, CUT, CUT,
    FOLLOWER | OVERLONG_3 | LOW_4, FOLLOWER | OVERLONG_3 | HIGH_4,
    FOLLOWER | SURROGATE | HIGH_4, FOLLOWER | SURROGATE | HIGH_4,
    CUT, CUT, CUT, CUT};
/* clang-format on */

/* Is not zero for each byte of a block that cannot follow the three before it. */
ALWAYS_INLINE Block find_misplaced(const uint8_t* at) {
  Block first = block_load(at - 1);
  Block ways = look_up(BY_FIRST_HIGH, first >> 4) & look_up(BY_FIRST_LOW, first & 15) &
               look_up(BY_SECOND_HIGH, block_load(at) >> 4);
  Matches isThirdOrFourth = ((block_load(at - 2) & 0xE0) == 0xE0) | ((block_load(at - 3) & 0xF0) == 0xF0);
  return ways ^ ((Block)isThirdOrFourth & (uint8_t)CONTINUED);
}

/* It first lists the strides that are not ASCII, because a branch on each would be hard to predict. */
uint32_t find_invalid_utf8(const uint8_t* bytes, uint32_t size) {
  for (uint32_t at = 0; at < size;) {
    uint32_t strides[STRIDES_AT_ONCE], count = 0;
    for (int i = 0; i < STRIDES_AT_ONCE && at < size; ++i, at += STRIDE_BYTES) {
      Block bits = block_load(bytes + at - 3);
      for (int j = 0; j < STRIDE_BYTES; j += BLOCK_BYTES) bits |= block_load(bytes + at + j);
      strides[count] = at;
      count += mask_of((Matches)bits) != 0;
    }
    Block misplaced = {0};
    for (uint32_t i = 0; i < count; ++i) {
      for (int j = 0; j < STRIDE_BYTES; j += BLOCK_BYTES) misplaced |= find_misplaced(bytes + strides[i] + j);
    }
    /* The last stride reaches past `size`, so this may be a false alarm. */
    if (mask_of(misplaced != 0)) return (uint32_t)wc_utf8_valid_prefix(bytes, size);
  }
  return size;
}

/* Returns the number of bytes. A lone surrogate becomes three, which `find_invalid_utf8` then refuses. */
uint32_t encodeUnits(void* units, uint32_t count, void* bytes) {
  const uint16_t *at = units, *end = at + count;
  uint8_t* out = bytes;
  while (at < end) {
    Block first = block_load((const uint8_t*)at), second = block_load((const uint8_t*)at + BLOCK_BYTES);
    Block lows =
        __builtin_shufflevector(first, second, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    Block highs =
        __builtin_shufflevector(first, second, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
    block_store(out, lows);
    uint32_t others = mask_of((Matches)lows) | ~(mask_of(highs == 0) & block_within((size_t)(end - at)));
    /* A branch lets the processor load the next units before it knows the mask of these. */
    if (others == ~0xFFFFu) {
      at += BLOCK_BYTES;
      out += BLOCK_BYTES;
      continue;
    }
    at += __builtin_ctz(others);
    out += __builtin_ctz(others);
    const uint16_t* start = at;
    while (at<end&& * at> 0x7F) ++at;
    out = wc_encode_units(out, start, (size_t)(at - start), 2);
  }
  return (uint32_t)(out - (uint8_t*)bytes);
}

double measureRuns(void* starts, void* ends, uint32_t count, void* span) {
  return wc_measure_runs(starts, ends, count, span);
}

/*
 * Decodes the runs end to end, and puts in `starts` where each ends in `units`. Returns `count`, or the index
 * of a run that is not UTF-8, with the offset of the fault in `ends`.
 */
uint32_t decodeRuns(void* base, void* starts, void* ends, uint32_t count, void* units) {
  wc_runs runs = {(uintptr_t)base, starts, ends, count, 0};
  uint16_t* out = units;
  for (uint32_t i = 0; i < count; ++i) {
    const uint8_t* bytes = (const uint8_t*)(runs.base + runs.starts[i]);
    size_t size = runs.ends[i] - runs.starts[i];
    uint32_t highBits = 0;
    for (size_t at = 0; at < size && !highBits; at += BLOCK_BYTES) {
      Block block = block_load(bytes + at);
      Units wide = __builtin_convertvector(block, Units);
      memcpy(out + at, &wide, sizeof wide);
      highBits = mask_of((Matches)block) & block_within(size - at);
    }
    if (highBits) size = wc_decode_run(runs, i, out, 2);
    if (size == SIZE_MAX) return i;
    out += size;
    ((uint32_t*)starts)[i] = (uint32_t)(out - (uint16_t*)units);
  }
  return count;
}
