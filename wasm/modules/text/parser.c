/* Parses formats into a static cache, which JavaScript indexes by their text and empties when it is full. */
#include "format.h"

enum { CACHE_BYTES = 384 * 1024 };

_Static_assert(2 * (MAX_FORMAT_UNITS + 2 * BLOCK_UNITS) + (MAX_ARGUMENTS + 2) * sizeof(Step) <= CACHE_BYTES,
               "an empty cache takes any format");

static _Alignas(Step) uint8_t cache[CACHE_BYTES];
static size_t cache_used;

typedef struct {
  const uint16_t* units;
  uint32_t count, at;
} Reader;

/* Past the end this is no unit at all, so it matches nothing. */
static int32_t peek(const Reader* reader) {
  return reader->at < reader->count ? reader->units[reader->at] : -1;
}

static WC_OUT_OF_LINE int accept(Reader* reader, const char* expected) {
  Reader ahead = *reader;
  for (; *expected; ++expected, ++ahead.at) {
    if (peek(&ahead) != *expected) return 0;
  }
  *reader = ahead;
  return 1;
}

static WC_OUT_OF_LINE int index_in(const char* choices, int32_t unit) {
  for (int i = 0; choices[i]; ++i) {
    if (choices[i] == unit) return i;
  }
  return -1;
}

/* The apostrophe groups digits by locale, which in the C locale does nothing. */
static uint8_t read_flags(Reader* reader) {
  int flags = 0;
  for (int index; (index = index_in("-+ #0'", peek(reader))) >= 0; ++reader->at) flags |= 1 << index;
  return (uint8_t)(flags & (2 * FLAG_ZERO - 1));
}

/* Stops counting once past the limit. */
static int32_t read_count(Reader* reader) {
  if (accept(reader, "*")) return COUNT_FROM_ARGUMENT;
  int32_t count = 0;
  for (; peek(reader) >= '0' && peek(reader) <= '9'; ++reader->at) {
    if (count <= MAX_COUNT) count = count * 10 + peek(reader) - '0';
  }
  return count;
}

static Escape read_escape(Reader* reader) {
  return accept(reader, "{html}")         ? ESCAPE_HTML
         : accept(reader, "{json}")       ? ESCAPE_JSON
         : accept(reader, "{csv}")        ? ESCAPE_CSV
         : accept(reader, "{csv:defuse}") ? ESCAPE_CSV_DEFUSED
                                          : ESCAPE_NONE;
}

#define INTEGERS "diuoxX"
#define FLOATS "fFeEgGaA"

static const struct {
  const char* text;
  uint8_t bits;
  const char* conversions;
} MODIFIERS[] = {
    {"hh", 8, INTEGERS},
    {"h", 16, INTEGERS},
    {"ll", 64, INTEGERS},
    {"l", 64, INTEGERS FLOATS "cs"},
    {"j", 64, INTEGERS},
    {"z", 64, INTEGERS},
    {"t", 64, INTEGERS},
    {"L", 0, FLOATS},
    {"", 0, INTEGERS FLOATS "csp"},
};

static Route route_of(const Step* step) {
  if (step->flags || step->width != 0) return ROUTE_GENERAL;
  if (step->conversion == 'f' && step->precision != COUNT_FROM_ARGUMENT) return ROUTE_FIXED;
  if (step->precision != COUNT_ABSENT) return ROUTE_GENERAL;
  if (step->conversion == 's') return ROUTE_TEXT;
  int isDecimal = step->conversion == 'd' || step->conversion == 'i';
  return isDecimal && step->bits % 64 == 0 ? ROUTE_INTEGER : ROUTE_GENERAL;
}

/* Reads what follows a percent sign. */
static FaultKind read_directive(Reader* reader, Step* step) {
  step->flags = read_flags(reader);
  step->width = read_count(reader);
  if (accept(reader, "$")) return FAULT_NUMBERED_ARGUMENT;
  step->precision = accept(reader, ".") ? read_count(reader) : COUNT_ABSENT;
  step->escape = (uint8_t)read_escape(reader);
  if (accept(reader, "{")) return FAULT_WRONG_ESCAPE;
  size_t modifier = 0;
  while (!accept(reader, MODIFIERS[modifier].text)) ++modifier;
  int32_t conversion = peek(reader);
  if (conversion < 0) return FAULT_UNFINISHED;
  ++reader->at;

  if (conversion == 'n') return FAULT_WRITES_MEMORY;
  if (index_in(INTEGERS FLOATS "csp", conversion) < 0) return FAULT_UNKNOWN_CONVERSION;
  if (index_in(MODIFIERS[modifier].conversions, conversion) < 0) return FAULT_WRONG_MODIFIER;
  if (step->escape != ESCAPE_NONE && conversion != 's') return FAULT_WRONG_ESCAPE;
  if (step->width > MAX_COUNT || step->precision > MAX_COUNT) return FAULT_COUNT_TOO_LARGE;
  if (step->precision == COUNT_ABSENT && index_in("fFeEgG", conversion) >= 0) step->precision = 6;
  step->conversion = (uint8_t)conversion;
  step->bits = MODIFIERS[modifier].bits;
  step->route = (uint8_t)route_of(step);
  return FAULT_NONE;
}

void hold_literal(Step* step, uint16_t* units, uint32_t count) {
  int fitsWord = count <= sizeof step->word;
  for (uint32_t i = 0; fitsWord && i < count; ++i) fitsWord = units[i] <= 255;
  if (fitsWord) {
    step->wordCount = (uint8_t)count;
    while (count > 0) step->word = step->word << 8 | units[--count];
  } else {
    step->literal = units;
    step->literalCount = count;
  }
}

/* Copies the text up to the next directive to `out`, and returns its length. */
static uint32_t read_literal(Reader* reader, uint16_t* out) {
  uint32_t count = 0;
  while (reader->at < reader->count) {
    uint16_t unit = reader->units[reader->at];
    if (unit != '%') {
      ++reader->at;
    } else if (!accept(reader, "%%")) {
      break;
    }
    out[count++] = unit;
  }
  return count;
}

/* Takes at most MAX_FORMAT_UNITS. Returns the Format, or NULL with the reason in `last_fault`. */
void* parseFormat(void* units, uint32_t count) {
  size_t literalBytes = (count / BLOCK_UNITS + 2) * BLOCK_UNITS * sizeof(uint16_t);
  size_t mostSteps = (count / 2 < MAX_ARGUMENTS ? count / 2 : MAX_ARGUMENTS) + 1;
  if (literalBytes + sizeof(Format) + mostSteps * sizeof(Step) > CACHE_BYTES - cache_used) {
    last_fault = (Fault){.kind = FAULT_CACHE_FULL};
    return NULL;
  }
  uint16_t* literals = (uint16_t*)(cache + cache_used);
  Format* format = (Format*)(cache + cache_used + literalBytes);
  Reader reader = {units, count, 0};
  *format = (Format){.isNumeric = 1};
  for (Step* step = format->steps;; ++step) {
    *step = (Step){.route = ROUTE_END};
    hold_literal(step, literals, read_literal(&reader, literals));
    literals += step->literalCount;
    format->isNumeric &= step->literalCount == 0;
    if (reader.at == count) {
      cache_used = (size_t)((uint8_t*)(step + 1) - cache);
      return format;
    }
    step->start = reader.at++;
    FaultKind kind = read_directive(&reader, step);
    step->end = reader.at;
    format->isNumeric &= step->route == ROUTE_INTEGER || step->route == ROUTE_FIXED;
    format->argumentCount += arguments_of(step);
    if (kind == FAULT_NONE && format->argumentCount > MAX_ARGUMENTS) kind = FAULT_TOO_MANY_ARGUMENTS;
    if (kind != FAULT_NONE) {
      last_fault = (Fault){.kind = kind, .start = step->start, .end = step->end};
      return NULL;
    }
  }
}

void forgetFormats(void) {
  cache_used = 0;
}
