/*
 * The tape: an array of items, one for each value of CSV, JSON or HTML. JavaScript fills it, so that one call
 * into C can write a whole batch of values.
 */
#ifndef TEXT_TAPE_H
#define TEXT_TAPE_H

#include "decimal.h"
#include "escape.h"

typedef struct {
  /* An ItemKind. */
  uint8_t kind;
  /* In JSON the punctuation before the value, or 0. In CSV a set of CsvMark. */
  uint8_t mark;
  /* In JSON the slot of the value's key, and in HTML that of the markup before it. In CSV the digits after
   * the point, or where a date's pattern starts. */
  uint16_t detail;
  union {
    uint32_t size;
    /* Of an ITEM_DATE_IN_PATTERN: how many seconds its time zone is ahead of UTC. */
    int32_t offset;
  };
  union {
    double number;
    uint8_t* text;
  };
} Item;

#ifdef __wasm__
_Static_assert(sizeof(Item) == TAPE_ITEM_BYTES, "JavaScript writes an item as four words");
#endif

/* A key with its quotes and its colon. Slot 0 stays empty. */
typedef struct {
  uint8_t text[KEY_SLOT_BYTES - 1], size;
} Key;

extern Item tape[TAPE_ITEMS];
extern Key keys[KEY_SLOTS];

/* What toISOString() gives for a valid time value. */
uint8_t* put_date(uint8_t* out, double time);

/* Room for a formatted date. No field or literal takes more than three bytes for each unit of the pattern. */
enum { PATTERN_CHARS = 3 * MAX_OPTION_UNITS };

/* A valid time value, on a clock that is `offset` seconds ahead of UTC. `pattern` ends with FIELD_END. */
uint8_t* put_date_in_pattern(uint8_t* out, double time, int32_t offset, const uint8_t* pattern);

/* Each needs room for twice the size, and four bytes more. */
uint8_t* put_hex(uint8_t* out, const uint8_t* bytes, size_t size);
uint8_t* put_base64(uint8_t* out, const uint8_t* bytes, size_t size);

ALWAYS_INLINE uint8_t* put_boolean(uint8_t* out, int value) {
  static const char WORDS[2][8] = {"false", "true"};
  store_word(out, wc_load64(WORDS[value]));
  return out + 5 - value;
}

#endif
