/* Writes the tape as CSV. */
#include "tape.h"

/* Any value but text, with up to 100 digits after the point, and what follows it. */
enum { CSV_ITEM_CHARS = NUMBER_CHARS + 100 + 8 };

static inline int is_digit(uint8_t byte) {
  return byte >= '0' && byte <= '9';
}

/* Such as -5.00, which is how databases give their exact numbers. */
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
  /* Control characters are ruled out above, and 0xEF starts every full-width sign. */
  uint8_t first = item->text[0];
  int maybeFormula = (first == '=') | (first == '+') | (first == '-') | (first == '@') | (first == 0xEF);
  return (size_t)__builtin_ctzll(special) >= item->size && !maybeFormula ? out + item->size : NULL;
}

/* Any field, by all the rules. */
static COMPACT int append_field(Builder* self, const Item* item, uint32_t delimiter, int flags) {
  uint8_t printed[CSV_ITEM_CHARS + SLACK] = {0};
  uint8_t* text = is_text(item) ? item->text : printed;
  uint32_t size = is_text(item) ? item->size : (uint32_t)(put_scalar(printed, item, flags) - printed);
  int defuses = item->kind == ITEM_STRING && (flags & CSV_DEFUSE) && size > 0 && starts_formula(text) &&
                !is_negative_decimal(text, size);
  /* Readers skip an empty line. */
  int isAlone = size == 0 && (flags & CSV_ONE_COLUMN);
  if (defuses || isAlone || needs_csv_quotes(text, size, delimiter))
    return append_quoted_field(self, text, size, defuses);
  return appendBytes(self, text, size);
}

/* Whether a number, a boolean or a date could hold the delimiter. */
static int may_be_in_scalar(uint32_t delimiter, int flags) {
  if (delimiter == ',') return flags & CSV_DECIMAL_COMMA;
  return (delimiter >= '+' && delimiter <= ':') || (delimiter >= 'A' && delimiter <= 'z');
}

/* `delimiter` is as for `needs_csv_quotes`. On failure part of the batch may have been appended. */
int appendCsvTape(void* self, uint32_t count, uint32_t delimiter, int flags) {
  const uint32_t newline = !(flags & CSV_CR) ? '\n' : flags & CSV_LF ? '\r' | '\n' << 8 : '\r';
  const uint32_t endings[] = {delimiter, newline};
  const size_t endingSizes[] = {delimiter_size(delimiter), delimiter_size(newline)};
  int hasShortcuts = !may_be_in_scalar(delimiter, flags);
  Window window = {NULL, NULL};
  for (const Item* item = tape; item < tape + count; ++item) {
    if (!fit_window(self, &window, CSV_ITEM_CHARS)) return 0;
    uint8_t* end = is_text(item)  ? put_if_plain_field(window.out, item, (uint8_t)delimiter)
                   : hasShortcuts ? put_scalar(window.out, item, flags)
                                  : NULL;
    if (WC_UNLIKELY(!end || ((flags & CSV_ONE_COLUMN) && end == window.out))) {
      close_window(self, &window);
      if (!append_field(self, item, delimiter, flags) || !fit_window(self, &window, sizeof delimiter))
        return 0;
      end = window.out;
    }
    memcpy(end, &endings[item->mark], sizeof delimiter);
    window.out = end + endingSizes[item->mark];
  }
  close_window(self, &window);
  return 1;
}
