import { type Code, c, constPointer, pointer } from '../../model/code.js';
import type { Definition } from '../../model/definition.js';
import { GeneratedType, type TypeOptions } from '../../model/generated-type.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { type Element, resolveParts } from '../../types/element.js';
import { blockFields, blockStorage } from '../shared/block.js';
import { commonOperations, emptyCtor, getterPair, orderedComparisons } from '../shared/common.js';
import { destroyRun, dropAdapter, runHelpers } from '../shared/elements.js';
import { indexAccess, indexIteration, indexIterator } from '../shared/indexed.js';
import { searchingOperations } from '../shared/searching.js';

/** A queue that is open at both ends. `Push` and `Pop` use it first in, first out. */
export function queue(name: string, element: Element, options?: TypeOptions): GeneratedType {
  const { element: type } = resolveParts('queue', name, { element });
  return new GeneratedType({
    kind: 'queue',
    name,
    options,
    parts: { element: type },
    define: (T) => defineQueue(T, type),
  });
}

/** Where in `data` the element at `index` lies, or would lie. Code in the header cannot call the internal `Place`. */
function place(index: string, queue = 'self'): string {
  return `${queue}->head + ${index} - (${index} < ${queue}->capacity - ${queue}->head ? 0 : ${queue}->capacity)`;
}

function defineQueue(T: CType, element: CType): Definition {
  const at = (index: string): Code => c`self->data[${T}Place(self, ${index})]`;
  return {
    doc: `A queue of ${element.name}. The elements start at \`data[head]\` and wrap round at \`capacity\`.`,
    fields: { ...blockFields(element), head: 'size_t' },
    declarations: indexIterator(T),
    container: {
      shape: 'sequence',
      order: 'oldestFirst',
      add: (value) => c`${T}Push(self, ${value})`,
      iteratorViews: ['ItView'],
      isIndexed: true,
      adapters: {
        DropLast: dropAdapter(T, element, 'PopTail'),
        DropFirst: dropAdapter(T, element, 'PopHead'),
      },
    },
    operations: {
      ...emptyCtor(T),
      ...ringStorage(T, element, at),
      ...commonOperations(T),
      ...orderedComparisons(T, [['ItView', element]]),
      ...indexAccess(T, element, c`self->data[${place('index')}]`),
      ...pushes(T, element),
      ...popsAndPeeks(T, element),
      ...searchingOperations(T, element, {
        at,
        dropFirst: c`
          self->head = ${T}Place(self, removed);
          self->size -= removed;
        `,
      }),
      ...indexIteration(T, element, { current: c`*${T}View(it->container, it->index)` }),
    },
  };
}

function ringStorage(T: CType, element: CType, at: (index: string) => Code): OperationTable {
  const self = pointer(T);
  return {
    ...runHelpers(element),
    ...blockStorage(T, element),
    Place: {
      doc: 'Returns where in `data` the element at `index` lies, or would lie.',
      params: { self: constPointer(T), index: 'size_t' },
      returns: 'size_t',
      internal: true,
      body: c`return ${place('index')};`,
    },
    Dtor: {
      doc: 'Destroys the elements and frees the memory.',
      params: { self },
      body: c`
        ${!element.traits.plain && c`for (size_t i = 0; i < self->size; ++i) ${element.destroy(at('i'))}`}
        wc_free(self->data);
      `,
    },
    Reserve: {
      doc: 'Makes room for `capacity` elements in all. Returns 0 when out of memory.',
      params: { self, capacity: 'size_t' },
      returns: 'int',
      outOfLine: true,
      body: c`
        if (capacity <= self->capacity) return 1;
        ${element}* data = (${element}*)wc_reallocate(self->data, capacity, sizeof *data);
        if (!data) return 0;
        size_t beforeWrap = self->capacity - self->head;
        if (self->size > beforeWrap) {
          memmove(data + capacity - beforeWrap, data + self->head, beforeWrap * sizeof *data);
          self->head = capacity - beforeWrap;
        }
        self->data = data;
        self->capacity = capacity;
        return 1;
      `,
    },
    Copy: {
      doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
      params: { self, source: constPointer(T) },
      returns: 'int',
      body: c`
        memset(self, 0, sizeof *self);
        if (source->size == 0) return 1;
        size_t first = source->capacity - source->head;
        if (first > source->size) first = source->size;
        if (${T}Reserve(self, source->size) && ${T}PushAll(self, source->data + source->head, first) &&
            ${T}PushAll(self, source->data, source->size - first)) {
          return 1;
        }
        ${T}Purge(self);
        return 0;
      `,
    },
  };
}

function pushes(T: CType, element: CType): OperationTable {
  const self = pointer(T);
  const push = { params: { self, element }, returns: 'int', inline: true };
  const several = { self, elements: constPointer(element), count: 'size_t' };
  const makeRoom = c`if (self->size == self->capacity && !${T}ReserveMore(self, 1)) return 0;`;
  return {
    PushTail: {
      doc: 'Adds a copy of `element` as the last. Returns 0 when out of memory.',
      ...push,
      body: c`
        ${makeRoom}
        size_t tail = ${place('self->size')};
        ${element.copy('self->data[tail]', 'element', 'return 0;')}
        ++self->size;
        return 1;
      `,
    },
    PushHead: {
      doc: 'Adds a copy of `element` as the first. Returns 0 when out of memory.',
      exported: true,
      ...push,
      body: c`
        ${makeRoom}
        size_t head = (self->head > 0 ? self->head : self->capacity) - 1;
        ${element.copy('self->data[head]', 'element', 'return 0;')}
        self->head = head;
        ++self->size;
        return 1;
      `,
    },
    Push: {
      doc: 'The same as `PushTail`.',
      exported: true,
      ...push,
      body: c`return ${T}PushTail(self, element);`,
    },
    PushRun: {
      doc: 'Adds copies of `count` > 0 elements, which may lie in `self`, after the tail or before the head.',
      internal: true,
      outOfLine: true,
      params: { ...several, atHead: 'int' },
      returns: 'int',
      body: c`
        size_t capacity = self->capacity, head = self->head;
        size_t inside = wc_index_of(elements, self->data, capacity, sizeof *elements);
        if (!${T}ReserveMore(self, count)) return 0;
        /* Find the source again: growing moves the block, and may shift the elements from the head on. */
        if (inside < capacity) elements = self->data + inside + (inside >= head ? self->head - head : 0);
        size_t start = ${T}Place(self, atHead ? self->capacity - count : self->size);
        size_t first = count < self->capacity - start ? count : self->capacity - start;
        if (!${T}CopyRun(self->data + start, elements, first)) return 0;
        if (!${T}CopyRun(self->data, elements + first, count - first)) {
          ${destroyRun(element, '(self->data + start)', 'first')}
          return 0;
        }
        if (atHead) self->head = start;
        self->size += count;
        return 1;
      `,
    },
    PushAll: {
      doc: 'Adds copies of `count` elements, which may lie in `self`, at the tail. Returns 0 when out of memory.',
      exported: true,
      params: several,
      returns: 'int',
      body: c`return count == 0 || ${T}PushRun(self, elements, count, 0);`,
    },
    PushAllHead: {
      doc: 'As `PushAll`, but before the head. The elements keep their order.',
      exported: true,
      params: several,
      returns: 'int',
      body: c`return count == 0 || ${T}PushRun(self, elements, count, 1);`,
    },
  };
}

function popsAndPeeks(T: CType, element: CType): OperationTable {
  const pop = { params: { self: pointer(T) }, returns: element, inline: true };
  const peek = (name: string, what: string, index: string): OperationTable =>
    getterPair(T, name, `${name}View`, {
      what,
      type: element,
      params: { self: constPointer(T) },
      inline: true,
      view: c`return ${T}View(self, ${index});`,
    });
  return {
    PopHead: {
      doc: 'Removes the first element and hands it to the caller.',
      ...pop,
      body: c`
        assert(self->size > 0);
        size_t head = self->head;
        self->head = head + 1 < self->capacity ? head + 1 : 0;
        --self->size;
        return self->data[head];
      `,
    },
    PopTail: {
      doc: 'Removes the last element and hands it to the caller.',
      ...pop,
      body: c`
        assert(self->size > 0);
        --self->size;
        return self->data[${place('self->size')}];
      `,
    },
    Pop: { doc: 'The same as `PopHead`.', ...pop, body: c`return ${T}PopHead(self);` },
    ...peek('PeekHead', 'the first element', '0'),
    ...peek('PeekTail', 'the last element', 'self->size - 1'),
    ...peek('Peek', 'the first element', '0'),
  };
}
