// Finding a key's place: in a node, and from the root down.
import { type Code, c, constPointer, type Fragment, join } from '../../model/code.js';
import type { Operation, OperationTable } from '../../model/operation.js';
import type { CType, Numeric } from '../../model/type.js';
import type { KeyedParts } from '../shared/keyed.js';
import { hasHints } from './hints.js';

/** One way to search nodes. Its expressions give how many keys of `branch` or `leaf` are below `*key`. */
interface Search {
  readonly helpers?: OperationTable;
  /** Statements that run before the descent. */
  readonly start?: Code;
  readonly inBranch: Code;
  readonly inLeaf: Code;
}

export function searchSupport(key: CType): string[] {
  if (hasHints(key)) return ['wc_search.h', 'wc_hint.h'];
  return key.traits.numeric ? ['wc_search.h'] : [];
}

export function searchHelpers(T: CType, parts: KeyedParts): OperationTable {
  const { key } = parts;
  return {
    Bisect: {
      doc: 'How many of `count` ascending keys are below `key`.',
      internal: true,
      outOfLine: true,
      params: { keys: constPointer(key), count: 'size_t', key: constPointer(key) },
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
    ...searchFor(T, parts).helpers,
    Descend: {
      doc: 'Finds the place of `key`, before all keys that are not below it. Tells whether the key is there.',
      internal: true,
      outOfLine: true,
      params: { self: constPointer(T), key: constPointer(key), path: 'wc_path*' },
      returns: 'int',
      body: c`
        path->leaf = NULL;
        path->index = 0;
        ${hasHints(key) && 'path->hint = WC_HINT_BELOW_ALL;'}
        if (!self->root) return 0;
        ${descent(T, parts, ['path->steps[level].branch = branch;', 'path->steps[level].index = child;'])}
        path->leaf = leaf;
        path->index = index;
        ${hasHints(key) && 'path->hint = hint;'}
        return ${isFound(T, key)};
      `,
    },
  };
}

/** A lookup of a number does not call `Descend`: its search is so fast that recording the path would slow it. */
export function locatePrimitive(T: CType, parts: KeyedParts): Code {
  const { key, value } = parts;
  const found = (leaf: string, index: string): Code => c`
    slot.key = ${T}Keys(${leaf}) + ${index};
    ${value && c`slot.value = ${T}Values(${leaf}) + ${index};`}
  `;
  return c`
    ${T}Slot slot = {NULL${value && ', NULL'}};
    ${
      key.traits.numeric
        ? c`
          if (!self->root) return slot;
          ${descent(T, parts)}
          if (${isFound(T, key)}) {
            ${found('leaf', 'index')}
          }
        `
        : c`
          wc_path path;
          if (${T}Descend(self, key, &path)) {
            ${found('path.leaf', 'path.index')}
          }
        `
    }
    return slot;
  `;
}

/** Statements that define the `leaf` and `index` of `*key` in a tree that is not empty. */
function descent(T: CType, parts: KeyedParts, onBranch?: Fragment): Code {
  const { start, inBranch, inLeaf } = searchFor(T, parts);
  const keys = constPointer(parts.key);
  return c`
    ${start}
    void* node = self->root;
    for (size_t level = self->height; level-- > 0;) {
      wc_branch* branch = (wc_branch*)node;
      ${keys} separators = (${keys})wc_branch_keys(branch);
      wc_prefetch(branch->children, sizeof branch->children);
      size_t child = ${inBranch};
      ${onBranch}
      node = branch->children[child];
    }
    wc_leaf* leaf = (wc_leaf*)node;
    size_t index = ${inLeaf};
  `;
}

function isFound(T: CType, key: CType): Code {
  return join(
    [
      'index < leaf->count',
      hasHints(key) && c`${T}Hints(leaf)[index] == hint`,
      c`!${key.less('*key', c`${T}Keys(leaf)[index]`)}`,
    ],
    ' && ',
  );
}

function searchFor(T: CType, { key }: KeyedParts): Search {
  const { numeric } = key.traits;
  if (numeric) return numberSearch(T, key, numeric);
  if (hasHints(key)) return hintSearch(T, key);
  return {
    inBranch: c`${T}Bisect(separators, branch->count - 1, key)`,
    inLeaf: c`${T}Bisect(${T}Keys(leaf), leaf->count, key)`,
  };
}

function numberSearch(T: CType, key: CType, numeric: Numeric): Search {
  const isFloat = numeric.form === 'float';
  return {
    helpers: {
      Scan: scan(key, numeric),
      SearchLeaf: {
        doc: 'How many keys of a leaf are below `key`.',
        internal: true,
        params: { leaf: 'wc_leaf*', key: constPointer(key) },
        returns: 'size_t',
        body: c`
          size_t full = ${T}FullCapacity();
          if (leaf->capacity < full${isFloat && ' || *key != *key'}) return ${T}Bisect(${T}Keys(leaf), leaf->count, key);
          ${T}Prefetch(leaf);
          return ${T}Scan(${T}Keys(leaf), leaf->count, *key, full);
        `,
      },
    },
    // No separator is NaN: that key is the highest, so it lies under the last child.
    inBranch: c`${isFloat && '*key != *key ? branch->count - 1 : '}${T}Scan(separators, branch->count - 1, *key, WC_BRANCH_CAPACITY)`,
    inLeaf: c`${T}SearchLeaf(leaf, key)`,
  };
}

function hintSearch(T: CType, key: CType): Search {
  const string = constPointer(key);
  return {
    helpers: {
      Scan: scan('int64_t', { form: 'signed', bytes: 8 }),
      SearchNode: {
        doc: 'As `Bisect`, but it compares only the keys that have the same hint.',
        internal: true,
        params: {
          keys: string,
          hints: 'const int64_t*',
          count: 'size_t',
          key: string,
          hint: 'int64_t',
          capacity: 'size_t',
        },
        returns: 'size_t',
        body: c`
          size_t low = ${T}Scan(hints, count, hint, capacity);
          if (low == count || hints[low] != hint) return low;
          return low + ${T}Bisect(keys + low, ${T}Scan(hints, count, hint + 1, capacity) - low, key);
        `,
      },
      SearchLeaf: {
        doc: 'How many keys of a leaf are below `key`.',
        internal: true,
        params: { leaf: 'wc_leaf*', key: string, hint: 'int64_t' },
        returns: 'size_t',
        body: c`
          size_t full = ${T}FullCapacity();
          if (leaf->capacity < full) return ${T}Bisect(${T}Keys(leaf), leaf->count, key);
          ${T}Prefetch(leaf);
          return ${T}SearchNode(${T}Keys(leaf), ${T}Hints(leaf), leaf->count, key, hint, full);
        `,
      },
    },
    start: c`int64_t hint = ${T}HintOf(self, key);`,
    inBranch: c`
      ${T}SearchNode(
          separators, wc_branch_hints(branch, sizeof *key), branch->count - 1, key, hint, WC_BRANCH_CAPACITY)
    `,
    inLeaf: c`${T}SearchLeaf(leaf, key, hint)`,
  };
}

function scan(number: CType | string, { form, bytes }: Numeric): Operation {
  const below = (bits: number): string =>
    `wc_below_${form === 'signed' ? 'i' : form[0]}${bits}(numbers + start, limit)`;
  return {
    doc: 'How many of `count` ascending numbers are below `limit`. It finds the right block by the last number of each, and then compares that whole block at once.',
    internal: true,
    params: { numbers: constPointer(number), count: 'size_t', limit: number, capacity: 'size_t' },
    returns: 'size_t',
    body: c`
      const size_t block = sizeof limit == 8 ? 8 : 16;
      size_t start = 0;
      for (size_t end = block; end < capacity; end += block) {
        start += (size_t)(end < count) & (numbers[end - 1] < limit);
      }
      start *= block;
      size_t below = start + ${bytes ? below(8 * bytes) : `(sizeof limit == 8 ? ${below(64)} : ${below(32)})`};
      return below < count ? below : count;
    `,
  };
}
