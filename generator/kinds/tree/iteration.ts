import { c, constPointer, pointer } from '../../model/code.js';
import type { Declaration } from '../../model/definition.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import type { KeyedParts, KeyedPrimitives } from '../shared/keyed.js';

export function iteratorDeclaration({ key, value }: KeyedParts): Record<string, Declaration> {
  return {
    It: {
      doc: 'An iterator. It starts before its first entry, and lasts until a key is added or removed.',
      published: true,
      fields: {
        leaf: 'struct wc_leaf*',
        index: 'size_t',
        step: 'size_t',
        keys: constPointer(key),
        ...(value && { values: constPointer(value) }),
      },
    },
  };
}

export function iterationPrimitives(T: CType): Pick<KeyedPrimitives, 'itKey' | 'itValue' | 'itErase'> {
  return {
    itKey: c`return it->keys + it->index;`,
    itValue: c`return it->values + it->index;`,
    itErase: c`
      size_t index = ${T}Rank(self, it->keys[it->index]);
      ${T}EraseRange(self, index, 1);
      ${T}ItCtorAt(it, self, index, 1);
    `,
  };
}

export function iteration(T: CType, { key, value }: KeyedParts): OperationTable {
  const it = pointer(c`${T}It`);
  const self = constPointer(T);
  return {
    ItPlace: {
      doc: 'Puts an iterator between the entries `index - 1` and `index` of a leaf, which is NULL in an empty tree.',
      internal: true,
      params: { it, leaf: 'wc_leaf*', index: 'size_t', ascending: 'int' },
      body: c`
        /* SIZE_MAX stands for -1, so one comparison finds either end of the leaf. */
        it->leaf = leaf;
        it->index = ascending ? index - 1 : index;
        it->step = ascending ? 1 : SIZE_MAX;
        it->keys = leaf ? ${T}Keys(leaf) : NULL;
        ${value && c`it->values = leaf ? ${T}Values(leaf) : NULL;`}
      `,
    },
    ItCtor: {
      doc: 'Starts an iterator that walks up from the lowest key.',
      params: { it, self },
      inline: true,
      body: c`${T}ItCtorEx(it, self, 1);`,
    },
    ItCtorEx: {
      doc: 'Starts an iterator that walks up from the lowest key, or down from the highest when `ascending` is 0.',
      params: { it, self, ascending: 'int' },
      outOfLine: true,
      body: c`
        wc_leaf* leaf = wc_outer_leaf(self->root, self->height, ascending);
        ${T}ItPlace(it, leaf, leaf && !ascending ? leaf->count : 0, ascending);
      `,
    },
    ItCtorFrom: {
      doc: 'Starts an iterator that walks up or down from `key`, which need not be there. Unless `inclusive`, it skips that key.',
      params: { it, self, key, ascending: 'int', inclusive: 'int' },
      body: c`
        wc_path path;
        if (${T}Descend(self, &key, &path) && !ascending != !inclusive) ++path.index;
        ${T}ItPlace(it, path.leaf, path.index, ascending);
      `,
    },
    ItCtorAt: {
      doc: 'Starts an iterator that walks up or down from the entry with `index` lower keys. A larger index stands above them all.',
      params: { it, self, index: 'size_t', ascending: 'int' },
      outOfLine: true,
      body: c`
        wc_path path;
        wc_path_to_rank(&path, self->root, self->height, index >= self->size ? self->size : index + !ascending);
        ${T}ItPlace(it, path.leaf, path.index, ascending);
      `,
    },
    ItMove: {
      doc: 'Steps to the next entry. Returns 0 when there is none.',
      params: { it },
      outOfLine: true,
      returns: 'int',
      body: c`
        if (!it->leaf) return 0;
        if (it->index + it->step >= it->leaf->count) {
          int ascending = it->step == 1;
          wc_leaf* leaf = ascending ? it->leaf->next : it->leaf->previous;
          if (!leaf) return 0;
          ${T}Prefetch(leaf);
          ${T}ItPlace(it, leaf, ascending ? 0 : leaf->count, ascending);
        }
        it->index += it->step;
        return 1;
      `,
    },
  };
}
