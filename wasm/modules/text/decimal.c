/*
 * Rounds doubles to a number of digits: with 64- and 128-bit integers where those are precise enough, and
 * otherwise from the exact decimal expansion.
 */
#include "decimal.h"

enum {
  LIMB_DIGITS = 9,
  LIMB_BASE = 1000000000,
  MAX_LIMBS = 87,
  QUICK_SIGNIFICANT = 17,
  QUICK_PRECISION = 18
};

const uint64_t POWERS_OF_TEN[20] = {
    1u,
    10u,
    100u,
    1000u,
    10000u,
    100000u,
    1000000u,
    10000000u,
    100000000u,
    1000000000u,
    10000000000u,
    100000000000u,
    1000000000000u,
    10000000000000u,
    100000000000000u,
    1000000000000000u,
    10000000000000000u,
    100000000000000000u,
    1000000000000000000u,
    10000000000000000000u,
};

uint32_t digit_groups[FOUR_DIGITS];

/* Each group is a shorter one with another digit after it. */
void prepare_digits(void) {
  for (uint32_t i = 1; i < FOUR_DIGITS; ++i) digit_groups[i] = digit_groups[i / 10] >> 8 | i % 10 << 24;
}

WC_OUT_OF_LINE uint8_t* put_long_unsigned(uint8_t* out, uint64_t value) {
  return put_padded(put_unsigned(out, value / EIGHT_DIGITS), value % EIGHT_DIGITS, 8);
}

WC_OUT_OF_LINE uint8_t* put_long_padded(uint8_t* out, uint64_t value, int count) {
  return put_padded(put_padded(out, value / EIGHT_DIGITS, count - 8), value % EIGHT_DIGITS, 8);
}

static COMPACT void drop_trailing_zeros(Decimal* decimal) {
  while (decimal->count > 0 && decimal->digits[decimal->count - 1] == '0') --decimal->count;
  if (decimal->count == 0) decimal->point = 1;
}

/* Every digit of a double. m * 2^-e is m * 5^e with the point moved left by e, so multiplying suffices. */
static COMPACT void decimal_exact(Decimal* decimal, double magnitude) {
  Binary binary = binary_of(magnitude);
  if (binary.significand == 0) {
    decimal->count = 0;
    decimal->point = 1;
    return;
  }
  int zeros = __builtin_ctzll(binary.significand);
  int exponent = binary.exponent + zeros;
  uint32_t limbs[MAX_LIMBS];
  int count = 0;
  for (uint64_t rest = binary.significand >> zeros; rest > 0; rest /= LIMB_BASE) {
    limbs[count++] = (uint32_t)(rest % LIMB_BASE);
  }
  int stride = exponent < 0 ? 13 : 31;
  for (int left = exponent < 0 ? -exponent : exponent; left > 0; left -= stride) {
    int step = left < stride ? left : stride;
    uint64_t factor = exponent < 0 ? POWERS_OF_TEN[step] >> step : UINT64_C(1) << step;
    uint64_t carry = 0;
    for (int i = 0; i < count; ++i) {
      carry += limbs[i] * factor;
      limbs[i] = (uint32_t)(carry % LIMB_BASE);
      carry /= LIMB_BASE;
    }
    for (; carry > 0; carry /= LIMB_BASE) limbs[count++] = (uint32_t)(carry % LIMB_BASE);
  }
  uint8_t* end = put_unsigned(decimal->digits, limbs[--count]);
  while (count > 0) end = put_padded(end, limbs[--count], LIMB_DIGITS);
  decimal->count = (int)(end - decimal->digits);
  decimal->point = decimal->count + (exponent < 0 ? exponent : 0);
  drop_trailing_zeros(decimal);
}

/* Rounds to the first `kept` digits. `kept` may be zero or negative. */
static COMPACT void decimal_round(Decimal* decimal, int kept, Tie tie) {
  if (kept >= decimal->count) return;
  uint8_t* digits = decimal->digits;
  int roundsUp = kept >= 0 && digits[kept] >= '5';
  if (roundsUp && digits[kept] == '5' && kept + 1 == decimal->count && tie == TIE_TO_EVEN) {
    roundsUp = kept > 0 && (digits[kept - 1] & 1);
  }
  if (roundsUp) {
    while (kept > 0 && digits[kept - 1] == '9') --kept;
    if (kept > 0) {
      ++digits[kept - 1];
    } else {
      digits[kept++] = '1';
      ++decimal->point;
    }
  }
  decimal->count = kept < 0 ? 0 : kept;
  drop_trailing_zeros(decimal);
}

/* Scales by a 128-bit power of ten. Returns 0 if the result is too near a tie for that to decide. */
static int round_quickly(Decimal* decimal, double magnitude, int count) {
  Binary binary = binary_of(magnitude);
  int leading = __builtin_clzll(binary.significand);
  int exponent = binary.exponent - leading;
  /* The first guess at the point is right or one too low. */
  for (int point = floor_log10_of_power_of_two(exponent + 63) + 1;; ++point) {
    int power = count - point;
    Uint128 scaled = multiply_power(power_of_ten(power), binary.significand << leading);
    int fractionBits = -(exponent + floor_log2_of_power_of_ten(power) + 1);
    uint64_t digits = scaled.high >> fractionBits;
    if (digits >= POWERS_OF_TEN[count]) continue;
    uint64_t fraction = scaled.high << (64 - fractionBits) | scaled.low >> fractionBits;
    if (fraction - (uint64_t)INT64_MAX <= 2) return 0;
    decimal->count = (int)(put_unsigned(decimal->digits, digits + (fraction >> 63)) - decimal->digits);
    decimal->point = point + decimal->count - count;
    drop_trailing_zeros(decimal);
    return 1;
  }
}

void decimal_significant(Decimal* decimal, double magnitude, int count) {
  if (magnitude > 0 && count <= QUICK_SIGNIFICANT && round_quickly(decimal, magnitude, count)) return;
  decimal_exact(decimal, magnitude);
  decimal_round(decimal, count, TIE_TO_EVEN);
}

static uint8_t* put_digit_range(uint8_t* out, const Decimal* decimal, int first, int end) {
  for (int i = first; i < end; ++i) *out++ = i >= 0 && i < decimal->count ? decimal->digits[i] : '0';
  return out;
}

uint8_t* put_positional(uint8_t* out, const Decimal* decimal, int precision) {
  int point = decimal->point;
  if (point <= 0) *out++ = '0';
  out = put_digit_range(out, decimal, 0, point);
  if (precision > 0) *out++ = '.';
  return put_digit_range(out, decimal, point, point + precision);
}

/* Computes with the fraction as 64-bit fixed point. Returns NULL where that is not precise enough. */
static inline uint8_t* put_fixed_quickly(uint8_t* out, double magnitude, int precision, Tie tie) {
  const uint64_t half = UINT64_C(1) << 63;
  if (WC_UNLIKELY(!(magnitude < 0x1p63) || precision > QUICK_PRECISION)) return NULL;
  int64_t whole = (int64_t)magnitude;
  uint64_t scale = POWERS_OF_TEN[precision];
  Uint128 scaled = multiply_wide((uint64_t)(int64_t)((magnitude - (double)whole) * 0x1p63) << 1, scale);
  uint64_t fraction = scaled.high + (scaled.low > half);
  if (WC_UNLIKELY(half - scaled.low < 2 * scale)) {
    /* Near a tie. Only a number this small has fraction bits that were cut off, and they could decide it. */
    if (magnitude < 0x1p-11) return NULL;
    if (scaled.low == half) fraction += tie == TIE_UP || ((precision > 0 ? fraction : (uint64_t)whole) & 1);
  }
  int carries = fraction == scale;
  out = put_unsigned(out, (uint64_t)whole + carries);
  if (precision == 0) return out;
  *out = '.';
  return put_padded(out + 1, carries ? 0 : fraction, precision);
}

WC_OUT_OF_LINE uint8_t* put_fixed(uint8_t* out, double magnitude, int precision, Tie tie) {
  uint8_t* end = put_fixed_quickly(out, magnitude, precision, tie);
  if (end) return end;
  Decimal decimal;
  decimal_exact(&decimal, magnitude);
  decimal_round(&decimal, decimal.point + precision, tie);
  return put_positional(out, &decimal, precision);
}

IN_EXPORT uint8_t* put_to_fixed(uint8_t* out, double value, int digits) {
  double magnitude = __builtin_fabs(value);
  uint8_t* start = put_minus_if(out, value < 0);
  uint8_t* end = put_short_fixed(start, magnitude, digits);
  if (WC_UNLIKELY(!end))
    return magnitude < 1e21 ? put_fixed(start, magnitude, digits, TIE_UP) : put_number(out, value);
  return end;
}

/* JavaScript makes the room for these, which is NUMBER_BYTES and the digits of `putFixed`. */

IN_EXPORT void* putInteger(void* out, int32_t value) {
  return put_signed(out, value);
}

IN_EXPORT void* putNumber(void* out, double value) {
  return put_number(out, value);
}

IN_EXPORT void* putFixed(void* out, double value, int digits) {
  return put_to_fixed(out, value, digits);
}

IN_EXPORT void* putRounded(void* out, double value, int digits) {
  return put_rounded(out, value, digits);
}
