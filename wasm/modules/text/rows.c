/* Runs a format or a join over a batch of rows. A failure takes back the batch and fills in `last_fault`. */
#include "decimal.h"
#include "format.h"

enum { UTF8_BYTES = 3 * 16384 };

Fault last_fault;
Cell cells[MAX_ARGUMENTS];
uint8_t tags[MAX_ARGUMENTS];

#ifdef __wasm__
_Static_assert(sizeof(Cell) == 8, "JavaScript writes cells as doubles, or as pairs of words");
#endif

/* The first call into the module. */
void* prepareWorkspace(void) {
  static _Alignas(16) uint16_t units[MAX_FORMAT_UNITS + BLOCK_UNITS];
  static _Alignas(16) uint8_t bytes[UTF8_BYTES + BLOCK_UNITS];
  static Builder spare;
  static Workspace workspace = {cells, tags, units, bytes, &spare, &last_fault};
  prepare_digits();
  return &workspace;
}

static WC_OUT_OF_LINE int refuse_count(const Format* format, uint32_t columnCount) {
  last_fault = (Fault){.kind = FAULT_EXTRA_ARGUMENT, .argument = format->argumentCount};
  uint32_t needed = 0;
  for (const Step* step = format->steps; step->route != ROUTE_END; ++step) {
    if ((needed += arguments_of(step)) <= columnCount) continue;
    last_fault = (Fault){FAULT_MISSING_ARGUMENT, step->start, step->end, columnCount, 0};
    break;
  }
  return 0;
}

static WC_OUT_OF_LINE int take_back(Builder* self, size_t length, FaultKind kind, size_t index,
                                    size_t rowCount) {
  truncateUnits(self, (uint32_t)length);
  last_fault.kind = kind;
  last_fault.argument = (uint32_t)(index / rowCount);
  last_fault.row = (uint32_t)(index % rowCount);
  return 0;
}

/* Returns NULL unless the step has a shortcut for this number. */
ALWAYS_INLINE uint8_t* put_number_quickly(uint8_t* out, const Step* step, size_t index) {
  if (tags[index] != TAG_NUMBER) return NULL;
  double value = cells[index].number, magnitude = __builtin_fabs(value);
  if (step->route == ROUTE_INTEGER) {
    double sum = magnitude + ROUNDER;
    if (WC_UNLIKELY(!(magnitude < ROUNDER) || sum - ROUNDER != magnitude)) return NULL;
    uint64_t whole = wc_load64(&sum) & (HIDDEN_BIT - 1);
    out = put_minus_if(out, value < 0);
    if (whole < EIGHT_DIGITS) return put_short_unsigned(out, whole);
    return put_padded(put_short_unsigned(out, whole / EIGHT_DIGITS), whole % EIGHT_DIGITS, 8);
  }
  if (step->route != ROUTE_FIXED) return NULL;
  return put_short_fixed(put_minus_if(out, (int)(cells[index].integer >> 63)), magnitude, step->precision);
}

/* Leaves the step's last cell in `*index`. */
static WC_OUT_OF_LINE FaultKind append_slowly(Builder* self, const Step* step, size_t* index, size_t stride) {
  const Cell* cell = &cells[*index];
  if (step->route == ROUTE_FIXED && tags[*index] == TAG_NUMBER && __builtin_isfinite(cell->number)) {
    uint8_t* out = builder_open(self, (size_t)(DOUBLE_CHARS + step->precision));
    if (!out) return FAULT_OUT_OF_MEMORY;
    out = put_minus_if(out, (int)(cell->integer >> 63));
    return fault_unless(
        builder_close(self, put_fixed(out, __builtin_fabs(cell->number), step->precision, TIE_TO_EVEN)));
  }
  if (step->route != ROUTE_TEXT || tags[*index] != TAG_STRING)
    return append_directive(self, step, index, stride);
  return fault_unless(step->escape == ESCAPE_NONE
                          ? append_units(self, cell->text.units, cell->text.count)
                          : appendEscaped(self, cell->text.units, cell->text.count, step->escape));
}

/* Room that stays open from step to step, for as long as they only write short literals and numbers. */
typedef struct {
  uint8_t *out, *limit;
} Window;

enum { STEP_CHARS = 8 + NUMBER_CHARS };

ALWAYS_INLINE void close_window(Builder* self, Window* window) {
  if (window->out) builder_close(self, window->out);
  *window = (Window){NULL, NULL};
}

/* Writes the step's literal, and leaves the window open with room for a number. */
ALWAYS_INLINE int put_literal(Builder* self, Window* window, const Step* step) {
  if (WC_UNLIKELY((uintptr_t)window->out >= (uintptr_t)window->limit || step->literalCount > 0)) {
    close_window(self, window);
    if (step->literalCount > 0 && !append_units(self, step->literal, step->literalCount)) return 0;
    if (!(window->out = builder_open(self, STEP_CHARS))) return 0;
    window->limit = window->out + (builder_room(self) - STEP_CHARS - SLACK);
  }
  store_word(window->out, step->word);
  window->out += step->wordCount;
  return 1;
}

/*
 * Writes rows of a numeric format from `row` on, while they fit and each number has a shortcut, and returns
 * the next row. Making no call lets the engine keep this loop in registers.
 */
static WC_OUT_OF_LINE size_t put_numeric_rows(Window* window, const Format* format, size_t row,
                                              size_t rowCount) {
  size_t rowChars = format->argumentCount * STEP_CHARS;
  for (; row < rowCount && window->limit > window->out && (size_t)(window->limit - window->out) > rowChars;
       ++row) {
    uint8_t* out = window->out;
    size_t index = row;
    for (const Step* step = format->steps;; ++step, index += rowCount) {
      store_word(out, step->word);
      out += step->wordCount;
      if (step->route == ROUTE_END) break;
      if (!(out = put_number_quickly(out, step, index))) return row;
    }
    window->out = out;
  }
  return row;
}

int appendRows(void* self, void* parsed, uint32_t columnCount, uint32_t rowCount) {
  const Format* format = parsed;
  if (WC_UNLIKELY(columnCount != format->argumentCount)) return refuse_count(format, columnCount);
  size_t length = builder_length(self);
  Window window = {NULL, NULL};
  for (size_t row = 0; row < rowCount; ++row) {
    if (row > 0 && format->isNumeric) {
      Window copy = window;
      row = put_numeric_rows(&copy, format, row, rowCount);
      window = copy;
      if (row == rowCount) break;
    }
    size_t index = row;
    for (const Step* step = format->steps;; ++step, index += rowCount) {
      if (!put_literal(self, &window, step))
        return take_back(self, length, FAULT_OUT_OF_MEMORY, index, rowCount);
      if (step->route == ROUTE_END) break;
      uint8_t* end = put_number_quickly(window.out, step, index);
      if (end) {
        window.out = end;
        continue;
      }
      close_window(self, &window);
      /* The copy lets `index` stay in a register. */
      size_t last = index;
      FaultKind kind = append_slowly(self, step, &last, rowCount);
      index = last;
      if (WC_UNLIKELY(kind != FAULT_NONE)) {
        last_fault.start = step->start;
        last_fault.end = step->end;
        return take_back(self, length, kind, index, rowCount);
      }
    }
  }
  close_window(self, &window);
  return 1;
}

/* The separator is the cell after the rows. It goes before each value but the very first. */
int appendJoined(void* self, uint32_t rowCount, int isFirst) {
  size_t length = builder_length(self);
  Window window = {NULL, NULL};
  Step nothing = {0}, separator = {0};
  hold_literal(&separator, cells[rowCount].text.units, cells[rowCount].text.count);
  for (size_t row = 0; row < rowCount; ++row) {
    FaultKind kind = fault_unless(put_literal(self, &window, isFirst && row == 0 ? &nothing : &separator));
    if (kind == FAULT_NONE && tags[row] == TAG_NUMBER) {
      window.out = put_number(window.out, cells[row].number);
    } else if (kind == FAULT_NONE) {
      close_window(self, &window);
      kind = append_cell(self, row);
    }
    if (kind != FAULT_NONE) return take_back(self, length, kind, row, rowCount);
  }
  close_window(self, &window);
  return 1;
}
