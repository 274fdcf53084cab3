import { c, type Fragment, pointer } from '../../generator/code.js';
import type { Operation } from '../../generator/operation.js';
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
    };
  },
};
