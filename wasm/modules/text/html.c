/* Writes the tape as HTML. Each item is a literal of a parsed template, and then a value. */
#include "format.h"
#include "tape.h"

_Static_assert(sizeof(Step) % SLOT_BYTES == 0 && sizeof(Format) % SLOT_BYTES == 0, "steps start at slots");
_Static_assert(CACHE_BYTES / SLOT_BYTES <= UINT16_MAX, "a slot fits an item's detail");

/* The longest text that is escaped without a call to make room. */
enum { SHORT_TEXT_BYTES = 64 };

/* Valid until `forgetFormats`. */
uint32_t slotOfLiteral(void* format, uint32_t index) {
  return (uint32_t)((uint8_t*)&((Format*)format)->steps[index] - format_cache) / SLOT_BYTES;
}

/* On failure part of the batch may have been appended. */
int appendHtmlTape(void* self, uint32_t count) {
  Window window = {NULL, NULL};
  uint16_t* units = tape_units;
  for (Item* item = tape; item < tape + count; ++item) {
    const Step* step = (const Step*)(format_cache + item->detail * SLOT_BYTES);
    size_t literalSize = item->detail == 0 ? 0 : step->literalSize;
    if (!fit_window(self, &window, literalSize + SHORT_TEXT_BYTES * LONGEST_REPLACEMENT)) return 0;
    if (literalSize > 0) window.out = put_bytes(window.out, step->literal, literalSize);
    if (item->kind == ITEM_NOTHING) continue;
    if (item->kind & ITEM_IN_UNITS) {
      uint8_t* end = put_if_plain_units(window.out, units, item->size, ESCAPE_HTML, 0);
      if (end) {
        window.out = end;
        units += item->size;
        continue;
      }
      units = encode_item(item, units);
    }
    if (item->kind == ITEM_NUMBER) {
      window.out = put_number_inline(window.out, item->number);
    } else if (item->kind == ITEM_STRING && item->size <= SHORT_TEXT_BYTES) {
      uint8_t* end = put_if_plain(window.out, item->text, item->size, ESCAPE_HTML);
      window.out = end ? end : put_html(window.out, item->text, item->size);
    } else {
      close_window(self, &window);
      Escape escape = item->kind == ITEM_STRING ? ESCAPE_HTML : ESCAPE_NONE;
      if (appendEscaped(self, item->text, item->size, escape) != FAULT_NONE) return 0;
    }
  }
  close_window(self, &window);
  return 1;
}
