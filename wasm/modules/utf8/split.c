/* Finds where the runs of bytes between separators start and end, in one chunk of a text. */
#include <wasm_simd128.h>

#include "../shared/block.h"
#include "utf8_auto.h"
#include "wc_utf8.h"

uint32_t validPrefix(void* bytes, uint32_t size) {
  return (uint32_t)wc_utf8_valid_prefix(bytes, size);
}

/*
 * Returns a bit for each byte of the stride, set unless the byte is a separator. `table` is a bitmap of the
 * separators: the byte `c` is one if bit `c / 16` of `table[c % 16]` is set.
 */
static uint64_t run_bits(const uint8_t* stride, v128_t table) {
  const v128_t bitOfRow = wasm_u8x16_const(1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0);
  uint64_t bits = 0;
  for (int at = 0; at < STRIDE_BYTES; at += BLOCK_BYTES) {
    v128_t bytes = wasm_v128_load(stride + at);
    v128_t rows = wasm_i8x16_swizzle(table, wasm_v128_and(bytes, wasm_u8x16_splat(15)));
    v128_t matches = wasm_v128_and(rows, wasm_i8x16_swizzle(bitOfRow, wasm_u8x16_shr(bytes, 4)));
    bits |= (uint64_t)wasm_i8x16_bitmask(wasm_i8x16_eq(matches, wasm_u8x16_splat(0))) << at;
  }
  return bits;
}

/*
 * Lists the starts and the ends in the `size` bytes that lie at `offset` in the text, and returns how many of
 * both there are. It reads whole strides, and each list needs room for eight more than it gets.
 */
uint32_t findEdges(void* bytes, uint32_t size, uint32_t offset, void* separators, int isInRun, void* starts,
                   void* ends) {
  v128_t table = wasm_v128_load(separators);
  uint32_t *nextStart = starts, *nextEnd = ends;
  uint64_t carry = (uint64_t)isInRun;
  for (uint32_t at = 0; at < size; at += STRIDE_BYTES) {
    uint64_t inRun = run_bits((const uint8_t*)bytes + at, table);
    uint64_t edges = inRun ^ (inRun << 1 | carry);
    if (size - at < STRIDE_BYTES) edges &= (UINT64_C(1) << (size - at)) - 1;
    carry = inRun >> 63;
    nextStart = list_bits(nextStart, edges & inRun, offset + at);
    nextEnd = list_bits(nextEnd, edges & ~inRun, offset + at);
  }
  return (uint32_t)((nextStart - (uint32_t*)starts) + (nextEnd - (uint32_t*)ends));
}
