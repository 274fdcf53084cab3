import { type Code, c, constPointer, pointer } from '../../model/code.js';
import type { Operation, OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { getterPair } from '../shared/common.js';
import { overwrite } from '../shared/elements.js';

/** Finding positions, stepping between them, and the element at one. */
export function positions(T: CType, element: CType): OperationTable {
  const self = constPointer(T);
  const node = pointer(c`${T}Node`);
  const position = constPointer(c`${T}Node`);
  const fixedPosition = (doc: string, value: string): Operation => ({
    doc,
    params: { self },
    returns: node,
    inline: true,
    body: c`return ${value};`,
  });
  return {
    Begin: fixedPosition(
      'Returns the position of the first element; the end if there is none.',
      'self->head',
    ),
    End: fixedPosition('Returns the position after the last element, which is NULL.', 'NULL'),
    RBegin: fixedPosition(
      'Returns the position of the last element, where a walk by `Prev` starts.',
      'self->tail',
    ),
    REnd: fixedPosition('Returns the position before the first element, which is NULL.', 'NULL'),
    Next: {
      doc: 'Returns the position after that of an element.',
      params: { position },
      returns: node,
      inline: true,
      body: c`
        assert(position);
        return position->next;
      `,
    },
    Prev: {
      doc: 'Returns the position before `position`, which may be the end.',
      params: { self, position },
      returns: node,
      inline: true,
      body: c`return position ? position->prev : self->tail;`,
    },
    ...getterPair(T, 'Get', 'View', {
      what: 'the element at `position`',
      type: element,
      params: { position },
      inline: true,
      view: c`
        assert(position);
        return &position->element;
      `,
    }),
    At: {
      doc: 'Returns a pointer through which the element at `position` may be changed, until it is removed.',
      params: { position: node },
      returns: pointer(element),
      inline: true,
      body: c`
        assert(position);
        return &position->element;
      `,
    },
    Set: {
      doc: 'Replaces the element at `position` with a copy of `element`. Returns 0 when out of memory.',
      exported: true,
      params: { position: node, element },
      returns: 'int',
      inline: true,
      body: c`
        assert(position);
        ${overwrite(element, 'position->element', 'element', 'return 0;')}
        return 1;
      `,
    },
  };
}

export function searches(T: CType, element: CType): OperationTable {
  const node = pointer(c`${T}Node`);
  const search = (what: string, params: Operation['params'], condition: Code): Operation => ({
    doc: `Returns the first position from \`position\` on whose element ${what}, or NULL.`,
    exported: true,
    params: { position: node, ...params },
    returns: node,
    body: c`
      while (position && !${condition}) position = position->next;
      return position;
    `,
  });
  return {
    FindEqual: search('equals `what`', { what: element }, element.equal('position->element', 'what')),
    FindRepeat: search(
      'equals the one before it',
      {},
      c`(position->prev && ${element.equal('position->prev->element', 'position->element')})`,
    ),
  };
}

/** Reading, writing, pushing and popping at the head and at the tail. */
export function ends(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  const at = (end: 'Head' | 'Tail', ordinal: string, pushedBefore: string): OperationTable => {
    const node = `self->${end.toLowerCase()}`;
    return {
      ...getterPair(T, `Peek${end}`, `Peek${end}View`, {
        what: `the ${ordinal} element`,
        type: element,
        params: { self: constPointer(T) },
        inline: true,
        view: c`return ${T}View(${node});`,
      }),
      [`Set${end}`]: {
        doc: `Replaces the ${ordinal} element with a copy of \`element\`. Returns 0 when out of memory.`,
        params: { self, element },
        returns: 'int',
        inline: true,
        body: c`return ${T}Set(${node}, element);`,
      },
      [`Push${end}`]: {
        doc: `Adds a copy of \`element\` as the ${ordinal}. Returns 0 when out of memory.`,
        params: { self, element },
        returns: 'int',
        inline: true,
        body: c`return ${T}Insert(self, ${pushedBefore}, element) != NULL;`,
      },
      [`Pop${end}`]: {
        doc: `Removes the ${ordinal} element and hands it to the caller.`,
        params: { self },
        returns: element,
        inline: true,
        body: c`return ${T}Extract(self, ${node});`,
      },
    };
  };
  return { ...at('Head', 'first', 'self->head'), ...at('Tail', 'last', 'NULL') };
}

export function iteration(T: CType, element: CType): OperationTable {
  const it = pointer(c`${T}It`);
  const self = constPointer(T);
  return {
    ItCtor: {
      doc: 'Starts an iterator before the first element.',
      params: { it, self },
      inline: true,
      body: c`${T}ItCtorEx(it, self, 1);`,
    },
    ItCtorEx: {
      doc: 'Starts an iterator that walks forward, or backward when `forward` is 0.',
      params: { it, self, forward: 'int' },
      inline: true,
      body: c`
        it->current = NULL;
        it->upcoming = forward ? self->head : self->tail;
        it->forward = forward;
      `,
    },
    ItMove: {
      doc: 'Steps to the next element. Returns 0 when there is none.',
      params: { it },
      returns: 'int',
      inline: true,
      body: c`
        it->current = it->upcoming;
        if (!it->current) return 0;
        it->upcoming = it->forward ? it->current->next : it->current->prev;
        return 1;
      `,
    },
    ...getterPair(T, 'ItGet', 'ItView', {
      what: 'the current element',
      type: element,
      params: { it: constPointer(c`${T}It`) },
      inline: true,
      view: c`return ${T}View(it->current);`,
    }),
  };
}
