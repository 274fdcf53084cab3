/*
 * Writing to a builder. One of its two strings is always empty, with no memory. Neither is kept
 * null-terminated, because whole words and blocks are stored past the end.
 *
 * A function that returns int gives 0 when out of memory, and then leaves the text as it was.
 */
#ifndef TEXT_BUILDER_H
#define TEXT_BUILDER_H

#include "block.h"

/* How many units past its end a write may spoil. */
enum { SLACK = 32 };

static inline int builder_is_wide(const Builder* self) {
  return self->wide.data != NULL;
}

static inline size_t builder_length(const Builder* self) {
  return self->narrow.size + self->wide.size;
}

int builder_grow(Builder* self, size_t count);
int builder_widen(Builder* self);
uint8_t* builder_open_slowly(Builder* self, size_t count);
void builder_close_wide(Builder* self, const uint8_t* end);

int append_units(Builder* self, const uint16_t* units, size_t count);
int append_bytes(Builder* self, const void* bytes, size_t count);

/* Inserts `count` copies of `fill` before the unit at `index`. */
int builder_insert(Builder* self, size_t index, size_t count, uint8_t fill);

static inline size_t builder_room(const Builder* self) {
  return self->narrow.capacity + self->wide.capacity - builder_length(self);
}

static inline int builder_make_room(Builder* self, size_t count) {
  return (uint64_t)count + SLACK <= builder_room(self) || builder_grow(self, count);
}

/*
 * Room for up to `count` characters of one byte each, or NULL. They count once `builder_close` is told
 * where they end. It widens them if need be, so that no formatter is written twice.
 */
ALWAYS_INLINE uint8_t* builder_open(Builder* self, size_t count) {
  if (WC_UNLIKELY((uint64_t)count + SLACK > self->narrow.capacity - self->narrow.size)) {
    return builder_open_slowly(self, count);
  }
  return self->narrow.data + self->narrow.size;
}

ALWAYS_INLINE int builder_close(Builder* self, const uint8_t* end) {
  if (WC_UNLIKELY(builder_is_wide(self))) {
    builder_close_wide(self, end);
  } else {
    self->narrow.size = (size_t)(end - self->narrow.data);
  }
  return 1;
}

#endif
