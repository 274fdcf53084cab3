import { type Code, c, type Fragment, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

export function removal(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  const node = pointer(c`${T}Node`);
  const eraseWhere = (condition: Fragment): Code => c`
    size_t before = self->size;
    for (${node} node = self->head; node;) {
      node = ${condition} ? ${T}Erase(self, node) : node->next;
    }
    return before - self->size;
  `;
  return {
    Extract: {
      doc: 'Removes the element at `position` and hands it to the caller.',
      params: { self, position: node },
      returns: element,
      body: c`
        assert(position);
        ${element} element = position->element;
        ${T}Unlink(self, position, position, 1);
        ${T}ReturnNode(self, position);
        return element;
      `,
    },
    Erase: {
      doc: 'Removes the element at `position`, and returns the position after it.',
      exported: true,
      params: { self, position: node },
      returns: node,
      body: c`
        ${node} next = ${T}Next(position);
        ${T}Unlink(self, position, position, 1);
        ${element.destroy('position->element')}
        ${T}ReturnNode(self, position);
        return next;
      `,
    },
    EraseRange: {
      doc: 'Removes the elements from `first` up to `last`, and returns `last`.',
      params: { self, first: node, last: node },
      returns: node,
      body: c`
        while (first != last) first = ${T}Erase(self, first);
        return last;
      `,
    },
    Truncate: {
      doc: 'Drops elements from the end until there are at most `size`.',
      internal: true,
      params: { self, size: 'size_t' },
      body: c`while (self->size > size) ${T}Erase(self, self->tail);`,
    },
    RemoveAll: {
      doc: 'Removes the elements equal to `what`, which may be one of them. Returns how many.',
      params: { self, what: element },
      returns: 'size_t',
      body: element.traits.plain
        ? eraseWhere(element.equal('node->element', 'what'))
        : c`
          /* Nothing is destroyed until the end, because the argument may share memory with any match. */
          size_t before = self->size;
          ${node} removed = NULL;
          for (${T}Node *node = self->head, *next; node; node = next) {
            next = node->next;
            if (!${element.equal('node->element', 'what')}) continue;
            ${T}Unlink(self, node, node, 1);
            node->next = removed;
            removed = node;
          }
          ${T}Discard(self, removed);
          return before - self->size;
        `,
    },
    RemoveIf: {
      doc: 'Removes the elements that `matches` accepts, asking once about each, in order. Returns how many.',
      params: { self, matches: c`${T}Predicate`, context: 'void*' },
      returns: 'size_t',
      body: eraseWhere('matches(&node->element, context)'),
    },
    Unique: {
      doc: 'Keeps only the first of each run of equal elements. Returns how many it removed.',
      params: { self },
      returns: 'size_t',
      body: eraseWhere(c`node->prev && ${element.equal('node->prev->element', 'node->element')}`),
    },
    UniqueBy: {
      doc: 'As `Unique`, where `same` compares the last element kept with a later one.',
      params: { self, same: c`${T}Relation`, context: 'void*' },
      returns: 'size_t',
      body: eraseWhere('node->prev && same(&node->prev->element, &node->element, context)'),
    },
  };
}
