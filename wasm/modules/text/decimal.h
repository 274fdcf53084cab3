/* Doubles as correctly rounded decimal text. A `magnitude` is finite and not negative. */
#ifndef TEXT_DECIMAL_H
#define TEXT_DECIMAL_H

#include "digits.h"
#include "powers.h"

enum {
  /* The longest text of `put_number`, and of `put_fixed_quickly` with a sign. */
  NUMBER_CHARS = 40,
  /* What any double needs in any notation, beyond its precision. */
  DOUBLE_CHARS = 320,
  QUICK_PRECISION = 18,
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

/*
 * As `put_fixed`, with the fraction held in one word. Returns NULL for what that cannot decide, and for
 * infinity and NaN.
 */
ALWAYS_INLINE uint8_t* put_fixed_quickly(uint8_t* out, double magnitude, int precision, Tie tie) {
  const uint64_t half = UINT64_C(1) << 63;
  if (WC_UNLIKELY(!(magnitude < 0x1p63) || precision > QUICK_PRECISION)) return NULL;
  int64_t whole = (int64_t)magnitude;
  uint64_t scale = POWERS_OF_TEN[precision];
  Uint128 scaled = multiply_wide((uint64_t)(int64_t)((magnitude - (double)whole) * 0x1p63) << 1, scale);
  uint64_t fraction = scaled.high + (scaled.low > half);
  if (WC_UNLIKELY(half - scaled.low < 2 * scale)) {
    /* Only so small a number has bits beyond the word, and they could tip the balance. */
    if (magnitude < 0x1p-11) return NULL;
    if (scaled.low == half) fraction += tie == TIE_UP || ((precision > 0 ? fraction : (uint64_t)whole) & 1);
  }
  int carries = fraction == scale;
  out = put_unsigned(out, (uint64_t)whole + carries);
  if (precision == 0) return out;
  *out = '.';
  return put_padded(out + 1, carries ? 0 : fraction, precision);
}

#endif
