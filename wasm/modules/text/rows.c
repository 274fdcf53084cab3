/* Runs a format or a join over a batch of rows. A failure undoes the batch and fills in `last_fault`. */
#include "decimal.h"
#include "format.h"

static COMPACT int refuse_count(const Format* format, uint32_t columnCount) {
  last_fault = (Fault){.kind = FAULT_EXTRA_ARGUMENT, .argument = format->argumentCount};
  uint32_t needed = 0;
  for (const Step* step = format->steps; step->route != ROUTE_END; ++step) {
    if ((needed += arguments_of(step)) <= columnCount) continue;
    last_fault = (Fault){FAULT_MISSING_ARGUMENT, step->start, step->end, columnCount, 0};
    break;
  }
  return 0;
}

static COMPACT int roll_back(Builder* self, size_t size, FaultKind kind, size_t index, size_t rowCount) {
  self->body.size = size;
  last_fault.kind = kind;
  last_fault.argument = (uint32_t)(index / rowCount);
  last_fault.row = (uint32_t)(index % rowCount);
  return 0;
}

/* Returns NULL unless the step has a fast path for this number. */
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

/* Returns NULL unless the step has a fast path for this value, and its text fits NUMBER_CHARS. */
ALWAYS_INLINE uint8_t* put_quickly(uint8_t* out, const Step* step, size_t index) {
  const Cell* cell = &cells[index];
  if (tags[index] == TAG_STRING) {
    if (step->route == ROUTE_HTML) return put_if_plain(out, cell->text.bytes, cell->text.size, ESCAPE_HTML);
    int isShortCopy =
        step->route == ROUTE_TEXT && step->escape == ESCAPE_NONE && cell->text.size <= NUMBER_CHARS;
    return isShortCopy ? put_bytes(out, cell->text.bytes, cell->text.size) : NULL;
  }
  if (tags[index] != TAG_NUMBER) return NULL;
  if (step->route == ROUTE_ROUNDED) return put_rounded(out, cell->number, step->precision);
  if (step->route == ROUTE_HTML || (step->route == ROUTE_TEXT && step->escape == ESCAPE_NONE))
    return put_number_inline(out, cell->number);
  return put_number_quickly(out, step, index);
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
  int isText = tags[*index] == TAG_STRING || tags[*index] == TAG_PRINTED;
  if (isText && (step->route == ROUTE_TEXT || step->route == ROUTE_HTML))
    return (FaultKind)appendEscaped(self, cell->text.bytes, cell->text.size, step->escape);
  return append_directive(self, step, index, stride);
}

/* Writes literal text, and leaves the window open with room for a number. */
ALWAYS_INLINE int put_literal(Builder* self, Window* window, const uint8_t* bytes, size_t size) {
  if (!fit_window(self, window, wc_add(size, NUMBER_CHARS))) return 0;
  window->out = put_bytes(window->out, bytes, size);
  return 1;
}

/*
 * Writes rows of a numeric format from `row` on, while they fit and each number has a fast path, and returns
 * the next row. It makes no calls, which would force the engine to spill the loop's registers.
 */
static WC_OUT_OF_LINE size_t put_numeric_rows(Window* window, const Format* format, size_t row,
                                              size_t rowCount) {
  size_t rowChars = (format->argumentCount + 1) * (BLOCK_BYTES + NUMBER_CHARS);
  for (; row < rowCount && (size_t)(window->limit - window->out) >= rowChars; ++row) {
    uint8_t* out = window->out;
    size_t index = row;
    for (const Step* step = format->steps;; ++step, index += rowCount) {
      block_store(out, block_load(step->literal));
      out += step->literalSize;
      if (step->route == ROUTE_END) break;
      if (!(out = put_number_quickly(out, step, index))) return row;
    }
    window->out = out;
  }
  return row;
}

IN_EXPORT int appendRows(void* builder, void* parsed, uint32_t columnCount, uint32_t rowCount) {
  Builder* self = builder;
  const Format* format = parsed;
  if (WC_UNLIKELY(columnCount != format->argumentCount)) return refuse_count(format, columnCount);
  size_t before = self->body.size;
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
      if (!put_literal(self, &window, step->literal, step->literalSize))
        return roll_back(self, before, FAULT_OUT_OF_MEMORY, index, rowCount);
      if (step->route == ROUTE_END) break;
      uint8_t* end = put_quickly(window.out, step, index);
      if (end) {
        window.out = end;
        continue;
      }
      close_window(self, &window);
      /* Taking the address of `index` itself would move it from a register to memory. */
      size_t last = index;
      FaultKind kind = append_slowly(self, step, &last, rowCount);
      index = last;
      if (WC_UNLIKELY(kind != FAULT_NONE)) {
        last_fault.start = step->start;
        last_fault.end = step->end;
        return roll_back(self, before, kind, index, rowCount);
      }
    }
  }
  close_window(self, &window);
  return 1;
}

/* The separator is the cell after the rows. It goes before each value but the very first. */
int appendJoined(void* builder, uint32_t rowCount, int isFirst) {
  Builder* self = builder;
  size_t before = self->body.size;
  Window window = {NULL, NULL};
  Cell separator = cells[rowCount];
  for (size_t row = 0; row < rowCount; ++row) {
    size_t size = isFirst && row == 0 ? 0 : separator.text.size;
    FaultKind kind = fault_unless(put_literal(self, &window, separator.text.bytes, size));
    if (kind == FAULT_NONE && tags[row] == TAG_NUMBER) {
      window.out = put_number_inline(window.out, cells[row].number);
    } else if (kind == FAULT_NONE) {
      close_window(self, &window);
      kind = append_cell(self, row);
    }
    if (kind != FAULT_NONE) return roll_back(self, before, kind, row, rowCount);
  }
  close_window(self, &window);
  return 1;
}
