/* Bytes as hexadecimal and as base64, a block at a time. */
#include "tape.h"

typedef uint32_t Lanes __attribute__((vector_size(BLOCK_BYTES)));

/* `amount` in each byte that matches, and 0 in the others. */
ALWAYS_INLINE Block where(Matches matches, int amount) {
  return (Block)matches & (uint8_t)amount;
}

uint8_t* put_hex(uint8_t* out, const uint8_t* bytes, size_t size) {
  for (size_t i = 0; i < size; i += BLOCK_BYTES / 2) {
    Block block = block_load(bytes + i);
    Block nibbles = __builtin_shufflevector(block >> 4, block & 15, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21,
                                            6, 22, 7, 23);
    block_store(out + 2 * i, nibbles + '0' + where(nibbles > 9, 'a' - '0' - 10));
  }
  return out + 2 * size;
}

/* The sixteen characters for the first twelve bytes. */
ALWAYS_INLINE Block base64_of(Block block) {
  /* Each lane holds three bytes as one big-endian number. */
  Lanes bits = (Lanes)__builtin_shufflevector(block, block, 2, 1, 0, 0, 5, 4, 3, 3, 8, 7, 6, 6, 11, 10, 9, 9);
  Block values =
      (Block)((bits >> 18 & 63) | (bits >> 12 & 63) << 8 | (bits >> 6 & 63) << 16 | (bits & 63) << 24);
  /* The alphabet is A-Z, a-z, 0-9, + and /. Each term adds the gap in ASCII from one range to the next. */
  return values + 'A' + where(values > 25, 'a' - 'Z' - 1) + where(values > 51, '0' - 'z' - 1) +
         where(values > 61, '+' - '9' - 1) + where(values > 62, '/' - '+' - 1);
}

uint8_t* put_base64(uint8_t* out, const uint8_t* bytes, size_t size) {
  const Block positions = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  for (; size >= 12; size -= 12, bytes += 12, out += BLOCK_BYTES)
    block_store(out, base64_of(block_load(bytes)));
  block_store(out, base64_of(block_load(bytes) & (Block)(positions < (uint8_t)size)));
  memcpy(out + (4 * size + 2) / 3, "==", 2);
  return out + (size + 2) / 3 * 4;
}
