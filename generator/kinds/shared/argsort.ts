// The callbacks through which the sorts of `wc_argsort.h` read an array of elements.
import { type Code, c, constPointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType, Numeric } from '../../model/type.js';

/** `LessAt`, and for numbers `KeyAt`. `returnKey` is the code that returns the key of `data[index]`, which is no NaN. */
export function argSortCallbacks(element: CType, returnKey: (numeric: Numeric) => Code): OperationTable {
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
        ${
          numeric.form === 'float' && [
            '/* All NaNs tie, whatever their bits. */',
            c`if (data[index] != data[index]) return ${numeric.bytes === 4 ? 'UINT32_MAX' : 'UINT64_MAX'};`,
          ]
        }
        ${returnKey(numeric)}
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
