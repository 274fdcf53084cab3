/* Escaping. Each block is copied whole, and then overwritten from the first byte that needs an escape. */
#ifndef TEXT_ESCAPE_H
#define TEXT_ESCAPE_H

#include "builder.h"

/* Room is made for one run at a time, as if each of its bytes took the longest replacement. */
enum { RUN_BYTES = 512, LONGEST_REPLACEMENT = 6 };

/* The first byte of U+2028 and U+2029. */
enum { LINE_SEPARATOR_LEAD = 0xE2 };

ALWAYS_INLINE Matches in_range(Block block, uint8_t first, uint8_t last) {
  return (Block)(block - first) <= (uint8_t)(last - first);
}

/* & and ' differ in one bit, and so do < and >. */
ALWAYS_INLINE Matches html_specials(Block block) {
  return (block == '"') | ((block | 1) == '\'') | ((block | 2) == '>');
}

ALWAYS_INLINE uint32_t special_bytes(Block block, Escape escape) {
  switch (escape) {
    case ESCAPE_HTML:
      return mask_of(html_specials(block));
    case ESCAPE_JSON:
      return mask_of((block == '"') | (block == '\\') | (block <= 0x1F) | (block == SURROGATE_LEAD));
    case ESCAPE_SCRIPT:
      return mask_of((block == '<') | (block == LINE_SEPARATOR_LEAD));
    case ESCAPE_URL:
      return mask_of(~(in_range(block | 0x20, 'a', 'z') | in_range(block, '0', '9') |
                       in_range(block, '\'', '*') | in_range(block, '-', '.') | (block == '!') |
                       (block == '_') | (block == '~')));
    default:
      return mask_of(block == '"');
  }
}

/* Each needs room for LONGEST_REPLACEMENT times the size, and takes whole characters. */
uint8_t* put_html(uint8_t* out, const uint8_t* text, size_t size);
uint8_t* put_json(uint8_t* out, const uint8_t* text, size_t size);
uint8_t* put_doubling_quotes(uint8_t* out, const uint8_t* text, size_t size);

/* Copies a text of one or two blocks that needs no escape, as most do. Returns NULL for any other. */
ALWAYS_INLINE uint8_t* put_if_plain(uint8_t* out, const uint8_t* text, size_t size, Escape escape) {
  Block first = block_load(text), second = block_load(text + BLOCK_BYTES);
  block_store(out, first);
  block_store(out + BLOCK_BYTES, second);
  uint64_t special = special_bytes(first, escape) | special_bytes(second, escape) << BLOCK_BYTES;
  return (size_t)__builtin_ctzll(special | UINT64_C(1) << 2 * BLOCK_BYTES) >= size ? out + size : NULL;
}

/* Escapes a text of any size, and adds no quotes around it. On failure part of it may have been appended. */
int append_replacing(Builder* self, const uint8_t* text, size_t size, Escape escape);

/* `delimiter` holds the bytes of one character, the first in the lowest. */
int needs_csv_quotes(const uint8_t* text, size_t size, uint32_t delimiter);

/* Whether a spreadsheet could take the text for a formula. */
int starts_formula(const uint8_t* text, size_t size);

/* PostgreSQL's COPY stops reading at a line that has only this text. */
static inline int is_end_of_copy(const uint8_t* text, size_t size) {
  return size == 2 && text[0] == '\\' && text[1] == '.';
}

/* One CSV field in quotes, with an apostrophe first if it `defuses`. Fails as `append_replacing` does. */
int append_quoted_field(Builder* self, const uint8_t* text, size_t size, int defuses);

static inline size_t delimiter_size(uint32_t delimiter) {
  return (size_t)(39 - __builtin_clz(delimiter | 1)) / 8;
}

#endif
