/* Parsed printf formats and their arguments. A cell holds one argument, and its tag gives the type. */
#ifndef TEXT_FORMAT_H
#define TEXT_FORMAT_H

#include "escape.h"

extern Fault last_fault;

static inline FaultKind fault_unless(int isDone) {
  return isDone ? FAULT_NONE : FAULT_OUT_OF_MEMORY;
}

typedef union {
  double number;
  uint64_t integer;
  struct {
    uint8_t* bytes;
    uint32_t size;
  } text;
} Cell;

#ifdef __wasm__
_Static_assert(sizeof(Cell) == 8, "JavaScript writes cells as doubles, or as pairs of words");
#endif

/* The arguments of a batch of rows, one column after another. */
extern Cell cells[MAX_ARGUMENTS];
extern uint8_t tags[MAX_ARGUMENTS];

enum { FLAG_LEFT = 1, FLAG_PLUS = 2, FLAG_SPACE = 4, FLAG_ALTERNATE = 8, FLAG_ZERO = 16 };
enum { COUNT_ABSENT = -1, COUNT_FROM_ARGUMENT = -2 };

/* Which fast path a directive takes. Only common ones with no flag and no width have one. */
typedef enum {
  ROUTE_END,
  ROUTE_INTEGER,
  ROUTE_FIXED,
  ROUTE_ROUNDED,
  ROUTE_TEXT,
  ROUTE_HTML,
  ROUTE_GENERAL
} Route;

/* Literal text and the directive after it. The last step of a format has only the text. */
typedef struct {
  uint8_t* literal;
  uint32_t literalSize;
  int32_t width, precision;
  /* Where the directive stands in the format. */
  uint32_t start, end;
  /* `bits` is what a length modifier wraps an integer to, or 0. */
  uint8_t route, conversion, flags, bits, escape;
} Step;

typedef struct {
  uint32_t argumentCount;
  /* Whether each literal fits a block, and each directive is ROUTE_INTEGER or ROUTE_FIXED. */
  int isNumeric;
  Step steps[];
} Format;

/* The parsed formats. An HTML item names a step by its slot: its offset here / SLOT_BYTES, never 0. */
enum { CACHE_BYTES = 384 * 1024, SLOT_BYTES = 8 };
extern uint8_t format_cache[CACHE_BYTES];

static inline uint32_t arguments_of(const Step* step) {
  return 1u + (step->width == COUNT_FROM_ARGUMENT) + (step->precision == COUNT_FROM_ARGUMENT);
}

/* Appends a cell as String() gives it. */
FaultKind append_cell(Builder* self, size_t index);

/* Runs any directive on the cells from `*index` on, `stride` apart. Leaves `*index` at the last one it read.
 */
FaultKind append_directive(Builder* self, const Step* step, size_t* index, size_t stride);

#endif
