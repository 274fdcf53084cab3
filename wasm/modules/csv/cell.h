/* Finds the text of a cell, in a window that has been scanned. */
#ifndef CSV_CELL_H
#define CSV_CELL_H

#include "window.h"

/* Without its enclosing quotes. Quotes inside a quoted cell are still doubled. */
typedef struct {
  const uint8_t *start, *end;
  uint32_t isQuoted;
} Cell;

/* One field of every row. It copies from the window, so that a loop's stores do not force reloading that. */
typedef struct {
  const Window* window;
  const uint8_t* bytes;
  const uint32_t *ends, *rows;
  uint32_t field, rowCount;
  /* 2 if the delimiter is more than one byte, which makes `cell_at` take its slow path, and otherwise 0. */
  uint32_t bias;
} Column;

ALWAYS_INLINE Column column_of(const Window* window, uint32_t field) {
  return (Column){window, window->bytes,    (const uint32_t*)window->ends + field, window->rows,
                  field,  window->rowCount, has_plain_delimiter(window) ? 0 : 2};
}

/* The cell as the file has it, with its quotes and without spaces after them. */
Cell raw_cell_at(const Window* window, uint32_t field, uint32_t row);

/* It has no branch on whether the cell is quoted, which in most files is unpredictable. */
ALWAYS_INLINE Cell cell_at(Column column, uint32_t row) {
  const uint32_t* ends = column.ends + column.rows[row];
  const uint8_t *start = column.bytes + (uint32_t)(ends[0] + 1), *end = column.bytes + ends[1];
  end -= (end > start) & (end[-1] == '\r');
  uint32_t isQuoted = *start == '"';
  /* Spaces may follow the closing quote. Written with `&&`, this test would branch on `isQuoted`. */
  if (WC_UNLIKELY((int32_t)(isQuoted + column.bias) > (end[-1] == '"'))) {
    Cell cell = raw_cell_at(column.window, column.field, row);
    start = cell.start;
    end = cell.end;
    isQuoted = cell.isQuoted;
  }
  return (Cell){start + isQuoted, end - isQuoted, isQuoted};
}

ALWAYS_INLINE uint32_t size_of(Cell cell) {
  return (uint32_t)(cell.end - cell.start);
}

ALWAYS_INLINE int is_digit(uint8_t byte) {
  return (uint8_t)(byte - '0') < 10;
}

/* Steps over `text`, a literal, if the cell starts with it. */
#define SKIP(cell, text) skip_bytes(cell, text, sizeof text - 1)

ALWAYS_INLINE int skip_bytes(Cell* cell, const char* bytes, uint32_t size) {
  if (size_of(*cell) < size || memcmp(cell->start, bytes, size) != 0) return 0;
  cell->start += size;
  return 1;
}

#define NO_BREAK_SPACE "\xC2\xA0"

/* Without the spaces, tabs and no-break spaces around it. */
ALWAYS_INLINE Cell trimmed(Cell cell) {
  while (SKIP(&cell, " ") || SKIP(&cell, "\t") || SKIP(&cell, NO_BREAK_SPACE)) continue;
  while (cell.end > cell.start) {
    if (cell.end[-1] == ' ' || cell.end[-1] == '\t') {
      cell.end -= 1;
    } else if (memcmp(cell.end - 2, NO_BREAK_SPACE, 2) == 0) {
      cell.end -= 2;
    } else {
      break;
    }
  }
  return cell;
}

#endif
