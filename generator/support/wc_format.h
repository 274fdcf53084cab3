/* Formatting for strings. It writes to a separate buffer, because an argument may point into the string. */
#ifndef WC_FORMAT_H
#define WC_FORMAT_H

#include <stdarg.h>
#include <stdio.h>

#include "wc_memory.h"

typedef struct {
  char* bytes;
  size_t count;
  char local[256];
} wc_formatted;

static inline void wc_formatted_free(wc_formatted* text) {
  if (text->bytes != text->local) wc_free(text->bytes);
}

/* Returns 0, with nothing to free, when the format is bad or memory runs out. */
static inline int wc_format(wc_formatted* text, const char* format, va_list arguments) {
  va_list trial;
  va_copy(trial, arguments);
  int count = vsnprintf(text->local, sizeof text->local, format, trial);
  va_end(trial);
  if (count < 0) return 0;
  text->count = (size_t)count;
  text->bytes = text->local;
  if (text->count < sizeof text->local) return 1;
  text->bytes = (char*)wc_allocate(text->count + 1, 1);
  if (!text->bytes) return 0;
  vsnprintf(text->bytes, text->count + 1, format, arguments);
  return 1;
}

enum { WC_INT_CHARS = 3 * sizeof(int) + 1 };

/* Writes `value` at the end of `digits` and returns where it starts. */
static inline size_t wc_format_int(char digits[WC_INT_CHARS], int value) {
  unsigned magnitude = value < 0 ? 0u - (unsigned)value : (unsigned)value;
  size_t start = WC_INT_CHARS;
  do {
    digits[--start] = (char)('0' + magnitude % 10);
    magnitude /= 10;
  } while (magnitude > 0);
  if (value < 0) digits[--start] = '-';
  return start;
}

#endif
