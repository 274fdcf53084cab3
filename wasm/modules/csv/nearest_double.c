/*
 * Multiplies the leading digits by 64 bits of the power of ten, as in the method of Eisel and Lemire. That
 * settles the rounding unless the product is within its error of the midpoint between two doubles. Then all
 * the digits are compared with that midpoint, as big integers.
 */
#include "../shared/powers.h"
#include "numeral.h"

enum {
  /* A midpoint has at most 768 digits, so those after these only count as zero or not. */
  DECIDING_DIGITS = 800,
  /* Those digits take 2,658 bits, and the other side of the comparison is nearly equal. */
  BIG_LIMBS = 96,
  GREATEST_FINITE_POWER = 308,
};

#define INFINITY_BITS (UINT64_C(0x7FF) << 52)

/* The lowest limb is first, and the highest is not zero. */
typedef struct {
  uint32_t count, limbs[BIG_LIMBS];
} Big;

static WC_OUT_OF_LINE void multiply_add(Big* big, uint32_t factor, uint32_t addend) {
  uint64_t carry = addend;
#pragma clang loop unroll(disable)
  for (uint32_t i = 0; i < big->count; ++i, carry >>= 32)
    big->limbs[i] = (uint32_t)(carry += (uint64_t)big->limbs[i] * factor);
  if (carry) big->limbs[big->count++] = (uint32_t)carry;
}

static COMPACT void multiply_by_power(Big* big, uint32_t base, int32_t exponent) {
  while (exponent > 0) {
    uint32_t factor = 1;
    for (; exponent > 0 && factor <= UINT32_MAX / 5; --exponent) factor *= base;
    multiply_add(big, factor, 0);
  }
}

/* The sign of the numeral's magnitude less `odd` * 2^`twos`. */
static COMPACT int compare_exactly(const Numeral* numeral, uint64_t odd, int32_t twos) {
  Big digits, other;
  digits.count = 0;
  other.count = odd >> 32 ? 2 : 1;
  other.limbs[0] = (uint32_t)odd;
  other.limbs[1] = (uint32_t)(odd >> 32);
  int32_t count = 0, hasMore = 0;
  for (const uint8_t* at = numeral->digits; at < numeral->digitsEnd; ++at) {
    if (!is_digit(*at) || (count == 0 && *at == '0')) continue;
    if (count == DECIDING_DIGITS) {
      hasMore |= *at != '0';
    } else {
      multiply_add(&digits, 10, (uint32_t)(*at - '0'));
      ++count;
    }
  }
  int32_t tens = numeral->exponent - (count > LEADING_DIGITS ? count - LEADING_DIGITS : 0);
  multiply_by_power(&digits, 5, tens);
  multiply_by_power(&other, 5, -tens);
  multiply_by_power(&digits, 2, tens - twos);
  multiply_by_power(&other, 2, twos - tens);
  if (digits.count != other.count) return digits.count > other.count ? 1 : -1;
  for (uint32_t i = digits.count; i-- > 0;) {
    if (digits.limbs[i] != other.limbs[i]) return digits.limbs[i] > other.limbs[i] ? 1 : -1;
  }
  return hasMore;
}

static uint64_t nearest_bits(const Numeral* numeral) {
  int power = numeral->exponent;
  if (numeral->leading == 0 || power < LEAST_POWER) return 0;
  if (power > GREATEST_FINITE_POWER) return INFINITY_BITS;

  /* The magnitude is `product` * 2^`exponent`, where `product` is too low by less than `error`. */
  int zeros = __builtin_clzll(numeral->leading);
  uint64_t product = multiply_wide(numeral->leading << zeros, power_of_ten(power).high).high;
  uint64_t error = 2 + ((uint64_t)numeral->isTruncated << zeros);
  int exponent = floor_log2_of_power_of_ten(power) + 1 - zeros;

  /* A double keeps 53 bits, and a subnormal one fewer. */
  int dropped = 11 - __builtin_clzll(product);
  if (exponent + dropped < LEAST_EXPONENT) dropped = LEAST_EXPONENT - exponent;
  if (dropped > 65) return 0;
  if (dropped > 63) return compare_exactly(numeral, 1, LEAST_EXPONENT - 1) > 0;
  uint64_t kept = product >> dropped, rest = product - (kept << dropped), half = UINT64_C(1) << (dropped - 1);
  uint64_t roundsUp = rest > half;
  if (WC_UNLIKELY(half - rest <= error)) {
    int order = compare_exactly(numeral, 2 * kept + 1, exponent + dropped - 1);
    roundsUp = order > 0 || (order == 0 && kept % 2 == 1);
  }
  /* The hidden bit of `kept` adds one to the biased exponent, and so does a carry out of the rounding. */
  uint64_t bits = ((uint64_t)(exponent + dropped - LEAST_EXPONENT) << 52) + kept + roundsUp;
  return bits < INFINITY_BITS ? bits : INFINITY_BITS;
}

double nearest_double(const Numeral* numeral) {
  uint64_t bits = nearest_bits(numeral);
  double magnitude;
  memcpy(&magnitude, &bits, sizeof magnitude);
  return magnitude;
}
