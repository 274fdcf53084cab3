import { c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

/** The two helpers through which nodes enter and leave a list. */
export function linking(T: CType): OperationTable {
  const self = pointer(T);
  const node = pointer(c`${T}Node`);
  return {
    Link: {
      doc: 'Puts the chain of `count` nodes from `head` to `tail` before `position`.',
      internal: true,
      params: { self, position: node, head: node, tail: node, count: 'size_t' },
      body: c`
        ${node} before = ${T}Prev(self, position);
        head->prev = before;
        tail->next = position;
        *(before ? &before->next : &self->head) = head;
        *(position ? &position->prev : &self->tail) = tail;
        self->size += count;
      `,
    },
    Unlink: {
      doc: 'Takes out the `count` nodes from `head` to `tail`. Their own `next` and `prev` are not changed.',
      internal: true,
      params: { self, head: node, tail: node, count: 'size_t' },
      body: c`
        *(head->prev ? &head->prev->next : &self->head) = tail->next;
        *(tail->next ? &tail->next->prev : &self->tail) = head->prev;
        self->size -= count;
        self->seal = 0;
      `,
    },
    Distance: {
      doc: 'Counts the elements from `first` up to `last`.',
      params: { first: c`const ${node}`, last: c`const ${node}` },
      returns: 'size_t',
      body: c`
        size_t count = 0;
        for (; first != last; first = ${T}Next(first)) ++count;
        return count;
      `,
    },
  };
}

/** Operations that relink nodes without allocating or comparing. A position still names the same element. */
export function splicing(T: CType): OperationTable {
  const self = pointer(T);
  const node = pointer(c`${T}Node`);
  return {
    Transfer: {
      doc: 'Moves the `count` nodes from `head` to `tail` out of `other`, to before `position`.',
      internal: true,
      params: { self, position: node, other: self, head: node, tail: node, count: 'size_t' },
      body: c`
        if (other != self) self->mixed = other->mixed = true;
        ${T}Unlink(other, head, tail, count);
        ${T}Link(self, position, head, tail, count);
      `,
    },
    Splice: {
      doc: 'Moves all elements of `other`, a different list, to before `position`. O(1).',
      exported: true,
      params: { self, position: node, other: self },
      body: c`
        assert(other != self);
        if (other->head) ${T}Transfer(self, position, other, other->head, other->tail, other->size);
      `,
    },
    SpliceOne: {
      doc: 'Moves the element at `moved` in `other`, which may be `self`, to before `position`. O(1).',
      params: { self, position: node, other: self, moved: node },
      body: c`
        assert(moved);
        if (moved != position) ${T}Transfer(self, position, other, moved, moved, 1);
      `,
    },
    SpliceRange: {
      doc:
        'Moves the elements from `first` up to `last` in `other` to before `position`, which must not be among them. ' +
        'O(1) within one list; linear in their number between two.',
      exported: true,
      params: { self, position: node, other: self, first: node, last: node },
      body: c`
        if (first == last) return;
        assert(first && first != position);
        size_t count = other == self ? 0 : ${T}Distance(first, last);
        ${T}Transfer(self, position, other, first, ${T}Prev(other, last), count);
      `,
    },
    Permute: {
      doc: 'Relinks the nodes in the order in which `positions` lists them. It must hold each position once.',
      exported: 'Arrange',
      params: { self, positions: constPointer(node) },
      body: c`for (size_t i = 0; i < self->size; ++i) ${T}SpliceOne(self, NULL, self, positions[i]);`,
    },
    Swap: {
      doc: 'Exchanges the contents of two lists. O(1).',
      exported: true,
      params: { self, other: self },
      body: c`
        ${T} kept = *self;
        *self = *other;
        *other = kept;
      `,
    },
    Reverse: {
      doc: 'Reverses the order of the elements.',
      exported: true,
      params: { self },
      body: c`
        ${node} node = self->head;
        self->head = self->tail;
        self->tail = node;
        self->seal = 0;
        while (node) {
          ${node} next = node->next;
          node->next = node->prev;
          node->prev = next;
          node = next;
        }
      `,
    },
  };
}
