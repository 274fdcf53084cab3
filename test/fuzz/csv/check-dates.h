/* Writes dates from chosen fields, of which some are out of range, and compares what is read with timegm. */
#ifndef FUZZ_CSV_CHECK_DATES_H
#define FUZZ_CSV_CHECK_DATES_H

#include <math.h>
#include <stdio.h>
#include <time.h>

#include "check-rows.h"
#include "choices.h"

enum { MOST_PATTERN_BYTES = 12, DATE_TEXT_BYTES = 16 * MOST_PATTERN_BYTES };

static const double MISSING_TIME = 0.5, FURTHEST_TIME = 8.64e15;

#define APPEND(text, ...) sprintf(text + strlen(text), __VA_ARGS__)

/* Returns NaN if there is no such time. timegm shows that by moving the fields. */
static double time_by_libc(const int32_t* parts) {
  int isEndOfDay = parts[HOUR] == 24 && parts[MINUTE] + parts[SECOND] + parts[MILLISECOND] == 0;
  struct tm given = {.tm_year = parts[YEAR] - 1900,
                     .tm_mon = parts[MONTH] - 1,
                     .tm_mday = parts[DAY],
                     .tm_hour = isEndOfDay ? 0 : parts[HOUR],
                     .tm_min = parts[MINUTE],
                     .tm_sec = parts[SECOND]};
  struct tm moved = given;
  int64_t seconds = timegm(&moved) + 86400 * isEndOfDay - parts[OFFSET];
  double time = (double)(1000 * seconds + parts[MILLISECOND]);
  int exists = moved.tm_mon == given.tm_mon && moved.tm_mday == given.tm_mday &&
               moved.tm_hour == given.tm_hour && moved.tm_min == given.tm_min && moved.tm_sec == given.tm_sec;
  return exists && fabs(time) <= FURTHEST_TIME ? time : NAN;
}

static void pick_parts(Choices* input, int32_t* parts) {
  static const uint32_t counts[] = {0, 14, 33, 26, 61, 61, 1000};
  static const int32_t years[] = {0, 1600, 1900, 1968, 9996, 275756, -271824, -4};
  parts[YEAR] = pick(input, 2) ? years[pick(input, COUNT_OF(years))] + (int32_t)pick(input, 8)
                               : (int32_t)pick(input, 1999999) - 999999;
  for (int part = MONTH; part <= MILLISECOND; ++part) parts[part] = (int32_t)pick(input, counts[part]);
  parts[OFFSET] = pick(input, 4) ? (int32_t)pick(input, 2 * 86400 - 1) - 86399 : 0;
}

static void append_year(char* text, int32_t year) {
  APPEND(text, year >= 0 && year <= 9999 ? "%04d" : "%+07d", year);
}

/* Writes the first `count` of hours, minutes and seconds, and returns the offset that those stand for. */
static int32_t append_offset(char* text, int32_t offset, uint32_t count, const char* colon) {
  static const int32_t units[] = {3600, 60, 1};
  APPEND(text, offset == 0 ? "Z" : offset < 0 ? "-" : "+");
  for (uint32_t i = 0; i < count && offset != 0; ++i)
    APPEND(text, "%s%02d", i > 0 ? colon : "", abs(offset) / units[i] % 60);
  return offset - offset % units[count - 1];
}

/* Returns the times, which the caller frees. `pattern` may be NULL, and otherwise lacks its end. */
static double* read_times(Window* window, uint32_t field, const char* pattern, uint8_t* firstKind) {
  uint8_t *staged = NULL, *kinds = malloc(window->consumed + MARGIN);
  if (pattern) {
    staged = (uint8_t*)strdup(pattern);
    staged[strlen(pattern)] = FIELD_END;
  }
  double* times = malloc(8 * window->rowCount);
  readDates(window, field, staged, MISSING_TIME, times, kinds);
  if (window->rowCount > 0) *firstKind = kinds[0];
  free(staged);
  free(kinds);
  return times;
}

static void expect_date(const char* text, const char* pattern, const int32_t* parts, DateKind kind) {
  Table table = table_of_cell(text);
  uint8_t found = 0;
  double *times = read_times(table.window, 0, pattern, &found), expected = time_by_libc(parts);
  assert(table.window->fault == (isnan(expected) ? FAULT_NO_SUCH_DATE : FAULT_NONE));
  assert(isnan(expected) || (times[0] == expected && found == kind));
  free(times);
  close_table(table);
}

static void check_iso_date(Choices* input) {
  int32_t parts[PART_COUNT];
  pick_parts(input, parts);
  static const int lastParts[] = {DAY, MINUTE, SECOND, MILLISECOND};
  int last = lastParts[pick(input, COUNT_OF(lastParts))], hasOffset = last > DAY && pick(input, 2);
  for (int part = last + 1; part < PART_COUNT - hasOffset; ++part) parts[part] = 0;
  int isPostgres = (int)pick(input, 2) && parts[YEAR] > -999999, isBc = isPostgres && parts[YEAR] <= 0;
  int isBasic = !isPostgres && last > DAY && parts[YEAR] >= 0 && parts[YEAR] <= 9999 && pick(input, 2);
  const char *dash = isBasic ? "" : "-", *colon = isBasic ? "" : ":";

  char text[DATE_TEXT_BYTES] = "";
  if (isPostgres) APPEND(text, "%04d", isBc ? 1 - parts[YEAR] : parts[YEAR]);
  if (!isPostgres) append_year(text, parts[YEAR]);
  APPEND(text, "%s%02d%s%02d", dash, parts[MONTH], dash, parts[DAY]);
  if (last >= MINUTE) APPEND(text, "%c%02d%s%02d", isPostgres ? ' ' : 'T', parts[HOUR], colon, parts[MINUTE]);
  if (last >= SECOND) APPEND(text, "%s%02d", colon, parts[SECOND]);
  if (last >= MILLISECOND) {
    APPEND(text, ".%03d%.*s", parts[MILLISECOND], (int)pick(input, 7), "987654");
    for (int i = 0; i < 2 && text[strlen(text) - 1] == '0'; ++i) text[strlen(text) - 1] = 0;
  }
  if (hasOffset) parts[OFFSET] = append_offset(text, parts[OFFSET], 1 + pick(input, 3), colon);
  if (isBc) APPEND(text, " BC");
  expect_date(text, NULL, parts, hasOffset ? DATE_INSTANT : last > DAY ? DATE_CLOCK_TIME : DATE_DAY);
}

/* Random fields seldom give 29 February in a year that ends a century. */
static void check_leap_days(void) {
  for (int32_t year = -400; year <= 2400; ++year) {
    char text[DATE_TEXT_BYTES] = "";
    append_year(text, year);
    expect_date(strcat(text, "-02-29"), NULL, (int32_t[PART_COUNT]){year, 2, 29}, DATE_DAY);
  }
}

/* Any fields in any order, perhaps repeated, with or without text between them. */
static void pick_pattern(Choices* input, char* pattern) {
  static const char literals[] = "-/.:T0+,";
  uint32_t size = 1 + pick(input, MOST_PATTERN_BYTES);
  for (uint32_t i = 0; i < size; ++i) {
    uint32_t code = pick(input, PART_COUNT + sizeof literals - 1);
    pattern[i] = code < PART_COUNT ? (char)(FIELD_YEAR + code) : literals[code - PART_COUNT];
  }
  pattern[size] = 0;
}

static int is_apart_from_digits(char code) {
  return code != '0' && (uint8_t)code < FIELD_YEAR;
}

static void check_patterned_date(Choices* input) {
  char pattern[MOST_PATTERN_BYTES + 1], text[DATE_TEXT_BYTES] = "";
  int32_t chosen[PART_COUNT], parts[PART_COUNT] = {1970, 1, 1};
  pick_parts(input, chosen);
  pick_pattern(input, pattern);
  for (const char* code = pattern; *code; ++code) {
    int part = (uint8_t)*code - FIELD_YEAR;
    if (part >= 0) parts[part] = chosen[part];
    if (part < 0) {
      APPEND(text, "%c", *code);
    } else if (part == YEAR) {
      append_year(text, parts[YEAR]);
    } else if (part == OFFSET) {
      append_offset(text, parts[OFFSET], 3, ":");
    } else {
      int isApart = is_apart_from_digits(code[1]) && (code == pattern || is_apart_from_digits(code[-1]));
      APPEND(text, "%0*d", part == MILLISECOND ? 3 : isApart && pick(input, 2) ? 1 : 2, parts[part]);
    }
  }
  const char clockFields[] = {(char)FIELD_HOUR, (char)FIELD_MINUTE, (char)FIELD_SECOND,
                              (char)FIELD_MILLISECOND, 0};
  DateKind kind = strchr(pattern, FIELD_OFFSET)   ? DATE_INSTANT
                  : strpbrk(pattern, clockFields) ? DATE_CLOCK_TIME
                                                  : DATE_DAY;
  expect_date(text, pattern, parts, kind);
}

/* A file's own cells have no oracle for their value, but what is accepted must fit a Date. */
static void check_any_dates(const Table* table, uint32_t field, Choices* input) {
  char pattern[MOST_PATTERN_BYTES + 1];
  int hasPattern = (int)pick(input, 2);
  pick_pattern(input, pattern);
  Window after = fresh_window(table);
  uint8_t kind;
  double* times = read_times(&after, field, hasPattern ? pattern : NULL, &kind);
  for (uint32_t row = 0; row < after.rowCount; ++row) {
    Text text = unquote_and_trim(&after, cell_of(table, row, field));
    double time = times[row];
    if (isinf(time)) assert(strcmp(text.bytes, time < 0 ? "-infinity" : "infinity") == 0);
    if (!isinf(time))
      assert(text.size == 0 ? time == MISSING_TIME : time == trunc(time) && fabs(time) <= FURTHEST_TIME);
    free(text.bytes);
  }
  assert((after.fault == FAULT_NOT_DATE || after.fault == FAULT_NO_SUCH_DATE) ==
         (after.rowCount < table->window->rowCount));
  if (after.fault) expect_refusal(table, &after, after.rowCount, field);
  free(times);
}

#endif
