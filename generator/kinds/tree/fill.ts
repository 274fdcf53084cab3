// Filling an empty tree from arrays, leaf by leaf. `support/wc_tree_sort.h` finds the order.
import { type Code, c, constPointer, ifThen } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import type { KeyedParts } from '../shared/keyed.js';
import { returnSortKey } from '../shared/sort-key.js';
import { hasHints, hintFunction } from './hints.js';

/** The callbacks of a `wc_key_array`. */
export function sortCallbacks({ key }: KeyedParts): OperationTable {
  const start = c`
    const wc_key_array* source = (const wc_key_array*)array;
    ${constPointer(key)} keys = (${constPointer(key)})source->keys;
  `;
  const number = returnNumber(key);
  return {
    NumberAt: number && {
      doc: 'A number to sort the key at `index` by. A higher key never gets a lower number.',
      internal: true,
      params: { array: 'const void*', index: 'size_t' },
      returns: 'uint64_t',
      body: c`
        ${start}
        ${number}
      `,
    },
    LessAt: !key.traits.numeric && {
      doc: 'Compares the keys at two indices.',
      internal: true,
      params: { array: 'const void*', left: 'size_t', right: 'size_t' },
      returns: 'int',
      body: c`
        ${start}
        return (bool)${key.less('keys[left]', 'keys[right]')};
      `,
    },
  };
}

/** Statements that return the sort key of `keys[index]`, or its hint. Undefined for a key that has neither. */
function returnNumber(key: CType): Code | undefined {
  const { numeric } = key.traits;
  if (hasHints(key))
    return c`return (uint64_t)${hintFunction(key)}(keys[index].data, source->prefix, keys[index].size);`;
  if (!numeric) return undefined;
  return c`
    ${key} element = keys[index];
    ${returnSortKey(numeric, 'nansAndZeros')}
  `;
}

export function fillPrimitive(T: CType, { key, value }: KeyedParts): Code {
  const arrays = value ? 'keys, values' : 'keys';
  const numberAt = returnNumber(key) ? c`${T}NumberAt` : 'NULL';
  const lessAt = key.traits.numeric ? 'NULL' : c`${T}LessAt`;
  const insert = value ? c`${T}Set(&built, keys[i], values[i])` : c`${T}Put(&built, keys[i]) >= 0`;
  return c`
    size_t ascending = 1;
    while (ascending < count && ${key.less('keys[ascending - 1]', 'keys[ascending]')}) ++ascending;
    wc_pick* picks = NULL;
    if (ascending < count) {
      wc_key_array array = {keys, ${hasHints(key) ? 'SIZE_MAX' : 0}, ${numberAt}, ${lessAt}};
      ${hasHints(key) && c`for (size_t i = 1; i < count; ++i) array.prefix = ${T}CountShared(keys, keys + i, array.prefix);`}
      picks = wc_pick_in_order(&array, &count);
    }
    /* Build in a local, so that self stays valid if an allocation never returns, as when JavaScript throws. */
    ${T} built;
    ${T}Ctor(&built);
    int isFilled = 1;
    if (picks || ascending >= count) {
      isFilled = ${T}Append(&built, ${arrays}, picks, count);
      wc_free(picks);
    } else {
      /* There was no memory to sort in, but there may be enough for the tree. */
      for (size_t i = 0; isFilled && i < count; ++i) isFilled = ${insert};
    }
    ${ifThen('!isFilled', c`${T}Purge(&built);`)}
    ${hasHints(key) && c`${T}Rehint(&built);`}
    ${
      key.traits.numeric?.form === 'float' &&
      c`
        /* -0 is stored as 0. */
        const ${key} zero = 0;
        wc_path path;
        if (${T}Descend(&built, &zero, &path)) ${T}Keys(path.leaf)[path.index] = zero;
      `
    }
    *self = built;
    return isFilled;
  `;
}
