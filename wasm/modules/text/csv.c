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
  /* A bit for each kind of item that may be written without `append_field`. */
  uint32_t quickKinds;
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

/*
 * The first bytes that `starts_formula` might accept, but for control characters. 0xEF starts every
 * full-width sign.
 */
ALWAYS_INLINE int may_start_formula(uint32_t first) {
  return (first == '=') | (first == '+') | (first == '-') | (first == '@') | (first == 0xEF);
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
  return (size_t)__builtin_ctzll(special) >= item->size && !may_start_formula(*item->text) ? out + item->size
                                                                                           : NULL;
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

ALWAYS_INLINE uint8_t point_of(const Dialect* dialect) {
  return dialect->flags & CSV_DECIMAL_COMMA ? ',' : '.';
}

static int append_decimal(Builder* self, const Item* item, const Dialect* dialect) {
  uint8_t point = point_of(dialect);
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

static uint32_t quick_kinds(const Dialect* dialect) {
  const uint32_t numbers = 1 << ITEM_NUMBER | 1 << ITEM_FIXED;
  int flags = dialect->flags;
  if (dialect->nullSize > 0 || (flags & CSV_QUOTE_OTHERS)) return 0;
  uint32_t kinds = 1 << ITEM_NOTHING;
  if (!(flags & CSV_QUOTE_STRINGS)) kinds |= 1 << ITEM_STRING | 1 << ITEM_VERBATIM;
  if (!may_be_in_scalar(dialect->delimiter, flags))
    kinds |= numbers | 1 << ITEM_DECIMAL | 1 << ITEM_FALSE | 1 << ITEM_TRUE | 1 << ITEM_DATE;
  return flags & CSV_NAN_TEXT ? kinds & ~numbers : kinds;
}

/*
 * Writes an item at `out`, which has room for CSV_ITEM_CHARS, and returns its end, where an ending fits. It
 * may move the body. Returns NULL when out of memory.
 */
static WC_OUT_OF_LINE uint8_t* append_any(Builder* self, uint8_t* out, const Item* item,
                                          const Dialect* dialect) {
  uint8_t* end = !(dialect->quickKinds >> item->kind & 1) ? NULL
                 : is_text(item) ? put_if_plain_field(out, item, (uint8_t)dialect->delimiter)
                 : item->kind == ITEM_DECIMAL
                     ? put_if_rounded(out, item->text, item->size, item->detail, point_of(dialect))
                     : put_scalar(out, item, dialect->flags);
  if (end && !((dialect->flags & CSV_ONE_COLUMN) && (end == out || *out == '\\'))) return end;
  builder_close(self, out);
  return append_field(self, item, dialect) ? builder_open(self, sizeof(uint64_t)) : NULL;
}

/* A delimiter or a newline as one word, whose last byte is its size. */
ALWAYS_INLINE uint64_t ending_of(uint32_t bytes) {
  return bytes | (uint64_t)delimiter_size(bytes) << 56;
}

/* On failure part of the batch may have been appended. */
int appendCsvTape(void* builder, uint32_t count, uint32_t delimiter, int flags, void* texts,
                  uint32_t nullSize, uint32_t nanSize) {
  Builder* self = builder;
  Dialect dialect = {delimiter, flags, texts, nullSize, nanSize, 0};
  dialect.quickKinds = quick_kinds(&dialect);
  const uint32_t newline = !(flags & CSV_CR) ? '\n' : flags & CSV_LF ? '\r' | '\n' << 8 : '\r';
  const uint64_t endings[] = {ending_of(delimiter), ending_of(newline)};
  /* The two commonest kinds, or no kind if the dialect has more to do for them. */
  const int number =
      (dialect.quickKinds >> ITEM_NUMBER & 1) && !(flags & CSV_DECIMAL_COMMA) ? ITEM_NUMBER : -1;
  const int string =
      (dialect.quickKinds >> ITEM_STRING & 1) && !(flags & CSV_ONE_COLUMN) ? ITEM_STRING + ITEM_IN_UNITS : -1;
  Window window = {NULL, NULL};
  uint16_t* units = tape_units;
  for (Item* item = tape; item < tape + count; ++item) {
    if (!fit_window(self, &window, CSV_ITEM_CHARS)) return 0;
    uint8_t* end;
    if (item->kind == number) {
      end = put_number_inline(window.out, item->number);
    } else if (item->kind == string && !may_start_formula(*units) &&
               (end = put_if_plain_units(window.out, units, item->size, ESCAPE_CSV, (uint8_t)delimiter))) {
      units += item->size;
    } else {
      if (item->kind & ITEM_IN_UNITS) units = encode_item(item, units);
      if (!(end = append_any(self, window.out, item, &dialect))) return 0;
      window.limit = builder_limit(self);
    }
    uint64_t ending = endings[item->mark & MARK_ENDS_LINE];
    store_word(end, ending);
    window.out = end + (ending >> 56);
  }
  close_window(self, &window);
  return 1;
}
