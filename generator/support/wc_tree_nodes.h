/*
 * The nodes of a counted B+ tree. Entries live in leaves, which are linked in order. A branch knows how many
 * entries lie under each child, and the highest key under each child but the last. Those separators are
 * shallow copies that own nothing, so removal never allocates.
 */
#ifndef WC_TREE_NODES_H
#define WC_TREE_NODES_H

#include <stddef.h>
#include <stdint.h>

enum {
  WC_BRANCH_CAPACITY = 64,
  WC_FIRST_LEAF_CAPACITY = 4,
  WC_NODE_ALIGNMENT = 16,
  WC_MAX_TREE_HEIGHT = 16 /* Branches are at least a third full, so a higher tree would overflow size_t. */
};

/* Keys, values and any hints follow. Only a leaf that is the root has less than the full capacity. */
typedef struct wc_leaf {
  struct wc_leaf* previous;
  struct wc_leaf* next;
  size_t capacity;
  size_t count;
} wc_leaf;

/* The separators follow, and then any hints. */
typedef struct wc_branch {
  size_t sizes[WC_BRANCH_CAPACITY];
  void* children[WC_BRANCH_CAPACITY];
  size_t padding[3];
  size_t count;
} wc_branch;

/* Large entries get shorter leaves, because an insertion moves half a leaf. */
static inline size_t wc_full_leaf_capacity(size_t entrySize) {
  return entrySize <= 16 ? 64 : entrySize <= 96 ? 32 : 16;
}

static inline size_t wc_column_bytes(size_t capacity, size_t itemSize) {
  return (capacity * itemSize + WC_NODE_ALIGNMENT - 1) & ~(size_t)(WC_NODE_ALIGNMENT - 1);
}

static inline void* wc_leaf_keys(wc_leaf* leaf) {
  return leaf + 1;
}

static inline void* wc_leaf_values(wc_leaf* leaf, size_t keySize) {
  return (char*)(leaf + 1) + wc_column_bytes(leaf->capacity, keySize);
}

static inline int64_t* wc_leaf_hints(wc_leaf* leaf, size_t keySize, size_t valueSize) {
  return (int64_t*)(void*)((char*)wc_leaf_values(leaf, keySize) + wc_column_bytes(leaf->capacity, valueSize));
}

static inline void* wc_branch_keys(wc_branch* branch) {
  return branch + 1;
}

static inline int64_t* wc_branch_hints(wc_branch* branch, size_t keySize) {
  return (int64_t*)(void*)((char*)(branch + 1) + WC_BRANCH_CAPACITY * keySize);
}

#endif
