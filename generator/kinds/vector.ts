import { c, pointer } from '../code.js';
import { GeneratedType, type TypeOptions } from '../generated-type.js';
import type { Definition, OperationTable } from '../operation.js';
import type { CType } from '../type.js';
import { type Element, resolveParts } from '../types/element.js';
import { blockCopy, blockEnd, blockFields, blockStorage } from './shared/block.js';
import { commonOperations, orderedComparisons } from './shared/common.js';
import { comparisonSorts } from './shared/comparison-sort.js';
import { destroyRun } from './shared/elements.js';
import { indexAccess, indexIteration, indexIterator } from './shared/indexed.js';
import { radixSort } from './shared/radix-sort.js';

/** A growing array. */
export function vector(name: string, element: Element, options?: TypeOptions): GeneratedType {
  const { element: type } = resolveParts('vector', name, { element });
  return new GeneratedType({
    kind: 'vector',
    name,
    options,
    parts: { element: type },
    define: (T) => defineVector(T, type),
  });
}

function defineVector(T: CType, element: CType): Definition {
  const self = pointer(T);
  return {
    doc: `A growing array of ${element.name}.`,
    fields: blockFields(element),
    declarations: indexIterator(T),
    operations: {
      Ctor: {
        doc: 'Makes a vector of `size` default elements. Returns 0, with `self` empty, when out of memory.',
        params: { self, size: 'size_t' },
        returns: 'int',
        body: element.can('constructible')
          ? c`
            memset(self, 0, sizeof *self);
            if (${T}Reserve(self, size) && ${T}Resize(self, size)) return 1;
            ${T}Purge(self);
            return 0;
          `
          : c`
            assert(size == 0 && "the element has no default value");
            memset(self, 0, sizeof *self);
            return size == 0;
          `,
      },
      ...blockStorage(T, element),
      ...blockCopy(T, element),
      ...commonOperations(T),
      ...orderedComparisons(T, [['ItView', element]]),
      ...indexAccess(T, element, c`self->data[index]`),
      ...blockEnd(T, element),
      Data: {
        doc: 'Borrows the elements, as a C array, until the vector grows.',
        params: { self },
        returns: pointer(element),
        inline: true,
        body: c`return self->data;`,
      },
      Resize: {
        doc: 'Drops elements from the end, or adds default ones. Returns 0 when out of memory.',
        params: { self, size: 'size_t' },
        returns: 'int',
        body: c`
          if (size <= self->size) {
            ${T}EraseRange(self, size, self->size - size);
            return 1;
          }
          size_t added = size - self->size;
          if (!${T}ReserveMore(self, added) || !${T}ConstructRun(self->data + self->size, added)) return 0;
          self->size = size;
          return 1;
        `,
      },
      Insert: {
        doc: 'Inserts a copy of `element` before `index`, which may be the size. Returns 0 when out of memory.',
        params: { self, index: 'size_t', element },
        returns: 'int',
        body: c`
          assert(index <= self->size);
          if (!${T}Push(self, element)) return 0;
          ${element} inserted = self->data[self->size - 1];
          memmove(self->data + index + 1, self->data + index, (self->size - 1 - index) * sizeof *self->data);
          self->data[index] = inserted;
          return 1;
        `,
      },
      Erase: {
        doc: 'Removes the element at `index`.',
        params: { self, index: 'size_t' },
        body: c`${T}EraseRange(self, index, 1);`,
      },
      EraseRange: {
        doc: 'Removes `count` elements from `index` on.',
        params: { self, index: 'size_t', count: 'size_t' },
        body: c`
          assert(index <= self->size && count <= self->size - index);
          if (count == 0) return;
          ${element}* gap = self->data + index;
          ${destroyRun(element, 'gap', 'count')}
          self->size -= count;
          memmove(gap, gap + count, (self->size - index) * sizeof *gap);
        `,
      },
      ...ordering(T, element),
      ...indexIteration(T, element, { current: c`it->container->data[it->index]` }),
    },
  };
}

function ordering(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  const { numeric } = element.traits;
  const manner = numeric
    ? `in linear time if it can borrow as much memory again${numeric.form === 'float' ? '; -0 comes before 0 and NaN last' : ''}`
    : 'in O(n log n); equal elements may change places';
  return {
    ...(numeric ? radixSort(T, element, numeric) : comparisonSorts(T, element)),
    Reverse: {
      doc: 'Reverses the order of the elements.',
      params: { self },
      body: c`${T}ReverseRun(self->data, self->size);`,
    },
    Sort: {
      doc: `Sorts into ascending order, ${manner}. Cannot fail.`,
      params: { self },
      body: numeric
        ? c`${T}SortNumbers(self->data, self->size);`
        : c`${T}IntroSort(self->data, self->size, self->size);`,
    },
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
