/* Puts the keys for a new tree in order, without moving them. It serves every tree type. */
#ifndef WC_TREE_SORT_H
#define WC_TREE_SORT_H

#include "wc_argsort.h"

/* Where one entry's key and value lie in their arrays. */
typedef struct {
  size_t key;
  size_t value;
} wc_pick;

/* The callbacks get this struct as their array. */
typedef struct {
  const void* keys;
  size_t prefix;             /* How many characters all the keys start with, if they are strings. */
  wc_key_callback number_at; /* NULL, or gives equal keys the same number and a higher key no lower one. */
  wc_less_callback less_at;  /* NULL if the numbers alone tell the order. */
} wc_key_array;

static inline int wc_key_is_less(const wc_key_array* array, size_t left, size_t right) {
  if (array->less_at) return array->less_at(array, left, right);
  return array->number_at(array, left) < array->number_at(array, right);
}

/*
 * Writes `count` indices to `order`, sorted stably, and to `run` digits that are the same for equal keys.
 * `order` has room for twice as many.
 */
static inline void wc_order_keys(const wc_key_array* array, size_t count, wc_keyed_index* run,
                                 size_t* order) {
  int isSorted = 1;
  for (size_t i = 0; i < count; ++i) {
    wc_keyed_index item = {0, i};
    run[i] = item;
    isSorted = isSorted && (i == 0 || !wc_key_is_less(array, i, i - 1));
  }
  if (!isSorted && array->number_at)
    wc_sort_by_keys(run, count, (wc_keyed_index*)(void*)order, array, array->number_at);
  for (size_t i = 0; i < count; ++i) order[i] = run[i].index;
  if (isSorted || !array->less_at) return;
  for (size_t start = 0, end = 1; start < count; start = end++) {
    while (end < count && run[end].digits == run[start].digits) ++end;
    wc_merge_indices(order + start, end - start, order + count, array, array->less_at);
  }
}

/*
 * Returns a pick for each distinct one of `*count` > 0 keys, ascending, and sets `*count` to their number. Of
 * equal keys it picks the first, and the value of the last. Returns NULL if there is no memory for that. The
 * caller then inserts the keys one by one, so the out-of-memory handler does not run.
 */
WC_LOCAL WC_OUT_OF_LINE wc_pick* wc_pick_in_order(const wc_key_array* array, size_t* count) {
  size_t total = *count, distinct = 0;
  wc_pick* picks = total < PTRDIFF_MAX / sizeof *picks ? (wc_pick*)WC_MALLOC(total * sizeof *picks) : NULL;
  size_t* order = picks ? (size_t*)WC_MALLOC(total * sizeof *picks) : NULL;
  if (!order) {
    wc_free(picks);
    return NULL;
  }
  /* The picks overwrite the part of the run that has been read. */
  wc_keyed_index* run = (wc_keyed_index*)(void*)picks;
  wc_order_keys(array, total, run, order);
  for (size_t start = 0, end = 1; start < total; start = end++) {
    while (end < total && run[end].digits == run[start].digits &&
           !wc_key_is_less(array, order[start], order[end]))
      ++end;
    wc_pick pick = {order[start], order[end - 1]};
    memcpy(picks + distinct++, &pick, sizeof pick);
  }
  wc_free(order);
  *count = distinct;
  return picks;
}

#endif
