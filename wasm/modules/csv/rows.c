/* Groups a window's cells into rows, and checks all that does not depend on the type of a column. */
#include "cell.h"

uint32_t countLines(void* self, uint32_t end) {
  const uint8_t* bytes = ((const Window*)self)->bytes;
  uint32_t count = 0;
  for (uint32_t at = 0; at < end; at += BLOCK_BYTES) {
    Block block = block_load(bytes + at);
    Matches lineEnds = (block == '\n') | ((block == '\r') & (block_load(bytes + at + 1) != '\n'));
    count += (uint32_t)__builtin_popcount(mask_of(lineEnds) & block_within(end - at));
  }
  return count;
}

uint32_t startOfRow(void* self, uint32_t row) {
  const Window* window = self;
  return ((const uint32_t*)window->ends)[((const uint32_t*)window->rows)[row]] + 1;
}

COMPACT Cell raw_cell_at(const Window* window, uint32_t field, uint32_t row) {
  const uint32_t* ends = (const uint32_t*)window->ends + ((const uint32_t*)window->rows)[row] + field;
  const uint8_t *bytes = window->bytes, *start = bytes + (uint32_t)(ends[0] + 1), *end = bytes + ends[1];
  if (field + 1 < window->width) end -= window->delimiterSize - 1;
  if (end > start && end[-1] == '\r') --end;
  while (window->skipsSpaces && start < end && *start == ' ') ++start;
  while (*start == '"' && end[-1] == ' ') --end;
  return (Cell){start, end, *start == '"'};
}

COMPACT void refuseCell(void* self, uint32_t field, uint32_t row, uint32_t fault) {
  Window* window = self;
  const uint8_t* bytes = window->bytes;
  Cell cell = raw_cell_at(window, field, row);
  set_fault(window, (Fault)fault, field, (uint32_t)(cell.start - bytes), (uint32_t)(cell.end - bytes));
  window->rowCount = row;
}

/* For a field that has no name, whose values would otherwise be lost. */
void requireEmpty(void* self, uint32_t field) {
  Column column = column_of(self, field);
  for (uint32_t row = 0; row < column.rowCount; ++row) {
    if (size_of(trimmed(cell_at(column, row))) == 0) continue;
    refuseCell(self, field, row, FAULT_UNNAMED);
    return;
  }
}

/* Whether the line from `start` to `end` has only delimiters, or with `orSpaces` also spaces and tabs. */
static int is_blank(const Window* window, uint32_t start, uint32_t end, int orSpaces) {
  const uint8_t* bytes = window->bytes;
  while (start < end) {
    if (starts_with_delimiter(window, bytes + start)) {
      start += window->delimiterSize;
    } else if (bytes[start] == '\r' || (orSpaces && (bytes[start] == ' ' || bytes[start] == '\t'))) {
      start += 1;
    } else {
      return 0;
    }
  }
  return 1;
}

/*
 * Lists the rows if all have the right width and none is blank. That needs a look at only every `width`-th
 * separator: if as many of those end a line as there are rows, no other one does.
 */
static int list_regular_rows(Window* window, Scan scan) {
  const uint8_t* bytes = window->bytes;
  const uint32_t *ends = window->ends, width = window->width;
  const uint32_t longestBlank = width == 1 ? 0 : (width - 1) * window->delimiterSize + 2;
  uint32_t* rows = window->rows;
  if ((uint64_t)scan.rowCount * width != scan.cellCount || window->skipsSpaces) return 0;
  for (uint32_t row = 0, first = 0; row < scan.rowCount; ++row, first += width) {
    uint32_t end = ends[first + width];
    if (WC_UNLIKELY(!is_line_end(bytes[end]) | (end - ends[first] <= longestBlank))) return 0;
    rows[row] = first;
  }
  window->rowCount = scan.rowCount;
  return 1;
}

/* Leaves out blank rows, and stops at one of the wrong width. In a single column, a blank line is a cell. */
static void list_any_rows(Window* window, Scan scan) {
  const uint8_t* bytes = window->bytes;
  const uint32_t *ends = window->ends, width = window->width;
  uint32_t *rows = window->rows, rowCount = 0;
  for (uint32_t first = 0, last = 1; last <= scan.cellCount; ++last) {
    if (!is_line_end(bytes[ends[last]])) continue;
    uint32_t count = last - first, start = ends[first] + 1;
    int isSkipped = width > 1 && is_blank(window, start, ends[last], count != width || window->skipsSpaces);
    if (count > MAX_CELLS || (count != width && !isSkipped)) {
      set_fault(window, count > MAX_CELLS ? FAULT_TOO_MANY_COLUMNS : FAULT_WRONG_WIDTH, 0, start, ends[last]);
      window->cellCount = count;
      window->consumed = start;
      break;
    }
    if (!isSkipped) rows[rowCount++] = first;
    first = last;
  }
  window->rowCount = rowCount;
}

static void refuse_cell_at(Window* window, uint32_t offset, Fault fault) {
  const uint32_t *ends = window->ends, *rows = window->rows;
  uint32_t row = 0, field = 0;
  while (ends[rows[row] + window->width] < offset) ++row;
  while (ends[rows[row] + field + 1] < offset) ++field;
  refuseCell(window, field, row, fault);
  window->faultAt = offset;
}

void scanRows(void* self) {
  Window* window = self;
  window->fault = FAULT_NONE;
  Scan scan = scan_cells(window);
  /* Only JavaScript knows whether more bytes follow, which could close the quote. */
  if (window->fault == FAULT_OPEN_QUOTE) window->fault = FAULT_NONE;
  window->consumed = ((const uint32_t*)window->ends)[scan.cellCount] + 1;
  if (!list_regular_rows(window, scan)) list_any_rows(window, scan);
  window->lineCount = scan.mayHaveQuotedLines ? countLines(window, window->consumed) : scan.rowCount;
  uint32_t invalid = find_invalid_utf8(window->bytes, window->consumed);
  if (invalid < window->consumed) refuse_cell_at(window, invalid, FAULT_NOT_UTF8);
}
