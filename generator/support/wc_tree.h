/* How a B+ tree grows and shrinks. Nothing here compares or owns a key, so it serves every tree type. */
#ifndef WC_TREE_H
#define WC_TREE_H

#include "wc_core.h"
#include "wc_tree_nodes.h"

/* One tree, as the functions below see it. `valueSize` is 0 for a set; only string keys have hints. */
typedef struct {
  void** root;
  size_t* height; /* The levels of branches above the leaves. */
  size_t keySize;
  size_t valueSize;
  size_t hintSize;
} wc_tree;

typedef struct {
  wc_branch* branch;
  size_t index;
} wc_step;

/* The path from the root to a place in a leaf. Level 0 is the leaf's parent. An empty tree has no leaf. */
typedef struct {
  wc_leaf* leaf;
  size_t index;
  int64_t hint; /* The hint of the key that was searched for. */
  wc_step steps[WC_MAX_TREE_HEIGHT];
} wc_path;

/* Where a key lies, and its hint if it has one. */
typedef struct {
  void* key;
  void* hint;
} wc_key;

static inline wc_key wc_key_at(const wc_tree* tree, wc_leaf* leaf, size_t index) {
  wc_key at = {(char*)wc_leaf_keys(leaf) + index * tree->keySize,
               (char*)wc_leaf_hints(leaf, tree->keySize, tree->valueSize) + index * tree->hintSize};
  return at;
}

static inline char* wc_value_at(const wc_tree* tree, wc_leaf* leaf, size_t index) {
  return (char*)wc_leaf_values(leaf, tree->keySize) + index * tree->valueSize;
}

static inline wc_key wc_separator_at(const wc_tree* tree, wc_branch* branch, size_t index) {
  wc_key at = {(char*)wc_branch_keys(branch) + index * tree->keySize,
               (char*)wc_branch_hints(branch, tree->keySize) + index * tree->hintSize};
  return at;
}

static inline void wc_move_keys(const wc_tree* tree, wc_key to, wc_key from, size_t count) {
  wc_move_bytes(to.key, from.key, count * tree->keySize);
  if (tree->hintSize > 0) wc_move_bytes(to.hint, from.hint, count * tree->hintSize);
}

/* Starts to fetch memory that a search will need, so that its cache misses overlap those of the keys. */
static inline void wc_prefetch(const void* memory, size_t bytes) {
#if defined(__wasm__)
  /* WebAssembly has no instruction for it, but nothing waits for a load whose result is unused. */
  for (size_t i = 0; i < bytes; i += 64) (void)((const volatile char*)memory)[i];
  (void)((const volatile char*)memory)[bytes - 1];
#elif defined(__GNUC__)
  for (size_t i = 0; i < bytes; i += 64) __builtin_prefetch((const char*)memory + i);
  __builtin_prefetch((const char*)memory + bytes - 1);
#else
  (void)memory;
  (void)bytes;
#endif
}

/* The number of entries under the first `count` children. */
static inline size_t wc_entries_before(const wc_branch* branch, size_t count) {
  size_t entries = 0;
  for (size_t i = 0; i < count; ++i) entries += branch->sizes[i];
  return entries;
}

/* The number of entries before the path's place. */
WC_LOCAL WC_OUT_OF_LINE size_t wc_path_rank(const wc_path* path, size_t height) {
  size_t rank = path->index;
  for (size_t level = 0; level < height; ++level) {
    rank += wc_entries_before(path->steps[level].branch, path->steps[level].index);
  }
  return rank;
}

/* Finds the place that has `rank` entries before it. */
WC_LOCAL WC_OUT_OF_LINE void wc_path_to_rank(wc_path* path, void* node, size_t height, size_t rank) {
  while (height-- > 0) {
    wc_branch* branch = (wc_branch*)node;
    size_t index = 0;
    while (index < branch->count - 1 && rank >= branch->sizes[index]) rank -= branch->sizes[index++];
    path->steps[height].branch = branch;
    path->steps[height].index = index;
    node = branch->children[index];
  }
  path->leaf = (wc_leaf*)node;
  path->index = rank;
}

/* The first leaf, or the last. */
WC_LOCAL WC_OUT_OF_LINE wc_leaf* wc_outer_leaf(void* node, size_t height, int first) {
  while (height-- > 0) {
    wc_branch* branch = (wc_branch*)node;
    node = branch->children[first ? 0 : branch->count - 1];
  }
  return (wc_leaf*)node;
}

WC_LOCAL WC_OUT_OF_LINE void wc_free_nodes(void* node, size_t height) {
  if (height > 0) {
    wc_branch* branch = (wc_branch*)node;
    for (size_t i = 0; i < branch->count; ++i) wc_free_nodes(branch->children[i], height - 1);
  }
  wc_free(node);
}

/* Sets the separator that copies the highest key of the path's leaf to `key`. The last leaf has none. */
WC_LOCAL WC_OUT_OF_LINE void wc_set_separator(const wc_tree* tree, const wc_path* path, wc_key key) {
  for (size_t level = 0; level < *tree->height; ++level) {
    wc_step step = path->steps[level];
    if (step.index < step.branch->count - 1) {
      wc_move_keys(tree, wc_separator_at(tree, step.branch, step.index), key, 1);
      return;
    }
  }
}

/* Moves items between two neighbouring arrays until the left one has `wanted`. */
WC_LOCAL WC_OUT_OF_LINE void wc_share_items(void* left, size_t leftCount, void* right, size_t rightCount,
                                            size_t wanted, size_t itemSize) {
  if (wanted < leftCount) {
    size_t moved = (leftCount - wanted) * itemSize;
    wc_move_bytes((char*)right + moved, right, rightCount * itemSize);
    wc_move_bytes(right, (char*)left + wanted * itemSize, moved);
  } else {
    size_t moved = (wanted - leftCount) * itemSize;
    wc_move_bytes((char*)left + leftCount * itemSize, right, moved);
    wc_move_bytes(right, (char*)right + moved, rightCount * itemSize - moved);
  }
}

static inline void wc_share_keys(const wc_tree* tree, wc_key left, size_t leftCount, wc_key right,
                                 size_t rightCount, size_t wanted) {
  wc_share_items(left.key, leftCount, right.key, rightCount, wanted, tree->keySize);
  wc_share_items(left.hint, leftCount, right.hint, rightCount, wanted, tree->hintSize);
}

/* Redistributes the items of the children `index` and `index + 1`, so that the left one has `wanted` > 0. */
WC_LOCAL WC_OUT_OF_LINE void wc_share_children(const wc_tree* tree, wc_branch* parent, size_t index,
                                               size_t level, size_t wanted) {
  wc_key separator = wc_separator_at(tree, parent, index);
  size_t leftEntries = wanted;
  if (level == 0) {
    wc_leaf* left = (wc_leaf*)parent->children[index];
    wc_leaf* right = (wc_leaf*)parent->children[index + 1];
    wc_share_keys(tree, wc_key_at(tree, left, 0), left->count, wc_key_at(tree, right, 0), right->count,
                  wanted);
    wc_share_items(wc_value_at(tree, left, 0), left->count, wc_value_at(tree, right, 0), right->count, wanted,
                   tree->valueSize);
    right->count += left->count - wanted;
    left->count = wanted;
    wc_move_keys(tree, separator, wc_key_at(tree, left, wanted - 1), 1);
  } else {
    wc_branch* left = (wc_branch*)parent->children[index];
    wc_branch* right = (wc_branch*)parent->children[index + 1];
    wc_move_keys(tree, wc_separator_at(tree, left, left->count - 1), separator, 1);
    wc_share_keys(tree, wc_separator_at(tree, left, 0), left->count, wc_separator_at(tree, right, 0),
                  right->count, wanted);
    wc_share_items(left->children, left->count, right->children, right->count, wanted, sizeof(void*));
    wc_share_items(left->sizes, left->count, right->sizes, right->count, wanted, sizeof(size_t));
    right->count += left->count - wanted;
    left->count = wanted;
    wc_move_keys(tree, separator, wc_separator_at(tree, left, wanted - 1), 1);
    leftEntries = wc_entries_before(left, wanted);
  }
  parent->sizes[index + 1] += parent->sizes[index] - leftEntries;
  parent->sizes[index] = leftEntries;
}

/* Moves a branch's last children, from `from` on, to `to`, each with the separator before it. */
WC_LOCAL WC_OUT_OF_LINE void wc_move_children(const wc_tree* tree, wc_branch* branch, size_t to,
                                              size_t from) {
  size_t count = branch->count - from;
  wc_move_keys(tree, wc_separator_at(tree, branch, to - 1), wc_separator_at(tree, branch, from - 1), count);
  wc_move_bytes(branch->children + to, branch->children + from, count * sizeof(void*));
  wc_move_bytes(branch->sizes + to, branch->sizes + from, count * sizeof(size_t));
  branch->count = to + count;
}

/*
 * Gives the path's child at `level` the empty right sibling `sibling`, and leaves it `kept` items. `index` is
 * a place in that child. Returns 1 if the place, and so the path, moved to the sibling.
 */
WC_LOCAL int wc_split_child(const wc_tree* tree, wc_path* path, size_t level, void* sibling, size_t kept,
                            size_t* index) {
  wc_step* step = &path->steps[level];
  wc_move_children(tree, step->branch, step->index + 2, step->index + 1);
  step->branch->children[step->index + 1] = sibling;
  step->branch->sizes[step->index + 1] = 0;
  wc_share_children(tree, step->branch, step->index, level, kept);
  if (*index < kept) return 0;
  *index -= kept;
  ++step->index;
  return 1;
}

/* Zeroes the node, because a search compares whole blocks of keys and so reads unused ones too. */
WC_LOCAL void* wc_allocate_node(size_t bytes) {
  void* node = wc_allocate(bytes, 1);
  if (node) memset(node, 0, bytes);
  return node;
}

/*
 * Makes room for one more child in the path's branch at `level`. The recursion allocates on its way up and
 * changes the tree on its way down, so a failure changes nothing.
 */
WC_LOCAL int wc_make_branch_room(const wc_tree* tree, wc_path* path, size_t level) {
  wc_step* step = &path->steps[level];
  if (level < *tree->height && step->branch->count < WC_BRANCH_CAPACITY) return 1;
  wc_branch* added =
      (wc_branch*)wc_allocate_node(sizeof *added + WC_BRANCH_CAPACITY * (tree->keySize + tree->hintSize));
  if (!added) return 0;
  if (level == *tree->height) {
    added->count = 1;
    added->children[0] = *tree->root;
    added->sizes[0] =
        level == 0 ? path->leaf->count : wc_entries_before((wc_branch*)*tree->root, WC_BRANCH_CAPACITY);
    step->branch = added;
    step->index = 0;
    *tree->root = added;
    ++*tree->height;
  } else if (!wc_make_branch_room(tree, path, level + 1)) {
    wc_free(added);
    return 0;
  } else if (wc_split_child(tree, path, level + 1, added, WC_BRANCH_CAPACITY / 2, &step->index)) {
    step->branch = added;
  }
  return 1;
}

/* Avoids a split by moving entries of the path's full leaf to a sibling, which keeps the tree compact. */
WC_LOCAL int wc_spill_leaf(const wc_tree* tree, wc_path* path) {
  if (*tree->height == 0) return 0;
  wc_branch* parent = path->steps[0].branch;
  size_t index = path->steps[0].index;
  size_t capacity = path->leaf->capacity;
  size_t before = index > 0 ? parent->sizes[index - 1] : capacity;
  size_t after = index + 1 < parent->count ? parent->sizes[index + 1] : capacity;
  size_t sibling = before < after ? before : after;
  if (sibling > capacity - capacity / 8) return 0;
  if (before < after) {
    --index;
    path->index += before;
  }
  size_t kept = (capacity + sibling) / 2;
  wc_share_children(tree, parent, index, 0, kept);
  if (path->index >= kept) {
    ++index;
    path->index -= kept;
  }
  path->steps[0].index = index;
  path->leaf = (wc_leaf*)parent->children[index];
  return 1;
}

/* Makes room at a path whose leaf is full or missing, and updates the path. Returns 0 when out of memory. */
WC_LOCAL WC_OUT_OF_LINE int wc_make_leaf_room(const wc_tree* tree, wc_path* path) {
  if (wc_spill_leaf(tree, path)) return 1;
  wc_leaf* leaf = path->leaf;
  int splits =
      leaf && leaf->capacity == wc_full_leaf_capacity(tree->keySize + tree->valueSize + tree->hintSize);
  size_t capacity = !leaf ? (size_t)WC_FIRST_LEAF_CAPACITY : splits ? leaf->capacity : 2 * leaf->capacity;
  wc_leaf* added =
      (wc_leaf*)wc_allocate_node(sizeof *added + wc_column_bytes(capacity, tree->keySize) +
                                 wc_column_bytes(capacity, tree->valueSize) + capacity * tree->hintSize);
  if (!added) return 0;
  added->capacity = capacity;
  if (!splits) {
    if (leaf) {
      added->count = leaf->count;
      wc_move_keys(tree, wc_key_at(tree, added, 0), wc_key_at(tree, leaf, 0), leaf->count);
      wc_move_bytes(wc_value_at(tree, added, 0), wc_value_at(tree, leaf, 0), leaf->count * tree->valueSize);
      wc_free(leaf);
    }
    *tree->root = path->leaf = added;
    return 1;
  }
  if (!wc_make_branch_room(tree, path, 0)) {
    wc_free(added);
    return 0;
  }
  /* Split at the edge if keys arrive in ascending or descending order, so that the leaves end up full. */
  size_t kept = path->index == capacity ? capacity : path->index == 0 && !leaf->previous ? 1 : capacity / 2;
  added->previous = leaf;
  added->next = leaf->next;
  if (leaf->next) leaf->next->previous = added;
  leaf->next = added;
  if (wc_split_child(tree, path, 0, added, kept, &path->index)) path->leaf = added;
  return 1;
}

/* Moves the last entries of the path's leaf, from `from` on, to `to`, and updates the branches' sizes. */
static inline void wc_move_entries(const wc_tree* tree, const wc_path* path, size_t to, size_t from) {
  wc_leaf* leaf = path->leaf;
  size_t count = leaf->count - from;
  wc_move_keys(tree, wc_key_at(tree, leaf, to), wc_key_at(tree, leaf, from), count);
  wc_move_bytes(wc_value_at(tree, leaf, to), wc_value_at(tree, leaf, from), count * tree->valueSize);
  leaf->count = to + count;
  for (size_t level = *tree->height; level-- > 0;) {
    path->steps[level].branch->sizes[path->steps[level].index] += to - from;
  }
}

/*
 * Adds raw entries at the path's place: `count`, or as many as one leaf has room for. Their keys must belong
 * there. Updates the path and returns how many were added, which is 0 only when out of memory.
 */
WC_LOCAL WC_OUT_OF_LINE size_t wc_open_entries(const wc_tree* tree, wc_path* path, size_t count) {
  if ((!path->leaf || path->leaf->count == path->leaf->capacity) && !wc_make_leaf_room(tree, path)) return 0;
  size_t room = path->leaf->capacity - path->leaf->count;
  if (count > room) count = room;
  wc_move_entries(tree, path, path->index + count, path->index);
  return count;
}

static inline size_t wc_child_count(const wc_branch* parent, size_t index, size_t level) {
  return level == 0 ? parent->sizes[index] : ((const wc_branch*)parent->children[index])->count;
}

/* Refills the path's nodes that are less than a third full, from a sibling, or merges them with it. */
WC_LOCAL WC_OUT_OF_LINE void wc_rebalance(const wc_tree* tree, const wc_path* path) {
  size_t capacity = path->leaf->capacity;
  for (size_t level = 0; level < *tree->height; ++level, capacity = WC_BRANCH_CAPACITY) {
    wc_branch* parent = path->steps[level].branch;
    size_t index = path->steps[level].index;
    if (wc_child_count(parent, index, level) >= capacity / 3) return;
    if (index == parent->count - 1) --index;
    size_t both = wc_child_count(parent, index, level) + wc_child_count(parent, index + 1, level);
    /* A merged node keeps some room, or one insertion would split it again. */
    int merges = both <= capacity - capacity / 4;
    wc_share_children(tree, parent, index, level, merges ? both : both / 2);
    if (!merges) return;
    if (level == 0) {
      wc_leaf* emptied = (wc_leaf*)parent->children[index + 1];
      emptied->previous->next = emptied->next;
      if (emptied->next) emptied->next->previous = emptied->previous;
    }
    wc_free(parent->children[index + 1]);
    wc_move_children(tree, parent, index + 1, index + 2);
  }
  void* root = *tree->root;
  if (*tree->height > 0 && ((wc_branch*)root)->count == 1) {
    *tree->root = ((wc_branch*)root)->children[0];
    --*tree->height;
    wc_free(root);
  } else if (*tree->height == 0 && ((wc_leaf*)root)->count == 0) {
    *tree->root = NULL;
    wc_free(root);
  }
}

/* Takes out `count` destroyed entries at the path's place, all in its leaf. This invalidates the path. */
WC_LOCAL WC_OUT_OF_LINE void wc_close_entries(const wc_tree* tree, const wc_path* path, size_t count) {
  wc_leaf* leaf = path->leaf;
  wc_move_entries(tree, path, path->index, path->index + count);
  if (path->index == leaf->count) {
    /* An emptied first leaf leaves a dangling separator in its parent, which rebalancing replaces. */
    wc_leaf* highest = leaf->count > 0 ? leaf : leaf->previous;
    if (highest) wc_set_separator(tree, path, wc_key_at(tree, highest, highest->count - 1));
  }
  if (leaf->count < leaf->capacity / 3) wc_rebalance(tree, path);
}

#endif
