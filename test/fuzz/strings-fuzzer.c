/* Converts runs of any bytes to each type of string and back. libc's UTF-8 locale is the oracle. */
#include <assert.h>
#include <stdlib.h>

#include "wc_text.h"

#include "wc_strings.h"

#include "libc-utf8.h"

enum { RUNS = 3, OVERREAD_BYTES = 16 };

/* Every block has just the size that the bindings give it, so that the sanitizer sees any overrun. */
static void convert(const uint8_t* text, const uint32_t* starts, const uint32_t* ends, size_t width,
                    int allowsSurrogates) {
  uint32_t faults[RUNS], lengths[RUNS];
  size_t byteCount = 0, stride = width ? sizeof(wc_string) : WC_TEXT_BYTES;
  for (size_t i = 0; i < RUNS; ++i) byteCount += (faults[i] = ends[i]) - starts[i];
  wc_runs runs = {(uintptr_t)text, starts, faults, RUNS, allowsSurrogates};
  void* strings = malloc(RUNS * stride);
  uint8_t* room = malloc((byteCount + RUNS) * (width ? width : 2));
  size_t done = width ? wc_decode_strings(runs, strings, stride, room, width)
                      : wc_decode_texts(runs, strings, stride, room);
  uint8_t* out = malloc(
      (size_t)(width ? wc_measure_strings(strings, done, width) : wc_measure_texts(strings, done)) + 1);
  width ? wc_encode_strings(strings, done, lengths, out, width)
        : wc_encode_texts(strings, done, lengths, out);

  const uint8_t* again = out;
  for (size_t i = 0; i < RUNS && i <= done && !allowsSurrogates; ++i) {
    size_t size = ends[i] - starts[i], valid = valid_prefix_by_libc(text + starts[i], size);
    assert(wc_utf8_valid_prefix(text + starts[i], size) == valid);
    if (i == done) {
      assert(valid < size && faults[i] == valid);
    } else {
      assert(valid == size && lengths[i] == size && memcmp(again, text + starts[i], size) == 0);
      again += size;
    }
  }
  free(strings);
  free(room);
  free(out);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size < 2 * RUNS) return 0;
  size -= 2 * RUNS;
  uint8_t* text = calloc(size + OVERREAD_BYTES, 1);
  memcpy(text, data + 2 * RUNS, size);
  uint32_t starts[RUNS], ends[RUNS];
  for (size_t i = 0; i < RUNS; ++i) {
    starts[i] = (uint32_t)(data[2 * i] % (size + 1));
    ends[i] = starts[i] + (uint32_t)(data[2 * i + 1] % (size - starts[i] + 1));
  }
  for (size_t width = 0; width <= 4; width += width ? width : 1) {
    convert(text, starts, ends, width, 0);
    convert(text, starts, ends, width, 1);
  }
  free(text);
  return 0;
}
