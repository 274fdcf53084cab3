/* The values of CSV or JSON, which JavaScript lists so that one call can write a batch of them. */
#ifndef TEXT_TAPE_H
#define TEXT_TAPE_H

#include "decimal.h"
#include "escape.h"

typedef struct {
  /* An ItemKind. */
  uint8_t kind;
  /* In JSON the punctuation before the value, or 0. In CSV, whether the line ends after it. */
  uint8_t mark;
  /* In JSON the slot of the value's key. In CSV the digits of an ITEM_FIXED. */
  uint16_t detail;
  uint32_t size;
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

enum { DATE_CHARS = 27 };

/* What toISOString() gives for a valid time value. */
uint8_t* put_date(uint8_t* out, double time);

ALWAYS_INLINE uint8_t* put_boolean(uint8_t* out, int value) {
  static const char WORDS[2][8] = {"false", "true"};
  store_word(out, wc_load64(WORDS[value]));
  return out + 5 - value;
}

#endif
