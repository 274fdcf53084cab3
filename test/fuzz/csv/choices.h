/* Takes choices from the front of a fuzzer's input. Once that is used up, every choice is 0. */
#ifndef FUZZ_CSV_CHOICES_H
#define FUZZ_CSV_CHOICES_H

#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef struct {
  const uint8_t* bytes;
  size_t size;
} Choices;

static Choices pick_some(Choices* choices, size_t most) {
  Choices some = {choices->bytes, most < choices->size ? most : choices->size};
  choices->bytes += some.size;
  choices->size -= some.size;
  return some;
}

static uint64_t pick_bytes(Choices* choices, size_t count) {
  Choices some = pick_some(choices, count);
  uint64_t value = 0;
  while (some.size > 0) value = value << 8 | some.bytes[--some.size];
  return value;
}

/* A number below `count`. */
static uint32_t pick(Choices* choices, uint32_t count) {
  return (uint32_t)(pick_bytes(choices, count <= 1 << 8 ? 1 : count <= 1 << 16 ? 2 : 4) % count);
}

static uint32_t pick_word(Choices* choices) {
  return (uint32_t)pick_bytes(choices, 4);
}

#endif
