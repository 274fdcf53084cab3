/* Stable sorts of an array's indices. They read the elements only through callbacks, so any type will do. */
#ifndef WC_ARGSORT_H
#define WC_ARGSORT_H

#include "wc_core.h"

typedef uint64_t (*wc_key_callback)(const void* array, size_t index);
typedef int (*wc_less_callback)(const void* array, size_t left, size_t right);

/* An index, with 32 bits of its element's key. */
typedef struct {
  uint32_t digits;
  size_t index;
} wc_keyed_index;

enum { WC_ARGSORT_SHORT_RUN = 48 };

/* Sorts by `digits`: an insertion sort for a few, and otherwise a radix sort by bytes. */
WC_LOCAL void wc_sort_by_digits(wc_keyed_index* run, size_t count, wc_keyed_index* buffer) {
  if (count <= WC_ARGSORT_SHORT_RUN) {
    for (size_t next = 1; next < count; ++next) {
      wc_keyed_index held = run[next];
      size_t gap = next;
      for (; gap > 0 && held.digits < run[gap - 1].digits; --gap) run[gap] = run[gap - 1];
      run[gap] = held;
    }
    return;
  }
  size_t counters[4][256] = {{0}};
  for (size_t i = 0; i < count; ++i) {
    uint32_t digits = run[i].digits;
    for (unsigned byte = 0; byte < 4; ++byte) ++counters[byte][digits >> 8 * byte & 255];
  }
  wc_keyed_index* source = run;
  for (unsigned byte = 0; byte < 4; ++byte) {
    size_t* places = counters[byte];
    if (places[source->digits >> 8 * byte & 255] == count) continue;
    for (size_t digit = 0, start = 0; digit < 256; ++digit) {
      size_t occurrences = places[digit];
      places[digit] = start;
      start += occurrences;
    }
    wc_keyed_index* target = source == run ? buffer : run;
    for (size_t i = 0; i < count; ++i) target[places[source[i].digits >> 8 * byte & 255]++] = source[i];
    source = target;
  }
  if (source != run) memcpy(run, source, count * sizeof *run);
}

/* Sorts by the highest 32 bits in which the keys differ, and then each group that agrees in those. */
WC_LOCAL void wc_sort_by_keys(wc_keyed_index* run, size_t count, wc_keyed_index* buffer, const void* array,
                              wc_key_callback key_at) {
  uint64_t lowest = UINT64_MAX, highest = 0;
  for (size_t i = 0; i < count; ++i) {
    uint64_t key = key_at(array, run[i].index);
    memcpy(buffer + i, &key, sizeof key);
    lowest = key < lowest ? key : lowest;
    highest = key > highest ? key : highest;
  }
  if (lowest == highest) return;
  unsigned shift = 0;
  while ((highest - lowest) >> shift > UINT32_MAX) ++shift;
  for (size_t i = 0; i < count; ++i) run[i].digits = (uint32_t)((wc_load64(buffer + i) - lowest) >> shift);
  wc_sort_by_digits(run, count, buffer);
  for (size_t first = 0, end; shift > 0 && first < count; first = end) {
    for (end = first + 1; end < count && run[end].digits == run[first].digits;) ++end;
    if (end - first > 1) wc_sort_by_keys(run + first, end - first, buffer, array, key_at);
  }
}

/* A merge sort of `count` indices. */
WC_LOCAL void wc_merge_indices(size_t* order, size_t count, size_t* buffer, const void* array,
                               wc_less_callback less_at) {
  /* Each run is merged as soon as its neighbour is complete, while their elements are still in the cache. */
  for (size_t end = 1; end <= count; ++end) {
    for (size_t width = 1; width < end && (end == count || (end & (2 * width - 1)) == 0); width *= 2) {
      size_t start = (end - 1) & ~(2 * width - 1), left = 0, right = start + width;
      if (right >= end) continue;
      memcpy(buffer, order + start, width * sizeof *order);
      while (left < width) {
        bool takesRight = right < end && less_at(array, order[right], buffer[left]);
        order[start++] = takesRight ? order[right++] : buffer[left++];
      }
    }
  }
}

/* Writes `count` > 0 indices in the order of their keys. Returns 0 when out of memory. */
WC_LOCAL WC_OUT_OF_LINE int wc_argsort_by_keys(size_t* order, size_t count, const void* array,
                                               wc_key_callback key_at) {
  wc_keyed_index* run = (wc_keyed_index*)wc_allocate(count, 2 * sizeof *run);
  if (!run) return 0;
  for (size_t i = 0; i < count; ++i) run[i].index = i;
  wc_sort_by_keys(run, count, run + count, array, key_at);
  for (size_t i = 0; i < count; ++i) order[i] = run[i].index;
  wc_free(run);
  return 1;
}

/* The same by a merge sort, for elements that can only be compared. */
WC_LOCAL WC_OUT_OF_LINE int wc_argsort_by_less(size_t* order, size_t count, const void* array,
                                               wc_less_callback less_at) {
  size_t* buffer = (size_t*)wc_allocate(count, sizeof *buffer);
  if (!buffer) return 0;
  for (size_t i = 0; i < count; ++i) order[i] = i;
  wc_merge_indices(order, count, buffer, array, less_at);
  wc_free(buffer);
  return 1;
}

#endif
