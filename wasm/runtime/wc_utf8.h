/* Reads and writes UTF-8. In saved bytes a lone surrogate has three bytes, like any other code below 0x10000.
 */
#ifndef WC_UTF8_H
#define WC_UTF8_H

#include "wc_core.h"

#define WC_HIGH_BITS UINT64_C(0x8080808080808080)

/* Reads the character at `at`, before `end`, into `code`. Returns its bytes, or 0 if it is not well formed.
 */
static inline size_t wc_utf8_read(const uint8_t* at, const uint8_t* end, int allowsSurrogates,
                                  uint32_t* code) {
  uint32_t lead = *code = *at;
  if (lead < 0x80) return 1;
  size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || (size_t)(end - at) < size) return 0;
  uint32_t bits = lead & (0x7Fu >> size);
  for (size_t i = 1; i < size; ++i) {
    if ((at[i] & 0xC0) != 0x80) return 0;
    bits = bits << 6 | (at[i] & 0x3Fu);
  }
  if (size == 3 && (bits < 0x800 || (!allowsSurrogates && bits >> 11 == 0xD800 >> 11))) return 0;
  if (size == 4 && (bits < 0x10000 || bits > 0x10FFFF)) return 0;
  *code = bits;
  return size;
}

/* How many of the `size` bytes are whole characters of UTF-8, up to the first that is not. */
WC_LOCAL size_t wc_utf8_valid_prefix(const uint8_t* bytes, size_t size) {
  size_t done = 0;
  while (done < size) {
    uint32_t code;
    int isAscii = size - done >= 8 && !(wc_load64(bytes + done) & WC_HIGH_BITS);
    size_t step = isAscii ? 8 : wc_utf8_read(bytes + done, bytes + size, 0, &code);
    if (step == 0) break;
    done += step;
  }
  return done;
}

/* Returns the end of what it wrote. */
static inline uint8_t* wc_utf8_write(uint8_t* out, uint32_t code) {
  if (code < 0x80) {
    *out = (uint8_t)code;
    return out + 1;
  }
  size_t size = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (size_t i = size - 1; i > 0; --i, code >>= 6) out[i] = (uint8_t)(0x80 | (code & 0x3F));
  *out = (uint8_t)(0xFF00 >> size | code);
  return out + size;
}

#endif
