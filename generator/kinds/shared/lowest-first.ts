// What `priorityQueue` and `priorityMap` share. Both keep `size` priorities in the array `data`, the lowest first.
import { c, constPointer, pointer } from '../../model/code.js';
import type { Operation, OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { argSortCallbacks } from './argsort.js';
import { getterPair } from './common.js';
import { indexIteration } from './indexed.js';

/** `ListLowest`, which needs `wc_select.h`. */
export function listing(T: CType, priority: CType): OperationTable {
  return {
    ...argSortCallbacks(priority, 'nansAndZeros'),
    ListLowest: {
      doc: 'Writes to `order` where the `count` lowest entries come in an iteration, counting from 0, lowest first. Ties keep that order. Returns 0 when out of memory. O(n log count).',
      exported: true,
      params: { self: constPointer(T), order: 'size_t*', count: 'size_t' },
      returns: 'int',
      body: c`
        assert(count <= self->size);
        return wc_select_lowest(order, count, self->data, self->size, ${priority.traits.numeric ? c`${T}KeyAt` : 'NULL'}, ${T}LessAt);
      `,
    },
  };
}

/** The adapter by which a class sorts indices itself, when there is no memory for `ListLowest`. */
export function compareAdapter(T: CType, priority: CType): Operation {
  return {
    doc: 'Compares the priorities at two indices, as `Array.prototype.sort` wants.',
    params: { self: constPointer(T), i: 'size_t', j: 'size_t' },
    returns: 'int',
    body: c`return ${priority.less('self->data[j]', 'self->data[i]')} - ${priority.less('self->data[i]', 'self->data[j]')};`,
  };
}

/** `Peek<part>` and `Peek<part>View`. `address` is that of the part in the lowest entry of `self`. */
export function peekers(T: CType, part: string, what: string, type: CType, address: string): OperationTable {
  return getterPair(T, `Peek${part}`, `Peek${part}View`, {
    what,
    type,
    params: { self: constPointer(T) },
    inline: true,
    view: c`
      assert(self->size > 0);
      return ${address};
    `,
  });
}

/** An iterator over the priorities, in the order of the array. */
export function priorityIteration(T: CType, priority: CType): OperationTable {
  return {
    ...indexIteration(T, priority, { current: c`it->container->data[it->index]` }),
    ItCtorEx: false,
    ItCtor: {
      doc: 'Starts an iterator before the first element.',
      params: { it: pointer(c`${T}It`), self: constPointer(T) },
      inline: true,
      body: c`
        it->container = self;
        it->index = SIZE_MAX;
        it->step = 1;
      `,
    },
  };
}

/** `ItGet<part>` and `ItView<part>`. `current` is the lvalue of the part at `it->index`. */
export function partIteration(
  T: CType,
  part: string,
  what: string,
  type: CType,
  current: string,
): OperationTable {
  return getterPair(T, `ItGet${part}`, `ItView${part}`, {
    what,
    type,
    params: { it: constPointer(c`${T}It`) },
    inline: true,
    view: c`
      assert(it->index < it->container->size);
      return &${current};
    `,
  });
}
