/* A builder's storage, and the appends that only copy. */
#include "builder.h"

enum { FIRST_CAPACITY = 256, ENCODED_AT_ONCE = 16384 };

/* Near the end of memory doubling fails while the text would still fit, so smaller steps are tried too. */
static COMPACT int grow_part(Builder* self, int isHead, size_t more) {
  size_t needed = wc_add(wc_add(isHead ? self->head.size : self->body.size, more), SLACK);
  size_t wanted =
      wc_grown_capacity(isHead ? self->head.capacity : self->body.capacity, needed, isHead ? 2 : 1);
  for (size_t extra = (wanted < FIRST_CAPACITY ? FIRST_CAPACITY : wanted) - needed;; extra /= 8) {
    if (isHead ? Utf16Reserve(&self->head, needed + extra) : Utf8Reserve(&self->body, needed + extra))
      return 1;
    if (extra == 0) return 0;
  }
}

int builder_grow(Builder* self, size_t size) {
  return grow_part(self, 0, size);
}

int makeRoomInBody(void* self, uint32_t size) {
  return builder_open(self, size) != NULL;
}

int makeRoomInHead(void* builder, uint32_t count) {
  Builder* self = builder;
  return (uint64_t)count + SLACK <= self->head.capacity - self->head.size || grow_part(self, 1, count);
}

/* Appending a number asks for more room than it uses. The margin keeps that from growing the body again. */
int reserveBytes(void* builder, uint32_t size) {
  Builder* self = builder;
  return Utf8Reserve(&self->body, wc_add(wc_add(self->body.size, size), 4 * SLACK));
}

WC_OUT_OF_LINE int builder_insert(Builder* self, size_t offset, size_t count, uint8_t fill) {
  if (!builder_open(self, count)) return 0;
  uint8_t* gap = self->body.data + offset;
  size_t moved = self->body.size - offset;
  /* The fill stores 8 bytes at a time and may overwrite the start of the moved text, so that is restored. */
  uint8_t start[SLACK];
  memcpy(start, gap, sizeof start);
  if (moved > sizeof start) memmove(gap + count, gap, moved);
  for (size_t i = 0; i < count; i += 8) store_word(gap + i, fill * UINT64_C(0x0101010101010101));
  memcpy(gap + count, start, sizeof start);
  self->body.size += count;
  return 1;
}

void* createBuilder(void) {
  Builder* self = wc_allocate(1, sizeof *self);
  if (self) BuilderCtor(self);
  return self;
}

void deleteBuilder(void* self) {
  BuilderDtor(self);
  wc_free(self);
}

/* Empties it before it frees, so that a stack overflow in between leaves nothing to be freed twice. */
void purgeBuilder(void* builder) {
  Builder *self = builder, old = *self;
  *self = (Builder){0};
  BuilderDtor(&old);
}

int32_t hashUnits(void* units, uint32_t count, uint32_t seed) {
  return (int32_t)wc_hash_bytes(units, count * sizeof(uint16_t), seed);
}

WC_OUT_OF_LINE int appendBytes(void* self, void* bytes, uint32_t size) {
  uint8_t* out = builder_open(self, size);
  return out && builder_close(self, put_bytes(out, bytes, size));
}

/* A surrogate pair split between two runs is encoded as two halves, which decode to the same units. */
static int append_units(Builder* self, uint16_t* units, size_t count) {
  for (size_t done = 0; done < count; done += ENCODED_AT_ONCE) {
    uint32_t run = (uint32_t)(count - done < ENCODED_AT_ONCE ? count - done : ENCODED_AT_ONCE);
    uint8_t* out = builder_open(self, measureUtf8(units + done, run));
    if (!out) return 0;
    builder_close(self, out + encodeUtf8(units + done, run, out));
  }
  return 1;
}

/* `source` may be `self`, so its size is read first, and its address only after room is made. */
COMPACT int appendBuilder(void* builder, void* other) {
  Builder* self = builder;
  const Builder* source = other;
  size_t before = self->body.size, size = source->body.size;
  if (append_units(self, source->head.data, source->head.size)) {
    if (size == 0) return 1;
    uint8_t* out = builder_open(self, size);
    if (out) return builder_close(self, (uint8_t*)memcpy(out, source->body.data, size) + size);
  }
  self->body.size = before;
  return 0;
}

/*
 * As `appendBuilder`, for a source that has no head and is freed next. If the source is the longer text, its
 * allocation is taken over, so that the text is never held twice.
 */
COMPACT int moveBuilder(void* builder, void* other) {
  Builder *self = builder, *source = other;
  Utf8 old = self->body;
  if (old.size > source->body.size || old.capacity >= source->body.capacity)
    return appendBuilder(self, source);
  if (old.size > 0) {
    if (!builder_insert(source, 0, old.size, 0)) return 0;
    memcpy(source->body.data, old.data, old.size);
  }
  self->body = source->body;
  *source = (Builder){.head = source->head, .body = old};
  return 1;
}
