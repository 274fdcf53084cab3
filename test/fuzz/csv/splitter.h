/* The oracle for rows and cells. It reads a byte at a time, and never past the window's size. */
#ifndef FUZZ_CSV_SPLITTER_H
#define FUZZ_CSV_SPLITTER_H

#include "staged-window.h"

/* With its quotes, but without the spaces that are skipped around it. `next` is past its separator. */
typedef struct {
  uint32_t start, end, next;
} PlainCell;

typedef struct {
  /* The cells that have ended. The one after them has the `fault`, if there is one. */
  uint32_t count;
  int isWhole;
  Fault fault;
  /* Where the next row starts, or else the cell that did not end. */
  uint32_t next;
} PlainRow;

static int has_at(const Window* window, uint32_t at, const char* text) {
  for (; *text; ++text, ++at) {
    if (at >= window->size || ((const char*)window->bytes)[at] != *text) return 0;
  }
  return 1;
}

static uint32_t line_end_size(const Window* window, uint32_t at) {
  if (has_at(window, at, "\r\n")) return 2;
  /* A line feed may yet follow a CR that is the last byte. */
  return has_at(window, at, "\n") || (has_at(window, at, "\r") && at + 1 < window->size);
}

static uint32_t count_lines_plainly(const Window* window, uint32_t end) {
  uint32_t count = 0;
  for (uint32_t at = 0; at < end; ++at) count += line_end_size(window, at) == 1;
  return count;
}

/* `cells` may be NULL. */
static PlainRow split_plainly(const Window* window, Dialect dialect, uint32_t at, PlainCell* cells) {
  for (uint32_t count = 0;;) {
    if (count == MAX_CELLS) return (PlainRow){count, 0, FAULT_TOO_MANY_COLUMNS, at};
    while (dialect.skipsSpaces && has_at(window, at, " ")) ++at;
    uint32_t start = at, closed = 0;
    if (has_at(window, at, "\"")) {
      for (++at; !closed; ++at) {
        if (at >= window->size) return (PlainRow){count, 0, FAULT_OPEN_QUOTE, start};
        if (has_at(window, at, "\"\"")) {
          ++at;
        } else if (has_at(window, at, "\"")) {
          closed = at + 1;
        }
      }
    }
    int hasText = 0;
    for (; !has_at(window, at, dialect.delimiter) && !has_at(window, at, "\r") && !has_at(window, at, "\n");
         ++at) {
      if (at >= window->size) return (PlainRow){count, 0, FAULT_NONE, start};
      hasText |= !has_at(window, at, " ");
    }
    if (closed && hasText) return (PlainRow){count, 0, FAULT_TEXT_AFTER_QUOTE, start};
    int isLast = !has_at(window, at, dialect.delimiter);
    uint32_t next = at + (isLast ? line_end_size(window, at) : (uint32_t)strlen(dialect.delimiter));
    if (next == at) return (PlainRow){count, 0, FAULT_NONE, start};
    if (cells) cells[count] = (PlainCell){start, closed ? closed : at, next};
    ++count;
    if (isLast) return (PlainRow){count, 1, FAULT_NONE, next};
    at = next;
  }
}

/* Ends with a zero byte, but may hold others. */
typedef struct {
  char* bytes;
  size_t size;
} Text;

static Text unquote(const Window* window, PlainCell cell) {
  const char* bytes = window->bytes;
  uint32_t isQuoted = cell.end > cell.start && bytes[cell.start] == '"';
  Text text = {calloc(cell.end - cell.start + 1, 1), 0};
  for (uint32_t at = cell.start + isQuoted; at < cell.end - isQuoted;
       at += 1 + (isQuoted && bytes[at] == '"'))
    text.bytes[text.size++] = bytes[at];
  return text;
}

static size_t space_size(const char* at) {
  return *at == ' ' || *at == '\t' ? 1 : at[0] == '\xC2' && at[1] == '\xA0' ? 2 : 0;
}

static Text unquote_and_trim(const Window* window, PlainCell cell) {
  Text text = unquote(window, cell);
  size_t start = 0, end;
  while (space_size(text.bytes + start)) start += space_size(text.bytes + start);
  for (size_t at = end = start; at < text.size;) {
    size_t space = space_size(text.bytes + at);
    at += space ? space : 1;
    if (!space) end = at;
  }
  text.size = end - start;
  memmove(text.bytes, text.bytes + start, text.size);
  text.bytes[text.size] = 0;
  return text;
}

#endif
