// Bulk operations of a hash table. They load a batch's slots in one short loop, so that the cache misses overlap.
import { type Code, c, constPointer, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { placementHash, searchSteps } from '../compact-string.js';
import type { KeyedParts } from '../shared/keyed.js';
import { type BulkPrimitives, insertOne, storedKey } from '../shared/keyed-bulk.js';

/** How many searches overlap. */
const BATCH = 64;
/** A table with fewer bytes of entries is probably in the cache, so it is not prefetched. */
const CACHED_BYTES = 1 << 21;

export function bulkHelpers(T: CType, { key, value }: KeyedParts): OperationTable {
  return {
    Prefetch: {
      doc: `Starts to load the slots of up to ${BATCH} of the \`count\` keys.`,
      internal: true,
      outOfLine: true,
      params: { self: constPointer(T), keys: constPointer(key), count: 'size_t' },
      body: c`
        if (self->capacity < ${CACHED_BYTES} / sizeof *self->entries) return;
        for (size_t i = 0; i < count && i < ${BATCH}; ++i) {
          size_t group = wc_table_home_group(${placementHash(key, 'keys[i]', 'self->seed')}, self->capacity);
          wc_table_prefetch(self->controls + group);
          wc_table_prefetch(self->entries + group);
        }
      `,
    },
    Guess: {
      doc: 'Writes the likeliest slot of each key to `guesses`, and starts to load it. The table must have slots.',
      internal: true,
      outOfLine: true,
      params: { self: constPointer(T), keys: constPointer(key), count: 'size_t', guesses: 'size_t*' },
      body: c`
        const ${T} table = *self;
        for (size_t i = 0; i < count; ++i) {
          uint64_t hash = ${placementHash(key, 'keys[i]', 'table.seed')};
          size_t group = wc_table_home_group(hash, table.capacity);
          uint32_t matches = wc_group_match(table.controls + group, wc_table_control(hash));
          /* With no match it takes the group's last slot, which saves a branch. */
          guesses[i] = group + wc_first_slot(matches | 1u << (WC_GROUP_SLOTS - 1));
          wc_table_prefetch(table.entries + guesses[i]);
        }
      `,
    },
    Holds: {
      doc: 'Tells whether `key` is in the slot `index`.',
      internal: true,
      alwaysInlined: true,
      params: { self: constPointer(T), index: 'size_t', key: constPointer(key) },
      returns: 'int',
      body: c`
        if (self->controls[index] < WC_SLOT_FULL) return 0;
        const ${T}Entry* entry = self->entries + index;
        return ${searchSteps(key).isMatch};
      `,
    },
    ViewOverlapped: {
      doc: 'Writes to `found` what `View` returns for each of `count` keys.',
      internal: true,
      outOfLine: true,
      params: {
        self: constPointer(T),
        keys: constPointer(key),
        count: 'size_t',
        found: pointer(constPointer(value ?? key)),
      },
      body: overlappedLookups(T, key, value ? 'value' : 'key'),
    },
  };
}

export function bulkPrimitives(T: CType, { key, value }: KeyedParts): BulkPrimitives {
  return {
    prefetch: c`if (i % ${BATCH} == 0) ${T}Prefetch(self, keys + i, count - i);`,
    findOrInsert: (then) => c`
      int areMostNew = self->size == 0;
      for (size_t start = 0; start < count; start += ${BATCH}) {
        size_t end = count - start < ${BATCH} ? count : start + ${BATCH}, sizeBefore = self->size;
        if (areMostNew) {
          ${T}Prefetch(self, keys + start, end - start);
          for (size_t i = start; i < end; ++i) {
            ${insertOne(T, key, '&zero')}
            ${then}
          }
        } else {
          /* A guess may be wrong, or stale once the table has grown. That only costs a full search. */
          size_t guesses[${BATCH}];
          ${T}Guess(self, keys + start, end - start, guesses);
          for (size_t i = start; i < end; ++i) {
            ${key} key = ${storedKey(key, 'keys[i]')};
            ${T}Slot slot = ${T}SlotOf(self->entries + guesses[i - start]);
            int added = 0;
            if (!${T}Holds(self, guesses[i - start], &key)) {
              /* Taking the address of "slot" would keep it out of registers. */
              ${T}Slot inserted = slot;
              added = ${T}Insert(self, &key, &zero, &inserted);
              slot = inserted;
            }
            ${then}
          }
        }
        areMostNew = self->size - sizeBefore > ${BATCH / 2};
      }
    `,
    viewAll: c`${T}ViewOverlapped(self, keys, count, found);`,
    containsEach: c`
      for (size_t start = 0; start < count; start += ${BATCH}) {
        ${constPointer(value ?? key)} found[${BATCH}];
        size_t batch = count - start < ${BATCH} ? count - start : ${BATCH};
        ${T}ViewOverlapped(self, keys + start, batch, found);
        for (size_t i = 0; i < batch; ++i) results[start + i] = found[i] != NULL;
      }
    `,
  };
}

/**
 * `field` is the part of an entry that `View` points to. It does not call `Guess`, which loads a slot for a missing key
 * too: with that, lookups in a large table take from a quarter longer to twice as long.
 */
function overlappedLookups(T: CType, key: CType, field: 'key' | 'value'): Code {
  return c`
    /*
     * For a batch of keys: take the first matching slot of each as a guess, prefetch those, and then compare.
     * The loops are short enough for the processor to overlap their cache misses.
     * A wrong guess costs a full search.
     */
    for (size_t start = 0; start < count; start += ${BATCH}) {
      const ${T}Entry* guesses[${BATCH}] = {NULL};
      size_t batch = count - start < ${BATCH} ? count - start : ${BATCH};
      for (size_t i = 0; i < batch && self->size > 0; ++i) {
        uint64_t hash = ${placementHash(key, 'keys[start + i]', 'self->seed')};
        size_t group = wc_table_home_group(hash, self->capacity);
        uint32_t matches = wc_group_match(self->controls + group, wc_table_control(hash));
        if (matches) guesses[i] = self->entries + group + wc_first_slot(matches);
      }
      for (size_t i = 0; i < batch; ++i) {
        if (guesses[i]) wc_table_prefetch(guesses[i]);
      }
      for (size_t i = 0; i < batch; ++i) {
        int isRight = guesses[i] && ${key.equal('guesses[i]->key', 'keys[start + i]')};
        found[start + i] = isRight ? &guesses[i]->${field} : ${T}View(self, keys[start + i]);
      }
    }
  `;
}
