// The callbacks through which the sorts of `wc_argsort.h` read an array of elements.
import { c, constPointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { type FloatTies, returnSortKey } from './sort-key.js';

/** The internal `LessAt` and, for numbers, `KeyAt`. */
export function argSortCallbacks(element: CType, ties: FloatTies): OperationTable {
  const { numeric } = element.traits;
  const cast = c`${constPointer(element)} data = (${constPointer(element)})array;`;
  return {
    KeyAt: numeric && {
      doc: 'An unsigned number that orders as the element at `index` does.',
      internal: true,
      params: { array: 'const void*', index: 'size_t' },
      returns: 'uint64_t',
      body: c`
        ${cast}
        ${element} element = data[index];
        ${returnSortKey(numeric, ties)}
      `,
    },
    LessAt: {
      doc: 'Compares the elements at two indices.',
      internal: true,
      params: { array: 'const void*', left: 'size_t', right: 'size_t' },
      returns: 'int',
      body: c`
        ${cast}
        return (bool)${element.less('data[left]', 'data[right]')};
      `,
    },
  };
}
