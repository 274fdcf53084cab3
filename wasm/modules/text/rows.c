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

void* locateWorkspace(void) {
  static _Alignas(16) uint16_t units[MAX_FORMAT_UNITS + BLOCK_UNITS];
  static _Alignas(16) uint8_t bytes[UTF8_BYTES + BLOCK_UNITS];
  static Builder spare;
  static Workspace workspace = {cells, tags, units, bytes, &spare, &last_fault};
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

/* Returns NULL if the step needs more than a shortcut for numbers. */
ALWAYS_INLINE uint8_t* put_number_quickly(uint8_t* out, const Step* step, size_t index) {
  if (tags[index] != TAG_NUMBER) return NULL;
  double value = cells[index].number, magnitude = __builtin_fabs(value);
  if (step->route == ROUTE_INTEGER) {
    if (!(magnitude < 0x1p63) || __builtin_trunc(value) != value) return NULL;
    return put_unsigned(put_minus_if(out, value < 0), (uint64_t)(int64_t)magnitude);
  }
  if (step->route != ROUTE_FIXED) return NULL;
  return put_fixed_quickly(put_minus_if(out, __builtin_signbit(value) != 0), magnitude, step->precision,
                           TIE_TO_EVEN);
}

ALWAYS_INLINE FaultKind append_step(Builder* self, const Step* step, size_t* index, size_t stride) {
  if (step->literalCount > 0 && !appendUnits(self, step->literal, step->literalCount))
    return FAULT_OUT_OF_MEMORY;
  uint8_t* out = builder_open(self, sizeof step->word + NUMBER_CHARS);
  if (WC_UNLIKELY(!out)) return FAULT_OUT_OF_MEMORY;
  store_word(out, step->word);
  out += step->wordCount;
  uint8_t* end = step->route == ROUTE_END ? out : put_number_quickly(out, step, *index);
  builder_close(self, end ? end : out);
  if (end) return FAULT_NONE;

  if (step->route == ROUTE_TEXT && tags[*index] == TAG_STRING) {
    const Cell* cell = &cells[*index];
    return appendEscaped(self, cell->text.units, cell->text.count, step->escape) ? FAULT_NONE
                                                                                 : FAULT_OUT_OF_MEMORY;
  }
  /* The copy lets the caller's index stay in a register. */
  size_t last = *index;
  FaultKind kind = append_directive(self, step, &last, stride);
  *index = last;
  return kind;
}

int appendRows(void* self, void* parsed, uint32_t columnCount, uint32_t rowCount) {
  const Format* format = parsed;
  if (WC_UNLIKELY(columnCount != format->argumentCount)) return refuse_count(format, columnCount);
  size_t length = builder_length(self);
  for (size_t row = 0; row < rowCount; ++row) {
    size_t index = row;
    for (const Step* step = format->steps;; ++step, index += rowCount) {
      FaultKind kind = append_step(self, step, &index, rowCount);
      if (WC_UNLIKELY(kind != FAULT_NONE)) {
        last_fault.start = step->start;
        last_fault.end = step->end;
        return take_back(self, length, kind, index, rowCount);
      }
      if (step->route == ROUTE_END) break;
    }
  }
  return 1;
}

/* The separator is the cell after the rows. It goes before each value but the very first. */
int appendJoined(void* self, uint32_t rowCount, int isFirst) {
  size_t length = builder_length(self);
  Cell separator = cells[rowCount];
  Step lead = {0};
  hold_literal(&lead, separator.text.units, separator.text.count);
  for (size_t row = 0; row < rowCount; ++row) {
    FaultKind kind = isFirst && row == 0 ? FAULT_NONE : append_step(self, &lead, &row, 0);
    if (kind == FAULT_NONE) kind = append_cell(self, row);
    if (kind != FAULT_NONE) return take_back(self, length, kind, row, rowCount);
  }
  return 1;
}
