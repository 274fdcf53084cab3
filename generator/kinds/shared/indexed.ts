import { addressOf, type Code, c, constPointer, pointer } from '../../model/code.js';
import type { Declaration } from '../../model/definition.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { getterPair } from './common.js';
import { overwrite } from './elements.js';

/** The `It` struct of a container whose elements have indices. */
export function indexIterator(T: CType): Record<string, Declaration> {
  return {
    It: {
      doc: 'An iterator. It starts before the first element.',
      fields: { container: constPointer(T), index: 'size_t', step: 'size_t' },
    },
  };
}

interface IndexIteration {
  /** The lvalue of the element at `it->index` in `it->container`. */
  readonly current: Code;
  /** `ItCtor` walks from the highest index down, and there is no `ItCtorEx`. */
  readonly backwardsOnly?: boolean;
}

export function indexIteration(T: CType, element: CType, iteration: IndexIteration): OperationTable {
  const it = pointer(c`${T}It`);
  return {
    ItCtor: {
      doc: 'Starts an iterator before the first element.',
      params: { it, self: constPointer(T) },
      inline: true,
      body: iteration.backwardsOnly
        ? c`
          it->container = self;
          it->index = self->size;
          it->step = SIZE_MAX;
        `
        : c`${T}ItCtorEx(it, self, 1);`,
    },
    ItCtorEx: !iteration.backwardsOnly && {
      doc: 'Starts an iterator that walks forward, or backward when `forward` is 0.',
      params: { it, self: constPointer(T), forward: 'int' },
      inline: true,
      body: c`
        /* SIZE_MAX stands for -1, so one comparison finds either end. */
        it->container = self;
        it->index = forward ? SIZE_MAX : self->size;
        it->step = forward ? 1 : SIZE_MAX;
      `,
    },
    ItMove: {
      doc: 'Steps to the next element. Returns 0 when there is none.',
      params: { it },
      returns: 'int',
      inline: true,
      body: c`
        size_t next = it->index + it->step;
        if (next >= it->container->size) return 0;
        it->index = next;
        return 1;
      `,
    },
    ...getterPair(T, 'ItGet', 'ItView', {
      what: 'the current element',
      type: element,
      params: { it: constPointer(c`${T}It`) },
      inline: true,
      view: c`
        assert(it->index < it->container->size);
        return ${addressOf(iteration.current)};
      `,
    }),
  };
}

/** `Within`, `Get`, `View` and `Set`. `slot` is the lvalue of the element at `index` in `self`. */
export function indexAccess(T: CType, element: CType, slot: Code): OperationTable {
  return {
    Within: {
      doc: 'Tells whether `index` is that of an element.',
      params: { self: constPointer(T), index: 'size_t' },
      returns: 'int',
      inline: true,
      body: c`return index < self->size;`,
    },
    ...getterPair(T, 'Get', 'View', {
      what: 'the element at `index`',
      type: element,
      params: { self: constPointer(T), index: 'size_t' },
      inline: true,
      view: c`
        assert(index < self->size);
        return &${slot};
      `,
    }),
    Set: {
      doc: 'Replaces the element at `index` with a copy of `element`. Returns 0 when out of memory.',
      params: { self: pointer(T), index: 'size_t', element },
      returns: 'int',
      inline: true,
      body: c`
        assert(index < self->size);
        ${overwrite(element, slot, 'element', 'return 0;')}
        return 1;
      `,
    },
  };
}
