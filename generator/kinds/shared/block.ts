import { c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable, Parameters } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { destroyRun, runHelpers } from './elements.js';

/** The struct of a container that keeps its elements in one growing block. */
export function blockFields(element: CType): Parameters {
  return { data: pointer(element), size: 'size_t', capacity: 'size_t' };
}

/** `Dtor`, `Reserve` and `ReserveMore`. With `terminated`, a zero element always follows the last one. */
export function blockStorage(T: CType, element: CType, terminated = false): OperationTable {
  return {
    Dtor: {
      doc: 'Destroys the elements and frees the memory.',
      params: { self: pointer(T) },
      body: c`
        ${destroyRun(element, 'self->data', 'self->size')}
        wc_free(self->data);
      `,
    },
    Reserve: {
      doc: 'Makes room for `capacity` elements in all. Returns 0 when out of memory.',
      params: { self: pointer(T), capacity: 'size_t' },
      returns: 'int',
      outOfLine: true,
      body: c`
        if (capacity <= self->capacity) return 1;
        void* data = wc_reallocate(self->data, ${terminated ? 'wc_add(capacity, 1)' : 'capacity'}, sizeof *self->data);
        if (!data) return 0;
        self->data = (${element}*)data;
        self->capacity = capacity;
        ${terminated && 'self->data[self->size] = 0;'}
        return 1;
      `,
    },
    ReserveMore: {
      doc: 'Makes room for `count` more elements, growing geometrically. Returns 0 when out of memory.',
      params: { self: pointer(T), count: 'size_t' },
      returns: 'int',
      body: c`
        if (count <= self->capacity - self->size) return 1;
        return ${T}Reserve(self, wc_grown_capacity(self->capacity, wc_add(self->size, count), sizeof *self->data));
      `,
    },
  };
}

/** `Copy`, with the internal `CopyRun` and `ConstructRun`. */
export function blockCopy(T: CType, element: CType): OperationTable {
  return {
    ...runHelpers(element),
    Copy: {
      doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
      params: { self: pointer(T), source: constPointer(T) },
      returns: 'int',
      body: c`
        memset(self, 0, sizeof *self);
        if (!${T}Reserve(self, source->size) || !${T}CopyRun(self->data, source->data, source->size)) {
          ${T}Purge(self);
          return 0;
        }
        self->size = source->size;
        return 1;
      `,
    },
  };
}

/** `Push`, `PushAll` and `Pop` at the block's end. */
export function blockEnd(T: CType, element: CType): OperationTable {
  return {
    Push: {
      doc: 'Adds a copy of `element` as the newest. Returns 0 when out of memory.',
      exported: true,
      params: { self: pointer(T), element },
      returns: 'int',
      inline: true,
      body: c`
        if (self->size == self->capacity && !${T}ReserveMore(self, 1)) return 0;
        ${element.copy('self->data[self->size]', 'element', 'return 0;')}
        ++self->size;
        return 1;
      `,
    },
    PushAll: {
      doc: 'Pushes copies of `count` elements, which may lie in `self`. Returns 0 when out of memory.',
      exported: true,
      params: { self: pointer(T), elements: constPointer(element), count: 'size_t' },
      returns: 'int',
      body: c`
        if (count == 0) return 1;
        size_t inside = wc_index_of(elements, self->data, self->size, sizeof *elements);
        if (!${T}ReserveMore(self, count)) return 0;
        if (inside < self->size) elements = self->data + inside;
        if (!${T}CopyRun(self->data + self->size, elements, count)) return 0;
        self->size += count;
        return 1;
      `,
    },
    Pop: {
      doc: 'Removes the newest element and hands it to the caller.',
      params: { self: pointer(T) },
      returns: element,
      inline: true,
      body: c`
        assert(self->size > 0);
        return self->data[--self->size];
      `,
    },
  };
}
