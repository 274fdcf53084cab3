/* Checks UTF-8, and converts between it and UTF-16. */
#include "wc_strings.h"
#include "window.h"

typedef uint16_t Units __attribute__((vector_size(2 * BLOCK_BYTES)));

/* How many strides are sorted into ASCII and other before the others are checked. */
enum { STRIDES_AT_ONCE = 256 };

uint32_t validPrefix(void* bytes, uint32_t size) {
  return (uint32_t)wc_utf8_valid_prefix(bytes, size);
}

/* Marks each byte of a block that cannot follow the three before it. */
ALWAYS_INLINE Matches find_misplaced(const uint8_t* at) {
  Block byte = block_load(at), before = block_load(at - 1);
  Matches mustContinue = (before >= 0xC0) | (block_load(at - 2) >= 0xE0) | (block_load(at - 3) >= 0xF0);
  Matches neverOccurs = ((byte & 0xFE) == 0xC0) | (byte > 0xF4);
  /* After these four leads only part of the range is valid; the rest is overlong, a surrogate or too high. */
  Matches belowA0 = byte < 0xA0, below90 = byte < 0x90;
  return (mustContinue ^ ((Matches)byte < -64)) | neverOccurs | ((before == 0xE0) & belowA0) |
         ((before == 0xED) & ~belowA0) | ((before == 0xF0) & below90) | ((before == 0xF4) & ~below90);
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
    Matches misplaced = {0};
    for (uint32_t i = 0; i < count; ++i) {
      for (int j = 0; j < STRIDE_BYTES; j += BLOCK_BYTES) misplaced |= find_misplaced(bytes + strides[i] + j);
    }
    /* The last stride reaches past `size`, so this may be a false alarm. */
    if (mask_of(misplaced)) return (uint32_t)wc_utf8_valid_prefix(bytes, size);
  }
  return size;
}

/* Returns the number of bytes. A lone surrogate becomes three, which `find_invalid_utf8` then refuses. */
uint32_t encodeUnits(void* units, uint32_t count, void* bytes) {
  const uint16_t *at = units, *end = at + count;
  uint8_t* out = bytes;
  while (at < end) {
    Units wide;
    memcpy(&wide, at, sizeof wide);
    block_store(out, __builtin_convertvector(wide, Block));
    uint32_t others =
        mask_of(__builtin_convertvector(wide > 0x7F, Matches)) | ~block_within((size_t)(end - at));
    at += __builtin_ctz(others);
    out += __builtin_ctz(others);
    if (others == ~0xFFFFu) continue;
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
