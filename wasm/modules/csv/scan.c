/*
 * Lists where the cells end. For each stride of 64 bytes it makes a mask of the quotes and one of the
 * separators. A prefix XOR of the quotes marks the quoted stretches, whose separators are dropped.
 *
 * That is right only while each quote opens a cell, closes one or is doubled. The masks show where one does
 * not, as in `5" disk`. The rows of that stride go to `scan_row`, which reads byte by byte and defines the
 * grammar. So do all rows if the delimiter is more than one byte.
 */
#include "wc_utf8.h"
#include "window.h"

/* `delimiter` is a code point. */
void setDialect(void* self, uint32_t delimiter, int skipsSpaces) {
  Window* window = self;
  uint8_t bytes[4] = {0};
  window->delimiterSize = (uint32_t)(wc_utf8_write(bytes, delimiter) - bytes);
  window->delimiter = wc_load32(bytes);
  window->skipsSpaces = (uint32_t)skipsSpaces;
}

/* Returns the closing quote of the cell that opens at `at`, or `end`. */
static const uint8_t* find_closing_quote(const uint8_t* at, const uint8_t* end) {
  for (++at; at < end;) {
    uint32_t quotes = mask_of(block_load(at) == '"');
    at += quotes ? __builtin_ctz(quotes) : BLOCK_BYTES;
    if (!quotes) continue;
    if (at[1] != '"') break;
    at += 2;
  }
  return at < end ? at : end;
}

/*
 * Lists the cells of the row after `ends[0]`, and returns how many there are. It returns 0 if the row does
 * not end within the window, needs more than `room`, or has a fault.
 */
static uint32_t scan_row(Window* window, uint32_t* ends, uint32_t room) {
  const uint8_t *bytes = window->bytes, *end = bytes + window->size, *at = bytes + (uint32_t)(ends[0] + 1);
  for (uint32_t field = 0; field < room; ++field) {
    while (window->skipsSpaces && *at == ' ') ++at;
    const uint8_t *start = at, *expectedEnd = NULL;
    if (*at == '"') {
      at = find_closing_quote(at, end);
      if (at == end) {
        set_fault(window, FAULT_OPEN_QUOTE, field, (uint32_t)(start - bytes), window->size);
        return 0;
      }
      for (++at; *at == ' ' && window->delimiter != ' ';) ++at;
      expectedEnd = at;
    }
    while (!is_line_end(*at) && !starts_with_delimiter(window, at)) ++at;
    if (at >= end) return 0;
    if (expectedEnd && at != expectedEnd) {
      set_fault(window, FAULT_TEXT_AFTER_QUOTE, field, (uint32_t)(start - bytes), (uint32_t)(at - bytes));
      return 0;
    }
    if (is_line_end(*at)) {
      /* A CR at the end of the window stays undecided, since a line feed is put after it. */
      at += at[0] == '\r' && at[1] == '\n';
      ends[field + 1] = (uint32_t)(at - bytes);
      return at < end ? field + 1 : 0;
    }
    at += window->delimiterSize;
    ends[field + 1] = (uint32_t)(at - 1 - bytes);
    if (field + 1 == MAX_CELLS) {
      set_fault(window, FAULT_TOO_MANY_COLUMNS, MAX_CELLS, ends[0] + 1, ends[field + 1]);
      return 0;
    }
  }
  return 0;
}

/* Scans one row of any width, for the header. Returns 0 unless it is whole and has no fault. */
int splitRow(void* self, uint32_t from) {
  Window* window = self;
  uint32_t* ends = window->ends;
  ends[0] = from - 1;
  window->fault = FAULT_NONE;
  window->cellCount = scan_row(window, ends, window->cellRoom);
  return window->cellCount > 0;
}

/* Bit `i` of the result is the parity of the bits up to and including `i`. */
ALWAYS_INLINE uint64_t prefix_xor(uint64_t bits) {
  for (int shift = 1; shift < 64; shift *= 2) bits ^= bits << shift;
  return bits;
}

/* Adds whole rows to `scan`, up to the first stride that the masks cannot read. Returns where that starts. */
static uint32_t scan_strides(const Window* window, Scan* scan) {
  const uint8_t* bytes = window->bytes;
  const uint32_t size = window->size;
  uint32_t *const ends = window->ends, *const first = ends + scan->cellCount;
  uint32_t *next = first + 1, *const full = ends + window->cellRoom;
  const Block delimiter = (Block){0} + (uint8_t)window->delimiter;
  /* What the last byte of the stride before was. */
  uint64_t wasQuoted = 0, wasSeparator = 1, wasClosing = 0;
  uint64_t quotedLines = 0;
  uint32_t rowCount = 0, at = *first + 1;

  for (; at < size && next <= full; at += STRIDE_BYTES) {
    uint64_t quotes = 0, separators = 0, lineEnds = 0, returns = 0;
    for (int i = 0; i < STRIDE_BYTES; i += BLOCK_BYTES) {
      Block block = block_load(bytes + at + i);
      quotes |= (uint64_t)mask_of(block == '"') << i;
      separators |= (uint64_t)mask_of(block == delimiter) << i;
      lineEnds |= (uint64_t)mask_of(block == '\n') << i;
      returns |= (uint64_t)mask_of(block == '\r') << i;
    }
    uint64_t delimiters = separators;
    separators |= lineEnds | returns;
    /* A CR ends a line unless a line feed follows. */
    lineEnds |= returns & ~(lineEnds >> 1 | (uint64_t)(bytes[at + STRIDE_BYTES] == '\n') << 63);

    /* An opening quote counts as quoted, and a closing one does not. */
    uint64_t quoted = prefix_xor(quotes) ^ wasQuoted;
    uint64_t closing = quotes & ~quoted, afterClosing = closing << 1 | wasClosing;
    uint64_t strayOpening = quotes & quoted & ~(separators << 1 | wasSeparator | afterClosing);
    if (WC_UNLIKELY(strayOpening | (afterClosing & ~(separators | quotes)))) break;
    wasQuoted = (uint64_t)((int64_t)quoted >> 63);
    wasSeparator = separators >> 63;
    wasClosing = closing >> 63;

    uint64_t counted = ~quoted;
    if (WC_UNLIKELY(size - at < STRIDE_BYTES)) counted &= (UINT64_C(1) << (size - at)) - 1;
    quotedLines |= lineEnds & quoted;
    rowCount += (uint32_t)__builtin_popcountll(lineEnds & counted);
    next = list_bits(next, (delimiters | lineEnds) & counted, at);
  }

  uint32_t* last = next - 1;
  while (last > first && !is_line_end(bytes[*last])) --last;
  scan->cellCount = (uint32_t)(last - ends);
  scan->rowCount += rowCount;
  scan->mayHaveQuotedLines |= quotedLines != 0;
  return at;
}

Scan scan_cells(Window* window) {
  uint32_t* ends = window->ends;
  int takesStrides = has_plain_delimiter(window);
  Scan scan = {0, 0, 0};
  ends[0] = UINT32_MAX;
  for (;;) {
    uint32_t stop = takesStrides ? scan_strides(window, &scan) : window->size;
    /* What is left is the start of a row. It is scanned only if it is the first, to find a fault early. */
    if (takesStrides && stop >= window->size && scan.rowCount > 0) return scan;
    do {
      if (scan.cellCount >= window->cellRoom) return scan;
      uint32_t count = scan_row(window, ends + scan.cellCount, window->cellRoom - scan.cellCount);
      if (count == 0) return scan;
      scan.cellCount += count;
      scan.rowCount += 1;
      scan.mayHaveQuotedLines = 1;
    } while (ends[scan.cellCount] < stop);
  }
}
