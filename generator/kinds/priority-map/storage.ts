import { c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { destroyRun } from '../shared/elements.js';

/**
 * One block holds the table's three arrays, of `capacity` items, and then the heap's two, of half as many. The table
 * stays under half full: keys are removed as often as they are added, so a fuller one would collect many tombstones.
 * `room` counts the empty slots that may still be filled.
 */
export function storage(T: CType, key: CType, priority: CType): OperationTable {
  const self = pointer(T);
  const destroyKey = key.destroy('self->keys[self->slots[i]]');
  const giveUp = [c`${T}Purge(self);`, 'return 0;'];
  const copyEntries = c`
    for (self->size = 0; self->size < source->size; ++self->size) {
      size_t i = self->size, slot = source->slots[i];
      ${key.copy('self->keys[slot]', 'source->keys[slot]', giveUp)}
      ${priority.copy('self->data[i]', 'source->data[i]', [key.destroy('self->keys[slot]'), giveUp])}
    }
  `;
  return {
    Allocate: {
      doc: 'Points the arrays to a new block. Returns 0 when out of memory.',
      internal: true,
      outOfLine: true,
      params: { self, capacity: 'size_t' },
      returns: 'int',
      body: c`
        size_t slotBytes = sizeof *self->keys + sizeof(size_t) + 1, entryBytes = sizeof *self->data + sizeof(size_t);
        void* block = wc_allocate(capacity / 2, 2 * slotBytes + entryBytes);
        if (!block) return 0;
        /* Each array fills a multiple of 16 bytes, so the next is aligned. */
        self->keys = (${key}*)block;
        self->positions = (size_t*)(void*)(self->keys + capacity);
        self->controls = (uint8_t*)(self->positions + capacity);
        self->slots = (size_t*)(void*)(self->controls + capacity);
        self->data = (${priority}*)(void*)(self->slots + capacity / 2);
        self->capacity = capacity;
        return 1;
      `,
    },
    Rehash: {
      doc: 'Moves to a new block, with room for `size` keys and no tombstones. Returns 0 when out of memory.',
      internal: true,
      outOfLine: true,
      params: { self, size: 'size_t' },
      returns: 'int',
      body: c`
        const ${T} old = *self;
        size_t capacity = old.capacity > 0 ? old.capacity : (size_t)WC_GROUP_SLOTS;
        while (capacity / 2 <= size && capacity <= SIZE_MAX / 2) capacity *= 2;
        if (!${T}Allocate(self, capacity)) return 0;
        memset(self->controls, WC_SLOT_EMPTY, capacity);
        self->room = capacity / 2 - 1 - old.size;
        if (old.capacity == 0) self->seed = WC_HASH_SEED(self);
        for (size_t i = 0; i < old.size; ++i) {
          uint64_t hash = ${key.hash('old.keys[old.slots[i]]', 'self->seed')};
          size_t slot = wc_table_free_slot(self->controls, capacity, hash);
          self->controls[slot] = wc_table_control(hash);
          self->keys[slot] = old.keys[old.slots[i]];
          self->positions[slot] = i;
          self->slots[i] = slot;
          self->data[i] = old.data[i];
        }
        wc_free(old.keys);
        return 1;
      `,
    },
    Dtor: {
      doc: 'Destroys the keys and priorities, and frees the memory.',
      params: { self },
      body: c`
        ${destroyKey.text === '' ? destroyKey : c`for (size_t i = 0; i < self->size; ++i) ${destroyKey}`}
        ${destroyRun(priority, 'self->data', 'self->size')}
        wc_free(self->keys);
      `,
    },
    Reserve: {
      doc: 'Makes room for `size` keys in all. Removals may use some of it up. Returns 0 when out of memory.',
      params: { self, size: 'size_t' },
      returns: 'int',
      body: c`
        size_t usable = self->size + self->room;
        return size <= usable || ${T}Rehash(self, wc_table_reserved_size(size, usable, self->capacity / 2));
      `,
    },
    Copy: {
      doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
      params: { self, source: constPointer(T) },
      returns: 'int',
      body: c`
        memset(self, 0, sizeof *self);
        if (source->size == 0) return 1;
        if (!${T}Allocate(self, source->capacity)) return 0;
        const char* end = (const char*)(source->data + source->size);
        memcpy((void*)self->keys, source->keys, (size_t)(end - (const char*)source->keys));
        self->room = source->room;
        self->seed = source->seed;
        ${key.traits.plain && priority.traits.plain ? 'self->size = source->size;' : copyEntries}
        return 1;
      `,
    },
  };
}
