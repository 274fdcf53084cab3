#include "decimal_string.h"

/* Enough for any IEEE decimal, and few enough that one cell cannot fill the memory with zeros. */
enum { MOST_EXPONENT_DIGITS = 4 };

static const uint8_t* skip_digits(const uint8_t* at, const uint8_t* end) {
  while (at < end && is_digit(*at)) ++at;
  return at;
}

static const uint8_t* skip_sign(const uint8_t* at, const uint8_t* end) {
  return at + (at < end && (*at == '-' || *at == '+'));
}

int read_decimal_string(DecimalString* decimal, const uint8_t* text, size_t size) {
  const uint8_t *end = text + size, *whole = skip_sign(text, end), *wholeEnd = skip_digits(whole, end);
  const uint8_t *fraction = wholeEnd + (wholeEnd < end && *wholeEnd == '.'), *at = skip_digits(fraction, end);
  *decimal =
      (DecimalString){text, size, whole, fraction, (size_t)(wholeEnd - whole), (size_t)(at - fraction), 0};
  if (decimal->wholeCount + decimal->fractionCount == 0) return 0;
  if (at == end) return 1;
  const uint8_t* digit = skip_sign(at + 1, end);
  if ((*at | 0x20) != 'e' || digit == end || end - digit > MOST_EXPONENT_DIGITS) return 0;
  for (; digit < end && is_digit(*digit); ++digit) decimal->exponent = 10 * decimal->exponent + *digit - '0';
  if (at[1] == '-') decimal->exponent = -decimal->exponent;
  return digit == end;
}

/* The digit at `index`, counted from the first in the text. Any index outside the digits gives '0'. */
static inline uint8_t digit_at(const DecimalString* decimal, int64_t index) {
  if ((uint64_t)index < decimal->wholeCount) return decimal->whole[index];
  uint64_t inFraction = (uint64_t)index - decimal->wholeCount;
  return inFraction < decimal->fractionCount ? decimal->fraction[inFraction] : '0';
}

/* Adds one in the last place of the digits from `start` to `end`, and returns their new end. */
static uint8_t* round_up(uint8_t* start, uint8_t* end) {
  for (uint8_t* at = end; at-- > start;) {
    if (!is_digit(*at)) continue;
    if (++*at <= '9') return end;
    *at = '0';
  }
  memmove(start + 1, start, (size_t)(end - start));
  *start = '1';
  return end + 1;
}

uint8_t* put_decimal_string(uint8_t* out, const DecimalString* decimal, int digits, uint8_t point) {
  if (digits == ALL_DIGITS) {
    uint8_t* end = put_bytes(out, decimal->text, decimal->size);
    if (decimal->fraction > decimal->whole + decimal->wholeCount)
      out[decimal->fraction - 1 - decimal->text] = point;
    return end;
  }
  int64_t count = (int64_t)(decimal->wholeCount + decimal->fractionCount), first = 0;
  int64_t pointAt = (int64_t)decimal->wholeCount + decimal->exponent;
  while (first < count && digit_at(decimal, first) == '0') ++first;
  /* As with toFixed, a negative number keeps its sign when it rounds to zero, and zero itself has none. */
  if (decimal->text[0] == '-' && first < count) *out++ = '-';
  if (first == count || first >= pointAt) first = pointAt - 1;
  uint8_t* start = out;
  for (int64_t i = first; i < pointAt + digits; ++i) {
    if (i == pointAt) *out++ = point;
    *out++ = digit_at(decimal, i);
  }
  return digit_at(decimal, pointAt + digits) >= '5' ? round_up(start, out) : out;
}
