/*
 * UTF-8 that can hold any JavaScript string: a lone surrogate is encoded in three bytes, like any other unit.
 * So is each half of a pair that was split between two appends. `toBytes()` makes both standard UTF-8.
 */
#ifndef TEXT_UTF8_H
#define TEXT_UTF8_H

#include "../shared/block.h"
#include "text_auto_private.h"
#include "text_constants.h"

enum { SURROGATE_LEAD = 0xED, PAIR_LEAD = 0xF0 };

static inline int is_high_surrogate(uint32_t unit) {
  return (unit & 0xFC00) == 0xD800;
}

static inline int is_low_surrogate(uint32_t unit) {
  return (unit & 0xFC00) == 0xDC00;
}

static inline int starts_surrogate(const uint8_t* bytes) {
  return bytes[0] == SURROGATE_LEAD && bytes[1] >= 0xA0;
}

/* The UTF-16 units of the character that starts with this byte; 0 if none does. */
static inline uint32_t units_started_by(uint8_t byte) {
  return (uint32_t)((byte & 0xC0) != 0x80) + (byte >= PAIR_LEAD);
}

static inline uint32_t high_surrogate_of(uint32_t code) {
  return 0xD800 + ((code - 0x10000) >> 10);
}

uint32_t code_point_at(const uint8_t* bytes);
uint8_t* put_code_point(uint8_t* out, uint32_t code);

/* The units of the characters that start within `size` bytes. */
size_t units_in(const uint8_t* bytes, size_t size);

/* Where the character that holds the unit at `index` starts, searching from `place`; the end if there is
 * none. */
Place seek_unit(const uint8_t* bytes, size_t size, Place place, uint32_t index);

/* Decodes `count` units, which the text must have, and may write a block's worth more. */
void decode_utf8(uint16_t* out, const uint8_t* bytes, size_t count);

#endif
