/* Time values as text, in the proleptic Gregorian calendar. */
#include "tape.h"

enum { DAY_MS = 86400000, ERA_DAYS = 146097, ERA_YEARS = 400 };

/* Counting from 1 March of a year so early that no time value is negative puts each leap day last in its
 * year. */
enum { ERAS_BEFORE_YEAR_ZERO = 700, DAYS_BEFORE_1970 = ERAS_BEFORE_YEAR_ZERO * ERA_DAYS + 719468 };

typedef struct {
  int32_t year;
  /* `ms` counts from midnight. */
  uint32_t month, day, ms;
} CivilTime;

ALWAYS_INLINE CivilTime civil_time_of(int64_t time) {
  uint64_t elapsed = (uint64_t)(time + (int64_t)DAYS_BEFORE_1970 * DAY_MS);
  uint32_t days = (uint32_t)(elapsed / DAY_MS), ms = (uint32_t)(elapsed - (uint64_t)days * DAY_MS);
  /* Counted in quarter days, a mean century (ERA_DAYS) and a mean year (1461) are whole numbers. */
  uint32_t quarters = 4 * days + 3, century = quarters / ERA_DAYS;
  quarters = quarters % ERA_DAYS | 3;
  uint32_t dayOfYear = quarters % 1461 / 4, month = (5 * dayOfYear + 2) / 153;
  int32_t year =
      (int32_t)(100 * century + quarters / 1461 + (month >= 10)) - ERAS_BEFORE_YEAR_ZERO * ERA_YEARS;
  return (CivilTime){year, month < 10 ? month + 3 : month - 9, dayOfYear - (153 * month + 2) / 5 + 1, ms};
}

/* The last `count` of the four digits of `value`, as the bytes of a word. */
ALWAYS_INLINE uint64_t last_digits(uint32_t value, int count) {
  return (digit_groups[value] | (uint32_t)ASCII_ZEROS) >> 8 * (4 - count);
}

ALWAYS_INLINE uint8_t* put_digits(uint8_t* out, uint32_t value, int count) {
  store_word(out, last_digits(value, count));
  return out + count;
}

ALWAYS_INLINE uint8_t* put_field(uint8_t* out, uint8_t before, uint32_t value, int count) {
  store_word(out, last_digits(value, count) << 8 | before);
  return out + 1 + count;
}

ALWAYS_INLINE uint8_t* put_year(uint8_t* out, int32_t year) {
  if (WC_UNLIKELY(year < 0 || year >= FOUR_DIGITS)) {
    *out = year < 0 ? '-' : '+';
    return put_padded(out + 1, (uint64_t)(year < 0 ? -year : year), 6);
  }
  return put_digits(out, (uint32_t)year, 4);
}

uint8_t* put_date(uint8_t* out, double time) {
  CivilTime civil = civil_time_of((int64_t)time);
  out = put_field(put_year(out, civil.year), '-', civil.month, 2);
  out = put_field(out, '-', civil.day, 2);
  out = put_field(out, 'T', civil.ms / 3600000, 2);
  out = put_field(out, ':', civil.ms / 60000 % 60, 2);
  out = put_field(out, ':', civil.ms / 1000 % 60, 2);
  out = put_field(out, '.', civil.ms % 1000, 3);
  *out = 'Z';
  return out + 1;
}

/* Offsets from before standard time have seconds. Dropping them would make the text a different instant. */
static uint8_t* put_offset(uint8_t* out, int32_t offset) {
  *out = 'Z';
  if (offset == 0) return out + 1;
  uint32_t seconds = (uint32_t)(offset < 0 ? -offset : offset);
  out = put_field(out, offset < 0 ? '-' : '+', seconds / 3600, 2);
  out = put_field(out, ':', seconds / 60 % 60, 2);
  return seconds % 60 == 0 ? out : put_field(out, ':', seconds % 60, 2);
}

uint8_t* put_date_in_pattern(uint8_t* out, double time, int32_t offset, const uint8_t* pattern) {
  CivilTime civil = civil_time_of((int64_t)time + (int64_t)offset * 1000);
  /* From FIELD_MONTH to FIELD_SECOND. */
  const uint32_t twoDigitFields[] = {civil.month, civil.day, civil.ms / 3600000, civil.ms / 60000 % 60,
                                     civil.ms / 1000 % 60};
  for (;; ++pattern) {
    uint8_t code = *pattern;
    if (code >= FIELD_MONTH && code <= FIELD_SECOND) {
      out = put_digits(out, twoDigitFields[code - FIELD_MONTH], 2);
    } else if (code < FIELD_YEAR) {
      *out++ = code;
      continue;
    } else if (code == FIELD_YEAR) {
      out = put_year(out, civil.year);
    } else if (code == FIELD_END) {
      return out;
    } else {
      out = code == FIELD_OFFSET ? put_offset(out, offset) : put_digits(out, civil.ms % 1000, 3);
    }
    /* Most fields are followed by one separator, which is copied here without another turn of the loop. */
    int isLiteral = pattern[1] < FIELD_YEAR;
    *out = pattern[1];
    out += isLiteral;
    pattern += isLiteral;
  }
}
