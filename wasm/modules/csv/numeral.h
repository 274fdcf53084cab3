/* A numeral is the text of a decimal number, taken apart. */
#ifndef CSV_NUMERAL_H
#define CSV_NUMERAL_H

#include "cell.h"

/* As many digits as always fit 64 bits. */
enum { LEADING_DIGITS = 19 };

/* The magnitude is `leading` * 10^`exponent`, and a little more if `isTruncated`. */
typedef struct {
  uint64_t leading;
  int32_t exponent;
  int isNegative, isTruncated;
  /* All the digits before the exponent, with the marks between them. */
  const uint8_t *digits, *digitsEnd;
} Numeral;

/* Whether all of the trimmed cell is a numeral with `mark` before its fraction. Thousands may be grouped. */
int scan_numeral(Cell cell, uint8_t mark, Numeral* numeral);

/* The magnitude, rounded to the nearest double and a tie to the even one. */
double nearest_double(const Numeral* numeral);

#endif
