#include "chains_auto.h"

static ChainNode* held;

void append(Chain* chain) {
  ChainPushTail(chain, 9);
}

/* Reuses the first node for the last element. */
void rotate(Chain* chain) {
  ChainPushTail(chain, ChainPopHead(chain));
}

void rebuild(Chain* chain) {
  size_t size = ChainSize(chain);
  ChainDtor(chain);
  ChainCtorDefaults(chain, size);
}

void holdFirst(Chain* chain) {
  held = ChainBegin(chain);
}

int32_t heldValue(void) {
  return ChainGet(held);
}
