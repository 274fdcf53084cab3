import { c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { argSortCallbacks } from '../shared/argsort.js';
import { comparisonSorts } from '../shared/comparison-sort.js';
import { radixSort } from '../shared/radix-sort.js';

export function ordering(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  const { numeric } = element.traits;
  const manner = numeric
    ? `in linear time if it can allocate a buffer as large as the elements${numeric.form === 'float' ? '; -0 comes before 0 and NaN last' : ''}`
    : 'in O(n log n); equal elements may change places';
  return {
    ...(numeric ? radixSort(T, element, numeric) : comparisonSorts(T, element)),
    Reverse: {
      doc: 'Reverses the order of the elements.',
      exported: true,
      params: { self },
      body: c`${T}ReverseRun(self->data, self->size);`,
    },
    Permute: {
      doc: 'Moves the element at `order[i]` to `i`, for every `i`. `order` must hold each index once, and is overwritten.',
      exported: true,
      params: { self, order: 'size_t*' },
      body: c`
        ${element}* data = self->data;
        /* Follow each cycle of the permutation. order[i] == i marks an element that is in place. */
        for (size_t start = 0; start < self->size; ++start) {
          ${element} held = data[start];
          for (size_t target = start, source; (source = order[target]) != target; target = source) {
            assert(source < self->size);
            order[target] = target;
            data[target] = source == start ? held : data[source];
          }
        }
      `,
    },
    Sort: {
      doc: `Sorts into ascending order, ${manner}. Cannot fail.`,
      params: { self },
      body: numeric
        ? c`${T}SortNumbers(self->data, self->size);`
        : c`${T}IntroSort(self->data, self->size, self->size);`,
    },
    ...argSort(T, element),
    SortEx: {
      doc: 'Sorts into ascending order, or into its reverse when `ascending` is 0.',
      params: { self, ascending: 'int' },
      inline: true,
      body: c`
        ${T}Sort(self);
        if (!ascending) ${T}Reverse(self);
      `,
    },
  };
}

function argSort(T: CType, element: CType): OperationTable {
  const { numeric } = element.traits;
  return {
    ...argSortCallbacks(element, 'nans'),
    ArgSort: {
      doc: 'Writes the index of each element to `order`, as `Sort` would order them; ties keep their order. `Permute` can apply it. Returns 0 when out of memory.',
      params: { self: constPointer(T), order: 'size_t*' },
      returns: 'int',
      body: c`
        if (self->size == 0) return 1;
        ${
          numeric
            ? c`return wc_argsort_by_keys(order, self->size, self->data, ${T}KeyAt);`
            : c`return wc_argsort_by_less(order, self->size, self->data, ${T}LessAt);`
        }
      `,
    },
  };
}
