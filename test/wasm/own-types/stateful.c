#include "stateful_auto.h"

static int32_t left = 2;
static int32_t startCount;
static Ints remembered;

__attribute__((constructor)) static void countStart(void) {
  ++*(volatile int32_t*)&startCount;
}

int32_t countDown(void) {
  return --left;
}

int32_t starts(void) {
  return startCount;
}

void remember(Ints* ints) {
  IntsCopy(&remembered, ints);
}

int32_t takeSum(void) {
  int32_t sum = 0;
  for (size_t i = 0; i < IntsSize(&remembered); ++i) sum += IntsGet(&remembered, i);
  IntsPurge(&remembered);
  return sum;
}

Text label(Item item) {
  Text copy;
  TextCopy(&copy, &item.name);
  return copy;
}
