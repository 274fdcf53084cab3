/* Makes the numbers that are hard to read: near the midpoint of two doubles, or an integer's limit. */
#ifndef FUZZ_CSV_HARD_NUMBERS_H
#define FUZZ_CSV_HARD_NUMBERS_H

#include <float.h>
#include <inttypes.h>
#include <stdio.h>

#include "check-numbers.h"

_Static_assert(LDBL_MANT_DIG > DBL_MANT_DIG, "A long double must hold the midpoint of two doubles");

/* Well past the digits that nearest_double.c compares. */
enum { MOST_DIGITS = 1200, MOST_ZEROS = 400 };

static void check_number(char* text, DecimalMark decimal, IntegerType type) {
  char* point = strchr(text, '.');
  if (point && decimal == DECIMAL_COMMA) *point = ',';
  Table table = table_of_cell(text);
  check_numbers(&table, 0, decimal, type);
  close_table(table);
}

/* The midpoint above the double with these bits, to `count` digits after `zeros` zeros, moved by `nudge`. */
static void check_midpoint(uint64_t bits, int count, int zeros, int nudge, DecimalMark decimal) {
  double low;
  memcpy(&low, &bits, sizeof low);
  if (!isfinite(low)) return;
  long double gap = ldexpl(1, fabs(low) < DBL_MIN ? LEAST_EXPONENT : ilogb(low) - 52);
  char digits[MOST_DIGITS + 16], text[MOST_DIGITS + MOST_ZEROS + 32];
  snprintf(digits, sizeof digits, "%#.*Le", count - 1, fabs(low) + gap / 2);
  int exponent = atoi(digits + count + 2);
  /* The first digit takes the place of the point. */
  digits[1] = digits[0];
  char* last = digits + count;
  while (nudge < 0 && last > digits + 1 && *last == '0') *last-- = '9';
  if (nudge < 0 || *last < '9') *last = (char)(*last + nudge);
  const char* sign = signbit(low) ? "-" : "";
  if (zeros > 0) {
    snprintf(text, sizeof text, "%s.%0*d%.*se%d", sign, zeros, 0, count, digits + 1, exponent + 1 + zeros);
  } else {
    snprintf(text, sizeof text, "%s%.*se%d", sign, count, digits + 1, exponent + 1 - count);
  }
  check_number(text, decimal, INTEGER_I64);
}

static void check_hard_float(Choices* input) {
  uint64_t bits = pick_bytes(input, 8);
  int count = 1 + (int)pick(input, pick(input, 2) ? MOST_DIGITS : 40);
  int zeros = pick(input, 2) ? (int)pick(input, MOST_ZEROS) : 0, nudge = (int)pick(input, 3) - 1;
  check_midpoint(bits, count, zeros, nudge, (DecimalMark)pick(input, 4));
}

static void check_hard_integer(Choices* input) {
  static const char* const endings[] = {"",   "",   "0",    ".",   ".000",
                                        ".5", "e1", "0e-1", "e-1", ".00000000000000000001"};
  uint64_t magnitude =
      pick(input, 2) ? UINT64_C(1) << (31 + pick(input, 33)) : pick_bytes(input, pick(input, 9));
  magnitude = magnitude + pick(input, 3) - 1;
  const char *sign = pick(input, 2) ? "-" : "", *ending = endings[pick(input, COUNT_OF(endings))];
  char text[80];
  snprintf(text, sizeof text, "%s%0*" PRIu64 "%s", sign, (int)pick(input, 24), magnitude, ending);
  DecimalMark decimal = (DecimalMark)pick(input, 4);
  check_number(text, decimal, (IntegerType)pick(input, 3));
}

static void check_integer_limits(void) {
  static const int widths[] = {31, 32, 63};
  for (uint32_t i = 0; i < 6 * COUNT_OF(widths); ++i) {
    char text[24];
    sprintf(text, "%s%" PRIu64, i % 2 ? "-" : "", (UINT64_C(1) << widths[i / 6]) + i % 3 - 1);
    for (IntegerType type = INTEGER_I32; type <= INTEGER_I64; ++type)
      check_number(text, DECIMAL_UNKNOWN, type);
  }
}

/* The big integers are longest for the most digits, so those are tried across the whole range. */
static void check_extreme_numbers(void) {
  static const uint64_t edges[] = {
      0, 1, 2, HIDDEN_BIT - 1, HIDDEN_BIT, 2 * HIDDEN_BIT - 1, INFINITY_BITS - 2, INFINITY_BITS - 1};
  static const int counts[] = {17, 19, 20, 768, DECIDING_DIGITS, DECIDING_DIGITS + 1, MOST_DIGITS};
  for (int nudge = -1; nudge <= 1; ++nudge) {
    for (size_t i = 0; i < COUNT_OF(edges) * COUNT_OF(counts); ++i)
      check_midpoint(edges[i / COUNT_OF(counts)], counts[i % COUNT_OF(counts)], (int)i % 2, nudge,
                     DECIMAL_POINT);
    for (uint64_t bits = 0; bits < INFINITY_BITS; bits += 32 * HIDDEN_BIT - 1)
      check_midpoint(bits, MOST_DIGITS, 0, nudge, DECIMAL_POINT);
  }
  char text[MOST_DIGITS + 32] = ".";
  memset(text + 1, '9', MOST_DIGITS);
  static const char* const exponents[] = {"-325", "-324", "-323",       "-322",       "308",
                                          "309",  "328",  "4294967297", "-4294967297"};
  for (size_t i = 0; i < COUNT_OF(exponents); ++i) {
    sprintf(text + 1 + MOST_DIGITS, "e%s", exponents[i]);
    check_number(text, DECIMAL_POINT, INTEGER_I64);
  }
}

#endif
