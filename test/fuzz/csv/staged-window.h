/* Lays out a window as bindings/reading/window.ts does. */
#ifndef FUZZ_CSV_STAGED_WINDOW_H
#define FUZZ_CSV_STAGED_WINDOW_H

#include "../libc-utf8.h"
#include "window.h"

enum { MOST_CELL_ROOM = 1 << 17 };

typedef struct {
  const char* delimiter;
  int skipsSpaces;
} Dialect;

static void set_cell_room(Window* window, uint32_t room) {
  free(window->ends);
  free(window->rows);
  window->cellRoom = room;
  window->ends = malloc(4 * (room + MARGIN));
  window->rows = malloc(4 * (room + MARGIN));
}

static Window* open_window(const uint8_t* text, uint32_t size, Dialect dialect) {
  /* Staged memory is not cleared, so C must not rely on any field that it was not given. */
  Window* window = memset(malloc(sizeof *window), 0xA5, sizeof *window);
  uint8_t* block = memset(malloc(size + 2 * MARGIN), '\n', size + 2 * MARGIN);
  window->bytes = memcpy(block + MARGIN, text, size);
  window->size = size;
  window->ends = window->rows = NULL;
  set_cell_room(window, size < MOST_CELL_ROOM ? size : MOST_CELL_ROOM);
  wchar_t code;
  read_by_libc((const uint8_t*)dialect.delimiter, strlen(dialect.delimiter), &code);
  setDialect(window, (uint32_t)code, dialect.skipsSpaces);
  return window;
}

static void close_window(Window* window) {
  free((uint8_t*)window->bytes - MARGIN);
  free(window->ends);
  free(window->rows);
  free(window);
}

#endif
