/* Numbers that come as decimal text, as databases give money. They are rounded digit by digit. */
#ifndef TEXT_DECIMAL_STRING_H
#define TEXT_DECIMAL_STRING_H

#include "escape.h"

/* A sign, digits with at most one point among them, and an exponent of up to four digits. */
typedef struct {
  const uint8_t* text;
  size_t size;
  /* The digits before and after the point. */
  const uint8_t *whole, *fraction;
  size_t wholeCount, fractionCount;
  int exponent;
} DecimalString;

static inline int is_digit(uint8_t byte) {
  return byte >= '0' && byte <= '9';
}

/* Returns 0 if the text is anything else. */
int read_decimal_string(DecimalString* decimal, const uint8_t* text, size_t size);

/* The room that `put_decimal_string` needs, apart from its digits after the point. */
static inline size_t longest_decimal_string(const DecimalString* decimal) {
  return wc_add(decimal->size, 3 + (size_t)(decimal->exponent > 0 ? decimal->exponent : 0));
}

/* Rounds to `digits` after the point, halves away from zero. With ALL_DIGITS only the point changes. */
uint8_t* put_decimal_string(uint8_t* out, const DecimalString* decimal, int digits, uint8_t point);

/*
 * The fast path of `put_decimal_string`, for a text of up to one block that needs no rounding or padding, as
 * a database column with a fixed scale gives. Returns NULL for any other.
 */
ALWAYS_INLINE uint8_t* put_if_rounded(uint8_t* out, const uint8_t* text, size_t size, int digits,
                                      uint8_t point) {
  if (size > BLOCK_BYTES) return NULL;
  Block block = block_load(text);
  Matches points = block == '.';
  block_store(out, block ^ ((Block)points & (uint8_t)('.' ^ point)));
  int signCount = text[0] == '-';
  uint32_t others = ~mask_of(in_range(block, '0', '9')) & block_within(size) & ~(uint32_t)signCount;
  if ((others & ~mask_of(points)) | (others & (others - 1))) return NULL;
  int pointAt = __builtin_ctz(others | 1u << size);
  if (pointAt <= signCount) return NULL;
  if (digits == ALL_DIGITS) return out + size;
  /* Leading zeros must go, and so must the minus of a zero. */
  if (text[signCount] == '0' && pointAt > 1) return NULL;
  return (int)size - pointAt == digits + (digits > 0) ? out + size : NULL;
}

#endif
