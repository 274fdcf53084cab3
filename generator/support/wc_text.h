/*
 * A JavaScript string in 16 bytes. It is Latin-1 if all its UTF-16 units are below 256, and otherwise "wide":
 * UTF-16. Up to 15 bytes lie inline, padded with zeros, and the last byte has their count. A longer text
 * starts with its count of bytes and a pointer to them. Each string has just one encoding, so strings can be
 * compared by their bytes.
 */
#ifndef WC_TEXT_H
#define WC_TEXT_H

#include "wc_core.h"

enum { WC_TEXT_INLINE_BYTES = 15, WC_TEXT_COUNT_AT = 0, WC_TEXT_POINTER_AT = 4, WC_TEXT_TAG_AT = 15 };

/* The flags in the last byte. */
enum { WC_TEXT_WIDE = 0x40, WC_TEXT_LONG = 0x80 };

static inline int wc_text_is_long(const uint8_t* text) {
  return text[WC_TEXT_TAG_AT] >= WC_TEXT_LONG;
}

static inline size_t wc_text_byte_count(const uint8_t* text) {
  return wc_text_is_long(text) ? wc_load32(text + WC_TEXT_COUNT_AT) : text[WC_TEXT_TAG_AT] & 15u;
}

static inline uint8_t* wc_text_block(const uint8_t* text) {
  uint8_t* block;
  memcpy(&block, text + WC_TEXT_POINTER_AT, sizeof block);
  return block;
}

static inline const uint8_t* wc_text_bytes(const uint8_t* text) {
  return wc_text_is_long(text) ? wc_text_block(text) : text;
}

/*
 * Makes a text without allocating: it copies `bytes` if they fit inline, and otherwise points to them. Set
 * `isWide` only if a unit is above 255.
 */
static inline void wc_text_borrow(uint8_t* text, const void* bytes, size_t count, int isWide) {
  uint32_t tag = (uint32_t)count;
  memset(text, 0, WC_TEXT_TAG_AT + 1);
  if (count <= WC_TEXT_INLINE_BYTES) {
    wc_copy_bytes(text, bytes, count);
  } else {
    memcpy(text + WC_TEXT_COUNT_AT, &tag, sizeof tag);
    memcpy(text + WC_TEXT_POINTER_AT, &bytes, sizeof bytes);
    tag = WC_TEXT_LONG;
  }
  text[WC_TEXT_TAG_AT] = (uint8_t)(tag | (isWide ? WC_TEXT_WIDE : 0));
}

/* Returns a new block with the bytes of another, or NULL when out of memory. */
WC_LOCAL WC_OUT_OF_LINE uint8_t* wc_text_copy_block(const uint8_t* block, size_t count) {
  uint8_t* copy = (uint8_t*)wc_allocate(count, 1);
  if (copy) wc_copy_bytes(copy, block, count);
  return copy;
}

/* Returns 0, with `text` empty, when out of memory. */
static inline int wc_text_copy(uint8_t* text, const uint8_t* source) {
  memcpy(text, source, WC_TEXT_TAG_AT + 1);
  if (!wc_text_is_long(text)) return 1;
  uint8_t* block = wc_text_copy_block(wc_text_block(text), wc_text_byte_count(text));
  if (block) {
    memcpy(text + WC_TEXT_POINTER_AT, &block, sizeof block);
  } else {
    memset(text, 0, WC_TEXT_TAG_AT + 1);
  }
  return block != NULL;
}

static inline void wc_text_free(const uint8_t* text) {
  if (wc_text_is_long(text)) wc_free(wc_text_block(text));
}

WC_LOCAL WC_OUT_OF_LINE int wc_text_blocks_equal(const uint8_t* left, const uint8_t* right, size_t count) {
  return wc_bytes_equal(left, right, count);
}

static WC_ALWAYS_INLINE int wc_text_equal(const uint8_t* left, const uint8_t* right) {
  if (!wc_text_is_long(right)) {
    return ((wc_load64(left) ^ wc_load64(right)) | (wc_load64(left + 8) ^ wc_load64(right + 8))) == 0;
  }
  size_t count = wc_text_byte_count(right);
  return left[WC_TEXT_TAG_AT] == right[WC_TEXT_TAG_AT] && wc_text_byte_count(left) == count &&
         wc_text_blocks_equal(wc_text_block(left), wc_text_block(right), count);
}

WC_LOCAL WC_OUT_OF_LINE uint64_t wc_text_hash_block(const uint8_t* block, size_t count, uint64_t seed) {
  return wc_hash_bytes(block, count, seed);
}

/* The hash that chooses a text's slot in a table. */
static WC_ALWAYS_INLINE uint64_t wc_text_hash(const uint8_t* text, uint64_t seed) {
  if (wc_text_is_long(text)) return wc_text_hash_block(wc_text_block(text), wc_text_byte_count(text), seed);
  return wc_hash_word(wc_load64(text + 8), wc_hash_word(wc_load64(text), seed));
}

/* Widens up to four Latin-1 bytes to UTF-16, and returns the word that `wc_hash_bytes` would load. */
static inline uint64_t wc_text_widened(const uint8_t* bytes, size_t count) {
  uint16_t units[4] = {0};
  for (size_t i = 0; i < count; ++i) units[i] = bytes[i];
  return count == 4 ? wc_load64(units) : wc_load_short((const unsigned char*)units, 2 * count);
}

/* What `wc_hash_bytes` gives for the text as UTF-16, so that a hash code does not depend on the encoding. */
WC_LOCAL WC_OUT_OF_LINE uint64_t wc_text_hash_as_utf16(const uint8_t* text, uint64_t seed) {
  const uint8_t* bytes = wc_text_bytes(text);
  size_t count = wc_text_byte_count(text);
  if (text[WC_TEXT_TAG_AT] & WC_TEXT_WIDE) return wc_text_hash_block(bytes, count, seed);
  size_t lastCount = count < 4 ? count : 4;
  seed = wc_hash_count(2 * count, seed);
  for (size_t i = 0; i < count - lastCount; i += 4) seed = wc_hash_word(wc_text_widened(bytes + i, 4), seed);
  return wc_hash_word(wc_text_widened(bytes + count - lastCount, lastCount), seed);
}

#endif
