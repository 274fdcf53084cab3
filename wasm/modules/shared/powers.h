/* Doubles taken apart, and powers of ten to 128 bits. */
#ifndef SHARED_POWERS_H
#define SHARED_POWERS_H

#include "block.h"

#define HIDDEN_BIT (UINT64_C(1) << 52)

enum { LEAST_EXPONENT = -1074, LEAST_POWER = -342, GREATEST_POWER = 342 };

/* significand * 2^exponent */
typedef struct {
  uint64_t significand;
  int exponent;
} Binary;

typedef struct {
  uint64_t high, low;
} Uint128;

/* Ignores the sign. */
static inline Binary binary_of(double value) {
  uint64_t bits = wc_load64(&value);
  uint64_t fraction = bits & (HIDDEN_BIT - 1);
  int biased = (int)(bits >> 52 & 0x7FF);
  if (biased == 0) return (Binary){fraction, LEAST_EXPONENT};
  return (Binary){fraction | HIDDEN_BIT, biased - 1 + LEAST_EXPONENT};
}

/* 64 x 64 to 128 bits, from 32-bit halves, because WebAssembly has no instruction for it. */
ALWAYS_INLINE Uint128 multiply_wide(uint64_t left, uint64_t right) {
  uint64_t leftLow = (uint32_t)left, leftHigh = left >> 32;
  uint64_t rightLow = (uint32_t)right, rightHigh = right >> 32;
  uint64_t first = leftHigh * rightLow + (leftLow * rightLow >> 32);
  uint64_t second = leftLow * rightHigh + (uint32_t)first;
  return (Uint128){leftHigh * rightHigh + (first >> 32) + (second >> 32), left * right};
}

/* Adds the high half of `low` times `factor`. */
ALWAYS_INLINE Uint128 add_low_product(Uint128 product, uint64_t low, uint64_t factor) {
  uint64_t sum = product.low + multiply_wide(low, factor).high;
  return (Uint128){product.high + (sum < product.low), sum};
}

/* The top 128 of the product's 192 bits. */
ALWAYS_INLINE Uint128 multiply_power(Uint128 power, uint64_t factor) {
  return add_low_product(multiply_wide(power.high, factor), power.low, factor);
}

/* Both hold for every exponent that a double can need. */
static inline int floor_log2_of_power_of_ten(int power) {
  return power * 1741647 >> 19;
}

static inline int floor_log10_of_power_of_two(int power) {
  return power * 1262611 >> 22;
}

/* Each is computed on first use, because a constant table would add 10 KB that does not compress. */
extern Uint128 known_powers[GREATEST_POWER - LEAST_POWER + 1];
void work_out_power(int power);

/* The leading 128 bits of 10^power, rounded up. */
ALWAYS_INLINE Uint128 power_of_ten(int power) {
  if (WC_UNLIKELY(known_powers[power - LEAST_POWER].high == 0)) work_out_power(power);
  return known_powers[power - LEAST_POWER];
}

#endif
