#include "numeral.h"

#define MINUS_SIGN "\xE2\x88\x92"
#define NARROW_NO_BREAK_SPACE "\xE2\x80\xAF"
#define TYPOGRAPHIC_APOSTROPHE "\xE2\x80\x99"

/* No cell has this many digits, so a larger exponent gives zero or infinity all the same. */
enum { LARGE_EXPONENT = 200000000 };

/* Appends a run of digits, and returns its length. `scale` is 0 before the mark, and -1 after it. */
ALWAYS_INLINE uint32_t take_digits(Cell* cell, Numeral* numeral, int scale) {
  const uint8_t *start = cell->start, *at = start;
  uint64_t leading = numeral->leading;
  for (; at < cell->end && is_digit(*at) && leading < UINT64_C(1000000000000000000); ++at)
    leading = 10 * leading + (uint64_t)(*at - '0');
  numeral->leading = leading;
  numeral->exponent += scale * (int32_t)(at - start);
  for (; at < cell->end && is_digit(*at); ++at) {
    numeral->exponent += scale + 1;
    numeral->isTruncated |= *at != '0';
  }
  cell->start = at;
  return (uint32_t)(at - start);
}

/* The bytes of the thousands separator that the cell starts with, or 0. */
static COMPACT uint32_t separator_size(Cell cell, uint8_t mark) {
  const uint8_t* start = cell.start;
  if (*start == mark) return 0;
  (void)(SKIP(&cell, ",") || SKIP(&cell, ".") || SKIP(&cell, " ") || SKIP(&cell, "'") ||
         SKIP(&cell, NO_BREAK_SPACE) || SKIP(&cell, NARROW_NO_BREAK_SPACE) ||
         SKIP(&cell, TYPOGRAPHIC_APOSTROPHE));
  return (uint32_t)(cell.start - start);
}

int scan_numeral(Cell cell, uint8_t mark, Numeral* result) {
  Numeral numeral = {0, 0, 0, 0, NULL, NULL};
  numeral.isNegative = !SKIP(&cell, "+") && (SKIP(&cell, "-") || SKIP(&cell, MINUS_SIGN));
  numeral.digits = cell.start;
  uint32_t count = take_digits(&cell, &numeral, 0);

  int mayBeGrouped = count >= 1 && count <= 3 && *numeral.digits != '0' && *cell.start != mark;
  uint32_t separatorSize = mayBeGrouped ? separator_size(cell, mark) : 0;
  const char* separator = (const char*)cell.start;
  while (separatorSize > 0 && skip_bytes(&cell, separator, separatorSize)) {
    if (take_digits(&cell, &numeral, 0) != 3) return 0;
  }

  if (cell.start < cell.end && *cell.start == mark) {
    ++cell.start;
    count += take_digits(&cell, &numeral, -1);
  }
  numeral.digitsEnd = cell.start;

  if (separatorSize == 0 && (SKIP(&cell, "e") || SKIP(&cell, "E"))) {
    int isNegative = !SKIP(&cell, "+") && SKIP(&cell, "-");
    int32_t exponent = 0;
    if (cell.start == cell.end) return 0;
    for (; cell.start < cell.end && is_digit(*cell.start); ++cell.start) {
      exponent = 10 * exponent + (*cell.start - '0');
      if (exponent > LARGE_EXPONENT) exponent = LARGE_EXPONENT;
    }
    numeral.exponent += isNegative ? -exponent : exponent;
  }
  *result = numeral;
  return count > 0 && cell.start == cell.end;
}
