#include "tape.h"

_Alignas(16) Item tape[TAPE_ITEMS];
_Alignas(16) uint16_t tape_units[TAPE_UNITS + SLACK];
_Alignas(16) Key keys[KEY_SLOTS];

WC_OUT_OF_LINE uint16_t* encode_item(Item* item, uint16_t* units) {
  static _Alignas(16) uint8_t bytes[3 * LONGEST_IN_UNITS + SLACK];
  uint16_t* end = units + item->size;
  item->kind -= ITEM_IN_UNITS;
  item->size = encodeUtf8(units, item->size, bytes);
  item->text = bytes;
  return end;
}
