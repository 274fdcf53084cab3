// A string's characters lie outside the node, so reading them costs a cache miss. Beside each string key a node
// therefore keeps a hint: a few characters packed into an integer (`support/wc_hint.h`). The hint skips the `prefix`
// characters that all keys of the tree share.
import { c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import type { KeyedParts } from '../shared/keyed.js';

/** The C function that gives the hint of such a key, if there is one. */
export function hintFunction(key: CType): string | undefined {
  if (key.kind !== 'string') return undefined;
  const { spelling, traits } = key.parts.element;
  if (spelling === 'char' || traits.numeric?.bytes === 1) return 'wc_hint_bytes';
  return spelling === 'uint16_t' ? 'wc_hint_units' : undefined;
}

export function hasHints(key: CType): boolean {
  return hintFunction(key) !== undefined;
}

export function hintHelpers(T: CType, { key, value }: KeyedParts): OperationTable {
  const hintOf = hintFunction(key);
  if (!hintOf) return {};
  const string = constPointer(key);
  return {
    Hints: {
      doc: 'The hints of a leaf.',
      internal: true,
      params: { leaf: 'wc_leaf*' },
      returns: 'int64_t*',
      body: c`return wc_leaf_hints(leaf, sizeof(${key}), ${value ? c`sizeof(${value})` : 0});`,
    },
    CountShared: {
      doc: 'How many characters, of the first `most`, both strings start with.',
      internal: true,
      params: { left: string, right: string, most: 'size_t' },
      returns: 'size_t',
      body: c`
        if (most > left->size) most = left->size;
        if (most > right->size) most = right->size;
        return wc_common_prefix(left->data, right->data, most * sizeof *left->data) / sizeof *left->data;
      `,
    },
    HintOf: {
      doc: 'The hint of `key` in a tree that is not empty. A key that lacks the common prefix gets a hint below or above all others.',
      internal: true,
      params: { self: constPointer(T), key: string },
      returns: 'int64_t',
      body: c`
        if (self->prefix > 0) {
          const void* rootKeys = self->height > 0 ? wc_branch_keys((wc_branch*)self->root) : wc_leaf_keys((wc_leaf*)self->root);
          ${string} stored = (${string})rootKeys;
          if (${T}CountShared(key, stored, self->prefix) < self->prefix) {
            return ${key.less('*key', '*stored')} ? WC_HINT_BELOW_ALL : WC_HINT_ABOVE_ALL;
          }
        }
        return ${hintOf}(key->data, self->prefix, key->size);
      `,
    },
    HintNode: {
      doc: 'Works out the hints in a node and in all below it.',
      internal: true,
      params: { node: 'void*', height: 'size_t', prefix: 'size_t' },
      body: c`
        wc_leaf* leaf = (wc_leaf*)node;
        wc_branch* branch = (wc_branch*)node;
        ${string} keys = height > 0 ? (${string})wc_branch_keys(branch) : ${T}Keys(leaf);
        int64_t* hints = height > 0 ? wc_branch_hints(branch, sizeof *keys) : ${T}Hints(leaf);
        size_t count = height > 0 ? branch->count - 1 : leaf->count;
        for (size_t i = 0; i < count; ++i) hints[i] = ${hintOf}(keys[i].data, prefix, keys[i].size);
        for (size_t i = 0; height > 0 && i <= count; ++i) ${T}HintNode(branch->children[i], height - 1, prefix);
      `,
    },
    Rehint: {
      doc: 'Recomputes the common prefix and every hint. Insertions only shorten the prefix, so they cause this at most once for each of its characters.',
      internal: true,
      outOfLine: true,
      params: { self: pointer(T) },
      body: c`
        if (!self->root) return;
        wc_leaf* first = wc_outer_leaf(self->root, self->height, 1);
        wc_leaf* last = wc_outer_leaf(self->root, self->height, 0);
        self->prefix = ${T}CountShared(${T}Keys(first), ${T}Keys(last) + last->count - 1, SIZE_MAX);
        ${T}HintNode(self->root, self->height, self->prefix);
      `,
    },
  };
}
