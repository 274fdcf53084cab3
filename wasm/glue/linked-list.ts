import { type Code, c, type Fragment, pointer } from '../../generator/code.js';
import { comparisonSorts } from '../../generator/kinds/shared/comparison-sort.js';
import { radixSort } from '../../generator/kinds/shared/radix-sort.js';
import type { Operation, OperationTable } from '../../generator/operation.js';
import type { CType } from '../../generator/type.js';
import type { KindGlue } from './kind-glue.js';

export const linkedListGlue: KindGlue = {
  kind: 'linkedList',
  exported: [
    'Insert',
    'InsertArray',
    'InsertCopies',
    'InsertDefaults',
    'Set',
    'Erase',
    'Splice',
    'SpliceRange',
    'Swap',
    'Reverse',
    'Merge',
    'Sort',
  ],
  published: ['Node'],
  operations(T) {
    const { element } = T.parts;
    const node = pointer(c`${T}Node`);
    const search = (what: string, params: Operation['params'], condition: Fragment): Operation => ({
      doc: `Returns the first position from \`node\` on whose element ${what}, or NULL.`,
      params: { node, ...params },
      returns: node,
      body: c`
        while (node && !(${condition})) node = node->next;
        return node;
      `,
    });
    return {
      ElementOffset: {
        doc: 'Where in a node its element lies.',
        params: {},
        returns: 'size_t',
        body: c`return offsetof(${T}Node, element);`,
      },
      IsOrdered: {
        doc: 'Tells whether there are `Sort` and `Merge`.',
        params: {},
        returns: 'int',
        body: c`return ${Number(element.can('orderable'))};`,
      },
      FindEqual: search('equals `what`', { what: element }, element.equal('node->element', 'what')),
      FindRepeat: search(
        'equals the one before it',
        {},
        c`node->prev && ${element.equal('node->prev->element', 'node->element')}`,
      ),
      Arrange: {
        doc: 'Puts the nodes in the order in which `nodes` lists them all.',
        params: { self: pointer(T), nodes: pointer(node) },
        body: c`for (size_t i = 0; i < self->size; ++i) ${T}SpliceOne(self, NULL, self, nodes[i]);`,
      },
      ...inPlaceSorting(T, element),
    };
  },
};

/**
 * Sorts that move elements between nodes and leave the links alone. A later walk then still runs through memory
 * in order, which for a long list is many times faster. They serve while nobody holds a position.
 */
function inPlaceSorting(T: CType, element: CType): OperationTable {
  const { numeric } = element.traits;
  const node = pointer(c`${T}Node`);
  const eachNode = c`for (${node} node = self->head; node; node = node->next)`;
  const withArray = (fill: Fragment): Code => c`
    ${element}* elements = (${element}*)wc_allocate(self->size + 1, sizeof *elements);
    if (!elements) return 0;
    ${fill}
    ${element}* next = elements;
    ${eachNode} node->element = *next++;
    self->seal = 0;
    wc_free(elements);
    return 1;
  `;
  const keepOrderOfZeros = c`
    /* 0 and -0 are equal, so they keep their order. */
    size_t zero = 0;
    while (zero < count && elements[zero] < 0) ++zero;
    if (zero < count && elements[zero] == 0) {
      ${eachNode} {
        if (node->element == 0) elements[zero++] = node->element;
      }
    }
  `;
  return {
    ...(numeric ? radixSort(T, element, numeric) : comparisonSorts(T, element)),
    // Equal elements of other types may differ, and these sorts are not stable.
    SortElements: (numeric !== undefined || element.kind === 'string') && {
      doc: 'Puts the elements in ascending order. Returns 0 when out of memory.',
      params: { self: pointer(T) },
      returns: 'int',
      body: withArray(c`
        size_t count = 0;
        ${eachNode} elements[count++] = node->element;
        ${numeric ? c`${T}SortNumbers(elements, count);` : c`${T}IntroSort(elements, count, count);`}
        ${numeric?.form === 'float' && keepOrderOfZeros}
      `),
    },
    ArrangeElements: {
      doc: 'Puts the elements in the order in which `nodes` lists them all. Returns 0 when out of memory.',
      params: { self: pointer(T), nodes: pointer(node) },
      returns: 'int',
      body: withArray(c`for (size_t i = 0; i < self->size; ++i) elements[i] = nodes[i]->element;`),
    },
  };
}
