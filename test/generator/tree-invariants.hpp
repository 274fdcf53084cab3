// Checks the nodes of a tree against everything that the operations rely on.
#undef WC_TREE_NODES_H
#include "wc_tree_nodes.h"

struct Subtree {
  size_t size;
  const Key::Type* highest;
};

struct Walk {
  const TYPE* tree;
  size_t fullCapacity;
  wc_leaf* previous;
};

static Subtree check_leaf(Walk& walk, wc_leaf* leaf) {
  CHECK(leaf->previous == walk.previous && (!walk.previous || walk.previous->next == leaf));
  CHECK(leaf->count > 0 && leaf->count <= leaf->capacity);
  CHECK(walk.tree->height == 0 ? leaf->capacity <= walk.fullCapacity : leaf->capacity == walk.fullCapacity);
  CHECK(!leaf->previous || !leaf->next || leaf->count >= leaf->capacity / 3);
  walk.previous = leaf;
  return {leaf->count, (const Key::Type*)wc_leaf_keys(leaf) + leaf->count - 1};
}

static Subtree check_node(Walk& walk, void* node, size_t height) {
  if (height == 0) return check_leaf(walk, (wc_leaf*)node);
  wc_branch* branch = (wc_branch*)node;
  CHECK(branch->count <= WC_BRANCH_CAPACITY);
  CHECK(branch->count >= (node == walk.tree->root ? 2 : WC_BRANCH_CAPACITY / 3));
  const Key::Type* separators = (const Key::Type*)wc_branch_keys(branch);
  Subtree whole = {0, nullptr};
  for (size_t i = 0; i < branch->count; ++i) {
    Subtree child = check_node(walk, branch->children[i], height - 1);
    CHECK(child.size == branch->sizes[i]);
    // A separator must have the very bytes of a live key, or it could point to freed memory.
    CHECK(i == branch->count - 1 || std::memcmp(separators + i, child.highest, sizeof *separators) == 0);
    whole = {whole.size + child.size, child.highest};
  }
  return whole;
}

static void check_invariants(const TYPE* tree, size_t entrySize) {
  if (!tree->root) return CHECK(tree->size == 0 && tree->height == 0);
  Walk walk = {tree, wc_full_leaf_capacity(entrySize + (HAS_HINTS ? sizeof(int64_t) : 0)), nullptr};
  CHECK(check_node(walk, tree->root, tree->height).size == tree->size && !walk.previous->next);
}
