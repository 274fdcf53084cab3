/* An ordinary Emscripten program. It knows nothing of JavaScript's classes. */
#include <emscripten.h>
#include <stdlib.h>

#include "inventory_auto.h"

static Stock shelves;

int main(void) {
  StockCtor(&shelves);
  for (int i = 0; i < 300000; ++i) {
    Name name;
    if (!NameCtor(&name, "part-") || !NamePushInt(&name, i)) abort();
    if (!StockSet(&shelves, name, (Item){i % 7, 0.25 * (i % 40)})) abort();
    NameDtor(&name);
  }
  return 0;
}

EMSCRIPTEN_KEEPALIVE Stock* warehouse_shelves(void) {
  return &shelves;
}

EMSCRIPTEN_KEEPALIVE double warehouse_value(const Stock* stock) {
  double value = 0;
  StockIt it;
  StockItCtor(&it, stock);
  while (StockItMove(&it)) value += StockItView(&it)->count * StockItView(&it)->price;
  return value;
}

/* The caller owns the copy. Returns NULL when out of memory. */
EMSCRIPTEN_KEEPALIVE Stock* warehouse_snapshot(void) {
  Stock* copy = malloc(sizeof *copy);
  if (copy && StockCopy(copy, &shelves)) return copy;
  free(copy);
  return NULL;
}

/* Puts a delivery on the shelves, and frees it. */
EMSCRIPTEN_KEEPALIVE void warehouse_receive(Stock* delivery) {
  StockIt it;
  StockItCtor(&it, delivery);
  while (StockItMove(&it)) {
    if (!StockSet(&shelves, *StockItViewKey(&it), StockItGet(&it))) abort();
  }
  StockDtor(delivery);
  free(delivery);
}
