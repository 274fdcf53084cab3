#include <emscripten.h>
#include <malloc.h>
#include <stdlib.h>

#include "shared_auto.h"

EM_JS(void, call_back, (void), { Module["callBack"](); })

static Ints kept;

EMSCRIPTEN_KEEPALIVE Ints* keptInts(void) {
  return &kept;
}

EMSCRIPTEN_KEEPALIVE Ints* newInts(int size) {
  Ints* ints = malloc(sizeof *ints);
  IntsCtor(ints, (size_t)size);
  return ints;
}

EMSCRIPTEN_KEEPALIVE void push(Ints* ints, int value) {
  IntsPush(ints, value);
}

EMSCRIPTEN_KEEPALIVE int sizeAndFree(Ints* ints) {
  int size = (int)IntsSize(ints);
  IntsDtor(ints);
  free(ints);
  return size;
}

EMSCRIPTEN_KEEPALIVE int bytesInUse(void) {
  return (int)mallinfo().uordblks;
}

/* Reads its argument after JavaScript has run. */
Text around(const Text* text, int64_t big) {
  call_back();
  Text result = {0};
  TextPushFormat(&result, "%s %lld", TextChars(text), (long long)big);
  return result;
}

void trap(void) {
  __builtin_trap();
}
