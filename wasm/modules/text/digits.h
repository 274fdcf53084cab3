/*
 * Decimal digits, eight at a time and without a branch on how many there are. Each `put_` function returns
 * the end of what it wrote, and may overwrite a few bytes after that. Words are little-endian.
 */
#ifndef TEXT_DIGITS_H
#define TEXT_DIGITS_H

#include "../shared/block.h"
#include "text_auto_private.h"
#include "text_constants.h"

#define ASCII_ZEROS UINT64_C(0x3030303030303030)

enum { FOUR_DIGITS = 10000, EIGHT_DIGITS = 100000000 };

/* 10^0 to 10^19. */
extern const uint64_t POWERS_OF_TEN[20];

/* The four digits of each index, as bytes from 0 to 9. `prepare_digits` must fill it before any use. */
extern uint32_t digit_groups[FOUR_DIGITS];
void prepare_digits(void);

/* A byte from 0 to 9 for each digit of `value` < 10^8. */
ALWAYS_INLINE uint64_t spread_digits(uint64_t value) {
  /* Divides by 10^4 with a multiply and a shift, because some engines would emit a slower division. */
  uint32_t high = (uint32_t)(value * 109951163 >> 40);
  return digit_groups[high] | (uint64_t)digit_groups[(uint32_t)value - high * FOUR_DIGITS] << 32;
}

uint8_t* put_long_unsigned(uint8_t* out, uint64_t value);
uint8_t* put_long_padded(uint8_t* out, uint64_t value, int count);

ALWAYS_INLINE uint8_t* put_short_unsigned(uint8_t* out, uint64_t value) {
  uint64_t digits = spread_digits(value);
  int leadingBits = __builtin_ctzll(digits | UINT64_C(1) << 56) & 56;
  store_word(out, (digits | ASCII_ZEROS) >> leadingBits);
  return out + 8 - (leadingBits >> 3);
}

ALWAYS_INLINE uint8_t* put_unsigned(uint8_t* out, uint64_t value) {
  return value < EIGHT_DIGITS ? put_short_unsigned(out, value) : put_long_unsigned(out, value);
}

/* Exactly `count` > 0 digits of `value` < 10^count. */
ALWAYS_INLINE uint8_t* put_padded(uint8_t* out, uint64_t value, int count) {
  if (count > 8) return put_long_padded(out, value, count);
  store_word(out, (spread_digits(value) | ASCII_ZEROS) >> (64 - 8 * count));
  return out + count;
}

ALWAYS_INLINE uint8_t* put_minus_if(uint8_t* out, int isNegative) {
  *out = '-';
  return out + isNegative;
}

ALWAYS_INLINE uint8_t* put_signed(uint8_t* out, int64_t value) {
  return put_unsigned(put_minus_if(out, value < 0), value < 0 ? -(uint64_t)value : (uint64_t)value);
}

#endif
