#include "powers.h"

/* 5^342 has 795 bits, and 2^927 / 5^342 keeps more than 128. */
enum { LIMBS = 29, FIVES_AT_ONCE = 13 };

Uint128 known_powers[GREATEST_POWER - LEAST_POWER + 1];

static void multiply_limbs(uint32_t* limbs, uint32_t factor) {
  uint64_t carry = 0;
  for (int i = 0; i < LIMBS; ++i) {
    carry += (uint64_t)limbs[i] * factor;
    limbs[i] = (uint32_t)carry;
    carry >>= 32;
  }
}

static void divide_limbs(uint32_t* limbs, uint32_t divisor) {
  uint64_t rest = 0;
  for (int i = LIMBS; i-- > 0;) {
    rest = rest << 32 | limbs[i];
    limbs[i] = (uint32_t)(rest / divisor);
    rest %= divisor;
  }
}

/* A power of ten has the same leading bits as that power of five. */
void work_out_power(int power) {
  uint32_t limbs[LIMBS] = {0};
  if (power < 0) {
    limbs[LIMBS - 1] = 1u << 31;
  } else {
    limbs[0] = 1;
  }
  for (int left = power < 0 ? -power : power; left > 0; left -= FIVES_AT_ONCE) {
    uint32_t fives = 1;
    for (int i = 0; i < left && i < FIVES_AT_ONCE; ++i) fives *= 5;
    (power < 0 ? divide_limbs : multiply_limbs)(limbs, fives);
  }

  Uint128 top = {0, 0};
  int bit = LIMBS * 32 - 1;
  for (; !(top.high >> 63); --bit) {
    top.high = top.high << 1 | top.low >> 63;
    top.low = top.low << 1 | (bit >= 0 ? limbs[bit / 32] >> bit % 32 & 1 : 0);
  }
  /* Round up if inexact. A power of five is odd, so dropping any of its low bits drops a 1. */
  if (power < 0 || bit >= 0) top.high += ++top.low == 0;
  known_powers[power - LEAST_POWER] = top;
}
