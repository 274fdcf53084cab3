/*
 * libFuzzer target for the format parser and everything that a format runs. It includes the C of the text
 * module, and needs that module's generated C and wasm/modules/text on the include path.
 *
 * The input is a format, a zero byte, and bytes from which the arguments are made. A failure must leave the
 * builder as it was, the text must survive a trip through UTF-16, and a lone float directive must match
 * snprintf. The same arguments then go on the tape, as CSV, JSON and HTML.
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

#include "binary.c"
#include "builder.c"
#include "conversions.c"
#include "csv.c"
#include "date.c"
#include "decimal.c"
#include "decimal_string.c"
#include "escape.c"
#include "html.c"
#include "indexing.c"
#include "json.c"
#include "json_style.c"
#include "parser.c"
#include "../shared/powers.c"
#include "rows.c"
#include "shortest.c"
#include "tape.c"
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

static int is_text_cell(size_t index) {
  return tags[index] == TAG_STRING || tags[index] == TAG_PRINTED;
}

static Item item_of(size_t index, uint8_t kind) {
  Item item = {.kind = kind, .number = cells[index].number};
  if (is_text_cell(index)) {
    item.text = cells[index].text.bytes;
    item.size = cells[index].text.size;
  } else if (kind == ITEM_DATE || kind == ITEM_DATE_IN_PATTERN) {
    item.number = (double)((int64_t)cells[index].integer % 8640000000000001);
    item.offset = (int32_t)((int64_t)cells[index].integer % 86400);
  }
  return item;
}

/* Of the kinds that suit the cell. */
static Item take_item(Input* input, size_t index, const uint8_t textKinds[4], const uint8_t otherKinds[6]) {
  uint64_t choice = take(input, 1);
  return item_of(index, is_text_cell(index) ? textKinds[choice % 4] : otherKinds[choice % 6]);
}

/* Passes some of the strings on the tape as UTF-16, as JavaScript does. */
static void move_to_units(size_t count, Input* input) {
  static uint16_t units[MOST_UNITS + SLACK];
  uint16_t* next = tape_units;
  for (size_t i = 0; i < count; ++i) {
    Item* item = tape + i;
    if (!is_text_cell(i) || item->kind == ITEM_HEX || item->kind == ITEM_BASE64 || take(input, 1) % 2)
      continue;
    Builder text = {.body = {.data = item->text, .size = item->size}};
    countUnits(&text);
    if (text.counted.unit > LONGEST_IN_UNITS) continue;
    decode_utf8(units, item->text, text.counted.unit);
    memcpy(next, units, text.counted.unit * sizeof *units);
    next += text.counted.unit;
    item->kind += ITEM_IN_UNITS;
    item->size = text.counted.unit;
    item->text = NULL;
  }
}

static int run_csv(Builder* text, size_t count, Input* input) {
  static const uint8_t TEXTS[] = {ITEM_STRING, ITEM_DECIMAL, ITEM_HEX, ITEM_BASE64};
  static const uint8_t OTHERS[] = {ITEM_NOTHING, ITEM_NUMBER, ITEM_FIXED,
                                   ITEM_TRUE,    ITEM_DATE,   ITEM_DATE_IN_PATTERN};
  enum { PATTERN_START = 4, PATTERN_PARTS = MAX_OPTION_UNITS / 3 };
  uint8_t texts[PATTERN_START + PATTERN_PARTS + 1 + SLACK] = "nunu";
  for (size_t i = 0; i < PATTERN_PARTS; ++i)
    texts[PATTERN_START + i] = (uint8_t)(FIELD_YEAR - 1 + i * count % 9);
  texts[PATTERN_START + PATTERN_PARTS] = FIELD_END;
  for (size_t i = 0; i < count; ++i) {
    tape[i] = take_item(input, i, TEXTS, OTHERS);
    tape[i].mark = i % 4;
    uint16_t digits = (uint16_t)(take(input, 1) % 128);
    tape[i].detail = tape[i].kind == ITEM_DATE_IN_PATTERN ? PATTERN_START
                     : digits <= 100                      ? digits
                     : tape[i].kind == ITEM_DECIMAL       ? ALL_DIGITS
                                                          : 2;
  }
  move_to_units(count, input);
  uint32_t delimiter = (uint32_t)take(input, 1) % 128, sizes = (uint32_t)take(input, 1);
  return appendCsvTape(text, (uint32_t)count, delimiter, (int)take(input, 1), texts, sizes % 3,
                       sizes / 3 % 3);
}

/* The start of a JSON text, in which each ITEM_NOTHING stands before an inner array. */
static int run_json(Builder* text, size_t count, Input* input) {
  static const uint8_t TEXTS[] = {ITEM_STRING, ITEM_STRING, ITEM_STRING, ITEM_STRING};
  static const uint8_t OTHERS[] = {ITEM_NOTHING, ITEM_NUMBER, ITEM_FALSE, ITEM_TRUE, ITEM_DATE, ITEM_NULL};
  static uint8_t indent[30 + SLACK];
  for (size_t i = 0; i < count; ++i) {
    tape[i] = take_item(input, i, TEXTS, OTHERS);
    tape[i].mark = i == 0 || tape[i - 1].kind == ITEM_NOTHING ? '[' : ',';
  }
  move_to_units(count, input);
  uint32_t style = (uint32_t)take(input, 1);
  if (style % 2) return appendJsonTape(text, (uint32_t)count);
  return appendStyledJsonTape(text, (uint32_t)count, indent, style / 2 % 31, 0, count % 2) >= 0;
}

static int run_html(Builder* text, size_t count, Format* format, Input* input) {
  static const uint8_t TEXTS[] = {ITEM_STRING, ITEM_STRING, ITEM_STRING, ITEM_VERBATIM};
  static const uint8_t OTHERS[] = {ITEM_NOTHING, ITEM_NUMBER, ITEM_NUMBER,
                                   ITEM_NUMBER,  ITEM_NUMBER, ITEM_NUMBER};
  for (size_t i = 0; i < count; ++i) {
    tape[i] = take_item(input, i, TEXTS, OTHERS);
    tape[i].detail = i % 2 ? 0 : (uint16_t)slotOfLiteral(format, 0);
  }
  move_to_units(count, input);
  return appendHtmlTape(text, (uint32_t)count);
}

/* The shortcut for decimal strings must agree with the long way. */
static void check_decimal(const uint8_t* text, size_t size, int digits) {
  uint8_t quick[BLOCK_BYTES], slow[CSV_ITEM_CHARS + SLACK];
  uint8_t* end = put_if_rounded(quick, text, size, digits, ',');
  if (!end) return;
  DecimalString decimal;
  assert(read_decimal_string(&decimal, text, size));
  assert(has_text(quick, (size_t)(end - quick), slow,
                  (size_t)(put_decimal_string(slow, &decimal, digits, ',') - slow)));
}

static void run_tape(size_t count, Format* format, Input* input) {
  Builder text = {0};
  allocations_left = (int)(take(input, 1) % 8) - 1;
  int isLimited = allocations_left >= 0;
  assert(run_csv(&text, count, input) || isLimited);
  assert(run_json(&text, count, input) || isLimited);
  assert(run_html(&text, count, format, input) || isLimited);
  allocations_left = -1;
  BuilderDtor(&text);
  for (size_t i = 0; i < count; ++i) {
    for (int digits = 0; digits < 4 && is_text_cell(i); ++digits)
      check_decimal(cells[i].text.bytes, cells[i].text.size, digits == 3 ? ALL_DIGITS : digits);
  }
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
  run_tape(cellCount, format, input);
  for (size_t i = 0; i < cellCount; ++i) {
    if (tags[i] == TAG_NUMBER) check_shortest(cells[i].number);
    if (is_text_cell(i)) free(cells[i].text.bytes);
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
