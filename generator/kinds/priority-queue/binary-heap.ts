import { c, pointer } from '../../model/code.js';
import type { CType } from '../../model/type.js';
import { blockStorage } from '../shared/block.js';
import { destroyRun } from '../shared/elements.js';
import { type HeapColumn, sifting } from '../shared/sifting.js';
import type { Arrangement } from './arrangement.js';

/** For elements other than numbers. Comparing them may be costly, and a binary heap compares least. */
export function binaryHeap(T: CType, columns: readonly HeapColumn[]): Arrangement {
  const self = pointer(T);
  return {
    isFull: 'self->size == self->capacity',
    operations: {
      ...blockStorage(T, columns[0].type),
      Dtor: {
        doc: 'Destroys the entries and frees the memory.',
        params: { self },
        body: c`
          ${columns.map(({ field, type }) => destroyRun(type, `self->${field}`, 'self->size'))}
          ${columns.map(({ field }) => c`wc_free(self->${field});`)}
        `,
      },
      Reserve: {
        doc: 'Makes room for `capacity` elements in all. Returns 0 when out of memory.',
        params: { self, capacity: 'size_t' },
        returns: 'int',
        outOfLine: true,
        body: c`
          if (capacity <= self->capacity) return 1;
          ${columns.map(
            ({ field, type }) => c`
              void* ${field} = wc_reallocate(self->${field}, capacity, sizeof *self->${field});
              if (!${field}) return 0;
              self->${field} = (${type}*)${field};
            `,
          )}
          self->capacity = capacity;
          return 1;
        `,
      },
      ...sifting(T, columns),
      Rebuild: {
        doc: 'Orders the entries from scratch, in linear time.',
        internal: true,
        params: { self },
        body: c`for (size_t top = self->size / 2; top-- > 0;) ${T}SiftDown(self, top, top, self->size);`,
      },
      InsertLast: {
        doc: 'Inserts the entry that was just copied to `data[size]`.',
        internal: true,
        outOfLine: true,
        params: { self },
        body: c`
          ${T}SiftUp(self, self->size, self->size);
          ++self->size;
        `,
      },
      RemoveLowest: {
        doc: 'Restores the heap after its root was taken out.',
        internal: true,
        params: { self },
        body: c`if (--self->size > 0) ${T}SiftDown(self, 0, self->size, self->size);`,
      },
    },
  };
}
