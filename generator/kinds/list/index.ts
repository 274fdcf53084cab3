import { c, constPointer } from '../../model/code.js';
import type { Definition } from '../../model/definition.js';
import { GeneratedType, type TypeOptions } from '../../model/generated-type.js';
import { exporting } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { type Element, resolveParts } from '../../types/element.js';
import { blockCopy, blockEnd, blockFields, blockStorage } from '../shared/block.js';
import { commonOperations, emptyCtor, getterPair, orderedComparisons } from '../shared/common.js';
import { dropAdapter } from '../shared/elements.js';
import { indexIteration, indexIterator } from '../shared/indexed.js';
import { searchingOperations } from '../shared/searching.js';

/** A stack: last in, first out. It iterates and searches from the newest element. */
export function list(name: string, element: Element, options?: TypeOptions): GeneratedType {
  const { element: type } = resolveParts('list', name, { element });
  return new GeneratedType({
    kind: 'list',
    name,
    options,
    parts: { element: type },
    define: (T) => defineList(T, type),
  });
}

function defineList(T: CType, element: CType): Definition {
  return {
    doc: `A stack of ${element.name}. The newest element, at the end of \`data\`, counts as the first.`,
    fields: blockFields(element),
    declarations: indexIterator(T),
    container: {
      shape: 'sequence',
      order: 'newestFirst',
      add: (value) => c`${T}Push(self, ${value})`,
      iteratorViews: ['ItView'],
      stackChecks: { Push: 'unlessPlain' },
      adapters: {
        DropLast: dropAdapter(T, element, 'Pop'),
        Gather: {
          doc: 'Makes shallow copies of `count` elements, oldest first, after skipping the `start` oldest.',
          params: {
            self: constPointer(T),
            start: 'size_t',
            count: 'size_t',
            firsts: 'void*',
            seconds: 'void*',
          },
          body: c`memcpy(firsts, self->data + start, count * sizeof *self->data);`,
        },
      },
    },
    operations: {
      ...emptyCtor(T),
      ...exporting(['ReserveMore'], blockStorage(T, element)),
      ...blockCopy(T, element),
      ...commonOperations(T),
      ...orderedComparisons(T, [['ItView', element]]),
      ...blockEnd(T, element),
      ...getterPair(T, 'Peek', 'PeekView', {
        what: 'the newest element',
        type: element,
        params: { self: constPointer(T) },
        inline: true,
        view: c`
          assert(self->size > 0);
          return &self->data[self->size - 1];
        `,
      }),
      ...searchingOperations(T, element, {
        at: (index) => c`self->data[self->size - 1 - ${index}]`,
        dropFirst: c`self->size -= removed;`,
      }),
      ...indexIteration(T, element, { current: c`it->container->data[it->index]`, backwardsOnly: true }),
    },
  };
}
