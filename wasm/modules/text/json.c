/* Writes the tape as JSON. */
#include "tape.h"

/* Room for punctuation, a key, and any value but a long text. */
enum { JSON_ITEM_CHARS = 1 + KEY_SLOT_BYTES + NUMBER_CHARS };

static WC_OUT_OF_LINE int append_json_text(Builder* self, const Item* item) {
  Escape escape = item->kind == ITEM_STRING ? ESCAPE_JSON : ESCAPE_NONE;
  return appendEscaped(self, item->text, item->size, escape) == FAULT_NONE;
}

ALWAYS_INLINE uint8_t* put_key(uint8_t* out, const Key* key) {
  block_store(out, block_load(key->text));
  if (WC_UNLIKELY(key->size > BLOCK_BYTES)) memcpy(out, key, sizeof *key);
  return out + key->size;
}

ALWAYS_INLINE uint8_t* put_quote(uint8_t* out) {
  *out = '"';
  return out + 1;
}

ALWAYS_INLINE uint8_t* put_null(uint8_t* out) {
  return (uint8_t*)memcpy(out, "null", 4) + 4;
}

ALWAYS_INLINE uint8_t* put_json_number(uint8_t* out, double value) {
  uint8_t* end = put_if_small_integer(out, value);
  return end ? end : __builtin_isfinite(value) ? put_number(out, value) : put_null(out);
}

/* For any kind but a number. Returns NULL for text that needs more than a copy. */
ALWAYS_INLINE uint8_t* put_json_value(uint8_t* out, const Item* item) {
  uint8_t kind = item->kind;
  if (kind == ITEM_STRING) {
    out = put_if_plain(put_quote(out), item->text, item->size, ESCAPE_JSON);
    return out ? put_quote(out) : NULL;
  }
  if ((unsigned)(kind - ITEM_FALSE) <= 1) return put_boolean(out, kind - ITEM_FALSE);
  if (kind == ITEM_DATE) return put_quote(put_date(put_quote(out), item->number));
  return kind == ITEM_VERBATIM ? NULL : put_null(out);
}

/* On failure part of the batch may have been appended. */
int appendJsonTape(void* self, uint32_t count) {
  Window window = {NULL, NULL};
  uint16_t* units = tape_units;
  for (Item* item = tape; item < tape + count; ++item) {
    if (!fit_window(self, &window, JSON_ITEM_CHARS)) return 0;
    *window.out = item->mark;
    window.out = put_key(window.out + (item->mark != 0), &keys[item->detail]);
    if (item->kind == ITEM_NOTHING) continue;
    if (item->kind == ITEM_NUMBER) {
      window.out = put_json_number(window.out, item->number);
      continue;
    }
    if (item->kind == ITEM_STRING + ITEM_IN_UNITS) {
      uint8_t* end = put_if_plain_units(put_quote(window.out), units, item->size, ESCAPE_JSON, 0);
      if (end) {
        window.out = put_quote(end);
        units += item->size;
        continue;
      }
    }
    if (item->kind & ITEM_IN_UNITS) units = encode_item(item, units);
    uint8_t* end = put_json_value(window.out, item);
    if (end) {
      window.out = end;
      continue;
    }
    close_window(self, &window);
    if (!append_json_text(self, item)) return 0;
  }
  close_window(self, &window);
  return 1;
}
