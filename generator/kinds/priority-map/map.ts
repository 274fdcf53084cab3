// A heap and a hash table that point at each other. The heap holds a priority in `data` and a table slot in `slots`;
// the table holds a key in `keys` and a heap position in `positions`. So sifting moves no key, and a pop hashes none.
import { c, constPointer, pointer } from '../../model/code.js';
import type { Definition } from '../../model/definition.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { resolveElement } from '../../types/element.js';
import { commonOperations, emptyCtor, getterPair } from '../shared/common.js';
import { indexIterator } from '../shared/indexed.js';
import { containsEach } from '../shared/keyed-bulk.js';
import {
  compareAdapter,
  listing,
  partIteration,
  peekers,
  priorityIteration,
} from '../shared/lowest-first.js';
import { probeLoop } from '../shared/probing.js';
import { sifting, simdSearchOf } from '../shared/sifting.js';
import { removing, setting } from './changes.js';
import { storage } from './storage.js';

export function definePriorityMap(T: CType, key: CType, priority: CType): Definition {
  const columns = [
    { name: 'priority', field: 'data', type: priority },
    { name: 'slot', field: 'slots', type: resolveElement(T.name, 'slot', 'size_t') },
  ];
  const currentKey = 'it->container->keys[it->container->slots[it->index]]';
  return {
    doc: `A heap with one ${priority.name} priority for each ${key.name} key, lowest first. It iterates in no particular order.`,
    fields: {
      data: pointer(priority),
      slots: 'size_t*',
      size: 'size_t',
      keys: pointer(key),
      positions: 'size_t*',
      controls: 'uint8_t*',
      capacity: 'size_t',
      room: 'size_t',
      seed: 'uint64_t',
    },
    declarations: {
      ...indexIterator(T),
      Entry: !(key.traits.plain && priority.traits.plain) && {
        doc: 'Copies that `SetAll` has yet to store.',
        internal: true,
        fields: { key, value: priority },
      },
    },
    container: {
      shape: 'map',
      order: 'none',
      add: (newKey, newPriority) => c`${T}Set(self, ${newKey}, ${newPriority})`,
      iteratorViews: ['ItViewKey', 'ItView'],
      // Each change sifts first, in one call, and only then touches the table. So a stack overflow at that call
      // leaves the map unchanged.
      stackChecks: {
        Compare: 'never',
        View: 'never',
        Drop: 'unlessPlain',
        Remove: 'unlessPlain',
        Set: { ifPlain: c`((${T}*)self)->room == 0` },
      },
      adapters: { Compare: compareAdapter(T, priority) },
    },
    support: ['wc_table.h', 'wc_select.h', ...(simdSearchOf(priority) ? ['wc_lowest.h'] : [])],
    operations: {
      ...emptyCtor(T),
      ...storage(T, key, priority),
      ...commonOperations(T),
      ...comparisons(T, key, priority),
      ...sifting(T, columns, {
        setUp: 'size_t* positions = self->positions;',
        note: (slot) => `positions[${slot}] = hole;`,
      }),
      ...lookups(T, key, priority),
      ...setting(T, key, priority),
      ...removing(T, key, priority),
      ...peekers(T, '', 'the lowest priority', priority, 'self->data'),
      ...peekers(T, 'Key', 'the key of the lowest priority', key, '&self->keys[self->slots[0]]'),
      ...listing(T, priority),
      ...priorityIteration(T, priority),
      ...partIteration(T, 'Key', 'the current key', key, currentKey),
    },
  };
}

function lookups(T: CType, key: CType, priority: CType): OperationTable {
  const params = { self: constPointer(T), key };
  const { View, Get } = getterPair(T, 'Get', 'View', {
    what: 'the priority of `key`',
    type: priority,
    params,
    mayBeMissing: true,
    view: c`
      size_t position = ${T}Search(self, &key, ${key.hash('key', 'self->seed')});
      return position == SIZE_MAX ? NULL : self->data + position;
    `,
  });
  return {
    Search: {
      doc: 'Returns the heap position of `key`, or SIZE_MAX.',
      internal: true,
      params: { self: constPointer(T), key: constPointer(key), hash: 'uint64_t' },
      returns: 'size_t',
      body: c`
        if (self->size == 0) return SIZE_MAX;
        ${probeLoop({
          returnIfMatch: (slot) => c`
            size_t slot = ${slot};
            if (${key.equal('self->keys[slot]', '*key')}) return self->positions[slot];
          `,
          notFound: 'SIZE_MAX',
        })}
      `,
    },
    ContainsKey: {
      doc: 'Tells whether `key` has a priority.',
      params,
      returns: 'int',
      body: c`return ${T}View(self, key) != NULL;`,
    },
    ...containsEach(T, key, 'Key'),
    View: View && { ...View, exported: true, outOfLine: true },
    Get,
  };
}

function comparisons(T: CType, key: CType, priority: CType): OperationTable {
  return {
    Equal: {
      doc: 'Tells whether both hold equal keys with equal priorities.',
      params: { left: constPointer(T), right: constPointer(T) },
      returns: 'int',
      body: c`
        if (left->size != right->size) return 0;
        for (size_t i = 0; i < left->size; ++i) {
          ${constPointer(priority)} match = ${T}View(right, left->keys[left->slots[i]]);
          if (!match || !${priority.equal('left->data[i]', '*match')}) return 0;
        }
        return 1;
      `,
    },
    Hash: {
      doc: 'Hashes the contents under `seed`. Their order plays no part.',
      params: { self: constPointer(T), seed: 'uint64_t' },
      returns: 'uint64_t',
      body: c`
        uint64_t sum = self->size;
        for (size_t i = 0; i < self->size; ++i) {
          sum += ${priority.hash('self->data[i]', key.hash('self->keys[self->slots[i]]', 'seed'))};
        }
        return wc_hash_word(sum, seed);
      `,
    },
  };
}
