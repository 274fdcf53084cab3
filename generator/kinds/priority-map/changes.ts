// The heap's arrays have room for one entry more than the table may hold. So the index `size` is always free, and a
// new or changed entry is written there before it is sifted to its place.
import { c, constPointer, ifThen, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';

export function setting(T: CType, key: CType, priority: CType): OperationTable {
  const self = pointer(T);
  const destroyCopies = [key.destroy('copies[i].key'), priority.destroy('copies[i].value')];
  const giveUp = c`
    for (size_t i = 0; i < done; ++i) {
      ${destroyCopies}
    }
    wc_free(copies);
    return 0;
  `;
  const copyThenStore = c`
    ${T}Entry* copies = (${T}Entry*)wc_allocate(count, sizeof *copies);
    if (!copies) return 0;
    for (size_t done = 0; done < count; ++done) {
      ${key.copy('copies[done].key', 'keys[done]', giveUp)}
      ${priority.copy('copies[done].value', 'priorities[done]', [key.destroy('copies[done].key'), giveUp])}
    }
    for (size_t i = 0; i < count; ++i) {
      uint64_t hash = ${key.hash('copies[i].key', 'self->seed')};
      size_t position = ${T}Search(self, &copies[i].key, hash);
      if (position == SIZE_MAX) {
        ${T}Add(self, copies[i].key, copies[i].value, hash);
      } else {
        ${T}Move(self, position, copies[i].value);
        ${key.destroy('copies[i].key')}
      }
    }
    wc_free(copies);
  `;
  return {
    Refill: {
      doc: 'Replaces the entry at `position` with the one at `source`, and destroys the replaced priority. The heap then has `size` entries.',
      internal: true,
      outOfLine: true,
      params: { self, position: 'size_t', source: 'size_t', size: 'size_t' },
      body: c`
        ${priority} old = self->data[position];
        if (${priority.less('self->data[source]', 'old')}) {
          ${T}SiftUp(self, position, source);
        } else if (position < size) {
          ${T}SiftDown(self, position, source, size);
        }
        ${priority.destroy('old')}
      `,
    },
    Move: {
      doc: 'Gives the entry at `position` a new priority, and takes ownership of that.',
      internal: true,
      params: { self, position: 'size_t', priority },
      body: c`
        self->data[self->size] = priority;
        self->slots[self->size] = self->slots[position];
        ${T}Refill(self, position, self->size, self->size);
      `,
    },
    Add: {
      doc: 'Adds a new key and its priority, and takes ownership of both. There must be room.',
      internal: true,
      params: { self, key, priority, hash: 'uint64_t' },
      body: c`
        size_t size = self->size, slot = wc_table_free_slot(self->controls, self->capacity, hash);
        self->data[size] = priority;
        self->slots[size] = slot;
        ${T}SiftUp(self, size, size);
        self->size = size + 1;
        self->room -= self->controls[slot] == WC_SLOT_EMPTY;
        self->keys[slot] = ${key.traits.numeric?.form === 'float' ? 'key + 0; /* This turns -0 into 0. */' : 'key;'}
        self->controls[slot] = wc_table_control(hash);
      `,
    },
    Set: {
      doc: 'Gives `key` a copy of `priority`, whether or not it had one. Returns 0 when out of memory. Amortised O(log n).',
      exported: true,
      outOfLine: true,
      params: { self, key, priority },
      returns: 'int',
      body: c`
        if (WC_UNLIKELY(self->capacity == 0) && !${T}Rehash(self, 1)) return 0;
        uint64_t hash = ${key.hash('key', 'self->seed')};
        size_t position = ${T}Search(self, &key, hash);
        ${priority.declareCopy('newPriority', 'priority', 'return 0;')}
        if (position != SIZE_MAX) {
          ${T}Move(self, position, newPriority);
          return 1;
        }
        ${key.declareCopy('newKey', 'key', [priority.destroy('newPriority'), 'return 0;'])}
        ${ifThen(c`WC_UNLIKELY(self->room == 0) && !${T}Rehash(self, wc_table_next_size(self->size))`, [
          key.destroy('newKey'),
          priority.destroy('newPriority'),
          'return 0;',
        ])}
        ${T}Add(self, newKey, newPriority, hash);
        return 1;
      `,
    },
    SetAll: {
      doc: 'Calls `Set` for each of `count` keys and its priority. The arrays must not lie in `self`. Returns 0, and sets none, when out of memory.',
      exported: true,
      params: { self, keys: constPointer(key), priorities: constPointer(priority), count: 'size_t' },
      returns: 'int',
      body: c`
        if (count == 0) return 1;
        size_t absent = 0;
        for (size_t i = 0; i < count; ++i) absent += !${T}View(self, keys[i]);
        if (!${T}Reserve(self, wc_add(self->size, absent))) return 0;
        ${
          key.traits.plain && priority.traits.plain
            ? c`for (size_t i = 0; i < count; ++i) ${T}Set(self, keys[i], priorities[i]);`
            : copyThenStore
        }
        return 1;
      `,
    },
  };
}

export function removing(T: CType, key: CType, priority: CType): OperationTable {
  const self = pointer(T);
  const destroyPriority = priority.destroy('self->data[0]');
  return {
    Vacate: {
      doc: 'Frees the table slot of an entry that has left the heap.',
      internal: true,
      params: { self, slot: 'size_t' },
      body: c`
        self->room += (size_t)wc_table_clear_slot(self->controls, slot);
        --self->size;
      `,
    },
    Remove: {
      doc: 'Removes `key` and its priority. Returns 0 if it has none. O(log n).',
      exported: true,
      params: { self, key },
      returns: 'int',
      body: c`
        size_t position = ${T}Search(self, &key, ${key.hash('key', 'self->seed')});
        if (position == SIZE_MAX) return 0;
        size_t slot = self->slots[position], last = self->size - 1;
        ${T}Refill(self, position, last, last);
        ${key.destroy('self->keys[slot]')}
        ${T}Vacate(self, slot);
        return 1;
      `,
    },
    Pop: {
      doc: 'Removes the key of the lowest priority and hands it to the caller. Its priority goes to the raw memory at `priority`, or is destroyed if that is NULL. O(log n).',
      params: { self, priority: pointer(priority) },
      returns: key,
      body: c`
        assert(self->size > 0);
        size_t slot = self->slots[0], last = self->size - 1;
        if (priority) *priority = self->data[0];
        ${destroyPriority.text && c`else ${destroyPriority}`}
        if (last > 0) ${T}SiftDown(self, 0, last, last);
        ${T}Vacate(self, slot);
        return self->keys[slot];
      `,
    },
    Drop: {
      doc: 'Removes the key of the lowest priority, and destroys both. O(log n).',
      exported: true,
      params: { self },
      body: key.traits.plain
        ? c`${T}Pop(self, NULL);`
        : c`
          ${key} dropped = ${T}Pop(self, NULL);
          ${key.destroy('dropped')}
        `,
    },
  };
}
