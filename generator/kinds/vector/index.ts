import { type Code, c, constPointer, pointer } from '../../model/code.js';
import type { Definition } from '../../model/definition.js';
import { GeneratedType, type TypeOptions } from '../../model/generated-type.js';
import { exporting } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { type Element, resolveParts } from '../../types/element.js';
import { blockCopy, blockEnd, blockFields, blockStorage } from '../shared/block.js';
import { commonOperations, orderedComparisons } from '../shared/common.js';
import { dropAdapter } from '../shared/elements.js';
import { indexAccess, indexIteration, indexIterator } from '../shared/indexed.js';
import { indexOf } from '../shared/searching.js';
import { ordering } from './ordering.js';
import { rangeEdits } from './ranges.js';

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
    support: element.can('orderable') ? ['wc_argsort.h'] : [],
    container: {
      shape: 'sequence',
      order: 'oldestFirst',
      add: (value) => c`${T}Push(self, ${value})`,
      iteratorViews: ['ItView'],
      isIndexed: true,
      isArray: true,
      stackChecks: { Push: 'unlessPlain' },
      adapters: {
        DropLast: dropAdapter(T, element, 'Pop'),
        SortIfOrdered: {
          doc: 'Sorts, and returns 1. For an element type without an order, the export returns 0.',
          params: { self },
          returns: 'int',
          body: c`
            ${T}Sort(self);
            return 1;
          `,
        },
        ArgSortIfOrdered: {
          doc: 'Returns 1, or -1 when out of memory. For an element type without an order, the export returns 0.',
          params: { self, order: 'size_t*' },
          returns: 'int',
          body: c`return ${T}ArgSort(self, order) ? 1 : -1;`,
        },
      },
    },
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
      ...exporting(['Reserve', 'ReserveMore'], blockStorage(T, element)),
      ...blockCopy(T, element),
      ...commonOperations(T),
      ...orderedComparisons(T, [['ItView', element]]),
      ...exporting(['Set'], indexAccess(T, element, c`self->data[index]`)),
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
        exported: true,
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
      ...rangeEdits(T, element),
      IndexOf: indexOf(T, element, c`self->data[index]`, skipBlocks(element)),
      LastIndexOf: {
        doc: 'Returns the index of the last element before `end` that equals `what`; or else the size.',
        exported: true,
        params: { self: constPointer(T), what: element, end: 'size_t' },
        returns: 'size_t',
        body: c`
          assert(end <= self->size);
          while (end-- > 0) {
            if (${element.equal('self->data[end]', 'what')}) return end;
          }
          return self->size;
        `,
      },
      ...ordering(T, element),
      ...indexIteration(T, element, { current: c`it->container->data[it->index]` }),
    },
  };
}

function skipBlocks(element: CType): Code | undefined {
  const { numeric } = element.traits;
  return (
    numeric &&
    c`
      /* Whole blocks are compared without a branch, which the compiler turns into SIMD. */
      for (; self->size - index >= 64; index += 64) {
        ${constPointer(element)} block = self->data + index;
        int${8 * (numeric.bytes ?? 4)}_t hits = 0;
        for (size_t i = 0; i < 64; ++i) hits |= -(block[i] == what);
        if (hits${numeric.form === 'float' && ' || what != what'}) break;
      }
    `
  );
}
