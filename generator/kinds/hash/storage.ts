import { type Code, c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { placementHash } from '../compact-string.js';
import type { KeyedParts } from '../shared/keyed.js';
import { copyEntry, destroyEntry, forEachEntry } from './entries.js';

/**
 * Allocating, rehashing, copying and freeing a table's one block: the entries, and then the control bytes.
 * `room` counts the empty slots that may still be filled. `revision` changes when an entry is added or moved.
 */
export function tableStorage(T: CType, parts: KeyedParts): OperationTable {
  const self = pointer(T);
  const destroy = destroyEntry(parts, 'self->entries[i]');
  return {
    NextFull: {
      doc: 'Returns the first full slot from `index` on, or the capacity.',
      internal: true,
      params: { self: constPointer(T), index: 'size_t' },
      returns: 'size_t',
      body: c`return wc_table_next_full(self->controls, self->capacity, index);`,
    },
    RehashHomeKeys: {
      doc: 'The first pass of a rehash. A key that lay in its home group moves to its new home group, which has room for it. The others are marked as pending.',
      internal: true,
      params: { self, oldCapacity: 'size_t' },
      body: c`
        const ${T} table = *self;
        for (size_t group = 0; group < oldCapacity; group += WC_GROUP_SLOTS) {
          uint32_t full = wc_group_full(table.controls + group);
          memset(table.controls + group, WC_SLOT_EMPTY, WC_GROUP_SLOTS);
          for (; full; full &= full - 1) {
            ${T}Entry entry = table.entries[group + wc_first_slot(full)];
            uint64_t hash = ${placementHash(parts.key, 'entry.key', 'table.seed')};
            int isPending = wc_table_home_group(hash, oldCapacity) != group;
            size_t target = isPending ? group : wc_table_home_group(hash, table.capacity);
            uint8_t control = isPending ? (uint8_t)WC_SLOT_PENDING : wc_table_control(hash);
            table.entries[wc_table_refill(table.controls, target, control)] = entry;
          }
        }
        wc_table_end_refill(table.controls, table.capacity);
      `,
    },
    RehashPendingKeys: {
      doc: 'The second pass of a rehash, for the pending keys. If the target slot holds another pending entry, swaps them and goes on with that one.',
      internal: true,
      params: { self, oldCapacity: 'size_t' },
      body: c`
        for (size_t group = 0; group < oldCapacity; group += WC_GROUP_SLOTS) {
          uint32_t pending;
          while ((pending = wc_group_match(self->controls + group, WC_SLOT_PENDING)) != 0) {
            size_t index = group + wc_first_slot(pending);
            ${T}Entry entry = self->entries[index];
            uint64_t hash = ${placementHash(parts.key, 'entry.key', 'self->seed')};
            size_t target = wc_table_free_slot(self->controls, self->capacity, hash);
            if (self->controls[target] == WC_SLOT_PENDING) {
              self->entries[index] = self->entries[target];
            } else {
              self->controls[index] = WC_SLOT_EMPTY;
            }
            self->entries[target] = entry;
            self->controls[target] = wc_table_control(hash);
          }
        }
      `,
    },
    Rehash: {
      doc: 'Rebuilds the table in place, with room for `size` keys and no tombstones. Returns 0 when out of memory.',
      internal: true,
      outOfLine: true,
      params: { self, size: 'size_t' },
      returns: 'int',
      body: c`
        size_t oldCapacity = self->capacity;
        size_t capacity = wc_table_capacity_for(size);
        if (capacity > oldCapacity) {
          void* block = wc_table_grow(self->entries, sizeof *self->entries, oldCapacity, capacity);
          if (!block) return 0;
          if (oldCapacity == 0) self->seed = WC_HASH_SEED(self);
          self->entries = (${T}Entry*)block;
          self->controls = (uint8_t*)(self->entries + capacity);
          self->capacity = capacity;
        }
        if (oldCapacity > 0) {
          ${T}RehashHomeKeys(self, oldCapacity);
          ${T}RehashPendingKeys(self, oldCapacity);
        }
        self->room = wc_table_limit(self->capacity) - self->size;
        ++self->revision;
        return 1;
      `,
    },
    Dtor: {
      doc: 'Destroys the elements and frees the memory.',
      params: { self },
      body: c`
        ${destroy.text === '' ? destroy : forEachEntry(T, 'self', destroy)}
        wc_free(self->entries);
      `,
    },
    Purge: {
      doc: 'Removes all elements and frees their memory.',
      params: { self },
      body: c`
        uint32_t revision = self->revision;
        ${T}Dtor(self);
        memset(self, 0, sizeof *self);
        self->revision = revision;
      `,
    },
    Reserve: {
      doc: 'Makes room for `size` elements in all. Returns 0 when out of memory.',
      exported: true,
      params: { self, size: 'size_t' },
      returns: 'int',
      body: c`
        size_t usable = self->size + self->room;
        return size <= usable || ${T}Rehash(self, wc_table_reserved_size(size, usable, wc_table_limit(self->capacity)));
      `,
    },
    Copy: {
      doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
      params: { self, source: constPointer(T) },
      returns: 'int',
      body: c`
        memset(self, 0, sizeof *self);
        if (source->size == 0) return 1;
        ${T}Entry* entries = (${T}Entry*)wc_allocate(source->capacity, sizeof *entries + 1);
        if (!entries) return 0;
        *self = *source;
        self->entries = entries;
        self->controls = (uint8_t*)(entries + self->capacity);
        ${copySlots(T, parts)}
        return 1;
      `,
    },
  };
}

function copySlots(T: CType, parts: KeyedParts): Code {
  if (parts.key.traits.plain && (parts.value?.traits.plain ?? true)) {
    return c`memcpy(entries, source->entries, self->capacity * (sizeof *entries + 1));`;
  }
  const giveUp = [
    'memset(self->controls + i, WC_SLOT_EMPTY, self->capacity - i);',
    c`${T}Purge(self);`,
    'return 0;',
  ];
  return c`
    memcpy(self->controls, source->controls, self->capacity);
    ${forEachEntry(
      T,
      'source',
      copyEntry(parts, 'entries[i]', (field) => `source->entries[i].${field}`, giveUp),
    )}
  `;
}
