/* Finds the text of a cell, in a window that has been scanned. */
#ifndef CSV_CELL_H
#define CSV_CELL_H

#include "window.h"

/* Without its enclosing quotes. Quotes inside a quoted cell are still doubled. */
typedef struct {
  const uint8_t *start, *end;
  uint32_t isQuoted;
} Cell;

/* One field of every row. It copies the window's fields, so that a loop's stores do not force reloading them.
 */
typedef struct {
  const uint8_t* bytes;
  const uint32_t *ends, *rows;
  uint32_t rowCount;
  /* The bytes of the delimiter after the cell, less the last. */
  uint32_t overhang;
  uint32_t isLast, skipsSpaces;
} Column;

ALWAYS_INLINE Column column_of(const Window* window, uint32_t field) {
  uint32_t isLast = field + 1 == window->width;
  return (Column){window->bytes,      (const uint32_t*)window->ends + field,  window->rows,
                  window->rowCount,   isLast ? 0 : window->delimiterSize - 1, isLast,
                  window->skipsSpaces};
}

/* The cell as the file has it. */
ALWAYS_INLINE Cell raw_cell_at(Column column, uint32_t row) {
  const uint32_t* ends = column.ends + column.rows[row];
  const uint8_t *start = column.bytes + (uint32_t)(ends[0] + 1),
                *end = column.bytes + ends[1] - column.overhang;
  if (column.isLast) end -= (end > start) & (end[-1] == '\r');
  if (WC_UNLIKELY(column.skipsSpaces)) {
    while (start < end && *start == ' ') ++start;
  }
  return (Cell){start, end, 0};
}

/* It has no branch on whether the cell is quoted, which in most files is unpredictable. */
ALWAYS_INLINE Cell cell_at(Column column, uint32_t row) {
  Cell cell = raw_cell_at(column, row);
  uint32_t isQuoted = *cell.start == '"';
  /* The scan lets only spaces follow the closing quote. */
  while (WC_UNLIKELY(isQuoted > (cell.end[-1] == '"'))) --cell.end;
  return (Cell){cell.start + isQuoted, cell.end - isQuoted, isQuoted};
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
