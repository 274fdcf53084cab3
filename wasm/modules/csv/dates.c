/* Converts a column of dates to milliseconds, in the proleptic Gregorian calendar. */
#include "cell.h"

/* In the order of the `FIELD_` codes. The offset from UTC is in seconds. */
enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, MILLISECOND, OFFSET, PART_COUNT };

/* The time values of Dates lie within this many milliseconds of 1970. */
#define MAX_TIME INT64_C(8640000000000000)

typedef struct {
  int32_t parts[PART_COUNT];
  DateKind kind;
} Moment;

static const Moment EPOCH = {{1970, 1, 1, 0, 0, 0, 0, 0}, DATE_DAY};

/* Takes as many digits as there are, up to `most`, and tells whether there were `least`. */
ALWAYS_INLINE int take_number(Cell* cell, uint32_t least, uint32_t most, int32_t* value) {
  uint32_t count = 0;
  for (*value = 0; count < most && count < size_of(*cell) && is_digit(cell->start[count]); ++count)
    *value = 10 * *value + (cell->start[count] - '0');
  cell->start += count;
  return count >= least;
}

ALWAYS_INLINE int take_two(Cell* cell, int32_t* value) {
  return take_number(cell, 2, 2, value);
}

ALWAYS_INLINE int starts_with_digit(Cell cell) {
  return cell.start < cell.end && is_digit(*cell.start);
}

/* A year with a sign has six digits. One without has from four to `most`. */
ALWAYS_INLINE int take_year(Cell* cell, uint32_t most, int32_t* year) {
  int isNegative = SKIP(cell, "-");
  if (!isNegative && !SKIP(cell, "+")) return take_number(cell, 4, most, year);
  if (!take_number(cell, 6, 6, year)) return 0;
  if (isNegative) *year = -*year;
  return 1;
}

/* `Z`, or a sign and hours, then perhaps minutes and seconds, with or without colons. */
ALWAYS_INLINE int take_offset(Cell* cell, int32_t* offset) {
  *offset = 0;
  if (SKIP(cell, "Z") || SKIP(cell, "z")) return 1;
  int sign = SKIP(cell, "+") ? 1 : SKIP(cell, "-") ? -1 : 0;
  int32_t part;
  if (sign == 0 || !take_two(cell, &part) || part > 23) return 0;
  *offset = sign * 3600 * part;
  for (int seconds = 60; seconds > 0; seconds /= 60) {
    Cell rest = *cell;
    SKIP(&rest, ":");
    if (!take_two(&rest, &part) || part > 59) break;
    *offset += sign * seconds * part;
    *cell = rest;
  }
  return 1;
}

/* Digits past the milliseconds are dropped, as `Date.parse` drops them. */
ALWAYS_INLINE int take_fraction(Cell* cell, int32_t* milliseconds) {
  const uint8_t* start = cell->start;
  if (!take_number(cell, 1, 3, milliseconds)) return 0;
  *milliseconds *= cell->start - start == 1 ? 100 : cell->start - start == 2 ? 10 : 1;
  while (starts_with_digit(*cell)) ++cell->start;
  return 1;
}

/* The time of day and what follows it. `isBasic` is ISO's form with no colons. */
ALWAYS_INLINE int take_time(Cell* cell, int isBasic, Moment* moment) {
  int32_t* parts = moment->parts;
  moment->kind = DATE_CLOCK_TIME;
  if (!take_two(cell, parts + HOUR) || !(isBasic || SKIP(cell, ":")) || !take_two(cell, parts + MINUTE))
    return 0;
  if (isBasic ? starts_with_digit(*cell) : SKIP(cell, ":")) {
    if (!take_two(cell, parts + SECOND)) return 0;
    if ((SKIP(cell, ".") || SKIP(cell, ",")) && !take_fraction(cell, parts + MILLISECOND)) return 0;
  }
  if (cell->start == cell->end) return 1;
  Cell rest = *cell;
  SKIP(&rest, " ");
  if (SKIP(&rest, "UTC") || take_offset(&rest, parts + OFFSET)) {
    moment->kind = DATE_INSTANT;
    *cell = rest;
  }
  return 1;
}

/* ISO 8601, and what PostgreSQL adds: a space before the time, years of five or six digits, and BC. */
ALWAYS_INLINE int scan_iso(Cell cell, Moment* moment) {
  int32_t* parts = moment->parts;
  /* Eight digits with no time could also be day, month and year, so they need a pattern. */
  int isBasic = size_of(cell) > 8 && cell.start[8] == 'T';
  if (!take_year(&cell, isBasic ? 4 : 6, parts + YEAR)) return 0;
  if (!(isBasic || SKIP(&cell, "-")) || !take_two(&cell, parts + MONTH)) return 0;
  if (cell.start == cell.end) return 1;
  if (!(isBasic || SKIP(&cell, "-")) || !take_two(&cell, parts + DAY)) return 0;
  if (size_of(cell) > 3 && (SKIP(&cell, "T") || SKIP(&cell, " ") || SKIP(&cell, "t"))) {
    if (!take_time(&cell, isBasic, moment)) return 0;
  }
  if (parts[YEAR] > 0 && SKIP(&cell, " BC")) parts[YEAR] = 1 - parts[YEAR];
  return cell.start == cell.end;
}

ALWAYS_INLINE int stands_for_digits(uint8_t code) {
  return is_digit(code) || (code >= FIELD_YEAR && code <= FIELD_MILLISECOND);
}

ALWAYS_INLINE int scan_pattern(Cell cell, const uint8_t* pattern, Moment* moment) {
  uint32_t seen = 0;
  for (const uint8_t* code = pattern; *code != FIELD_END; ++code) {
    if (*code < FIELD_YEAR) {
      if (cell.start == cell.end || *cell.start++ != *code) return 0;
      continue;
    }
    int part = *code - FIELD_YEAR;
    /* One digit may stand for two only where it is clear which field it belongs to. */
    int touchesDigits = stands_for_digits(code[1]) || (code > pattern && stands_for_digits(code[-1]));
    int32_t value;
    int isTaken = part == YEAR          ? take_year(&cell, 4, &value)
                  : part == OFFSET      ? take_offset(&cell, &value)
                  : part == MILLISECOND ? take_number(&cell, 3, 3, &value)
                                        : take_number(&cell, touchesDigits ? 2 : 1, 2, &value);
    if (!isTaken || (seen >> part & 1 && moment->parts[part] != value)) return 0;
    moment->parts[part] = value;
    seen |= 1u << part;
  }
  moment->kind = seen >> OFFSET ? DATE_INSTANT : seen >> HOUR ? DATE_CLOCK_TIME : DATE_DAY;
  return cell.start == cell.end;
}

ALWAYS_INLINE int is_leap_day(const int32_t* parts) {
  int32_t year = parts[YEAR];
  return parts[MONTH] == 2 && parts[DAY] == 29 && year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/* Returns 0 if there is no such day or time. 24:00 is the end of a day. */
ALWAYS_INLINE int time_of(const int32_t* parts, double* time) {
  static const uint8_t monthDays[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  /* Years are counted from 1 March, which puts a leap day last, and from so early that none is negative. */
  enum { DAY_MS = 86400000, YEARS_BEFORE_ZERO = 2500 * 400, DAYS_BEFORE_1970 = 2500 * 146097 + 719468 };
  uint32_t month = (uint32_t)parts[MONTH] - 1, day = (uint32_t)parts[DAY] - 1;
  int32_t ms = ((parts[HOUR] * 60 + parts[MINUTE]) * 60 + parts[SECOND]) * 1000 + parts[MILLISECOND];
  if (month >= 12 || (day >= monthDays[month] && !is_leap_day(parts))) return 0;
  if (parts[MINUTE] > 59 || parts[SECOND] > 59 || ms > DAY_MS) return 0;
  uint32_t years = (uint32_t)(parts[YEAR] + YEARS_BEFORE_ZERO) - (month < 2);
  uint32_t dayOfYear = (153 * (month + (month < 2 ? 10 : (uint32_t)-2)) + 2) / 5 + day;
  uint32_t days = 365 * years + years / 4 - years / 100 + years / 400 + dayOfYear;
  int64_t value = ((int64_t)days - DAYS_BEFORE_1970) * DAY_MS + ms - 1000 * parts[OFFSET];
  *time = (double)value;
  return value >= -MAX_TIME && value <= MAX_TIME;
}

ALWAYS_INLINE Fault read_date(Cell cell, const uint8_t* pattern, double* time, uint8_t* kind) {
  Moment moment = EPOCH;
  if (pattern ? scan_pattern(cell, pattern, &moment) : scan_iso(cell, &moment)) {
    *kind = (uint8_t)moment.kind;
    return time_of(moment.parts, time) ? FAULT_NONE : FAULT_NO_SUCH_DATE;
  }
  /* PostgreSQL's dates before and after all others. */
  *time = SKIP(&cell, "-") ? -__builtin_inf() : __builtin_inf();
  return SKIP(&cell, "infinity") && size_of(cell) == 0 ? FAULT_NONE : FAULT_NOT_DATE;
}

/* A date with no offset is read as UTC. `kinds` tells JavaScript which to move to another zone. */
void readDates(void* self, uint32_t field, void* pattern, double missing, void* values, void* kinds) {
  Column column = column_of(self, field);
  for (uint32_t row = 0; row < column.rowCount; ++row) {
    Cell cell = trimmed(cell_at(column, row));
    double time = missing;
    uint8_t kind = DATE_INSTANT;
    Fault fault = size_of(cell) == 0 ? FAULT_NONE : read_date(cell, pattern, &time, &kind);
    if (WC_UNLIKELY(fault)) {
      refuseCell(self, field, row, fault);
      return;
    }
    ((double*)values)[row] = time;
    ((uint8_t*)kinds)[row] = kind;
  }
}
