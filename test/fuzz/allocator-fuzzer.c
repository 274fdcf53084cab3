#include "../wasm/allocator-model.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  /* A small memory half of the time, so that growth is refused too. */
  run_script(data, size, size % 2 ? 8 : 4096, 20);
  return 0;
}
