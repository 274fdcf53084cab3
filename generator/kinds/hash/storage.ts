import { type Code, c, constPointer, pointer } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType } from '../../type.js';
import type { KeyedParts } from '../shared/keyed.js';
import { copyEntry, destroyEntry, forEachEntry } from './entries.js';

/**
 * The life of a table's one block, which holds the entries and then the control bytes.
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
    Rehash: {
      doc: 'Moves the entries to a new block of `capacity` slots. Returns 0 when out of memory.',
      internal: true,
      outOfLine: true,
      params: { self, capacity: 'size_t' },
      returns: 'int',
      body: c`
        ${T}Entry* entries = (${T}Entry*)wc_allocate(capacity, sizeof *entries + 1);
        if (!entries) return 0;
        uint8_t* controls = (uint8_t*)(entries + capacity);
        memset(controls, WC_SLOT_EMPTY, capacity);
        if (self->capacity == 0) self->seed = WC_HASH_SEED(self);
        const ${T} old = *self;
        for (size_t group = 0; group < old.capacity; group += WC_GROUP_SLOTS) {
          for (uint32_t full = wc_group_full(old.controls + group); full; full &= full - 1) {
            const ${T}Entry* entry = old.entries + group + wc_first_slot(full);
            entries[wc_table_refill(controls, capacity, ${parts.key.hash('entry->key', 'old.seed')})] = *entry;
          }
        }
        wc_table_end_refill(controls, capacity);
        wc_free(old.entries);
        self->entries = entries;
        self->controls = controls;
        self->capacity = capacity;
        self->room = wc_table_limit(capacity) - self->size;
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
      params: { self, size: 'size_t' },
      returns: 'int',
      body: c`return size <= self->size + self->room || ${T}Rehash(self, wc_table_capacity_for(size));`,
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
