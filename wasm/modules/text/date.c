/* Time values as ISO 8601 text, in the proleptic Gregorian calendar. */
#include "tape.h"

enum { DAY_MS = 86400000, ERA_DAYS = 146097, ERA_YEARS = 400 };

/* Counting from 1 March of a year so early that no time value is negative puts each leap day last in its
 * year. */
enum { ERAS_BEFORE_YEAR_ZERO = 700, DAYS_BEFORE_1970 = ERAS_BEFORE_YEAR_ZERO * ERA_DAYS + 719468 };

ALWAYS_INLINE uint8_t* put_field(uint8_t* out, uint8_t before, uint32_t value, int count) {
  uint32_t digits = (digit_groups[value] | (uint32_t)ASCII_ZEROS) >> 8 * (4 - count);
  store_word(out, (uint64_t)digits << 8 | before);
  return out + 1 + count;
}

uint8_t* put_date(uint8_t* out, double time) {
  uint64_t elapsed = (uint64_t)((int64_t)time + (int64_t)DAYS_BEFORE_1970 * DAY_MS);
  uint32_t days = (uint32_t)(elapsed / DAY_MS), ms = (uint32_t)(elapsed - (uint64_t)days * DAY_MS);
  /* In quarter days, a century and a year each have a whole mean length. */
  uint32_t quarters = 4 * days + 3, century = quarters / ERA_DAYS;
  quarters = quarters % ERA_DAYS | 3;
  uint32_t dayOfYear = quarters % 1461 / 4, month = (5 * dayOfYear + 2) / 153;
  int32_t year =
      (int32_t)(100 * century + quarters / 1461 + (month >= 10)) - ERAS_BEFORE_YEAR_ZERO * ERA_YEARS;

  if (WC_UNLIKELY(year < 0 || year >= FOUR_DIGITS)) {
    *out = year < 0 ? '-' : '+';
    out = put_padded(out + 1, (uint64_t)(year < 0 ? -year : year), 6);
  } else {
    store_word(out, digit_groups[year] | ASCII_ZEROS);
    out += 4;
  }
  out = put_field(out, '-', month < 10 ? month + 3 : month - 9, 2);
  out = put_field(out, '-', dayOfYear - (153 * month + 2) / 5 + 1, 2);
  out = put_field(out, 'T', ms / 3600000, 2);
  out = put_field(out, ':', ms / 60000 % 60, 2);
  out = put_field(out, ':', ms / 1000 % 60, 2);
  out = put_field(out, '.', ms % 1000, 3);
  *out = 'Z';
  return out + 1;
}
