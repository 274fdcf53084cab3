/* Finds the lowest elements of an array in order, without moving any. */
#ifndef WC_SELECT_H
#define WC_SELECT_H

#include "wc_argsort.h"

/*
 * Writes the indices of the `count` lowest of `size` elements to `order`, sorted stably, in O(size log
 * count). `key_at` may be NULL. Returns 0 when out of memory.
 */
WC_LOCAL WC_OUT_OF_LINE int wc_select_lowest(size_t* order, size_t count, const void* array, size_t size,
                                             wc_key_callback key_at, wc_less_callback less_at) {
  if (count == 0) return 1;
  if (count == size && key_at) return wc_argsort_by_keys(order, size, array, key_at);
  if (count == size) return wc_argsort_by_less(order, size, array, less_at);
  /* Candidates collect until there are twice as many as wanted. The higher half is then dropped. */
  size_t* candidates = (size_t*)wc_allocate(count, 4 * sizeof *candidates);
  if (!candidates) return 0;
  size_t* buffer = candidates + 2 * count;
  size_t held = 0, highestKept = SIZE_MAX;
  for (size_t index = 0; index < size; ++index) {
    if (highestKept != SIZE_MAX && !less_at(array, index, highestKept)) continue;
    candidates[held++] = index;
    if (held < 2 * count) continue;
    wc_merge_indices(candidates, held, buffer, array, less_at);
    held = count;
    highestKept = candidates[count - 1];
  }
  wc_merge_indices(candidates, held, buffer, array, less_at);
  memcpy(order, candidates, count * sizeof *order);
  wc_free(candidates);
  return 1;
}

#endif
