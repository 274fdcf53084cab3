/* A builder's storage, and the appends that only copy. */
#include "builder.h"

enum { FIRST_CAPACITY = 256 };

static int reserve_exactly(Builder* self, size_t capacity) {
  return builder_is_wide(self) ? Utf16Reserve(&self->wide, capacity) : Latin1Reserve(&self->narrow, capacity);
}

/* Near the end of memory doubling fails while the text would still fit, so smaller steps are tried too. */
int builder_grow(Builder* self, size_t count) {
  size_t needed = wc_add(wc_add(builder_length(self), count), SLACK);
  size_t capacity = self->narrow.capacity + self->wide.capacity;
  size_t wanted = wc_grown_capacity(capacity, needed, builder_is_wide(self) ? 2 : 1);
  for (size_t extra = (wanted < FIRST_CAPACITY ? FIRST_CAPACITY : wanted) - needed;; extra /= 8) {
    if (reserve_exactly(self, needed + extra)) return 1;
    if (extra == 0) return 0;
  }
}

/* Goes backwards, so that `out` may start where `bytes` does. */
static inline void widen_bytes(uint16_t* out, const uint8_t* bytes, size_t count) {
  for (size_t i = (count + BLOCK_UNITS - 1) / BLOCK_UNITS; i-- > 0;) {
    block_widen(out + i * BLOCK_UNITS, bytes + i * BLOCK_UNITS);
  }
}

/* The wide string takes over the narrow one's block, and keeps its capacity if memory allows. */
int builder_widen(Builder* self) {
  size_t length = self->narrow.size;
  size_t least = wc_add(length, SLACK);
  Utf16 wide = {(uint16_t*)self->narrow.data, 0, 0};
  uint16_t first = length > 0 ? self->narrow.data[0] | (length > 1 ? self->narrow.data[1] << 8 : 0) : 0;
  int keepsCapacity = self->narrow.capacity > least && Utf16Reserve(&wide, self->narrow.capacity);
  if (!keepsCapacity && !Utf16Reserve(&wide, least)) return 0;
  wide.data[0] = first; /* Reserve put a terminator here. */
  widen_bytes(wide.data, (const uint8_t*)wide.data, length);
  wide.size = length;
  *self = (Builder){.wide = wide};
  return 1;
}

uint8_t* builder_open_slowly(Builder* self, size_t count) {
  if (!builder_make_room(self, count)) return NULL;
  return builder_is_wide(self) ? (uint8_t*)(self->wide.data + self->wide.size)
                               : self->narrow.data + self->narrow.size;
}

void builder_close_wide(Builder* self, const uint8_t* end) {
  uint16_t* start = self->wide.data + self->wide.size;
  size_t count = (size_t)(end - (const uint8_t*)start);
  widen_bytes(start, (const uint8_t*)start, count);
  self->wide.size += count;
}

int builder_insert(Builder* self, size_t index, size_t count, uint8_t fill) {
  if (!builder_make_room(self, count)) return 0;
  int isWide = builder_is_wide(self);
  uint8_t* gap = isWide ? (uint8_t*)(self->wide.data + index) : self->narrow.data + index;
  size_t gapBytes = count << isWide;
  size_t tailBytes = (builder_length(self) - index) << isWide;
  uint64_t pattern = fill * (isWide ? UINT64_C(0x0001000100010001) : UINT64_C(0x0101010101010101));
  /* Filling by words runs over the start of the tail, so that is put back last. */
  uint8_t head[SLACK];
  memcpy(head, gap, sizeof head);
  if (tailBytes > sizeof head) memmove(gap + gapBytes, gap, tailBytes);
  for (size_t i = 0; i < gapBytes; i += sizeof pattern) memcpy(gap + i, &pattern, sizeof pattern);
  memcpy(gap + gapBytes, head, sizeof head);
  *(isWide ? &self->wide.size : &self->narrow.size) += count;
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

void purgeBuilder(void* builder) {
  Builder* self = builder;
  BuilderDtor(self);
  *self = (Builder){0};
}

int reserveUnits(void* self, uint32_t capacity) {
  return reserve_exactly(self, wc_add(capacity, 4 * SLACK));
}

/* Room for `count` more units. */
int makeRoom(void* self, uint32_t count, int needsWide) {
  return (!needsWide || builder_is_wide(self) || builder_widen(self)) && builder_make_room(self, count);
}

/* An emptied builder is narrow again, in the same block. */
void truncateUnits(void* builder, uint32_t length) {
  Builder* self = builder;
  if (!builder_is_wide(self)) {
    self->narrow.size = length;
  } else if (length > 0) {
    self->wide.size = length;
  } else {
    *self = (Builder){.narrow = {(uint8_t*)self->wide.data, 0, self->wide.capacity}};
  }
}

int setUnit(void* builder, uint32_t index, uint32_t unit) {
  Builder* self = builder;
  if (unit > 255 && !builder_is_wide(self) && !builder_widen(self)) return 0;
  if (builder_is_wide(self)) {
    self->wide.data[index] = (uint16_t)unit;
  } else {
    self->narrow.data[index] = (uint8_t)unit;
  }
  return 1;
}

int32_t hashUnits(void* units, uint32_t count, uint32_t seed) {
  return (int32_t)wc_hash_bytes(units, count * sizeof(uint16_t), seed);
}

/* Returns 0 at the first unit that needs two bytes. */
static inline int copy_narrow(uint8_t* out, const uint16_t* units, size_t count) {
  for (size_t i = 0; i < count; i += BLOCK_UNITS) {
    Block block = block_load(units + i);
    uint32_t wideUnits = mask_of(block_wide_units(block));
    if (wideUnits && (wideUnits & block_within(count - i))) return 0;
    block_store_narrow(out + i, block);
  }
  return 1;
}

int append_units(Builder* self, const uint16_t* units, size_t count) {
  if (!builder_make_room(self, count)) return 0;
  if (!builder_is_wide(self)) {
    if (copy_narrow(self->narrow.data + self->narrow.size, units, count)) {
      self->narrow.size += count;
      return 1;
    }
    if (!makeRoom(self, (uint32_t)count, 1)) return 0;
  }
  uint16_t* out = self->wide.data + self->wide.size;
  for (size_t i = 0; i < count; i += BLOCK_UNITS) block_store_wide(out + i, block_load(units + i));
  self->wide.size += count;
  return 1;
}

int append_bytes(Builder* self, const void* bytes, size_t count) {
  uint8_t* out = builder_open(self, count);
  if (!out) return 0;
  wc_copy_bytes(out, bytes, count);
  return builder_close(self, out + count);
}

/* `source` may be `self`, so room is made before its address is read. */
int appendBuilder(void* builder, void* other) {
  Builder* self = builder;
  const Builder* source = other;
  size_t count = builder_length(source);
  if (count == 0) return 1;
  if (!makeRoom(self, (uint32_t)count, builder_is_wide(source))) return 0;
  return builder_is_wide(source) ? Utf16PushString(&self->wide, &source->wide)
                                 : append_bytes(self, source->narrow.data, count);
}
