// Adding and removing entries. `support/wc_tree.h` moves the bytes; this copies and destroys what they hold.
import { type Code, c, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import type { KeyedParts, KeyedPrimitives } from '../shared/keyed.js';
import { hasHints } from './hints.js';
import { destroyEntries } from './storage.js';

export function changePrimitives(
  T: CType,
  parts: KeyedParts,
): Pick<KeyedPrimitives, 'insert' | 'erase' | 'beforeKeyReplaced'> {
  const { key, value } = parts;
  const destroyAtPath = [
    key.destroy(c`${T}Keys(path.leaf)[path.index]`),
    value?.destroy(c`${T}Values(path.leaf)[path.index]`),
  ];
  return {
    insert: c`
      wc_path path;
      int isNew = !${T}Descend(self, key, &path);
      if (isNew) {
        /* The arguments may lie in the leaf, so they are copied before it changes. */
        ${key.declareCopy('newKey', '*key', 'return -1;')}
        ${value?.declareCopy('newValue', '*value', [key.destroy('newKey'), 'return -1;'])}
        wc_tree tree = ${T}Edit(self);
        if (!wc_open_entries(&tree, &path, 1)) {
          ${key.destroy('newKey')}
          ${value?.destroy('newValue')}
          return -1;
        }
        ${T}Keys(path.leaf)[path.index] = newKey;
        ${value && c`${T}Values(path.leaf)[path.index] = newValue;`}
        ++self->size;
        ${
          hasHints(key) &&
          c`
            ${T}Hints(path.leaf)[path.index] = path.hint;
            if (path.hint == WC_HINT_BELOW_ALL || path.hint == WC_HINT_ABOVE_ALL) ${T}Rehint(self);
          `
        }
      }
      slot->key = ${T}Keys(path.leaf) + path.index;
      ${value && c`slot->value = ${T}Values(path.leaf) + path.index;`}
      return isNew;
    `,
    erase: c`
      wc_path path;
      if (!${T}Descend(self, key, &path)) return 0;
      ${destroyAtPath}
      wc_tree tree = ${T}Edit(self);
      wc_close_entries(&tree, &path, 1);
      --self->size;
      return 1;
    `,
    beforeKeyReplaced: !key.traits.numeric && redirectSeparator(T),
  };
}

function redirectSeparator(T: CType): Code {
  return c`
    /* A branch may hold a shallow copy of the old key as a separator. Replace it before that key is destroyed. */
    wc_path path;
    ${T}Descend(self, &newKey, &path);
    if (path.index == path.leaf->count - 1) {
      wc_tree tree = ${T}Edit(self);
      wc_key replacing = {&newKey, &path.hint};
      wc_set_separator(&tree, &path, replacing);
    }
  `;
}

export function rangeRemoval(T: CType, parts: KeyedParts): OperationTable {
  const { key } = parts;
  return {
    EraseRange: {
      doc: 'Removes `count` entries from the one with `index` lower keys on.',
      exported: true,
      params: { self: pointer(T), index: 'size_t', count: 'size_t' },
      body: c`
        assert(index <= self->size && count <= self->size - index);
        while (count > 0) {
          wc_path path;
          wc_path_to_rank(&path, self->root, self->height, index);
          size_t run = path.leaf->count - path.index;
          if (run > count) run = count;
          ${destroyEntries(T, parts, 'path.leaf', 'path.index', 'run')}
          wc_tree tree = ${T}Edit(self);
          wc_close_entries(&tree, &path, run);
          self->size -= run;
          count -= run;
        }
      `,
    },
    RemoveRange: {
      doc: 'Removes the keys from `low` up to, but not including, `high`. Returns how many there were.',
      params: { self: pointer(T), low: key, high: key },
      returns: 'size_t',
      body: c`
        size_t start = ${T}Rank(self, low);
        size_t end = ${T}Rank(self, high);
        if (end <= start) return 0;
        ${T}EraseRange(self, start, end - start);
        return end - start;
      `,
    },
  };
}
