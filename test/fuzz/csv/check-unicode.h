/* Compares the conversions between UTF-8 and UTF-16 with libc's. */
#ifndef FUZZ_CSV_CHECK_UNICODE_H
#define FUZZ_CSV_CHECK_UNICODE_H

#include "choices.h"
#include "staged-window.h"

enum { RUN_COUNT = 3, RUN_OVERREAD_BYTES = 16 };

/* Returns the number of units. A byte that is not UTF-8 becomes U+FFFD. */
static size_t units_by_libc(const uint8_t* bytes, size_t size, uint16_t* units) {
  size_t count = 0;
  for (size_t at = 0, step; at < size; at += step ? step : 1) {
    wchar_t code;
    step = read_by_libc(bytes + at, size - at, &code);
    if (step == 0) code = 0xFFFD;
    if (code > 0xFFFF) units[count++] = (uint16_t)(0xD800 + (code - 0x10000) / 1024);
    units[count++] = (uint16_t)(code > 0xFFFF ? 0xDC00 + code % 1024 : code);
  }
  return count;
}

static void check_window_text(Choices text, uint32_t start, uint32_t end) {
  Window* window = open_window(text.bytes, (uint32_t)text.size, (Dialect){",", 0});
  uint32_t size = end - start;
  uint16_t *units = malloc(2 * size), *expected = malloc(2 * size);
  size_t count = units_by_libc(text.bytes + start, size, expected);
  assert(cellUnits(window, start, end, units) == count && memcmp(units, expected, 2 * count) == 0);
  assert(validPrefix((uint8_t*)window->bytes + start, size) ==
         valid_prefix_by_libc(text.bytes + start, size));
  /* It is only ever given whole rows, whose last byte is ASCII. */
  while (text.size > 0 && text.bytes[text.size - 1] > 0x7F) --text.size;
  assert(find_invalid_utf8(window->bytes, (uint32_t)text.size) ==
         valid_prefix_by_libc(text.bytes, text.size));
  free(units);
  free(expected);
  close_window(window);
}

/* The bytes must decode to the units again, up to the first lone surrogate, where they must be invalid. */
static void check_encoding(const void* given, uint32_t count) {
  uint16_t *units = memcpy(calloc(2 * count + MARGIN, 1), given, 2 * count), *again = malloc(6 * count);
  uint8_t* bytes = malloc(3 * count + MARGIN);
  uint32_t size = encodeUnits(units, count, bytes), paired = 0;
  while (paired < count) {
    int isPair = paired + 1 < count && units[paired] / 1024 == 0xD800 / 1024 &&
                 units[paired + 1] / 1024 == 0xDC00 / 1024;
    if (!isPair && units[paired] >= 0xD800 && units[paired] <= 0xDFFF) break;
    paired += 1 + (uint32_t)isPair;
  }
  size_t valid = valid_prefix_by_libc(bytes, size);
  assert((valid == size) == (paired == count));
  assert(units_by_libc(bytes, valid, again) == paired && memcmp(again, units, 2 * paired) == 0);
  free(units);
  free(again);
  free(bytes);
}

static void check_runs(Choices text, const uint32_t* starts, const uint32_t* ends) {
  uint32_t unitEnds[RUN_COUNT], faults[RUN_COUNT], span[2], low = UINT32_MAX, high = 0, byteCount = 0;
  for (size_t i = 0; i < RUN_COUNT; ++i) {
    byteCount += (faults[i] = ends[i]) - (unitEnds[i] = starts[i]);
    if (starts[i] < low) low = starts[i];
    if (ends[i] > high) high = ends[i];
  }
  assert(measureRuns(faults, unitEnds, RUN_COUNT, span) == (byteCount > 0 ? -1 : 0));
  assert(measureRuns(unitEnds, faults, RUN_COUNT, span) == byteCount && span[0] == low && span[1] == high);
  uint8_t* copy = memcpy(calloc(high + RUN_OVERREAD_BYTES, 1), text.bytes, high);
  uint16_t *units = malloc(2 * byteCount + MARGIN), *expected = malloc(2 * byteCount);
  size_t done = decodeRuns(copy, unitEnds, faults, RUN_COUNT, units), count = 0;
  for (size_t i = 0; i < RUN_COUNT && i <= done; ++i) {
    size_t size = ends[i] - starts[i], valid = valid_prefix_by_libc(copy + starts[i], size);
    if (i < done) count += units_by_libc(copy + starts[i], size, expected + count);
    assert(i < done ? valid == size && unitEnds[i] == count : valid < size && faults[i] == valid);
  }
  assert(memcmp(units, expected, 2 * count) == 0);
  check_encoding(expected, (uint32_t)count);
  free(copy);
  free(units);
  free(expected);
}

static void check_unicode(Choices text) {
  Choices bounds = pick_some(&text, 2 * RUN_COUNT);
  uint32_t size = (uint32_t)text.size, starts[RUN_COUNT], ends[RUN_COUNT];
  for (size_t i = 0; i < RUN_COUNT; ++i) {
    starts[i] = pick(&bounds, 256) % (size + 1);
    ends[i] = starts[i] + pick(&bounds, 256) % (size - starts[i] + 1);
  }
  check_window_text(text, starts[0], ends[0]);
  check_encoding(text.bytes, size / 2);
  check_runs(text, starts, ends);
}

#endif
