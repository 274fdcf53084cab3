/*
 * A CSV file is read a window at a time, in three steps:
 *
 *   1. scan.c lists where each cell ends.
 *   2. rows.c groups the cells into rows, drops blank ones, and checks their width and their UTF-8.
 *   3. strings.c, numbers.c and dates.c each convert one column. A column that nobody wants is never read.
 *
 * JavaScript fills in these fields of a `Window`, two of them through `setDialect`:
 *
 *   bytes, size       The text, which starts with a row. MARGIN line feeds lie before and after it.
 *   delimiter         Its `delimiterSize` bytes of UTF-8, the first in the lowest bits.
 *   skipsSpaces       Whether the spaces at the start of a cell belong to the delimiter.
 *   width             How many cells a row must have.
 *   ends, rows        Each has room for `cellRoom` + MARGIN numbers.
 *
 * C fills in the rest:
 *
 *   ends              Cell `i` lies between two separators, whose last bytes are at `ends[i]` and at
 *                     `ends[i + 1]`.
 *   rows, rowCount    The index of each row's first cell.
 *   consumed          The bytes of the whole rows, which are `lineCount` lines. The next window starts there.
 *   fault             What is wrong with cell `faultField` of a row. That cell runs from `faultStart` to
 *                     `faultEnd`, and `faultAt` is on the line to report. A row that is too wide or too
 *                     narrow has `cellCount` cells.
 *
 * A fault lowers `rowCount` to the rows before it. Later steps see only those, so the fault that remains is
 * the first in the file, wherever the windows are cut.
 */
#ifndef CSV_WINDOW_H
#define CSV_WINDOW_H

#include "../shared/block.h"
#include "csv_auto.h"
#include "csv_constants.h"

/* The cells of the whole rows that a scan has found. */
typedef struct {
  uint32_t cellCount, rowCount;
  /* Whether there may be more lines than rows, because a quoted cell holds a line end. */
  int mayHaveQuotedLines;
} Scan;

/* Stops at the last whole row that fits `cellRoom`, or before a row with a fault. */
Scan scan_cells(Window* window);

/*
 * The offset of the first byte that is not UTF-8, or `size`. It reads whole strides, and 3 bytes before. The
 * last byte must be ASCII, as a line end is, or it may miss a character that the end cuts short.
 */
uint32_t find_invalid_utf8(const uint8_t* bytes, uint32_t size);

ALWAYS_INLINE int is_line_end(uint8_t byte) {
  return (byte == '\n') | (byte == '\r');
}

ALWAYS_INLINE int has_plain_delimiter(const Window* window) {
  return window->delimiterSize == 1 && !window->skipsSpaces;
}

ALWAYS_INLINE int starts_with_delimiter(const Window* window, const uint8_t* at) {
  return (wc_load32(at) ^ window->delimiter) << (32 - 8 * window->delimiterSize) == 0;
}

static inline void set_fault(Window* window, Fault fault, uint32_t field, uint32_t start, uint32_t end) {
  window->fault = fault;
  window->faultField = field;
  window->faultStart = window->faultAt = start;
  window->faultEnd = end;
}

#endif
