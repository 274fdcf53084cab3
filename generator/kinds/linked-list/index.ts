import { c, constPointer, pointer } from '../../model/code.js';
import type { Definition } from '../../model/definition.js';
import { GeneratedType, type TypeOptions } from '../../model/generated-type.js';
import { exporting } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { type Element, resolveParts } from '../../types/element.js';
import { commonOperations, emptyCtor, orderedComparisons } from '../shared/common.js';
import { construction, insertion } from './insertion.js';
import { linking, splicing } from './links.js';
import { movingElements } from './moving-elements.js';
import { ordering } from './ordering.js';
import { nodePool, slabDeclaration } from './pool.js';
import { ends, iteration, positions, searches } from './positions.js';
import { removal } from './removal.js';

/** A doubly linked list with every member of C++'s `std::list`. */
export function linkedList(name: string, element: Element, options?: TypeOptions): GeneratedType {
  const { element: type } = resolveParts('linkedList', name, { element });
  return new GeneratedType({
    kind: 'linkedList',
    name,
    options,
    parts: { element: type },
    define: (T) => defineLinkedList(T, type),
  });
}

function defineLinkedList(T: CType, element: CType): Definition {
  const node = pointer(c`${T}Node`);
  const borrowed = constPointer(element);
  return {
    doc:
      `A doubly linked list of ${element.name}. Lists that have exchanged nodes (\`mixed\`) share memory, so one ` +
      'thread at a time may change them. `seal` becomes 0 when a node is removed or moved, ' +
      'so code that sets it can tell later whether its positions are still valid.',
    fields: {
      head: node,
      tail: node,
      size: 'size_t',
      slab: pointer(c`${T}Slab`),
      seal: 'uint32_t',
      mixed: 'bool',
    },
    declarations: {
      Node: {
        doc: 'A pointer to a node is a position, and NULL is the end. It is valid until its element is removed.',
        fields: { next: node, prev: node, slabOffset: 'uint32_t', element },
        published: true,
      },
      Slab: slabDeclaration(T),
      It: {
        doc: 'An iterator. It starts before the first element.',
        fields: {
          current: constPointer(c`${T}Node`),
          upcoming: constPointer(c`${T}Node`),
          forward: 'int',
        },
      },
      Predicate: {
        doc: 'A callback that tests one element. It must not change the list.',
        code: c`typedef int (*${T.name}Predicate)(${borrowed} element, void* context);`,
      },
      Relation: {
        doc: 'A callback that compares two elements. It must not change the list.',
        code: c`typedef int (*${T.name}Relation)(${borrowed} left, ${borrowed} right, void* context);`,
      },
    },
    container: {
      shape: 'sequence',
      order: 'oldestFirst',
      add: (value) => c`${T}PushTail(self, ${value})`,
      iteratorViews: ['ItView'],
      stackChecks: { ElementOffset: 'never', Insert: 'unlessPlain', Erase: 'unlessPlain' },
      adapters: {
        ElementOffset: {
          doc: 'Where in a node its element lies.',
          params: {},
          returns: 'size_t',
          body: c`return offsetof(${T}Node, element);`,
        },
        IsOrdered: {
          doc: 'Tells whether the element type has an order, and so the list has `Sort` and `Merge`.',
          params: {},
          returns: 'int',
          body: c`return ${Number(element.can('orderable'))};`,
        },
      },
    },
    operations: {
      ...emptyCtor(T),
      ...construction(T, element),
      ...nodePool(T, element),
      ...commonOperations(T),
      ...orderedComparisons(T, [['ItView', element]]),
      ...positions(T, element),
      ...searches(T, element),
      ...ends(T, element),
      ...linking(T),
      ...exporting(['Insert', 'InsertArray', 'InsertCopies', 'InsertDefaults'], insertion(T, element)),
      ...removal(T, element),
      ...splicing(T),
      ...ordering(T, element),
      ...movingElements(T, element),
      ...iteration(T, element),
    },
  };
}
