/* The shortest digits that read back as the same double, by Raffaello Giulietti's Schubfach method. */
#include "decimal.h"

enum { MOST_DIGITS = 17, LAST_POSITIONAL_POINT = 21, FIRST_POSITIONAL_POINT = -5 };

/* Seventeen digits: one, then two words as `spread_digits` makes them. */
typedef struct {
  uint64_t first, middle, last;
} Spread;

ALWAYS_INLINE void put_spread(uint8_t* out, Spread spread) {
  out[0] = (uint8_t)('0' + spread.first);
  store_word(out + 1, spread.middle | ASCII_ZEROS);
  store_word(out + 9, spread.last | ASCII_ZEROS);
}

/* Writes all digits with a point after the first `point` of them, from 1 to 16. */
ALWAYS_INLINE void put_spread_with_point(uint8_t* out, Spread spread, int point) {
  put_spread(out, spread);
  out[point] = '.';
  if (point <= 8) {
    store_word(out + point + 1, (spread.middle | ASCII_ZEROS) >> 8 * (point - 1));
    store_word(out + 10, spread.last | ASCII_ZEROS);
  } else {
    store_word(out + point + 1, (spread.last | ASCII_ZEROS) >> 8 * (point - 9));
  }
}

/* Writes shortest * 10^power, where `shortest` has 16 or 17 digits. */
static WC_OUT_OF_LINE uint8_t* put_shortest(uint8_t* out, uint64_t shortest, int power) {
  uint64_t isShort = shortest < UINT64_C(10000000000000000), digits = shortest + (9 * shortest & -isShort);
  int point = MOST_DIGITS - (int)isShort + power;
  uint32_t head = (uint32_t)(digits / EIGHT_DIGITS);
  Spread spread = {head / EIGHT_DIGITS, spread_digits(head % EIGHT_DIGITS),
                   spread_digits(digits - (uint64_t)head * EIGHT_DIGITS)};
  int count = spread.last     ? 17 - __builtin_clzll(spread.last) / 8
              : spread.middle ? 9 - __builtin_clzll(spread.middle) / 8
                              : 1;

  if (point > LAST_POSITIONAL_POINT || point < FIRST_POSITIONAL_POINT) {
    put_spread_with_point(out, spread, 1);
    out += count + (count > 1);
    out[0] = 'e';
    out[1] = point > 0 ? '+' : '-';
    return put_unsigned(out + 2, (uint64_t)(point > 0 ? point - 1 : 1 - point));
  }
  if (point <= 0) {
    memcpy(out, "0.000000", 8);
    put_spread(out + 2 - point, spread);
    return out + 2 - point + count;
  }
  if (point < count) {
    put_spread_with_point(out, spread, point);
    return out + count + 1;
  }
  put_spread(out, spread);
  store_word(out + MOST_DIGITS, ASCII_ZEROS);
  return out + point;
}

/* An inexact product is made odd, which keeps its comparisons with even numbers exact. */
ALWAYS_INLINE uint64_t scale_to_odd(Uint128 power, uint64_t value) {
  Uint128 product = multiply_power(power, value);
  return product.high | (product.low > 1);
}

/*
 * Scaled by 10^-power, the numbers that round to this double span between 1 and 10. So they include at most
 * one multiple of ten, which is then shortest, and at least one integer. All is counted in quarters.
 */
static COMPACT uint8_t* put_exactly(uint8_t* out, double magnitude) {
  Binary binary = binary_of(magnitude);
  const int log10OfFourThirds = 524031;
  int isLopsided = binary.significand == HIDDEN_BIT && binary.exponent > LEAST_EXPONENT;
  int power = (binary.exponent * 1262611 - (isLopsided ? log10OfFourThirds : 0)) >> 22;
  int shift = binary.exponent + floor_log2_of_power_of_ten(-power) + 1;
  Uint128 scale = power_of_ten(-power);
  uint64_t quarters = binary.significand * 4;
  uint64_t isOdd = binary.significand & 1;
  uint64_t lowest = scale_to_odd(scale, (quarters - 2 + (uint64_t)isLopsided) << shift) + isOdd;
  uint64_t middle = scale_to_odd(scale, quarters << shift);
  uint64_t highest = scale_to_odd(scale, (quarters + 2) << shift) - isOdd;

  uint64_t below = middle / 4;
  uint64_t tenBelow = below / 10 * 10;
  int hasTenBelow = lowest <= 4 * tenBelow, hasTenAbove = 4 * tenBelow + 40 <= highest;
  int hasBelow = lowest <= 4 * below, hasAbove = 4 * below + 4 <= highest;
  int isAboveNearer = middle + (below & 1) > 4 * below + 2;
  uint64_t nearest = below + (uint64_t)(hasAbove & (!hasBelow | isAboveNearer));
  int takesTen = (below >= 10) & (hasTenBelow ^ hasTenAbove);
  uint64_t shortest = takesTen ? tenBelow + 10 * (uint64_t)hasTenAbove : nearest;
  /* Only a subnormal number has fewer than 16 digits. */
  for (; shortest < POWERS_OF_TEN[15]; --power) shortest *= 10;
  return put_shortest(out, shortest, power);
}

/*
 * The same from one product instead of three, as in Yaoyuan Guo's yyjson: the interval's ends are the scaled
 * value plus and minus half an ulp, in fixed point. Cases too close to call go to `put_exactly`, and so does
 * the first use of each power of ten.
 */
ALWAYS_INLINE uint8_t* put_all_digits(uint8_t* out, double magnitude) {
  const uint64_t ten = UINT64_C(10) << 60, margin = 4;
  Binary binary = binary_of(magnitude);
  int power = floor_log10_of_power_of_two(binary.exponent);
  int shift = binary.exponent + floor_log2_of_power_of_ten(-power) + 1;
  Uint128 scale = known_powers[-power - LEAST_POWER];
  if (WC_UNLIKELY(scale.high == 0 || binary.significand <= HIDDEN_BIT)) return put_exactly(out, magnitude);
  /* Up to 10^27 the low half is 0, which covers the numbers from 10^-11 to 10^16. */
  uint64_t factor = binary.significand << shift;
  Uint128 scaled = multiply_wide(scale.high, factor);
  if (scale.low != 0) scaled = add_low_product(scaled, scale.low, factor);
  uint64_t lastDigit = scaled.high % 10;
  uint64_t pastTen = lastDigit << 60 | scaled.low >> 4, halfUnit = scale.high >> (5 - shift);
  int isClose = (pastTen - halfUnit + margin <= 2 * margin) |
                (pastTen + halfUnit - ten + margin <= 2 * margin) |
                (scaled.low - (UINT64_C(1) << 63) + margin <= 2 * margin);
  if (WC_UNLIKELY(isClose)) return put_exactly(out, magnitude);
  uint64_t hasTenBelow = (pastTen < halfUnit), hasTenAbove = (pastTen + halfUnit > ten);
  uint64_t takesTen = -(hasTenBelow | hasTenAbove);
  uint64_t step = ((10 * hasTenAbove - lastDigit) & takesTen) | (scaled.low >> 63 & ~takesTen);
  return put_shortest(out, scaled.high + step, power);
}

/*
 * A fast path for up to eight decimals, as most data has. No two numbers of up to 15 digits parse to the same
 * double, so if these digits round-trip, they are the shortest. Returns NULL if not.
 */
ALWAYS_INLINE uint8_t* put_if_short(uint8_t* out, double magnitude) {
  if (!(magnitude >= 1e-6 && magnitude < 1e7)) return NULL;
  double scaled = __builtin_rint(magnitude * EIGHT_DIGITS), whole = __builtin_trunc(magnitude);
  if (scaled / EIGHT_DIGITS != magnitude) return NULL;
  return put_short_decimal(out, small_integer(whole), small_integer(scaled - whole * EIGHT_DIGITS));
}

uint8_t* put_number(uint8_t* out, double value) {
  double magnitude = __builtin_fabs(value);
  out = put_minus_if(out, value < 0);
  if (magnitude < 0x1p53) {
    if (__builtin_trunc(magnitude) == magnitude) return put_unsigned(out, (uint64_t)(int64_t)magnitude);
    uint8_t* end = put_if_short(out, magnitude);
    if (end) return end;
  } else if (!__builtin_isfinite(value)) {
    memcpy(out, value != value ? "NaN     " : "Infinity", 8);
    return out + (value != value ? 3 : 8);
  }
  return put_all_digits(out, magnitude);
}

uint8_t* put_rounded(uint8_t* out, double value, int digits) {
  static const double SCALES[MAX_ROUNDED_DIGITS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                        1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                        1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  /* Math.round takes a tie upwards. */
  double scaled = value * SCALES[digits], rounded = __builtin_rint(scaled);
  if (WC_UNLIKELY(scaled - rounded == 0.5)) rounded += 1;
  double magnitude = __builtin_fabs(rounded) / SCALES[digits];
  if (WC_UNLIKELY(digits > 6 || !(magnitude < 1e7))) return put_number(out, rounded / SCALES[digits]);
  double whole = __builtin_trunc(magnitude);
  double fraction = (__builtin_fabs(rounded) - whole * SCALES[digits]) * SCALES[8 - digits];
  return put_short_decimal(put_minus_if(out, rounded < 0), small_integer(whole), small_integer(fraction));
}
