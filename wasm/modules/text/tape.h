/*
 * The tape: an array of items, one for each value of CSV, JSON or HTML. JavaScript fills it, so that one call
 * into C can write a whole batch of values.
 *
 * Most strings come as UTF-16, end to end in `tape_units` and in the order of their items. Such an item has
 * ITEM_IN_UNITS added to its kind, a `size` that counts units, and no `text`.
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
extern uint16_t tape_units[TAPE_UNITS + SLACK];
extern Key keys[KEY_SLOTS];

/* Makes an item with ITEM_IN_UNITS one with UTF-8, which is valid until the next call. Returns the end of its
 * units. */
uint16_t* encode_item(Item* item, uint16_t* units);

/* A byte for each of 16 units. One that is not ASCII becomes 0, or a byte that is not ASCII either. */
ALWAYS_INLINE Block narrow_units(const uint16_t* units) {
#ifdef WC_SIMD_WASM
  return (Block)wasm_u8x16_narrow_i16x8(wasm_v128_load(units), wasm_v128_load(units + 8));
#else
  Block block;
  for (int i = 0; i < BLOCK_BYTES; ++i) block[i] = units[i] < 0x80 ? (uint8_t)units[i] : 0;
  return block;
#endif
}

/*
 * Copies up to 32 units of printable ASCII that need no escape, as most strings are. Returns NULL for any
 * others. For CSV, `delimiterLead` is the first byte of the delimiter.
 */
ALWAYS_INLINE uint8_t* put_if_plain_units(uint8_t* out, const uint16_t* units, size_t count, Escape escape,
                                          uint8_t delimiterLead) {
  uint64_t special = UINT64_C(1) << 2 * BLOCK_BYTES;
#pragma clang loop unroll(full)
  for (int i = 0; i < 2 * BLOCK_BYTES; i += BLOCK_BYTES) {
    Block block = narrow_units(units + i);
    block_store(out + i, block);
    Matches others = escape == ESCAPE_HTML   ? html_specials(block)
                     : escape == ESCAPE_JSON ? (block == '"') | (block == '\\')
                                             : (block == '"') | (block == delimiterLead);
    special |= (uint64_t)mask_of(((Matches)block < ' ') | others) << i;
  }
  return (size_t)__builtin_ctzll(special) >= count ? out + count : NULL;
}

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
