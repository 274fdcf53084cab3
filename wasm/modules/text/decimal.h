/* Doubles as correctly rounded decimal text. A `magnitude` is finite and not negative. */
#ifndef TEXT_DECIMAL_H
#define TEXT_DECIMAL_H

#include "../shared/powers.h"
#include "digits.h"

enum {
  /* Enough for `put_number`, `put_short_fixed` and any 64-bit integer. */
  NUMBER_CHARS = NUMBER_BYTES,
  /* What any double needs in any notation, beyond its precision. */
  DOUBLE_CHARS = 320,
};

/* printf rounds a tie to even, toFixed upwards. */
typedef enum { TIE_TO_EVEN, TIE_UP } Tie;

/* 0.digits * 10^point, without trailing zeros. Zero has no digits and its point at 1. */
typedef struct {
  int count, point;
  uint8_t digits[800];
} Decimal;

/* Rounds to `count` > 0 significant digits. */
void decimal_significant(Decimal* decimal, double magnitude, int count);

/* Both write `precision` digits after the point, and no point if that is 0. */
uint8_t* put_positional(uint8_t* out, const Decimal* decimal, int precision);
uint8_t* put_fixed(uint8_t* out, double magnitude, int precision, Tie tie);

/* What JavaScript's String(value) gives. */
uint8_t* put_number(uint8_t* out, double value);

/* What value.toFixed(digits) gives. It needs NUMBER_CHARS and the digits. */
uint8_t* put_to_fixed(uint8_t* out, double value, int digits);

/* What String(Math.round(value * 10 ** digits) / 10 ** digits) gives, for up to MAX_ROUNDED_DIGITS. */
uint8_t* put_rounded(uint8_t* out, double value, int digits);

/* Adding this to a small magnitude rounds it to a whole number, which is then the low bits of the sum. */
#define ROUNDER 0x1p52

/* Converts a whole number below 2^32 to an integer. A cast would cost a range check. */
ALWAYS_INLINE uint32_t small_integer(double whole) {
  return (uint32_t)wc_load64(&(double){whole + ROUNDER});
}

/*
 * As `put_fixed`, for up to eight digits in all; NULL for more, or for a tie. A halfway value is itself a
 * double, so the multiplication's rounding error may move the product onto one, but never past it.
 */
ALWAYS_INLINE uint8_t* put_short_fixed(uint8_t* out, double magnitude, int precision) {
  if (WC_UNLIKELY((unsigned)precision - 1 >= 7)) return NULL;
  double scaled = magnitude * (double)(int32_t)POWERS_OF_TEN[precision], sum = scaled + ROUNDER;
  if (WC_UNLIKELY(!(scaled < EIGHT_DIGITS - 1) || __builtin_fabs(sum - ROUNDER - scaled) == 0.5)) return NULL;
  uint64_t digits = spread_digits((uint32_t)wc_load64(&sum));
  int wholeBits = 64 - 8 * precision;
  int leadingBits = __builtin_ctzll(digits | UINT64_C(1) << (wholeBits - 8)) & 56;
  digits |= ASCII_ZEROS;
  store_word(out, digits >> leadingBits);
  out += (wholeBits - leadingBits) >> 3;
  store_word(out, digits >> wholeBits << 8 | '.');
  return out + 1 + precision;
}

/* Returns NULL unless `value` is a whole number from 0 to 10^8. */
ALWAYS_INLINE uint8_t* put_if_small_integer(uint8_t* out, double value) {
  double sum = value + ROUNDER;
  uint64_t whole = wc_load64(&sum) - wc_load64(&(double){ROUNDER});
  if (!(whole < EIGHT_DIGITS && sum - ROUNDER == value)) return NULL;
  out = put_short_unsigned(out, whole);
  __builtin_assume(out != NULL);
  return out;
}

/* As `put_number`, with no call for a small whole number. */
ALWAYS_INLINE uint8_t* put_number_inline(uint8_t* out, double value) {
  uint8_t* end = put_if_small_integer(out, value);
  return end ? end : put_number(out, value);
}

/* Writes `whole` < 10^8 and, unless `fraction` is 0, a point and its eight digits without trailing zeros. */
ALWAYS_INLINE uint8_t* put_short_decimal(uint8_t* out, uint64_t whole, uint64_t fraction) {
  uint64_t digits = spread_digits(fraction);
  out = put_short_unsigned(out, whole);
  *out = '.';
  store_word(out + 1, digits | ASCII_ZEROS);
  return out + (digits ? 9 - __builtin_clzll(digits) / 8 : 0);
}

#endif
