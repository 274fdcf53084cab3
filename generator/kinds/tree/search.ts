// Finding a key's place: in a node, and from the root down.
import { type Code, c, constPointer, type Fragment } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType, Numeric } from '../../type.js';
import type { KeyedParts } from '../shared/keyed.js';

export function searchSupport(key: CType): string[] {
  return key.traits.numeric ? ['wc_search.h'] : [];
}

export function searchHelpers(T: CType, parts: KeyedParts): OperationTable {
  const { key, value } = parts;
  const { numeric } = key.traits;
  const node = { keys: constPointer(key), count: 'size_t', key: constPointer(key) };
  return {
    Bisect: {
      doc: 'How many of `count` ascending keys are below `key`.',
      internal: true,
      outOfLine: true,
      params: node,
      returns: 'size_t',
      body: c`
        size_t low = 0;
        while (low < count) {
          size_t middle = (low + count) / 2;
          if (${key.less('keys[middle]', '*key')}) low = middle + 1;
          else count = middle;
        }
        return low;
      `,
    },
    Scan: numeric && {
      doc: 'As `Bisect`, without branches: the last key of each block picks a block, which is compared at once.',
      internal: true,
      params: { ...node, capacity: 'size_t' },
      returns: 'size_t',
      body: c`
        const size_t block = sizeof *key == 8 ? 8 : 16;
        size_t start = 0;
        for (size_t end = block; end < capacity; end += block) start += (size_t)(end < count) & (keys[end - 1] < *key);
        start *= block;
        size_t below = start + ${belowInBlock(numeric)};
        return below < count ? below : count;
      `,
    },
    SearchLeaf: numeric && {
      doc: 'How many keys of a leaf are below `key`.',
      internal: true,
      params: { leaf: 'wc_leaf*', key: constPointer(key) },
      returns: 'size_t',
      body: c`
        size_t full = wc_full_leaf_capacity(sizeof(${key})${value && c` + sizeof(${value})`});
        if (leaf->capacity < full${numeric.form === 'float' && ' || *key != *key'}) return ${T}Bisect(${T}Keys(leaf), leaf->count, key);
        ${value && c`if (full * sizeof(${value}) <= 512) wc_prefetch(${T}Keys(leaf) + full, full * sizeof(${value}));`}
        return ${T}Scan(${T}Keys(leaf), leaf->count, key, full);
      `,
    },
    Descend: {
      doc: 'Finds the place of `key`, before all keys that are not below it. Tells whether the key is there.',
      internal: true,
      outOfLine: true,
      params: { self: constPointer(T), key: constPointer(key), path: 'wc_path*' },
      returns: 'int',
      body: c`
        path->leaf = NULL;
        path->index = 0;
        if (!self->root) return 0;
        ${descent(T, key, ['path->steps[level].branch = branch;', 'path->steps[level].index = child;'])}
        path->leaf = leaf;
        path->index = index;
        return ${isFound(T, key)};
      `,
    },
  };
}

export function locatePrimitive(T: CType, { key, value }: KeyedParts): Code {
  return c`
    ${T}Slot slot = {NULL${value && ', NULL'}};
    if (!self->root) return slot;
    ${descent(T, key)}
    if (${isFound(T, key)}) {
      slot.key = ${T}Keys(leaf) + index;
      ${value && c`slot.value = ${T}Values(leaf) + index;`}
    }
    return slot;
  `;
}

/** Statements that define the `leaf` and `index` of `*key` in a tree that is not empty. */
function descent(T: CType, key: CType, onBranch?: Fragment): Code {
  const { numeric } = key.traits;
  const bisect = c`${T}Bisect(separators, branch->count - 1, key)`;
  const scan = c`${T}Scan(separators, branch->count - 1, key, WC_BRANCH_CAPACITY)`;
  // No separator is NaN: that key is the highest, so it lies under the last child.
  const child = !numeric
    ? bisect
    : numeric.form === 'float'
      ? c`*key != *key ? branch->count - 1 : ${scan}`
      : scan;
  return c`
    void* node = self->root;
    for (size_t level = self->height; level-- > 0;) {
      wc_branch* branch = (wc_branch*)node;
      ${constPointer(key)} separators = (${constPointer(key)})wc_branch_keys(branch);
      ${numeric && 'wc_prefetch(branch->children, sizeof branch->children);'}
      size_t child = ${child};
      ${onBranch}
      node = branch->children[child];
    }
    wc_leaf* leaf = (wc_leaf*)node;
    size_t index = ${numeric ? c`${T}SearchLeaf(leaf, key)` : c`${T}Bisect(${T}Keys(leaf), leaf->count, key)`};
  `;
}

function isFound(T: CType, key: CType): Code {
  return c`index < leaf->count && !${key.less('*key', c`${T}Keys(leaf)[index]`)}`;
}

function belowInBlock({ form, bytes }: Numeric): string {
  const call = (bits: number): string =>
    `wc_below_${form === 'signed' ? 'i' : form[0]}${bits}(keys + start, *key)`;
  return bytes ? call(8 * bytes) : `(sizeof *key == 8 ? ${call(64)} : ${call(32)})`;
}
