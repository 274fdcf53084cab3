/*
 * A builder's text is its head, in UTF-16, and then its body, in UTF-8. A unit is a UTF-16 code unit. Every
 * append in C goes to the body, and leaves counting its units for later. C moves text to the head only for
 * indexing (indexing.c). Neither part is null-terminated, because whole words and blocks are stored past the
 * end.
 *
 * A function that returns int gives 0 when out of memory, and then leaves the text as it was.
 */
#ifndef TEXT_BUILDER_H
#define TEXT_BUILDER_H

#include "utf8.h"

int builder_grow(Builder* self, size_t size);

/* Inserts `count` copies of `fill` at byte `offset` of the body, which must not lie before `counted`. */
int builder_insert(Builder* self, size_t offset, size_t count, uint8_t fill);

/* Room for up to `size` bytes, or NULL. They are part of the text once `builder_close` is told where they
 * end. */
ALWAYS_INLINE uint8_t* builder_open(Builder* self, size_t size) {
  if (WC_UNLIKELY((uint64_t)size + SLACK > self->body.capacity - self->body.size) &&
      !builder_grow(self, size))
    return NULL;
  return self->body.data + self->body.size;
}

ALWAYS_INLINE int builder_close(Builder* self, const uint8_t* end) {
  self->body.size = (size_t)(end - self->body.data);
  return 1;
}

/* The end of the room that the body has. */
ALWAYS_INLINE uint8_t* builder_limit(const Builder* self) {
  return self->body.data + self->body.capacity - SLACK;
}

/* Free room at the end of the body. A loop writes through it, and so keeps its position in a register. */
typedef struct {
  uint8_t *out, *limit;
} Window;

ALWAYS_INLINE void close_window(Builder* self, Window* window) {
  if (window->out) builder_close(self, window->out);
  *window = (Window){NULL, NULL};
}

/* Opens the window, or moves it, unless it has room for `size` > 0 bytes. */
ALWAYS_INLINE int fit_window(Builder* self, Window* window, size_t size) {
  if (WC_UNLIKELY((uintptr_t)window->limit - (uintptr_t)window->out < size)) {
    close_window(self, window);
    if (!(window->out = builder_open(self, size))) return 0;
    window->limit = builder_limit(self);
  }
  return 1;
}

#endif
