/*
 * A hint is the start of a string as one number. A lower hint means a lower string, so a search reads the
 * characters of only those strings whose hint equals that of its key. Every hint lies strictly between
 * WC_HINT_BELOW_ALL and WC_HINT_ABOVE_ALL.
 */
#ifndef WC_HINT_H
#define WC_HINT_H

#include <stddef.h>
#include <stdint.h>

#define WC_HINT_BELOW_ALL INT64_C(-1)
#define WC_HINT_ABOVE_ALL (INT64_C(1) << 62)

static inline int64_t wc_hint_bytes(const void* chars, size_t start, size_t size) {
  uint64_t bits = 0;
  for (size_t i = 0; i < 8 && start + i < size; ++i) {
    bits |= (uint64_t)((const unsigned char*)chars)[start + i] << (56 - 8 * i);
  }
  return (int64_t)(bits >> 2);
}

/* Encodes each UTF-16 unit in 1 to 3 bytes, keeping the order, so that twice as much ASCII text fits. */
static inline int64_t wc_hint_units(const uint16_t* units, size_t start, size_t size) {
  uint64_t bits = 0;
  for (size_t i = start, used = 0; used < 64 && i < size; ++i) {
    uint64_t unit = units[i];
    size_t width = unit < 0x80 ? 8 : unit < 0x7F00 ? 16 : 24;
    uint64_t code = unit < 0x80 ? unit : unit < 0x7F00 ? unit | 0x8000 : unit | 0xFF0000;
    bits |= code << (64 - width) >> used;
    used += width;
  }
  return (int64_t)(bits >> 2);
}

#endif
