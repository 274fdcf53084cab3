/* Parses formats into a static cache, which JavaScript indexes by their text and empties when it is full. */
#include "format.h"

_Static_assert(3 * MAX_FORMAT_UNITS + 2 * SLACK + (MAX_ARGUMENTS + 2) * sizeof(Step) <= CACHE_BYTES,
               "an empty cache takes any format");

_Alignas(SLOT_BYTES) uint8_t format_cache[CACHE_BYTES];
static size_t cache_used;

typedef struct {
  uint16_t* units;
  uint32_t count, at;
} Reader;

/* Returns -1 past the end, which matches no character. */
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

/* Reads a width or precision. It stops growing once past MAX_COUNT, so it cannot overflow. */
static int32_t read_count(Reader* reader) {
  if (accept(reader, "*")) return COUNT_FROM_ARGUMENT;
  int32_t count = 0;
  for (; peek(reader) >= '0' && peek(reader) <= '9'; ++reader->at) {
    if (count <= MAX_COUNT) count = count * 10 + peek(reader) - '0';
  }
  return count;
}

static COMPACT Escape read_escape(Reader* reader) {
  static const char* const NAMES[] = {
      [ESCAPE_HTML] = "{html}",
      [ESCAPE_JSON] = "{json}",
      [ESCAPE_URL] = "{url}",
      [ESCAPE_CSV] = "{csv}",
      [ESCAPE_CSV_DEFUSED] = "{csv:defuse}",
      [ESCAPE_ROUND] = "{round}",
  };
  for (size_t escape = ESCAPE_NONE + 1; escape < sizeof NAMES / sizeof *NAMES; ++escape) {
    if (accept(reader, NAMES[escape])) return (Escape)escape;
  }
  return ESCAPE_NONE;
}

#define INTEGERS "diuoxXbB"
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
  if (step->conversion == 'f' && step->precision != COUNT_FROM_ARGUMENT)
    return step->escape == ESCAPE_ROUND ? ROUTE_ROUNDED : ROUTE_FIXED;
  if (step->precision != COUNT_ABSENT) return ROUTE_GENERAL;
  if (step->conversion == 's') return step->escape == ESCAPE_HTML ? ROUTE_HTML : ROUTE_TEXT;
  int isDecimal = step->conversion == 'd' || step->conversion == 'i';
  return isDecimal && step->bits % 64 == 0 ? ROUTE_INTEGER : ROUTE_GENERAL;
}

/* Reads what follows a percent sign. */
static COMPACT FaultKind read_directive(Reader* reader, Step* step) {
  step->flags = read_flags(reader);
  step->width = read_count(reader);
  if (accept(reader, "$")) return FAULT_NUMBERED_ARGUMENT;
  step->escape = (uint8_t)read_escape(reader);
  step->precision = accept(reader, ".") ? read_count(reader) : COUNT_ABSENT;
  if (step->escape == ESCAPE_NONE) step->escape = (uint8_t)read_escape(reader);
  if (accept(reader, "{")) return FAULT_WRONG_ESCAPE;
  size_t modifier = 0;
  while (!accept(reader, MODIFIERS[modifier].text)) ++modifier;
  int32_t conversion = peek(reader);
  if (conversion < 0) return FAULT_UNFINISHED;
  ++reader->at;

  if (conversion == 'n') return FAULT_WRITES_MEMORY;
  if (index_in(INTEGERS FLOATS "csp", conversion) < 0) return FAULT_UNKNOWN_CONVERSION;
  if (index_in(MODIFIERS[modifier].conversions, conversion) < 0) return FAULT_WRONG_MODIFIER;
  if (step->escape != ESCAPE_NONE && conversion != (step->escape == ESCAPE_ROUND ? 'f' : 's'))
    return FAULT_WRONG_ESCAPE;
  if (step->escape == ESCAPE_ROUND && step->precision > MAX_ROUNDED_DIGITS) return FAULT_TOO_MANY_DIGITS;
  if (step->width > MAX_COUNT || step->precision > MAX_COUNT) return FAULT_COUNT_TOO_LARGE;
  if (step->precision == COUNT_ABSENT && index_in("fFeEgG", conversion) >= 0) step->precision = 6;
  step->conversion = (uint8_t)conversion;
  step->bits = MODIFIERS[modifier].bits;
  step->route = (uint8_t)route_of(step);
  return FAULT_NONE;
}

/* Encodes the text up to the next directive at `out`, and returns its end. */
static uint8_t* read_literal(Reader* reader, uint8_t* out) {
  for (;;) {
    uint32_t start = reader->at;
    while (reader->at < reader->count && peek(reader) != '%') ++reader->at;
    out += encodeUtf8(reader->units + start, reader->at - start, out);
    if (!accept(reader, "%%")) return out;
    *out++ = '%';
  }
}

/* Takes at most MAX_FORMAT_UNITS. Returns the Format, or NULL with the reason in `last_fault`. */
COMPACT void* parseFormat(void* units, uint32_t count) {
  size_t literalBytes = (measureUtf8(units, count) / SLACK + 2) * SLACK;
  size_t mostSteps = (count / 2 < MAX_ARGUMENTS ? count / 2 : MAX_ARGUMENTS) + 1;
  if (literalBytes + sizeof(Format) + mostSteps * sizeof(Step) > CACHE_BYTES - cache_used) {
    last_fault = (Fault){.kind = FAULT_CACHE_FULL};
    return NULL;
  }
  uint8_t* literals = format_cache + cache_used;
  Format* format = (Format*)(format_cache + cache_used + literalBytes);
  Reader reader = {units, count, 0};
  *format = (Format){.isNumeric = 1};
  for (Step* step = format->steps;; ++step) {
    *step = (Step){.literal = literals, .route = ROUTE_END};
    literals = read_literal(&reader, literals);
    step->literalSize = (uint32_t)(literals - step->literal);
    format->isNumeric &= step->literalSize <= BLOCK_BYTES;
    if (reader.at == count) {
      cache_used = (size_t)((uint8_t*)(step + 1) - format_cache);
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
