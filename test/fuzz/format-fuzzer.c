/*
 * libFuzzer target for the format parser and everything that a format runs. It includes the C of the text
 * module, and needs that module's generated C and wasm/modules/text on the include path.
 *
 * The input is a format, a zero byte, and bytes from which the arguments are made. A narrow and a wide
 * builder must agree, a failure must leave both as they were, and a lone float directive must match snprintf.
 */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

/* Negative for no limit. */
static int allocations_left = -1;

static void* failing_realloc(void* block, size_t bytes) {
  if (allocations_left == 0) return NULL;
  if (allocations_left > 0) --allocations_left;
  return realloc(block, bytes);
}

#define WC_MALLOC(bytes) failing_realloc(NULL, bytes)
#define WC_REALLOC failing_realloc
#define WC_FREE free

#include "text_auto.c"

#include "builder.c"
#include "conversions.c"
#include "decimal.c"
#include "escape.c"
#include "parser.c"
#include "powers.c"
#include "rows.c"
#include "shortest.c"
#include "utf8.c"

enum { MOST_UNITS = 600, MOST_CELLS = 32, MOST_OUTPUT = 20000 };

typedef struct {
  const uint8_t* bytes;
  size_t count;
} Input;

static uint64_t take(Input* input, size_t count) {
  uint64_t word = 0;
  for (; count > 0 && input->count > 0; --count, --input->count) word = word << 8 | *input->bytes++;
  return word;
}

/* Units up to a zero byte, in a block with no more room than the module may read. */
static uint16_t* take_text(Input* input, uint32_t* count) {
  uint16_t units[MOST_UNITS + BLOCK_UNITS] = {0};
  *count = 0;
  for (uint64_t byte; *count < MOST_UNITS && (byte = take(input, 1)) != 0;) {
    units[(*count)++] = (uint16_t)(byte == 0xFF ? take(input, 2) : byte);
  }
  size_t bytes = (*count + BLOCK_UNITS) * sizeof *units;
  return memcpy(malloc(bytes), units, bytes);
}

static void take_cell(Input* input, size_t index) {
  uint64_t choice = take(input, 1) % (TAG_REFUSED + 3);
  tags[index] = choice > TAG_REFUSED ? TAG_NUMBER : (uint8_t)choice;
  if (choice > TAG_REFUSED) {
    cells[index].number = (int16_t)take(input, 2) / (choice == TAG_REFUSED + 1 ? 1.0 : 200.0);
  } else if (choice == TAG_STRING || choice == TAG_PRINTED) {
    cells[index].text.units = take_text(input, &cells[index].text.count);
  } else {
    cells[index].integer = take(input, 8);
  }
}

static uint16_t unit_of(const Builder* self, size_t index) {
  return builder_is_wide(self) ? self->wide.data[index] : self->narrow.data[index];
}

static void check_utf8(const Builder* self) {
  uint32_t count = (uint32_t)builder_length(self);
  void* data = builder_is_wide(self) ? (void*)self->wide.data : self->narrow.data;
  uint32_t size = measureUtf8(data, count, builder_is_wide(self));
  uint8_t* bytes = malloc(size + BLOCK_UNITS);
  assert(encodeUtf8(data, count, builder_is_wide(self), bytes) == size);
  free(bytes);
}

/* `self` holds one unit, and then what the directive made of the first cell. */
static void check_against_libc(const Builder* self, const Step* step, const uint16_t* units) {
  static char expected[MOST_OUTPUT + 1];
  char format[MOST_UNITS + 1] = {0};
  for (uint32_t i = 0; i < step->end; ++i) format[i] = (char)units[i];
  double value = cells[0].number;
  int isAlternateGeneral = (step->flags & FLAG_ALTERNATE) && strchr("gG", step->conversion);
  if (!strchr("fFeEgG", step->conversion) || strchr(format, 'L') || isAlternateGeneral || value != value)
    return;
  size_t count = (size_t)snprintf(expected, sizeof expected, format, value);
  assert(builder_length(self) == 1 + count);
  for (size_t i = 0; i < count; ++i) assert(unit_of(self, 1 + i) == expected[i]);
}

static void check_shortest(double value) {
  uint8_t text[NUMBER_CHARS + 1];
  *put_number(text, value) = 0;
  assert(value != value || strtod((const char*)text, NULL) == value);
}

static void run_format(Format* format, const uint16_t* units, uint32_t count, Input* input) {
  uint32_t columnCount = format->argumentCount, rowCount = 1 + take(input, 1) % 4;
  size_t cellCount = columnCount * rowCount;
  int allocations = (int)(take(input, 1) % 8) - 1;
  if (cellCount > MOST_CELLS) return;
  for (size_t i = 0; i < cellCount; ++i) take_cell(input, i);

  Builder narrow = {0}, wide = {0};
  assert(append_bytes(&narrow, "a", 1) && append_bytes(&wide, "a", 1) && builder_widen(&wide));
  assert(!appendRows(&narrow, format, columnCount + 1, 0) && last_fault.kind == FAULT_EXTRA_ARGUMENT);
  allocations_left = allocations;
  int isDone = appendRows(&narrow, format, columnCount, rowCount);
  allocations_left = -1;
  if (!isDone) {
    assert(builder_length(&narrow) == 1 && unit_of(&narrow, 0) == 'a');
    assert(last_fault.kind == FAULT_OUT_OF_MEMORY ||
           (last_fault.argument < columnCount && last_fault.end <= count));
    isDone = appendRows(&narrow, format, columnCount, rowCount);
  }
  assert(appendRows(&wide, format, columnCount, rowCount) == isDone);
  size_t length = builder_length(&narrow);
  assert(builder_length(&wide) == length);
  if (length <= MOST_OUTPUT) {
    for (size_t i = 0; i < length; ++i) assert(unit_of(&narrow, i) == unit_of(&wide, i));
    check_utf8(&narrow);
    const Step* step = format->steps;
    if (isDone && cellCount == 1 && step->start == 0 && step->end == count)
      check_against_libc(&narrow, step, units);
  }
  BuilderDtor(&narrow);
  BuilderDtor(&wide);
  for (size_t i = 0; i < cellCount; ++i) {
    if (tags[i] == TAG_NUMBER) check_shortest(cells[i].number);
    if (tags[i] == TAG_STRING || tags[i] == TAG_PRINTED) free(cells[i].text.units);
  }
}

/* Counts near the limit are slow to write out, and reach no other code. */
static int is_quick(const Format* format) {
  for (const Step* step = format->steps; step->route != ROUTE_END; ++step) {
    if (step->width > MOST_OUTPUT || step->precision > MOST_OUTPUT) return 0;
  }
  return 1;
}

int LLVMFuzzerInitialize(int* argc, char*** argv) {
  (void)argc, (void)argv;
  prepareWorkspace();
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  Input input = {bytes, size};
  uint32_t count;
  uint16_t* units = take_text(&input, &count);
  Format* format = parseFormat(units, count);
  if (!format && last_fault.kind == FAULT_CACHE_FULL) {
    forgetFormats();
    format = parseFormat(units, count);
  }
  if (!format) {
    assert(last_fault.kind > FAULT_CACHE_FULL && last_fault.end <= count && units[last_fault.start] == '%');
  } else if (is_quick(format)) {
    run_format(format, units, count, &input);
  }
  free(units);
  return 0;
}
