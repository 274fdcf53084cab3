/* Parsed printf formats and their arguments. bindings/text/ has the same limits, tags and faults. */
#ifndef TEXT_FORMAT_H
#define TEXT_FORMAT_H

#include "builder.h"
#include "escape.h"

enum {
  MAX_FORMAT_UNITS = 65536,
  MAX_ARGUMENTS = 4096,
  /* Of a width or a precision. */
  MAX_COUNT = 1000000,
};

typedef enum {
  FAULT_NONE,
  FAULT_OUT_OF_MEMORY,
  FAULT_CACHE_FULL,
  FAULT_UNFINISHED,
  FAULT_UNKNOWN_CONVERSION,
  FAULT_WRITES_MEMORY,
  FAULT_NUMBERED_ARGUMENT,
  FAULT_WRONG_MODIFIER,
  FAULT_WRONG_ESCAPE,
  FAULT_COUNT_TOO_LARGE,
  FAULT_TOO_MANY_ARGUMENTS,
  FAULT_MISSING_ARGUMENT,
  FAULT_EXTRA_ARGUMENT,
  FAULT_NEEDS_INTEGER,
  FAULT_NEEDS_NUMBER,
  FAULT_NEEDS_CHARACTER,
  FAULT_NEEDS_TEXT,
  FAULT_NEEDS_COUNT,
} FaultKind;

extern Fault last_fault;

static inline FaultKind fault_unless(int isDone) {
  return isDone ? FAULT_NONE : FAULT_OUT_OF_MEMORY;
}

/* What a cell holds. TAG_PRINTED is the text of a value that is no string, and that only %s takes. */
typedef enum { TAG_NUMBER, TAG_INT64, TAG_UINT64, TAG_STRING, TAG_PRINTED, TAG_REFUSED } Tag;

typedef union {
  double number;
  uint64_t integer;
  struct {
    uint16_t* units;
    uint32_t count;
  } text;
} Cell;

/* The arguments of a batch of rows, one column after another. */
extern Cell cells[MAX_ARGUMENTS];
extern uint8_t tags[MAX_ARGUMENTS];

enum { FLAG_LEFT = 1, FLAG_PLUS = 2, FLAG_SPACE = 4, FLAG_ALTERNATE = 8, FLAG_ZERO = 16 };
enum { COUNT_ABSENT = -1, COUNT_FROM_ARGUMENT = -2 };

/* A directive with no flag and no width has a shortcut, if it is one of the common ones. */
typedef enum { ROUTE_END, ROUTE_INTEGER, ROUTE_FIXED, ROUTE_TEXT, ROUTE_GENERAL } Route;

/* Literal text and the directive after it. The last step of a format has only the text. */
typedef struct {
  /* Text of up to eight narrow characters is held here instead of in `literal`. */
  uint64_t word;
  uint16_t* literal;
  uint32_t literalCount;
  int32_t width, precision;
  /* Where the directive stands in the format. */
  uint32_t start, end;
  /* `bits` is what a length modifier wraps an integer to, or 0. */
  uint8_t wordCount, route, conversion, flags, bits, escape;
} Step;

typedef struct {
  uint32_t argumentCount;
  /* Whether each literal fits a word, and each directive has a shortcut for numbers. */
  int isNumeric;
  Step steps[];
} Format;

static inline uint32_t arguments_of(const Step* step) {
  return 1u + (step->width == COUNT_FROM_ARGUMENT) + (step->precision == COUNT_FROM_ARGUMENT);
}

/* Gives a zeroed step its text, which must last as long as the step. */
void hold_literal(Step* step, uint16_t* units, uint32_t count);

/* Appends a cell as String() gives it. */
FaultKind append_cell(Builder* self, size_t index);

/* Runs any directive on the cells from `*index` on, `stride` apart. Leaves `*index` at the last one it read.
 */
FaultKind append_directive(Builder* self, const Step* step, size_t* index, size_t stride);

#endif
