import { type Code, c, constPointer, ifThen, pointer } from '../../model/code.js';
import type { Definition } from '../../model/definition.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { searchSteps } from '../compact-string.js';
import { commonOperations, emptyCtor } from '../shared/common.js';
import {
  type KeyedParts,
  type KeyedPrimitives,
  keyedContainer,
  keyedDeclarations,
  keyedOperations,
} from '../shared/keyed.js';
import { probeLoop } from '../shared/probing.js';
import { tableAdapters, tableStackChecks } from './adapters.js';
import { bulkHelpers, bulkPrimitives } from './bulk.js';
import { declareEntry, destroyEntry, forEachEntry } from './entries.js';
import { tableStorage } from './storage.js';

/** A set or map by open addressing. `support/wc_table.h` describes the control bytes. */
export function defineTable(T: CType, parts: KeyedParts): Definition {
  const { key, value } = parts;
  const storage = tableStorage(T, parts);
  const keyed = keyedOperations(T, parts, primitives(T, parts));
  return {
    doc: value ? `A hash map from ${key.name} to ${value.name}.` : `A hash set of ${key.name}.`,
    fields: {
      entries: pointer(c`${T}Entry`),
      controls: 'uint8_t*',
      size: 'size_t',
      capacity: 'size_t',
      room: 'size_t',
      revision: 'uint32_t',
      seed: 'uint64_t',
    },
    declarations: {
      Entry: { doc: 'What a full slot holds.', fields: { key, ...(value && { value }) } },
      It: {
        doc: 'An iterator, in no particular order. It starts before the first element, and survives removals.',
        fields: { container: constPointer(T), index: 'size_t' },
      },
      ...keyedDeclarations(parts),
    },
    support: ['wc_table.h'],
    constants: { WC_GROUP_SLOTS: 16 },
    container: keyedContainer(T, parts, {
      order: 'none',
      stackChecks: tableStackChecks(T),
      adapters: tableAdapters(T, parts),
    }),
    operations: {
      ...emptyCtor(T),
      ...storage,
      ...commonOperations(T),
      Purge: storage.Purge,
      ...comparisons(T, parts),
      ...probing(T, parts),
      ...bulkHelpers(T, parts),
      ...iteration(T),
      ...keyed,
      Locate: keyed.Locate && { ...keyed.Locate, alwaysInlined: true },
    },
  };
}

function probing(T: CType, parts: KeyedParts): OperationTable {
  const { key, value } = parts;
  const entry = pointer(c`${T}Entry`);
  return {
    Search: {
      doc: 'Returns the entry of `key`, or NULL. The table must have slots.',
      internal: true,
      alwaysInlined: true,
      params: { self: constPointer(T), key: constPointer(key), hash: 'uint64_t' },
      returns: entry,
      body: probeLoop({
        returnIfMatch: (slot) => c`
          wc_table_prefetch_group(self->entries + group, sizeof *self->entries);
          ${entry} entry = self->entries + ${slot};
          if (${searchSteps(key).isMatch}) return entry;
        `,
        notFound: 'NULL',
      }),
    },
    SlotOf: {
      doc: 'Returns pointers to the parts of `entry`; NULL ones if `entry` is NULL.',
      internal: true,
      params: { entry },
      returns: c`${T}Slot`,
      body: c`
        ${T}Slot slot = {entry ? &entry->key : NULL${value && ', entry ? &entry->value : NULL'}};
        return slot;
      `,
    },
    EraseAt: {
      doc: 'Removes the entry in a full slot. No other entry moves.',
      internal: true,
      params: { self: pointer(T), index: 'size_t' },
      body: c`
        ${destroyEntry(parts, 'self->entries[index]')}
        self->room += (size_t)wc_table_clear_slot(self->controls, index);
        --self->size;
      `,
    },
  };
}

function primitives(T: CType, parts: KeyedParts): KeyedPrimitives {
  const hash = searchSteps(parts.key).hash;
  const current = (field: string): Code => c`
    assert(it->index < it->container->capacity);
    return &it->container->entries[it->index].${field};
  `;
  return {
    locate: c`
      if (self->size == 0) return ${T}SlotOf(NULL);
      uint64_t hash = ${hash};
      ${parts.key.traits.numeric && tryFirstMatch(T, parts.key)}
      return ${T}SlotOf(${T}Search(self, key, hash));
    `,
    insert: c`
      if (WC_UNLIKELY(self->capacity == 0) && !${T}Rehash(self, 1)) return -1;
      uint64_t hash = ${hash};
      ${T}Entry* found = ${T}Search(self, key, hash);
      if (found) {
        *slot = ${T}SlotOf(found);
        return 0;
      }
      /* Copy first: the sources may lie in this table, and growing moves it. */
      ${declareEntry(T, parts, 'return -1;')}
      ${ifThen(c`WC_UNLIKELY(self->room == 0) && !${T}Rehash(self, wc_table_next_size(self->size))`, [
        destroyEntry(parts, 'entry'),
        'return -1;',
      ])}
      size_t index = wc_table_free_slot(self->controls, self->capacity, hash);
      self->room -= self->controls[index] == WC_SLOT_EMPTY;
      ++self->size;
      ++self->revision;
      self->entries[index] = entry;
      *slot = ${T}SlotOf(self->entries + index);
      self->controls[index] = wc_table_control(hash);
      return 1;
    `,
    erase: c`
      ${T}Entry* entry = self->size == 0 ? NULL : ${T}Search(self, key, ${hash});
      if (!entry) return 0;
      ${T}EraseAt(self, (size_t)(entry - self->entries));
      return 1;
    `,
    itErase: c`${T}EraseAt(self, it->index);`,
    itKey: current('key'),
    itValue: current('value'),
    ...bulkPrimitives(T, parts),
  };
}

/**
 * Settles most lookups of a number before the search loop. Natively, finding keys in a table that outgrows the cache is
 * then a fifth faster. Through the classes it gains nothing, so WebAssembly is spared the code.
 */
function tryFirstMatch(T: CType, key: CType): Code {
  return c`
    #ifndef __wasm__
    /* The first match in the home group is nearly always the key, and trying it needs no loop. */
    size_t group = wc_table_home_group(hash, self->capacity);
    uint32_t matches = wc_group_match(self->controls + group, wc_table_control(hash));
    if (matches) {
      wc_table_prefetch_group(self->entries + group, sizeof *self->entries);
      ${T}Entry* entry = self->entries + group + wc_first_slot(matches);
      if (${searchSteps(key).isMatch}) return ${T}SlotOf(entry);
    } else if (wc_group_match(self->controls + group, WC_SLOT_EMPTY)) {
      return ${T}SlotOf(NULL);
    }
    #endif
  `;
}

function iteration(T: CType): OperationTable {
  const it = pointer(c`${T}It`);
  return {
    ItCtor: {
      doc: 'Starts an iterator before the first element.',
      params: { it, self: constPointer(T) },
      inline: true,
      body: c`
        it->container = self;
        it->index = SIZE_MAX;
      `,
    },
    ItMove: {
      doc: 'Steps to the next element. Returns 0 when there is none.',
      params: { it },
      returns: 'int',
      body: c`
        it->index = ${T}NextFull(it->container, it->index + 1);
        return it->index < it->container->capacity;
      `,
    },
  };
}

function comparisons(T: CType, { key, value }: KeyedParts): OperationTable {
  const keyHash = key.hash('self->entries[i].key', 'seed');
  return {
    Equal: {
      doc: `Tells whether both hold equal ${value ? 'keys with equal values' : 'elements'}.`,
      params: { left: constPointer(T), right: constPointer(T) },
      returns: 'int',
      body: c`
        if (left->size != right->size) return 0;
        ${forEachEntry(T, 'left', [
          c`${T}Slot match = ${T}Locate(right, &left->entries[i].key);`,
          c`if (!match.key${value && c` || !${value.equal('left->entries[i].value', '*match.value')}`}) return 0;`,
        ])}
        return 1;
      `,
    },
    Hash: {
      doc: 'Hashes the contents under `seed`. Their order plays no part.',
      params: { self: constPointer(T), seed: 'uint64_t' },
      returns: 'uint64_t',
      body: c`
        uint64_t sum = self->size;
        ${forEachEntry(T, 'self', c`sum += ${value ? value.hash('self->entries[i].value', keyHash) : keyHash};`)}
        return wc_hash_word(sum, seed);
      `,
    },
  };
}
