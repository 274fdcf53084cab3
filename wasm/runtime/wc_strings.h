/* Converts between columns of UTF-8 and C arrays of strings, so that JavaScript need not make each string. */
#ifndef WC_STRINGS_H
#define WC_STRINGS_H

#include "wc_utf8.h"

/* The struct of every generated string. Its characters have `width` bytes: UTF-8, UTF-16 or UTF-32. */
typedef struct {
  void* data;
  size_t size;
  size_t capacity;
} wc_string;

/* Run `i` lies from `base + starts[i]` to `base + ends[i]`. The 16 bytes from its start must be readable. */
typedef struct {
  uintptr_t base;
  const uint32_t* starts;
  uint32_t* ends;
  size_t count;
  int allowsSurrogates;
} wc_runs;

/* Returns the sum of the runs' lengths, or -1 if one ends before it starts. `span` gets the range of all. */
static inline double wc_measure_runs(const uint32_t* starts, const uint32_t* ends, size_t count,
                                     uint32_t* span) {
  uint32_t low = UINT32_MAX, high = 0, isReversed = 0;
  uint64_t sum = 0;
#pragma clang loop vectorize_width(4) interleave_count(1)
  for (size_t i = 0; i < count; ++i) {
    low = starts[i] < low ? starts[i] : low;
    high = ends[i] > high ? ends[i] : high;
    isReversed |= starts[i] > ends[i];
    sum += ends[i] - starts[i];
  }
  span[0] = low < high ? low : high;
  span[1] = high;
  return isReversed ? -1 : (double)sum;
}

static inline void wc_put_unit(void* units, size_t index, uint32_t unit, size_t width) {
  if (width == 1) ((uint8_t*)units)[index] = (uint8_t)unit;
  if (width == 2) ((uint16_t*)units)[index] = (uint16_t)unit;
  if (width == 4) ((uint32_t*)units)[index] = unit;
}

static inline uint32_t wc_unit_at(const void* units, size_t index, size_t width) {
  if (width == 1) return ((const uint8_t*)units)[index];
  return width == 2 ? ((const uint16_t*)units)[index] : ((const uint32_t*)units)[index];
}

/*
 * Decodes one run and returns how many units it wrote. If the run is not valid UTF-8, returns SIZE_MAX and
 * stores the offset of the bad sequence in `runs.ends[index]`.
 */
static inline size_t wc_decode_run(wc_runs runs, size_t index, void* units, size_t width) {
  const uint8_t* start = (const uint8_t*)(runs.base + runs.starts[index]);
  const uint8_t* end = (const uint8_t*)(runs.base + runs.ends[index]);
  size_t count = 0;
  for (const uint8_t* at = start; at < end;) {
    uint32_t code;
    size_t size = wc_utf8_read(at, end, runs.allowsSurrogates && width > 1, &code);
    if (size == 0) {
      runs.ends[index] = (uint32_t)(at - start);
      return SIZE_MAX;
    }
    if (width == 1) {
      for (size_t i = 0; i < size; ++i) wc_put_unit(units, count++, at[i], width);
    } else if (width == 2 && code > 0xFFFF) {
      wc_put_unit(units, count++, 0xD7C0 + (code >> 10), width);
      wc_put_unit(units, count++, 0xDC00 | (code & 0x3FF), width);
    } else {
      wc_put_unit(units, count++, code, width);
    }
    at += size;
  }
  return count;
}

/*
 * Lays out a string for each run, `stride` bytes apart. Their characters go to `room`, which must hold one
 * for each byte of input and a terminator for each run. Returns the index of the first run that is not UTF-8,
 * or else the count.
 */
static inline size_t wc_decode_strings(wc_runs runs, uint8_t* strings, size_t stride, uint8_t* room,
                                       size_t width) {
  for (size_t i = 0; i < runs.count; ++i) {
    size_t size = wc_decode_run(runs, i, room, width);
    if (size == SIZE_MAX) return i;
    wc_put_unit(room, size, 0, width);
    wc_string string = {room, size, size};
    memcpy(strings + i * stride, &string, sizeof string);
    room += (size + 1) * width;
  }
  return runs.count;
}

/* Writes Latin-1, UTF-16 or UTF-32 as UTF-8, and returns the end. */
static inline uint8_t* wc_encode_units(uint8_t* out, const void* units, size_t count, size_t width) {
  for (size_t i = 0; i < count; ++i) {
    uint32_t code = wc_unit_at(units, i, width);
    if (width == 2 && code >> 10 == 0xD800 >> 10 && i + 1 < count &&
        wc_unit_at(units, i + 1, width) >> 10 == 0xDC00 >> 10)
      code = ((code - 0xD7C0) << 10) + (wc_unit_at(units, ++i, width) & 0x3FF);
    out = wc_utf8_write(out, code);
  }
  return out;
}

/* The most bytes that `wc_encode_strings` writes. */
static inline double wc_measure_strings(const wc_string* strings, size_t count, size_t width) {
  double units = 0;
  for (size_t i = 0; i < count; ++i) units += (double)strings[i].size;
  return units * (double)(width == 2 ? 3 : width);
}

/* Writes the strings one after another as UTF-8, and the bytes of each to `lengths`. Returns the end. */
static inline uint8_t* wc_encode_strings(const wc_string* strings, size_t count, uint32_t* lengths,
                                         uint8_t* out, size_t width) {
  for (size_t i = 0; i < count; ++i) {
    wc_string string = strings[i];
    if (width == 1) wc_copy_bytes(out, string.data, string.size);
    uint8_t* end = width == 1 ? out + string.size : wc_encode_units(out, string.data, string.size, width);
    lengths[i] = (uint32_t)(end - out);
    out = end;
  }
  return out;
}

/* Decoding, measuring and encoding for compact strings (wc_text.h), in a module that has them. */
#ifdef WC_TEXT_H

enum { WC_TEXT_BYTES = WC_TEXT_TAG_AT + 1 };

/* Tells whether the `size` bytes are ASCII. It reads at least 16, and copies those to `head`, padded with
 * zeros. */
static inline int wc_copy_ascii_head(uint8_t* head, const uint8_t* bytes, size_t size) {
  static const uint64_t masks[4] = {UINT64_MAX, UINT64_MAX, 0, 0};
  const uint8_t* mask = (const uint8_t*)masks + 16 - (size < 16 ? size : 16);
  uint64_t low = wc_load64(bytes) & wc_load64(mask), high = wc_load64(bytes + 8) & wc_load64(mask + 8);
  memcpy(head, &low, 8);
  memcpy(head + 8, &high, 8);
  uint64_t bits = low | high;
  if (WC_UNLIKELY(size > 16)) {
#pragma clang loop unroll(disable) vectorize(disable)
    for (size_t end = size; end > 16; end -= 8) bits |= wc_load64(bytes + end - 8);
  }
  return !(bits & WC_HIGH_BITS);
}

/* `room` has two bytes for each byte of the runs. */
static inline size_t wc_decode_texts(wc_runs runs, uint8_t* texts, size_t stride, uint8_t* room) {
  for (size_t i = 0; i < runs.count; ++i) {
    uint8_t* text = texts + i * stride;
    const uint8_t* bytes = (const uint8_t*)(runs.base + runs.starts[i]);
    size_t size = runs.ends[i] - runs.starts[i];
    int isAscii = wc_copy_ascii_head(text, bytes, size), isWide = 0;
    if (isAscii && size <= WC_TEXT_INLINE_BYTES) {
      text[WC_TEXT_TAG_AT] = (uint8_t)size;
      continue;
    }
    if (!isAscii) {
      const uint16_t* units = (const uint16_t*)room;
      size_t count = wc_decode_run(runs, i, room, 2);
      if (count == SIZE_MAX) return i;
      for (size_t j = 0; j < count && !isWide; ++j) isWide = units[j] > 0xFF;
#pragma clang loop unroll(disable) vectorize(disable)
      for (size_t j = 0; j < count && !isWide; ++j) room[j] = (uint8_t)units[j];
      bytes = room;
      size = count << isWide;
      room += 2 * count;
    }
    wc_text_borrow(text, bytes, size, isWide);
  }
  return runs.count;
}

static inline double wc_measure_texts(const uint8_t* texts, size_t count) {
  double bytes = 0;
#pragma clang loop unroll(disable)
  for (size_t i = 0; i < count; ++i) bytes += (double)wc_text_byte_count(texts + i * WC_TEXT_BYTES);
  return 2 * bytes + WC_TEXT_BYTES;
}

static inline uint8_t* wc_encode_texts(const uint8_t* texts, size_t count, uint32_t* lengths, uint8_t* out) {
  for (size_t i = 0; i < count; ++i) {
    const uint8_t* text = texts + i * WC_TEXT_BYTES;
    const uint8_t* bytes = wc_text_bytes(text);
    size_t size = wc_text_byte_count(text), width = text[WC_TEXT_TAG_AT] & WC_TEXT_WIDE ? 2 : 1;
    uint8_t* end = out + size;
    if (width == 2 || !wc_copy_ascii_head(out, bytes, size)) {
      end = wc_encode_units(out, bytes, size / width, width);
    } else if (size > 16) {
      memcpy(out, bytes, size);
    }
    lengths[i] = (uint32_t)(end - out);
    out = end;
  }
  return out;
}

#endif

#endif
