#include <stdio.h>
#include <stdlib.h>

#include "calls-echo.h"
#include "calls_auto.h"

ECHO(i8, int8_t)
ECHO(u8, uint8_t)
ECHO(i16, int16_t)
ECHO(u16, uint16_t)
ECHO(i32, int32_t)
ECHO(u32, uint32_t)
ECHO(i64, int64_t)
ECHO(u64, uint64_t)
ECHO(f32, float)
ECHO(f64, double)
ECHO(bool, bool)

/* Ignores failed allocations, as a hasty kernel would. */
void appendSquares(Ints* ints, uint32_t count) {
  for (uint32_t i = 0; i < count; ++i) IntsPush(ints, (int32_t)(i * i));
}

size_t dataOf(Ints* ints) {
  return (size_t)IntsData(ints);
}

int32_t elementAt(Ints* ints, uint32_t index) {
  return IntsGet(ints, index);
}

Ints countUp(Iterable range) {
  Ints ints = {0};
  for (int64_t i = range.from; i < range.to; ++i) IntsPush(&ints, (int32_t)i);
  return ints;
}

Map summarise(Map series) {
  Map summary = {0};
  int32_t sum = 0;
  for (size_t i = 0; i < series.values.size; ++i) sum += series.values.data[i];
  TextPushFormat(&summary.name, "sum of %s", TextChars(&series.name));
  IntsPush(&summary.values, sum);
  return summary;
}

Vector bytesOf(const Text* text) {
  Vector bytes = {0};
  VectorPushAll(&bytes, (const uint8_t*)TextChars(text), TextSize(text) + 1);
  return bytes;
}

Text textOf(Vector* bytes) {
  Text text;
  TextCtorSpan(&text, (const char*)VectorData(bytes), VectorSize(bytes));
  return text;
}

Runes runeOf(uint32_t code) {
  Runes runes = {0};
  RunesPushChar(&runes, code);
  return runes;
}

static int descend(int32_t depth) {
  volatile char frame[20000];
  frame[0] = (char)depth;
  if (depth == 0) abort();
  return descend(depth - 1) + frame[0];
}

/* Aborts from deep in the stack, or with a negative `depth` overflows it. */
Ints crash(const Text* note, int32_t depth) {
  Ints ints = {0};
  ints.size = (size_t)descend(depth) + TextSize(note);
  return ints;
}

void greet(const Text* name) {
  printf("Hello,\n");
  printf("%s%s\n", TextChars(name), getenv("HOME") || fopen("/", "r") ? "?" : "!");
  fprintf(stderr, "done\n");
}
