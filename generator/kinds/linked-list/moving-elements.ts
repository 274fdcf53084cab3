// `Sort` and `Permute` relink the nodes, which scatters a list over memory. These move the elements between
// nodes and leave the links alone, so that a later walk of a long list is many times faster.
import { type Code, c, constPointer, type Fragment, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { comparisonSorts } from '../shared/comparison-sort.js';
import { radixSort } from '../shared/radix-sort.js';

export function movingElements(T: CType, element: CType): OperationTable {
  const { numeric } = element.traits;
  const node = pointer(c`${T}Node`);
  const eachNode = c`for (${node} node = self->head; node; node = node->next)`;
  const throughArray = (fill: Fragment): Code => c`
    if (self->size == 0) return 1;
    ${element}* elements = (${element}*)wc_allocate(self->size, sizeof *elements);
    if (!elements) return 0;
    ${fill}
    ${element}* next = elements;
    ${eachNode} node->element = *next++;
    self->seal = 0;
    wc_free(elements);
    return 1;
  `;
  const keepOrderOfZeros = c`
    /* The radix sort put -0 before 0. They compare equal, so restore their original order. */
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
    SortElements: {
      doc:
        'As `Sort`, but moves the elements between the nodes, which keeps a long list fast to walk. ' +
        'Positions do not follow their elements, and equal elements may change places. Returns 0 when out of memory.',
      // The class's sort must be stable. This one is not, which cannot be seen with numbers or strings.
      exported: numeric !== undefined || element.kind === 'string',
      params: { self: pointer(T) },
      returns: 'int',
      body: throughArray(c`
        size_t count = 0;
        ${eachNode} elements[count++] = node->element;
        ${numeric ? c`${T}SortNumbers(elements, count);` : c`${T}IntroSort(elements, count, count);`}
        ${numeric?.form === 'float' && keepOrderOfZeros}
      `),
    },
    PermuteElements: {
      doc: 'As `Permute`, but moves the elements between the nodes, as `SortElements` does. Returns 0 when out of memory.',
      exported: 'ArrangeElements',
      params: { self: pointer(T), positions: constPointer(node) },
      returns: 'int',
      body: throughArray(c`for (size_t i = 0; i < self->size; ++i) elements[i] = positions[i]->element;`),
    },
  };
}
