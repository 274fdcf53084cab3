/* Compares the readers of numbers with strtod and strtoll, and their refusals with a plain grammar. */
#ifndef FUZZ_CSV_CHECK_NUMBERS_H
#define FUZZ_CSV_CHECK_NUMBERS_H

#include <errno.h>
#include <math.h>

#include "check-rows.h"
#include "choices.h"

#define DIGITS "0123456789"

static const double MISSING_FLOAT = -7.5;

static int step_over(const char** at, const char* text) {
  if (strncmp(*at, text, strlen(text)) != 0) return 0;
  *at += strlen(text);
  return 1;
}

static size_t copy_digits(const char** at, char** out) {
  size_t count = strspn(*at, DIGITS);
  memcpy(*out, *at, count);
  *at += count;
  *out += count;
  return count;
}

/* Whether the text is a number with this mark. If so, `out` gets it as libc reads it. */
static int respell(Text text, char mark, char* out) {
  static const char* const separators[] = {",", ".", " ", "'", "\u00A0", "\u202F", "\u2019"};
  const char* at = text.bytes;
  *out++ = step_over(&at, "+") || !(step_over(&at, "-") || step_over(&at, "\u2212")) ? '+' : '-';
  int startsWithZero = *at == '0', isGrouped = 0;
  size_t count = copy_digits(&at, &out);
  for (size_t i = 0; i < COUNT_OF(separators) && !isGrouped; ++i) {
    while (*separators[i] != mark && step_over(&at, separators[i])) {
      if (count < 1 || count > 3 || startsWithZero || copy_digits(&at, &out) != 3) return 0;
      isGrouped = 1;
    }
  }
  *out++ = '.';
  if (step_over(&at, (char[]){mark, 0})) count += copy_digits(&at, &out);
  if (!isGrouped && (step_over(&at, "e") || step_over(&at, "E"))) {
    *out++ = 'e';
    if (*at == '+' || *at == '-') *out++ = *at++;
    if (copy_digits(&at, &out) == 0) return 0;
  }
  *out = 0;
  return count > 0 && at == text.bytes + text.size;
}

static Fault respell_in_state(Text text, DecimalMark decimal, char* out) {
  int takesOther = respell(text, decimal == DECIMAL_COMMA ? '.' : ',', out);
  int takesOwn = respell(text, decimal == DECIMAL_COMMA ? ',' : '.', out);
  if (!takesOwn && !takesOther) return FAULT_NOT_NUMBER;
  if (decimal == DECIMAL_UNKNOWN && strpbrk(text.bytes, ".,")) return FAULT_NEEDS_DECIMAL;
  if (!takesOwn) return FAULT_OTHER_DECIMAL;
  return decimal == DECIMAL_ASSUMED && takesOther && strchr(text.bytes, ',') ? FAULT_AMBIGUOUS_NUMBER
                                                                             : FAULT_NONE;
}

/* Room for a number of this text, with the sign and point that `respell` adds. */
static char* room_for(Text text) {
  return malloc(text.size + 3);
}

static Fault float_by_libc(Text text, DecimalMark decimal, double* value) {
  static const char* const words[] = {"NaN", "Infinity", "+Infinity", "-Infinity"};
  *value = text.size == 0 ? MISSING_FLOAT : strtod(text.bytes, NULL);
  if (text.size == 0) return FAULT_NONE;
  for (size_t i = 0; i < COUNT_OF(words); ++i) {
    if (text.size == strlen(words[i]) && strcmp(text.bytes, words[i]) == 0) return FAULT_NONE;
  }
  char* plain = room_for(text);
  Fault fault = respell_in_state(text, decimal, plain);
  if (!fault) *value = strtod(plain, NULL);
  free(plain);
  return fault;
}

/* Moves the point of a respelled number by its exponent, and gives the digits before it to strtoll. */
static Fault whole_by_libc(const char* plain, int64_t* value) {
  enum { PLACES = 20, FAR = 1000000 };
  char whole[1 + PLACES + 1] = {*plain};
  memset(whole + 1, '0', PLACES);
  const char* e = strchr(plain, 'e');
  long place = (long)strspn(plain + 1, DIGITS) + (e ? (long)fmax(-FAR, fmin(strtod(e + 1, NULL), FAR)) : 0);
  int hasFraction = 0;
  for (const char* at = plain + 1; *at && at != e; place -= *at++ != '.') {
    if (*at == '.' || *at == '0') continue;
    if (place > PLACES) return FAULT_OUT_OF_RANGE;
    if (place > 0) whole[1 + PLACES - place] = *at;
    hasFraction |= place <= 0;
  }
  errno = 0;
  *value = strtoll(whole, NULL, 10);
  /* Twenty digits are too many, whatever follows them. */
  return hasFraction && whole[1] == '0' ? FAULT_NOT_WHOLE : errno ? FAULT_OUT_OF_RANGE : FAULT_NONE;
}

static Fault integer_by_libc(Text text, DecimalMark decimal, IntegerType type, int64_t* value) {
  char* plain = room_for(text);
  Fault fault = respell_in_state(text, decimal, plain);
  if (!fault) fault = whole_by_libc(plain, value);
  free(plain);
  if (fault || type == INTEGER_I64) return fault;
  return *value == (type == INTEGER_I32 ? (int64_t)(int32_t)*value : (int64_t)(uint32_t)*value)
             ? FAULT_NONE
             : FAULT_OUT_OF_RANGE;
}

/* Whether the reader went past this row. It must have done so if `fault` is none, and only then. */
static int expect_outcome(const Table* table, const Window* after, uint32_t row, uint32_t field,
                          Fault fault) {
  if (!fault) {
    assert(after->rowCount > row);
    return 1;
  }
  assert(after->fault == fault);
  expect_refusal(table, after, row, field);
  return 0;
}

static void check_floats(const Table* table, uint32_t field, DecimalMark decimal) {
  Window after = fresh_window(table);
  double* values = malloc(8 * after.rowCount);
  readFloats(&after, field, decimal, MISSING_FLOAT, values);
  for (uint32_t row = 0; row < table->window->rowCount; ++row) {
    Text text = unquote_and_trim(&after, cell_of(table, row, field));
    double expected;
    Fault fault = float_by_libc(text, decimal, &expected);
    free(text.bytes);
    if (!expect_outcome(table, &after, row, field, fault)) break;
    assert(isnan(expected) ? isnan(values[row]) : memcmp(&expected, values + row, sizeof expected) == 0);
  }
  free(values);
}

static void check_integers(const Table* table, uint32_t field, DecimalMark decimal, IntegerType type,
                           int64_t* missing) {
  Window after = fresh_window(table);
  void* values = malloc(8 * after.rowCount);
  readIntegers(&after, field, decimal, type, missing, values);
  for (uint32_t row = 0; row < table->window->rowCount; ++row) {
    Text text = unquote_and_trim(&after, cell_of(table, row, field));
    int64_t expected = missing ? *missing : 0;
    Fault fault = text.size > 0 ? integer_by_libc(text, decimal, type, &expected)
                  : missing     ? FAULT_NONE
                                : FAULT_EMPTY;
    free(text.bytes);
    if (!expect_outcome(table, &after, row, field, fault)) break;
    assert(type == INTEGER_I64 ? ((int64_t*)values)[row] == expected
                               : ((uint32_t*)values)[row] == (uint32_t)expected);
  }
  free(values);
}

static void check_mark_search(const Table* table, uint32_t field) {
  Window after = fresh_window(table);
  findDecimal(&after, field);
  for (uint32_t row = 0; row < table->window->rowCount; ++row) {
    Text text = unquote_and_trim(&after, cell_of(table, row, field));
    char* plain = room_for(text);
    int takesPoint = respell(text, '.', plain), takesComma = respell(text, ',', plain);
    free(plain);
    free(text.bytes);
    Fault fault = takesPoint == takesComma ? FAULT_NONE : takesPoint ? FAULT_SHOWS_POINT : FAULT_SHOWS_COMMA;
    if (!expect_outcome(table, &after, row, field, fault)) break;
  }
}

static void check_numbers(const Table* table, uint32_t field, DecimalMark decimal, IntegerType type) {
  check_floats(table, field, decimal);
  check_integers(table, field, decimal, type, NULL);
  check_integers(table, field, decimal, type,
                 &(int64_t){type == INTEGER_U32 ? (int64_t)UINT32_MAX : INT32_MIN});
  check_mark_search(table, field);
}

#endif
