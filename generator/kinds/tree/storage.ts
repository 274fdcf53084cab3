// Typed access to the nodes of `support/wc_tree.h`, and the operations that build, copy and destroy a whole tree.
import { type Code, c, constPointer, join, pointer } from '../../model/code.js';
import type { OperationTable, Parameters } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { destroyRun } from '../shared/elements.js';
import type { KeyedParts } from '../shared/keyed.js';
import { hasHints } from './hints.js';

/**
 * Adding or removing a key sets `stamp` to 0. A JavaScript iterator writes a new number there, and knows
 * that it is invalidated when the number is gone. A counter would not do, since `Purge` and `Ctor` reset it.
 */
export const TREE_FIELDS: Parameters = {
  root: 'void*',
  size: 'size_t',
  height: 'size_t',
  prefix: 'size_t',
  stamp: 'uint32_t',
};

/** Statements that destroy `count` entries of `leaf`, from the index `from` on; empty for plain ones. */
export function destroyEntries(
  T: CType,
  { key, value }: KeyedParts,
  leaf: string,
  from: string,
  count: string,
): Code {
  const column = (suffix: string): Code =>
    from === '0' ? c`${T.member(suffix)}(${leaf})` : c`(${T.member(suffix)}(${leaf}) + ${from})`;
  return join(
    [destroyRun(key, column('Keys'), count), value && destroyRun(value, column('Values'), count)],
    '\n',
  );
}

export function storage(T: CType, parts: KeyedParts): OperationTable {
  const { key, value } = parts;
  const self = pointer(T);
  const arrays = { keys: constPointer(key), ...(value && { values: constPointer(value) }) };
  const entrySize = join(
    [c`sizeof(${key})`, value && c`sizeof(${value})`, hasHints(key) && 'sizeof(int64_t)'],
    ' + ',
  );
  const rehint = hasHints(key) && c`${T}Rehint(self);`;
  const destroyLeaf = destroyEntries(T, parts, 'leaf', '0', 'leaf->count');
  return {
    Keys: {
      doc: 'The keys of a leaf.',
      internal: true,
      params: { leaf: 'wc_leaf*' },
      returns: pointer(key),
      body: c`return (${key}*)wc_leaf_keys(leaf);`,
    },
    Values: value && {
      doc: 'The values of a leaf.',
      internal: true,
      params: { leaf: 'wc_leaf*' },
      returns: pointer(value),
      body: c`return (${value}*)wc_leaf_values(leaf, sizeof(${key}));`,
    },
    FullCapacity: {
      doc: 'The capacity of a leaf. Only a leaf that is the root may have less.',
      internal: true,
      params: {},
      returns: 'size_t',
      body: c`return wc_full_leaf_capacity(${entrySize});`,
    },
    Prefetch: {
      doc: 'Prefetches all of a leaf of full capacity, unless it is large.',
      internal: true,
      params: { leaf: 'const wc_leaf*' },
      body: c`
        size_t bytes = sizeof *leaf + ${T}FullCapacity() * (${entrySize});
        if (bytes <= 1100) wc_prefetch(leaf, bytes);
      `,
    },
    Edit: {
      doc: 'Describes the tree for the untyped functions that add and remove entries, and invalidates iterators.',
      internal: true,
      params: { self },
      returns: 'wc_tree',
      body: c`
        wc_tree tree = {&self->root, &self->height, sizeof(${key}), ${value ? c`sizeof(${value})` : 0}, ${hasHints(key) ? 'sizeof(int64_t)' : 0}};
        self->stamp = 0;
        return tree;
      `,
    },
    Append: {
      doc: 'Adds copies of entries that come after all others: those of `picks`, or if that is NULL the first `count`. After a failure, only `Purge` may be called.',
      internal: true,
      outOfLine: true,
      params: { self, ...arrays, picks: 'const wc_pick*', count: 'size_t' },
      returns: 'int',
      body: c`
        wc_tree tree = ${T}Edit(self);
        wc_path path;
        wc_path_to_rank(&path, self->root, self->height, self->size);
        for (size_t done = 0; done < count;) {
          size_t added = wc_open_entries(&tree, &path, count - done);
          if (added == 0) return 0;
          ${fillRun(T, parts)}
          done += added;
          path.index += added;
          self->size += added;
        }
        return 1;
      `,
    },
    CtorSorted: {
      doc: `Makes a tree from \`count\` strictly ascending keys${value ? ' and their values' : ''}, in linear time. Returns 0, with \`self\` empty, when out of memory.`,
      params: { self, ...arrays, count: 'size_t' },
      returns: 'int',
      body: c`
        for (size_t i = 1; i < count; ++i) assert(${key.less('keys[i - 1]', 'keys[i]')});
        ${T}Ctor(self);
        if (!${T}Append(self, ${Object.keys(arrays).join(', ')}, NULL, count)) {
          ${T}Purge(self);
          return 0;
        }
        ${rehint}
        return 1;
      `,
    },
    Dtor: {
      doc: 'Destroys the entries and frees the memory.',
      params: { self },
      outOfLine: true,
      body: c`
        ${
          destroyLeaf.text !== '' &&
          c`
            for (wc_leaf* leaf = wc_outer_leaf(self->root, self->height, 1); leaf; leaf = leaf->next) {
              ${destroyLeaf}
            }
          `
        }
        wc_free_nodes(self->root, self->height);
      `,
    },
    Copy: {
      doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
      params: { self, source: constPointer(T) },
      returns: 'int',
      body: c`
        ${T}Ctor(self);
        for (wc_leaf* leaf = wc_outer_leaf(source->root, source->height, 1); leaf; leaf = leaf->next) {
          if (!${T}Append(self, ${T}Keys(leaf)${value && c`, ${T}Values(leaf)`}, NULL, leaf->count)) {
            ${T}Purge(self);
            return 0;
          }
        }
        ${rehint}
        return 1;
      `,
    },
  };
}

/** Statements that fill the `added` raw entries at `path` from `keys` and `values`, past the first `done`. */
function fillRun(T: CType, parts: KeyedParts): Code {
  const { key, value } = parts;
  const giveUp = ['path.leaf->count = path.index + i;', 'return 0;'];
  const source = (part: string): string => `${part}s[picks ? picks[done + i].${part} : done + i]`;
  const copyEach = c`
    for (size_t i = 0; i < added; ++i) {
      ${key.copy('newKeys[i]', source('key'), giveUp)}
      ${value?.copy('newValues[i]', source('value'), [key.destroy('newKeys[i]'), giveUp])}
    }
  `;
  return c`
    ${key}* newKeys = ${T}Keys(path.leaf) + path.index;
    ${value && c`${value}* newValues = ${T}Values(path.leaf) + path.index;`}
    ${
      key.traits.plain && (!value || value.traits.plain)
        ? c`
          if (picks) {
            ${copyEach}
          } else {
            wc_move_bytes(newKeys, keys + done, added * sizeof *keys);
            ${value && c`wc_move_bytes(newValues, values + done, added * sizeof *values);`}
          }
        `
        : copyEach
    }
  `;
}
