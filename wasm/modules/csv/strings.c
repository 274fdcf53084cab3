/* Copies the cells of a column end to end, unquoted. */
#include "cell.h"
#include "wc_utf8.h"

static WC_OUT_OF_LINE uint8_t* put_cell(uint8_t* out, const uint8_t* at, const uint8_t* end, int isQuoted) {
  if (!isQuoted) return put_bytes(out, at, (size_t)(end - at));
  while (at < end) {
    Block block = block_load(at);
    block_store(out, block);
    uint32_t quotes = mask_of(block == '"') & block_within((size_t)(end - at));
    uint32_t size = end - at < BLOCK_BYTES ? (uint32_t)(end - at) : BLOCK_BYTES;
    /* Keep the first quote of a pair, and step over the second. */
    if (quotes) size = (uint32_t)__builtin_ctz(quotes) + 1;
    out += size;
    at += size + (quotes != 0);
  }
  return out;
}

/* Returns the bytes that it wrote to `text`. `ends` gets where each cell ends there, plus `offset`. */
uint32_t readStrings(void* self, uint32_t field, void* text, void* ends, uint32_t offset) {
  Column column = column_of(self, field);
  uint8_t* out = text;
  for (uint32_t row = 0; row < column.rowCount; ++row) {
    Cell cell = cell_at(column, row);
    uint32_t size = size_of(cell);
    Block first = block_load(cell.start), second = block_load(cell.start + BLOCK_BYTES);
    uint64_t quotes = mask_of(first == '"') | (uint64_t)mask_of(second == '"') << BLOCK_BYTES;
    /* The first quote of a short quoted cell is its closing one, unless it has a doubled quote. */
    uint32_t plain = (uint32_t)__builtin_ctzll((quotes & -(uint64_t)cell.isQuoted) | UINT64_C(1) << 32);
    if (WC_UNLIKELY(size > plain)) {
      out = put_cell(out, cell.start, cell.end, (int)cell.isQuoted);
    } else {
      block_store(out, first);
      block_store(out + BLOCK_BYTES, second);
      out += size;
    }
    ((uint32_t*)ends)[row] = offset + (uint32_t)(out - (uint8_t*)text);
  }
  return (uint32_t)(out - (uint8_t*)text);
}

/* The window's bytes as UTF-16, for a header or a message. A byte that is not UTF-8 becomes U+FFFD. */
COMPACT uint32_t cellUnits(void* self, uint32_t start, uint32_t end, void* units) {
  const uint8_t* bytes = ((const Window*)self)->bytes;
  uint16_t* out = units;
  while (start < end) {
    uint32_t code, size = (uint32_t)wc_utf8_read(bytes + start, bytes + end, 0, &code);
    start += size ? size : 1;
    if (size == 4) *out++ = (uint16_t)(0xD7C0 + (code >> 10));
    *out++ = (uint16_t)(size == 4 ? 0xDC00 | (code & 0x3FF) : size ? code : 0xFFFD);
  }
  return (uint32_t)(out - (uint16_t*)units);
}
