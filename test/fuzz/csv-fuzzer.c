/*
 * libFuzzer target for the CSV reader. It includes the C of the csv module, and needs that module's generated
 * C and wasm/modules/csv on the include path.
 *
 * The first byte of the input picks a job. The rest is a file, or bytes from which numbers or dates are made,
 * since mutation alone seldom finds a hard one. The oracles are in csv/. Every buffer has just the size that
 * the bindings give it, so that the sanitizer sees any overrun.
 */
#include <assert.h>
#include <stdlib.h>

#include "../shared/powers.c"
#include "dates.c"
#include "nearest_double.c"
#include "numbers.c"
#include "numeral.c"
#include "rows.c"
#include "scan.c"
#include "strings.c"
#include "unicode.c"

#include "csv/check-dates.h"
#include "csv/check-numbers.h"
#include "csv/check-rows.h"
#include "csv/check-unicode.h"
#include "csv/hard-numbers.h"

static const Dialect DIALECTS[] = {
    {",", 0}, {";", 0},  {"\t", 0}, {" ", 0}, {"-", 0},
    {".", 0}, {"1", 0},  {"§", 0},  {"€", 0}, {"😀", 0},
    {",", 1}, {"\t", 1}, {";", 1},  {"€", 1}, {NO_BREAK_SPACE, 0},
};

static void check_column(const Table* table, uint32_t field, Choices choices) {
  check_strings(table, field, pick_word(&choices));
  check_emptiness(table, field);
  check_numbers(table, field, (DecimalMark)pick(&choices, 4), (IntegerType)pick(&choices, 3));
  check_any_dates(table, field, &choices);
}

static void check_file(Choices input) {
  Dialect dialect = DIALECTS[pick(&input, COUNT_OF(DIALECTS))];
  uint32_t width = pick(&input, 8), room = pick(&input, 256), field = pick(&input, 256);
  Choices choices = pick_some(&input, 12);
  Window* window = open_window(input.bytes, (uint32_t)input.size, dialect);
  check_split(window, dialect, 0);
  check_split(window, dialect, field % (window->size + 1));
  /* Mostly the first row sets the width, as a header would. */
  if (width > 3 || width == 0) width = split_plainly(window, dialect, 0, NULL).count;
  /* The bindings give less room than bytes only to a very long window. This scales that down. */
  if (room >= 128 && room - 127 < window->size) set_cell_room(window, room - 127);
  Table table = check_scan(window, dialect, width > 0 ? width : 1);
  check_column(&table, field % window->width, choices);
  close_table(table);
}

/* Windows of the real size, in which the room for cells and the limit of columns are reached. */
static void check_long_windows(void) {
  static const uint32_t widths[] = {1, 3, MAX_CELLS, MAX_CELLS + 1, 3 * MAX_CELLS};
  enum { SIZE = 4 * MAX_CELLS };
  static uint8_t text[SIZE];
  for (size_t i = 0; i < COUNT_OF(widths); ++i) {
    for (uint32_t at = 0; at < SIZE; ++at) text[at] = (at + 1) % (widths[i] + 1) == 0 ? '\n' : ',';
    for (uint32_t at = 0; at < SIZE; at += widths[i] + 1) text[at] = widths[i] > 1 ? '7' : '\n';
    for (int skipsSpaces = 0; skipsSpaces <= 1; ++skipsSpaces) {
      Dialect dialect = {",", skipsSpaces};
      Window* window = open_window(text, SIZE, dialect);
      check_split(window, dialect, 0);
      Table table = check_scan(window, dialect, widths[i] > MAX_CELLS ? MAX_CELLS : widths[i]);
      assert((window->fault == FAULT_TOO_MANY_COLUMNS) == (widths[i] > MAX_CELLS));
      check_strings(&table, 0, 0);
      close_table(table);
    }
  }
}

/* Every four bytes that matter to the scan, across the end of a stride, in a quoted cell and a plain one. */
static void check_stride_ends(void) {
  static const char alphabet[] = "\",\r\nx";
  enum { LETTERS = sizeof alphabet - 1 };
  for (uint32_t i = 0; i < 2 * LETTERS * LETTERS * LETTERS * LETTERS; ++i) {
    uint8_t text[STRIDE_BYTES + 3];
    memset(text, 'x', sizeof text);
    if (i % 2) text[0] = '"';
    for (uint32_t at = STRIDE_BYTES - 2, rest = i / 2; at < STRIDE_BYTES + 2; ++at, rest /= LETTERS)
      text[at] = (uint8_t)alphabet[rest % LETTERS];
    text[STRIDE_BYTES + 2] = '\n';
    for (uint32_t width = 1; width <= 2; ++width)
      close_table(check_scan(open_window(text, sizeof text, DIALECTS[0]), DIALECTS[0], width));
  }
}

/* The cases that a short run could miss. */
int LLVMFuzzerInitialize(int* argc, char*** argv) {
  (void)argc, (void)argv;
  check_long_windows();
  check_stride_ends();
  check_integer_limits();
  check_extreme_numbers();
  check_leap_days();
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  Choices input = {data, size};
  switch (pick(&input, 8)) {
    case 0:
      check_unicode(input);
      break;
    case 1:
      check_hard_float(&input);
      check_hard_integer(&input);
      break;
    case 2:
      check_iso_date(&input);
      check_patterned_date(&input);
      break;
    default:
      check_file(input);
  }
  return 0;
}
