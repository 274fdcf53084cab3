/* Writes the tape as CSV. */
#include "decimal_string.h"
#include "tape.h"

/* Room for a number with up to 100 decimals, a boolean or an ISO date, and the delimiter or newline. */
enum { CSV_ITEM_CHARS = NUMBER_CHARS + 100 + 8 };

typedef struct {
  /* The UTF-8 of one character, with its first byte lowest. */
  uint32_t delimiter;
  int flags;
  /* The text for null, then that for NaN, and then the date patterns, whose quotes are already doubled. */
  uint8_t* texts;
  uint32_t nullSize, nanSize;
} Dialect;

/* A string such as -5.00, which is how databases give exact numbers. It is no formula, despite its minus. */
static int is_negative_decimal(const uint8_t* text, size_t size) {
  if (size < 2 || text[0] != '-' || !is_digit(text[1]) || !is_digit(text[size - 1])) return 0;
  int points = 0;
  for (size_t i = 2; i < size; ++i) {
    if (!is_digit(text[i]) && (text[i] != '.' || ++points > 1)) return 0;
  }
  return 1;
}

ALWAYS_INLINE int is_text(const Item* item) {
  return item->kind == ITEM_STRING || item->kind == ITEM_VERBATIM;
}

ALWAYS_INLINE uint8_t* put_scalar(uint8_t* out, const Item* item, int flags) {
  uint8_t kind = item->kind;
  if (kind == ITEM_NUMBER || kind == ITEM_FIXED) {
    uint8_t* end = kind == ITEM_NUMBER ? put_number_inline(out, item->number)
                                       : put_to_fixed(out, item->number, item->detail);
    if (WC_UNLIKELY(flags & CSV_DECIMAL_COMMA)) {
      for (; out < end; out += BLOCK_BYTES) {
        Block block = block_load(out);
        block_store(out, block ^ ((Block)(block == '.') & (uint8_t)('.' ^ ',')));
      }
    }
    return end;
  }
  if ((unsigned)(kind - ITEM_FALSE) <= 1) return put_boolean(out, kind - ITEM_FALSE);
  return kind == ITEM_DATE ? put_date(out, item->number) : out;
}

/* Copies a text of up to two blocks that surely needs no quotes. Returns NULL for any other. */
ALWAYS_INLINE uint8_t* put_if_plain_field(uint8_t* out, const Item* item, uint8_t delimiterLead) {
  uint64_t special = UINT64_C(1) << 2 * BLOCK_BYTES;
#pragma clang loop unroll(full)
  for (int i = 0; i < 2 * BLOCK_BYTES; i += BLOCK_BYTES) {
    Block block = block_load(item->text + i);
    block_store(out + i, block);
    special |= (uint64_t)mask_of((block == '"') | (block == delimiterLead) | (block <= '\r')) << i;
  }
  /*
   * The first bytes that `starts_formula` might accept, but for control characters, which are ruled out
   * above. 0xEF starts every full-width sign.
   */
  uint8_t first = item->text[0];
  int maybeFormula = (first == '=') | (first == '+') | (first == '-') | (first == '@') | (first == 0xEF);
  return (size_t)__builtin_ctzll(special) >= item->size && !maybeFormula ? out + item->size : NULL;
}

static int has_text(const uint8_t* text, size_t size, const uint8_t* other, size_t otherSize) {
  return size == otherSize && memcmp(text, other, size) == 0;
}

/* For a field that is not null. `quoteFlag` is the flag that asks for quotes around every field of its type.
 */
static int needs_quotes(const uint8_t* text, size_t size, const Dialect* dialect, int quoteFlag) {
  int flags = dialect->flags;
  if (flags & quoteFlag) return 1;
  /* Alone on a line, an empty field would be skipped by readers, and \. would end PostgreSQL's COPY. */
  if ((flags & CSV_ONE_COLUMN) && (size == 0 || is_end_of_copy(text, size))) return 1;
  if (has_text(text, size, dialect->texts, dialect->nullSize)) return size > 0 || (flags & CSV_QUOTE_STRINGS);
  return needs_csv_quotes(text, size, dialect->delimiter);
}

static int append_null(Builder* self, const Dialect* dialect) {
  if (dialect->nullSize == 0 && (dialect->flags & (CSV_ONE_COLUMN | CSV_QUOTE_STRINGS)) == CSV_ONE_COLUMN)
    return append_quoted_field(self, dialect->texts, 0, 0);
  return appendBytes(self, dialect->texts, dialect->nullSize);
}

/* The text of a value that is not a string, such as a bigint or JSON. It is never defused as a formula. */
static WC_OUT_OF_LINE int append_verbatim(Builder* self, uint8_t* text, uint32_t size,
                                          const Dialect* dialect) {
  return needs_quotes(text, size, dialect, CSV_QUOTE_OTHERS) ? append_quoted_field(self, text, size, 0)
                                                             : appendBytes(self, text, size);
}

static int append_string(Builder* self, const Item* item, const Dialect* dialect) {
  uint8_t* text = item->text;
  uint32_t size = item->size;
  int defuses = (item->mark & MARK_DEFUSES) && starts_formula(text, size) && !is_negative_decimal(text, size);
  if (defuses || needs_quotes(text, size, dialect, CSV_QUOTE_STRINGS))
    return append_quoted_field(self, text, size, defuses);
  return appendBytes(self, text, size);
}

static COMPACT int append_nan(Builder* self, const Dialect* dialect) {
  uint8_t* text = dialect->texts + dialect->nullSize;
  if (has_text(text, dialect->nanSize, dialect->texts, dialect->nullSize)) return append_null(self, dialect);
  return append_verbatim(self, text, dialect->nanSize, dialect);
}

/* Commits a field that was written into the body, quoting it if needed. Two more bytes must fit. */
static int close_printed(Builder* self, uint8_t* start, uint8_t* end, const Dialect* dialect) {
  size_t size = (size_t)(end - start);
  if (!needs_quotes(start, size, dialect, CSV_QUOTE_OTHERS)) return builder_close(self, end);
  if (size <= 2 * BLOCK_BYTES) {
    block_store(start + BLOCK_BYTES + 1, block_load(start + BLOCK_BYTES));
    block_store(start + 1, block_load(start));
  } else {
    memmove(start + 1, start, size);
  }
  *start = end[1] = '"';
  return builder_close(self, end + 2);
}

/* For non-decimal text in a numeric column. PostgreSQL gives NaN and infinities; the rest are strings. */
static COMPACT int append_non_decimal(Builder* self, const Item* item, const Dialect* dialect) {
  static const uint8_t NAN_WORD[] = "NaN", INFINITY_WORD[] = "-Infinity";
  int isNan = has_text(item->text, item->size, NAN_WORD, 3);
  if (isNan && (dialect->flags & CSV_NAN_TEXT)) return append_nan(self, dialect);
  if (isNan || has_text(item->text, item->size, INFINITY_WORD, 9) ||
      has_text(item->text, item->size, INFINITY_WORD + 1, 8))
    return append_verbatim(self, item->text, item->size, dialect);
  return append_string(self, item, dialect);
}

static int append_decimal(Builder* self, const Item* item, const Dialect* dialect) {
  uint8_t point = dialect->flags & CSV_DECIMAL_COMMA ? ',' : '.';
  uint8_t* out = builder_open(self, CSV_ITEM_CHARS);
  if (!out) return 0;
  uint8_t* end = put_if_rounded(out, item->text, item->size, item->detail, point);
  if (!end) {
    DecimalString decimal;
    if (!read_decimal_string(&decimal, item->text, item->size))
      return append_non_decimal(self, item, dialect);
    if (!(out = builder_open(self, wc_add(longest_decimal_string(&decimal), CSV_ITEM_CHARS)))) return 0;
    end = put_decimal_string(out, &decimal, item->detail, point);
  }
  return close_printed(self, out, end, dialect);
}

/* The slow path, which handles every kind of item and every option. */
static WC_OUT_OF_LINE int append_field(Builder* self, const Item* item, const Dialect* dialect) {
  uint8_t kind = item->kind;
  if (kind == ITEM_STRING) return append_string(self, item, dialect);
  if (kind == ITEM_DECIMAL) return append_decimal(self, item, dialect);
  if (kind == ITEM_VERBATIM) return append_verbatim(self, item->text, item->size, dialect);
  if (kind == ITEM_NOTHING) return append_null(self, dialect);
  int isNumber = kind == ITEM_NUMBER || kind == ITEM_FIXED,
      isBinary = kind == ITEM_HEX || kind == ITEM_BASE64;
  if ((dialect->flags & CSV_NAN_TEXT) && isNumber && item->number != item->number)
    return append_nan(self, dialect);
  size_t room = isBinary ? wc_add(item->size, item->size) : kind == ITEM_DATE_IN_PATTERN ? PATTERN_CHARS : 0;
  uint8_t* out = builder_open(self, wc_add(room, CSV_ITEM_CHARS));
  if (!out) return 0;
  uint8_t* end = kind == ITEM_DATE_IN_PATTERN
                     ? put_date_in_pattern(out, item->number, item->offset, dialect->texts + item->detail)
                 : kind == ITEM_HEX    ? put_hex(out, item->text, item->size)
                 : kind == ITEM_BASE64 ? put_base64(out, item->text, item->size)
                                       : put_scalar(out, item, dialect->flags);
  return close_printed(self, out, end, dialect);
}

/* Whether a number, a boolean or an ISO date could hold the delimiter. */
static int may_be_in_scalar(uint32_t delimiter, int flags) {
  if (delimiter == ',') return flags & CSV_DECIMAL_COMMA;
  return (delimiter >= '+' && delimiter <= ':') || (delimiter >= 'A' && delimiter <= 'z');
}

/* A bit for each kind of item that the dialect lets the main loop write without `append_field`. */
static uint32_t quick_kinds(const Dialect* dialect) {
  const uint32_t numbers = 1 << ITEM_NUMBER | 1 << ITEM_FIXED;
  int flags = dialect->flags;
  if (dialect->nullSize > 0 || (flags & CSV_QUOTE_OTHERS)) return 0;
  uint32_t kinds = 1 << ITEM_NOTHING;
  if (!(flags & CSV_QUOTE_STRINGS)) kinds |= 1 << ITEM_STRING | 1 << ITEM_VERBATIM;
  if (!may_be_in_scalar(dialect->delimiter, flags))
    kinds |= numbers | 1 << ITEM_FALSE | 1 << ITEM_TRUE | 1 << ITEM_DATE;
  return flags & CSV_NAN_TEXT ? kinds & ~numbers : kinds;
}

/* On failure part of the batch may have been appended. */
int appendCsvTape(void* self, uint32_t count, uint32_t delimiter, int flags, void* texts, uint32_t nullSize,
                  uint32_t nanSize) {
  const Dialect dialect = {delimiter, flags, texts, nullSize, nanSize};
  const uint32_t newline = !(flags & CSV_CR) ? '\n' : flags & CSV_LF ? '\r' | '\n' << 8 : '\r';
  const uint32_t endings[] = {delimiter, newline};
  const size_t endingSizes[] = {delimiter_size(delimiter), delimiter_size(newline)};
  const uint32_t quickKinds = quick_kinds(&dialect);
  Window window = {NULL, NULL};
  for (const Item* item = tape; item < tape + count; ++item) {
    if (!fit_window(self, &window, CSV_ITEM_CHARS)) return 0;
    uint8_t* end = !(quickKinds >> item->kind & 1) ? NULL
                   : is_text(item)                 ? put_if_plain_field(window.out, item, (uint8_t)delimiter)
                                                   : put_scalar(window.out, item, flags);
    if (WC_UNLIKELY(!end || ((flags & CSV_ONE_COLUMN) && (end == window.out || *window.out == '\\')))) {
      close_window(self, &window);
      if (!append_field(self, item, &dialect) || !fit_window(self, &window, sizeof delimiter)) return 0;
      end = window.out;
    }
    int endsLine = item->mark & MARK_ENDS_LINE;
    memcpy(end, &endings[endsLine], sizeof delimiter);
    window.out = end + endingSizes[endsLine];
  }
  close_window(self, &window);
  return 1;
}
