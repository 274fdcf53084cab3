/* Finds where the runs of bytes between separators start and end, in one chunk of a text. */
#include <wasm_simd128.h>

#include "utf8_auto.h"
#include "wc_utf8.h"

enum { BLOCK_BYTES = 64 };

uint32_t validPrefix(void* bytes, uint32_t size) {
  return (uint32_t)wc_utf8_valid_prefix(bytes, size);
}

/*
 * Returns a bit for each byte of the block, set unless the byte is a separator. `table` is a bitmap of the
 * separators: the byte `c` is one if bit `c / 16` of `table[c % 16]` is set.
 */
static uint64_t run_bits(const uint8_t* block, v128_t table) {
  const v128_t bitOfRow = wasm_u8x16_const(1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0);
  uint64_t bits = 0;
  for (int at = 0; at < BLOCK_BYTES; at += 16) {
    v128_t bytes = wasm_v128_load(block + at);
    v128_t rows = wasm_i8x16_swizzle(table, wasm_v128_and(bytes, wasm_u8x16_splat(15)));
    v128_t matches = wasm_v128_and(rows, wasm_i8x16_swizzle(bitOfRow, wasm_u8x16_shr(bytes, 4)));
    bits |= (uint64_t)wasm_i8x16_bitmask(wasm_i8x16_eq(matches, wasm_u8x16_splat(0))) << at;
  }
  return bits;
}

/* Appends the position of each set bit. It writes eight at a time, since a loop's end is hard to predict. */
static uint32_t* list_bits(uint32_t* out, uint64_t bits, uint32_t offset) {
  uint32_t* end = out + __builtin_popcountll(bits);
  for (; out < end; out += 8) {
    for (int i = 0; i < 8; ++i, bits &= bits - 1)
      out[i] = offset + (bits ? (uint32_t)__builtin_ctzll(bits) : 64);
  }
  return end;
}

/*
 * Lists the starts and the ends in the `size` bytes that lie at `offset` in the text, and returns how many of
 * both there are. It reads whole blocks, and each list needs room for eight more than it gets.
 */
uint32_t findEdges(void* bytes, uint32_t size, uint32_t offset, void* separators, int isInRun, void* starts,
                   void* ends) {
  v128_t table = wasm_v128_load(separators);
  uint32_t *nextStart = starts, *nextEnd = ends;
  uint64_t carry = (uint64_t)isInRun;
  for (uint32_t at = 0; at < size; at += BLOCK_BYTES) {
    uint64_t inRun = run_bits((const uint8_t*)bytes + at, table);
    uint64_t edges = inRun ^ (inRun << 1 | carry);
    if (size - at < BLOCK_BYTES) edges &= (UINT64_C(1) << (size - at)) - 1;
    carry = inRun >> 63;
    nextStart = list_bits(nextStart, edges & inRun, offset + at);
    nextEnd = list_bits(nextEnd, edges & ~inRun, offset + at);
  }
  return (uint32_t)((nextStart - (uint32_t*)starts) + (nextEnd - (uint32_t*)ends));
}
