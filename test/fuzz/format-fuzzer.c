/*
 * libFuzzer target for the format parser and everything that a format runs. It includes the C of the text
 * module, and needs that module's generated C and wasm/modules/text on the include path.
 *
 * The input is a format, a zero byte, and bytes from which the arguments are made. A failure must leave the
 * builder as it was, the text must survive a trip through UTF-16, and a lone float directive must match
 * snprintf. The same arguments then go on the tape, as CSV and as JSON.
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
#include "csv.c"
#include "date.c"
#include "decimal.c"
#include "escape.c"
#include "indexing.c"
#include "json.c"
#include "parser.c"
#include "powers.c"
#include "rows.c"
#include "shortest.c"
#include "utf8.c"
#include "workspace.c"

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
  uint16_t units[MOST_UNITS + SLACK] = {0};
  *count = 0;
  for (uint64_t byte; *count < MOST_UNITS && (byte = take(input, 1)) != 0;) {
    units[(*count)++] = (uint16_t)(byte == 0xFF ? take(input, 2) : byte);
  }
  size_t bytes = *count * sizeof *units + SLACK;
  return memcpy(malloc(bytes), units, bytes);
}

static void take_cell(Input* input, size_t index) {
  uint64_t choice = take(input, 1) % (TAG_REFUSED + 3);
  tags[index] = choice > TAG_REFUSED ? TAG_NUMBER : (uint8_t)choice;
  if (choice > TAG_REFUSED) {
    cells[index].number = (int16_t)take(input, 2) / (choice == TAG_REFUSED + 1 ? 1.0 : 200.0);
  } else if (choice == TAG_STRING || choice == TAG_PRINTED) {
    uint32_t count;
    uint16_t* units = take_text(input, &count);
    uint32_t size = measureUtf8(units, count);
    cells[index].text.bytes = calloc(size + SLACK, 1);
    cells[index].text.size = size;
    assert(encodeUtf8(units, count, cells[index].text.bytes) == size);
    free(units);
  } else {
    cells[index].integer = take(input, 8);
  }
}

/* Every way to reach a unit must agree with decoding the whole. */
static void check_indexing(Builder* self, uint32_t seed) {
  static uint16_t units[MOST_OUTPUT + SLACK];
  countUnits(self);
  uint32_t length = self->counted.unit;
  decode_utf8(units, self->body.data, length);
  for (uint32_t i = 0; i < 8; ++i) {
    uint32_t index = (seed + i * 7919) % length;
    uint16_t room[1 + SLACK];
    assert(*(uint16_t*)readUnits(self, index, 1, room) == units[index]);
  }
  length = 1 + seed % length;
  truncateUnits(self, length);
  assert(setUnit(self, 0, units[0] = 0x100) && self->head.size == length);
  assert(memcmp(self->head.data, units, length * sizeof *units) == 0);
}

static void run_tape(size_t count, Input* input) {
  for (size_t i = 0; i < count; ++i) {
    uint8_t kind = (uint8_t)(take(input, 1) % (ITEM_FIXED + 1));
    int isText = tags[i] == TAG_STRING || tags[i] == TAG_PRINTED;
    if (isText != (kind == ITEM_STRING || kind == ITEM_VERBATIM)) kind = isText ? ITEM_STRING : ITEM_NUMBER;
    tape[i] = (Item){.kind = kind, .mark = i % 3 == 0, .detail = (uint16_t)(take(input, 1) % 101)};
    if (isText) {
      tape[i].text = cells[i].text.bytes;
      tape[i].size = cells[i].text.size;
    } else {
      tape[i].number =
          kind == ITEM_DATE ? (double)((int64_t)cells[i].integer % 8640000000000001) : cells[i].number;
    }
  }
  Builder text = {0};
  allocations_left = (int)(take(input, 1) % 8) - 1;
  int isLimited = allocations_left >= 0;
  uint32_t delimiter = (uint32_t)take(input, 1) % 128;
  assert(appendCsvTape(&text, (uint32_t)count, delimiter, (int)take(input, 1)) || isLimited);
  assert(appendJsonTape(&text, (uint32_t)count) || isLimited);
  allocations_left = -1;
  BuilderDtor(&text);
}

/* `self` holds one unit, and then what the directive made of the first cell. */
static void check_against_libc(const Builder* self, const Step* step, const uint16_t* units) {
  static char expected[MOST_OUTPUT + 1];
  char format[MOST_UNITS + 1] = {0};
  for (uint32_t i = 0; i < step->end; ++i) format[i] = (char)units[i];
  double value = cells[0].number;
  int isAlternateGeneral = (step->flags & FLAG_ALTERNATE) && strchr("gG", step->conversion);
  if (!strchr("fFeEgG", step->conversion) || strpbrk(format, "L{") || isAlternateGeneral || value != value)
    return;
  size_t count = (size_t)snprintf(expected, sizeof expected, format, value);
  assert(self->body.size == 1 + count && memcmp(self->body.data + 1, expected, count) == 0);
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

  static uint8_t start[1 + SLACK] = "a";
  Builder text = {0};
  assert(appendBytes(&text, start, 1));
  assert(!appendRows(&text, format, columnCount + 1, 0) && last_fault.kind == FAULT_EXTRA_ARGUMENT);
  allocations_left = allocations;
  int isDone = appendRows(&text, format, columnCount, rowCount);
  allocations_left = -1;
  if (!isDone) {
    assert(text.body.size == 1 && text.body.data[0] == 'a');
    assert(last_fault.kind == FAULT_OUT_OF_MEMORY ||
           (last_fault.argument < columnCount && last_fault.end <= count));
    isDone = appendRows(&text, format, columnCount, rowCount);
  }
  if (text.body.size <= MOST_OUTPUT) {
    const Step* step = format->steps;
    if (isDone && cellCount == 1 && step->start == 0 && step->end == count)
      check_against_libc(&text, step, units);
    check_indexing(&text, (uint32_t)take(input, 2));
  }
  BuilderDtor(&text);
  run_tape(cellCount, input);
  for (size_t i = 0; i < cellCount; ++i) {
    if (tags[i] == TAG_NUMBER) check_shortest(cells[i].number);
    if (tags[i] == TAG_STRING || tags[i] == TAG_PRINTED) free(cells[i].text.bytes);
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
