/* Compares the rows, cells, lines and faults of a scan with what the plain splitter finds. */
#ifndef FUZZ_CSV_CHECK_ROWS_H
#define FUZZ_CSV_CHECK_ROWS_H

#include "splitter.h"

/* A scanned window, and the splitter's cells for its rows. */
typedef struct {
  Window* window;
  PlainCell* cells;
} Table;

static void close_table(Table table) {
  close_window(table.window);
  free(table.cells);
}

static PlainCell cell_of(const Table* table, uint32_t row, uint32_t field) {
  return table->cells[row * table->window->width + field];
}

static void expect_row_fault(const Window* window, PlainRow row) {
  assert(window->fault == row.fault);
  if (row.fault == FAULT_OPEN_QUOTE || row.fault == FAULT_TEXT_AFTER_QUOTE)
    assert(window->faultField == row.count && window->faultStart == row.next && window->faultAt == row.next);
  if (row.fault) assert(window->faultStart <= window->faultEnd && window->faultEnd <= window->size);
}

/* `after` is a copy of the table's window that a reader has had. It must have stopped at this cell. */
static void expect_refusal(const Table* table, const Window* after, uint32_t row, uint32_t field) {
  PlainCell cell = cell_of(table, row, field);
  assert(after->rowCount == row && after->faultField == field);
  assert(after->faultStart == cell.start && after->faultEnd == cell.end);
}

static void check_split(Window* window, Dialect dialect, uint32_t from) {
  PlainCell* cells = malloc((window->size + 1) * sizeof *cells);
  PlainRow row = split_plainly(window, dialect, from, cells);
  assert(splitRow(window, from) == row.isWhole);
  expect_row_fault(window, row);
  if (row.isWhole) assert(window->cellCount == row.count);
  for (uint32_t i = 0; row.isWhole && i < row.count; ++i)
    assert(((uint32_t*)window->ends)[i + 1] + 1 == cells[i].next);
  assert(countLines(window, from) == count_lines_plainly(window, from));
  free(cells);
}

/* Spaces are data in a row of the right width, unless the dialect skips them. */
static int is_left_out(const Window* window, const PlainCell* cells, uint32_t count) {
  int allowsSpaces = count != window->width || window->skipsSpaces;
  for (uint32_t i = 0; i < count; ++i) {
    for (uint32_t at = cells[i].start; at < cells[i].end; ++at) {
      if (!allowsSpaces || !(has_at(window, at, " ") || has_at(window, at, "\t"))) return 0;
    }
  }
  return window->width > 1;
}

/* The scan may stop before a row only if that has a fault, is not whole, or does not fit `room`. */
static void check_stop(const Window* window, Dialect dialect, PlainCell* cells, int64_t room) {
  PlainRow row = split_plainly(window, dialect, window->consumed, cells);
  if (!window->fault && row.count + !row.isWhole > room) return;
  if (row.isWhole) {
    assert(window->fault == FAULT_WRONG_WIDTH && window->cellCount == row.count);
    assert(row.count != window->width && !is_left_out(window, cells, row.count));
    assert(window->faultStart == window->consumed && window->faultEnd + 1 == row.next);
    return;
  }
  /* The first is left to the bindings, and the second may wait until its row starts a window. */
  if (row.fault == FAULT_OPEN_QUOTE) row.fault = FAULT_NONE;
  if (row.fault == FAULT_TOO_MANY_COLUMNS && !window->fault && window->consumed > 0) return;
  expect_row_fault(window, row);
}

static Table check_scan(Window* window, Dialect dialect, uint32_t width) {
  window->width = width;
  scanRows(window);
  Table table = {window, malloc((window->size + 1) * sizeof(PlainCell))};
  assert(window->consumed <= window->size);
  uint32_t valid = (uint32_t)valid_prefix_by_libc(window->bytes, window->consumed), rowCount = 0, at = 0;
  int64_t room = window->cellRoom;
  while (at < window->consumed) {
    PlainCell* cells = table.cells + rowCount * width;
    PlainRow row = split_plainly(window, dialect, at, cells);
    assert(row.isWhole);
    if (!is_left_out(window, cells, row.count)) {
      assert(row.count == width && rowCount <= window->rowCount && startOfRow(window, rowCount) == at);
      for (uint32_t field = 0; field < width; ++field) {
        if (cells[field].next <= valid) continue;
        assert(window->fault == FAULT_NOT_UTF8 && window->faultAt == valid);
        expect_refusal(&table, window, rowCount, field);
        return table;
      }
      ++rowCount;
    }
    room -= row.count;
    at = row.next;
  }
  assert(at == window->consumed && at == valid && window->rowCount == rowCount);
  if (!window->fault) assert(window->lineCount == count_lines_plainly(window, at));
  check_stop(window, dialect, table.cells + rowCount * width, room);
  return table;
}

/* A table whose only cell is `text`, which has no quote, bar or line end. */
static Table table_of_cell(const char* text) {
  Dialect dialect = {"|", 0};
  size_t size = strlen(text);
  uint8_t* line = memcpy(malloc(size + 1), text, size);
  line[size] = '\n';
  Table table = check_scan(open_window(line, (uint32_t)size + 1, dialect), dialect, 1);
  assert(table.window->rowCount == 1);
  free(line);
  return table;
}

/* A copy of the window for one reader, whose refusal then hides no rows from the next. */
static Window fresh_window(const Table* table) {
  Window window = *table->window;
  window.fault = FAULT_NONE;
  return window;
}

static void check_strings(const Table* table, uint32_t field, uint32_t offset) {
  Window* window = table->window;
  uint8_t* text = malloc(window->consumed + MARGIN);
  uint32_t* ends = malloc(8 * window->rowCount);
  uint32_t size = readStrings(window, field, text, ends, offset), at = 0;
  for (uint32_t row = 0; row < window->rowCount; ++row) {
    Text cell = unquote(window, cell_of(table, row, field));
    assert(ends[row] - offset == at + cell.size && memcmp(text + at, cell.bytes, cell.size) == 0);
    at += (uint32_t)cell.size;
    free(cell.bytes);
  }
  assert(size == at);
  free(text);
  free(ends);
}

static void check_emptiness(const Table* table, uint32_t field) {
  Window after = fresh_window(table);
  requireEmpty(&after, field);
  for (uint32_t row = 0; row < table->window->rowCount; ++row) {
    Text cell = unquote_and_trim(&after, cell_of(table, row, field));
    free(cell.bytes);
    if (cell.size == 0) continue;
    assert(after.fault == FAULT_UNNAMED);
    expect_refusal(table, &after, row, field);
    return;
  }
  assert(!after.fault && after.rowCount == table->window->rowCount);
}

#endif
