/*
 * Lengths and indices, which count UTF-16 units. An ASCII body is indexed directly. Any other is scanned from
 * the nearest known position: its start, `cursor` or `counted`. Once the scans have cost as much as decoding
 * the body into the head would, it is decoded. So indexing is amortised O(1), reading in order converts
 * nothing, and reading works without free memory.
 */
#include "builder.h"

/* In bytes scanned: the fixed cost of a search, and the total that is allowed beyond the size of the body. */
enum { LEAST_SEEK_COST = 16, FREE_SEEK_COST = 65536 };

/* Brings `counted` up to the end of the body. */
WC_OUT_OF_LINE void countUnits(void* builder) {
  Builder* self = builder;
  size_t fresh = self->body.size - self->counted.byte;
  if (fresh == 0) return;
  self->counted.unit += (uint32_t)units_in(self->body.data + self->counted.byte, fresh);
  self->counted.byte = (uint32_t)self->body.size;
}

/* Inlined, because a call could overflow the stack after the text has changed, leaving the counts stale. */
ALWAYS_INLINE void cut_body(Builder* self, Place end) {
  self->body.size = end.byte;
  self->counted = end;
  if (self->cursor.byte > end.byte) self->cursor = end;
  if (end.byte == 0) self->seekCost = 0;
}

/* Cuts the body to `size` bytes, which must end at a character boundary. */
COMPACT void truncateBytes(void* builder, uint32_t size) {
  Builder* self = builder;
  if (self->counted.byte <= size) {
    self->body.size = size;
    return;
  }
  uint32_t removed = (uint32_t)units_in(self->body.data + size, self->counted.byte - size);
  cut_body(self, (Place){size, self->counted.unit - removed});
}

static uint32_t distance(Place place, uint32_t index) {
  return place.unit < index ? index - place.unit : place.unit - index;
}

static Place nearest_place(const Builder* self, uint32_t index) {
  Place best = distance(self->cursor, index) < index ? self->cursor : (Place){0, 0};
  return distance(self->counted, index) < distance(best, index) ? self->counted : best;
}

static int is_ascii(const Builder* self) {
  return self->counted.unit == self->counted.byte;
}

/* `index` counts from the start of the body, which must be counted. */
static Place seek(Builder* self, uint32_t index) {
  if (is_ascii(self)) return (Place){index, index};
  return self->cursor = seek_unit(self->body.data, self->body.size, nearest_place(self, index), index);
}

static COMPACT int move_body_to_head(Builder* self) {
  uint32_t count = self->counted.unit;
  if (!makeRoomInHead(self, count)) return 0;
  decode_utf8(self->head.data + self->head.size, self->body.data, count);
  self->head.size += count;
  int isLarge = self->body.size > FREE_SEEK_COST;
  cut_body(self, (Place){0, 0});
  if (isLarge) Utf8Purge(&self->body);
  return 1;
}

/* Adds this search to `seekCost`, less the `count` units read anyway. True once decoding is cheaper. */
static int is_worth_converting(Builder* self, uint32_t index, uint32_t count) {
  uint32_t searched = distance(nearest_place(self, index), index);
  uint64_t cost = (uint64_t)self->seekCost + LEAST_SEEK_COST + (searched > count ? searched - count : 0);
  int isWorth = cost > (uint64_t)self->body.size + FREE_SEEK_COST;
  self->seekCost = isWorth ? 0 : (uint32_t)cost;
  return isWorth;
}

/*
 * The address of `count` > 0 units from `start` on, which lie all in the head or all in the body. The body's
 * are decoded to `room`, which must take SLACK units more.
 */
void* readUnits(void* builder, uint32_t start, uint32_t count, void* room) {
  Builder* self = builder;
  if (start < self->head.size) return self->head.data + start;
  countUnits(self);
  uint32_t index = start - (uint32_t)self->head.size;
  if (is_worth_converting(self, index, count) && move_body_to_head(self)) return self->head.data + start;
  Place place = seek(self, index);
  /* The first unit may be the second half of a pair. */
  uint32_t skipped = index - place.unit;
  decode_utf8(room, self->body.data + place.byte, skipped + count);
  return (uint16_t*)room + skipped;
}

/* It needs no memory, and searches no more than it removes. */
COMPACT void truncateUnits(void* builder, uint32_t length) {
  Builder* self = builder;
  if (length <= self->head.size) {
    self->head.size = length;
    cut_body(self, (Place){0, 0});
    return;
  }
  countUnits(self);
  uint32_t index = length - (uint32_t)self->head.size;
  Place end = seek(self, index);
  if (end.unit < index) {
    uint8_t* pair = self->body.data + end.byte;
    end = (Place){(uint32_t)(put_code_point(pair, high_surrogate_of(code_point_at(pair))) - self->body.data),
                  index};
  }
  cut_body(self, end);
}

int setUnit(void* builder, uint32_t index, uint32_t unit) {
  Builder* self = builder;
  if (index >= self->head.size) {
    countUnits(self);
    if (is_ascii(self) && unit < 0x80) {
      self->body.data[index - self->head.size] = (uint8_t)unit;
      return 1;
    }
    if (!move_body_to_head(self)) return 0;
  }
  self->head.data[index] = (uint16_t)unit;
  return 1;
}
