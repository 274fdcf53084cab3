// Operations on many keys at once. Each change keeps an undo log, so that a failure leaves the container as
// it was. The `Logged` forms take the log's memory from their caller, as JavaScript stages it with the keys.
import { type Code, c, constPointer, ifThen, pointer } from '../../model/code.js';
import type { Operation, OperationTable, Parameters } from '../../model/operation.js';
import type { CType, Numeric } from '../../model/type.js';

/** Optional fast paths that a hash table or tree supplies, for the array `keys` of `count` items. */
export interface BulkPrimitives {
  /**
   * `int Fill(self, keys, values?, count)`: fills an empty container with copies, or returns 0 and leaves it empty.
   * Of equal keys the first is stored, with the value of the last. A key of -0 is stored as 0.
   */
  readonly fill?: Code;
  /** Statements that run before `keys[i]` is inserted. */
  readonly prefetch?: Code;
  /** A faster loop for `findOrInsertEach`. */
  readonly findOrInsert?: (then: Code) => Code;
  /** The body of `ViewAll`. Maps only. */
  readonly viewAll?: Code;
  /** Statements that write 1 or 0 to `results` for each key, as it is there or not. */
  readonly containsEach?: Code;
}

/** The key to store for an array's item. Adding 0 to a float turns -0 into 0. */
export function storedKey(key: CType, item: string): string {
  return key.traits.numeric?.form === 'float' ? `${item} + 0` : item;
}

/**
 * Statements that insert `keys[i]`, and declare `added` and `slot` as `Insert` leaves them.
 * In a map, `value` is the address of the value for a new key.
 */
export function insertOne(T: CType, key: CType, value: string | undefined): Code {
  return c`
    ${key} key = ${storedKey(key, 'keys[i]')};
    ${T}Slot slot;
    int added = ${T}Insert(self, &key, ${value && `${value}, `}&slot);
  `;
}

/** A loop that runs `insertOne` and `then` for each of `keys`. */
export function insertEach(
  T: CType,
  key: CType,
  own: BulkPrimitives,
  value: string | undefined,
  then: Code,
): Code {
  return c`
    for (size_t i = 0; i < count; ++i) {
      ${own.prefetch}
      ${insertOne(T, key, value)}
      ${then}
    }
  `;
}

/** As `insertEach`, for counting and numbering, where most keys are there already. A new key gets the value `zero`. */
export function findOrInsertEach(T: CType, key: CType, own: BulkPrimitives, then: Code): Code {
  return own.findOrInsert?.(then) ?? insertEach(T, key, own, '&zero', then);
}

function fillOperation(params: Parameters, body: Code | undefined): Operation | undefined {
  const doc = 'Fills an empty container in one pass. Returns 0, and leaves it empty, when out of memory.';
  return body && { doc, internal: true, exported: true, params, returns: 'int', body };
}

/** `Contains` or `ContainsKey` for many keys. A set's `ContainsAll` is something else: its test for a subset. */
export function containsEach(
  T: CType,
  key: CType,
  noun: '' | 'Key',
  own: BulkPrimitives = {},
): OperationTable {
  const params = { self: constPointer(T), keys: constPointer(key), count: 'size_t', results: 'uint8_t*' };
  return {
    FlagPresentKeys: {
      doc: 'Writes to `results` a 1 for each key that is there, and a 0 for each other.',
      internal: true,
      exported: 'ContainsEach',
      params,
      body:
        own.containsEach ??
        c`for (size_t i = 0; i < count; ++i) results[i] = ${T}View(self, keys[i]) != NULL;`,
    },
    [`ContainsEach${noun}`]: {
      doc: `Writes to \`results\` what \`Contains${noun}\` returns for each of \`count\` keys: 1 or 0.`,
      givesWay: true,
      params,
      body: c`${T}FlagPresentKeys(self, keys, count, results);`,
    },
  };
}

export function bulkSetOperations(T: CType, element: CType, own: BulkPrimitives): OperationTable {
  const batch = { self: pointer(T), keys: constPointer(element), count: 'size_t' };
  return {
    Fill: fillOperation(batch, own.fill),
    Undo: {
      doc: 'Takes back the first `count` steps of a bulk change.',
      internal: true,
      exported: true,
      outOfLine: true,
      params: { ...batch, isNew: 'uint8_t*' },
      body: c`
        for (size_t i = 0; i < count; ++i) {
          if (isNew[i]) ${T}Remove(self, keys[i]);
        }
      `,
    },
    PutAllLogged: {
      doc: 'Adds all `keys`, or returns 0 and adds none. `isNew` is the undo log, with one byte for each key.',
      internal: true,
      exported: 'PutAll',
      params: { ...batch, isNew: 'uint8_t*' },
      returns: 'int',
      body: c`
        ${insertEach(
          T,
          element,
          own,
          undefined,
          c`
            ${ifThen('added < 0', [c`${T}Undo(self, keys, i, isNew);`, 'return 0;'])}
            isNew[i] = (uint8_t)added;
          `,
        )}
        return 1;
      `,
    },
    PutAll: {
      doc: 'Calls `Put` for each of `count` elements. Returns 0, and adds none, when out of memory.',
      params: { self: pointer(T), elements: constPointer(element), count: 'size_t' },
      returns: 'int',
      body: c`
        if (count == 0) return 1;
        ${own.fill && c`if (self->size == 0) return ${T}Fill(self, elements, count);`}
        uint8_t* isNew = (uint8_t*)wc_allocate(count, 1);
        if (!isNew) return 0;
        int done = ${T}PutAllLogged(self, elements, count, isNew);
        wc_free(isNew);
        return done;
      `,
    },
    ...containsEach(T, element, '', own),
  };
}

export function bulkMapOperations(T: CType, key: CType, value: CType, own: BulkPrimitives): OperationTable {
  const { plain, numeric } = value.traits;
  const batch = { self: pointer(T), keys: constPointer(key), count: 'size_t' };
  const entries = { self: pointer(T), keys: constPointer(key), values: constPointer(value), count: 'size_t' };
  const log = { previous: pointer(value), isNew: 'uint8_t*' };
  const undo = (result: number | string, steps = 'i'): Code => c`
    ${T}Undo(self, keys, ${steps}, previous, isNew);
    return ${result};
  `;
  const logged = (change: Code): Code => c`
    ${ifThen('added < 0', undo(0))}
    previous[i] = *slot.value;
    isNew[i] = (uint8_t)added;
    ${change}
  `;
  const overwrite = value.copy('*slot.value', 'values[i]', ['*slot.value = previous[i];', undo(0)]);
  const withLog = (failure: number, call: Code): Code => c`
    if (count == 0) return 1;
    ${value}* previous = (${value}*)wc_allocate(count, sizeof *previous + 1);
    if (!previous) return ${failure};
    uint8_t* isNew = (uint8_t*)(previous + count);
    int result = ${call};
    wc_free(previous);
  `;
  // The step whose sum overflows is undone too, since it may have inserted its key.
  const refuseUnless = (fits: string): Code => ifThen(`!${fits}`, undo('-1 - (int)(i % INT32_MAX)', 'i + 1'));
  const addAmount = ({ form, bytes }: Numeric): Code =>
    form === 'float'
      ? c`
        double sum = (double)*slot.value + (amounts ? amounts[i] : 1);
        ${bytes === 4 && refuseUnless('wc_fits_float(sum)')}
        *slot.value = (${value})sum;
      `
      : c`
        int64_t amount = amounts ? (int64_t)amounts[i] : 1;
        ${refuseUnless('wc_sum_fits((uint64_t)*slot.value, amount, sizeof zero, isSigned)')}
        *slot.value = (${value})((uint64_t)*slot.value + (uint64_t)amount);
      `;
  const counting = ({ form, bytes }: Numeric): OperationTable => ({
    CountAllLogged: {
      doc: 'Adds its amount to the value of each key, or 1 if `amounts` is NULL. Changes nothing and returns 0 when out of memory, or -1 - i if sum i overflows.',
      internal: true,
      exported: 'CountAll',
      // One C type serves both i32 and u32 values, so the class says which it holds.
      params: {
        ...batch,
        ...log,
        isSigned: 'int',
        amounts: constPointer(form !== 'float' && bytes === 8 ? 'int64_t' : 'double'),
      },
      returns: 'int',
      body: c`
        const ${value} zero = 0;
        ${findOrInsertEach(T, key, own, logged(addAmount({ form, bytes })))}
        return 1;
      `,
    },
    CountAll: {
      doc: 'Adds 1 to the value of each of `count` keys; a new key starts at 0. Returns 1 if it did. Changes nothing and returns 0 if an integer would overflow, or -1 when out of memory.',
      params: batch,
      returns: 'int',
      body: c`
        ${withLog(-1, c`${T}CountAllLogged(self, keys, count, previous, isNew, ${Number(form === 'signed')}, NULL)`)}
        return result == 0 ? -1 : result > 0;
      `,
    },
  });
  return {
    Fill: fillOperation(entries, own.fill),
    Undo: {
      doc: 'Takes back the first `count` steps of a bulk change, last first. `previous` is NULL if the change only added keys.',
      internal: true,
      exported: true,
      outOfLine: true,
      params: { ...batch, ...log },
      body: c`
        for (size_t i = count; i-- > 0;) {
          if (isNew[i]) {
            ${T}Remove(self, keys[i]);
          } else if (previous) {
            ${value}* slot = (${value}*)(uintptr_t)${T}View(self, keys[i]);
            /* Another thread may have changed the keys, if JavaScript staged them again from shared memory. */
            if (!slot) continue;
            ${value.destroy('*slot')}
            *slot = previous[i];
          }
        }
      `,
    },
    DestroyPrevious: !plain && {
      doc: 'Destroys the values that a bulk change has replaced.',
      internal: true,
      exported: true,
      params: { count: 'size_t', ...log },
      body: c`
        for (size_t i = 0; i < count; ++i) {
          if (!isNew[i]) {
            ${value.destroy('previous[i]')}
          }
        }
      `,
    },
    SetAllLogged: {
      doc: 'Sets all entries, or returns 0 and sets none. `previous` and `isNew` are the undo log, with one value and one byte for each key. With `mayUndo`, `Undo` or `DestroyPrevious` must follow.',
      internal: true,
      // For 'any' values the numbers are handles, and the class releases those in `previous`. So a new key is
      // inserted with 0, which needs no release, and then overwritten.
      exported: 'SetAll',
      params: { ...batch, ...log, values: constPointer(value), mayUndo: 'int' },
      returns: 'int',
      body: c`
        ${numeric && c`const ${value} zero = 0;`}
        ${insertEach(T, key, own, numeric ? '&zero' : '&values[i]', logged(plain ? overwrite : ifThen('!added', overwrite)))}
        ${!plain && c`if (!mayUndo) ${T}DestroyPrevious(count, previous, isNew);`}
        return 1;
      `,
    },
    SetAll: {
      doc: 'Calls `Set` for each of `count` keys and its value. The arrays must not lie in `self`. Returns 0, and sets none, when out of memory.',
      params: entries,
      returns: 'int',
      body: c`
        ${own.fill && c`if (self->size == 0) return ${T}Fill(self, keys, values, count);`}
        ${withLog(0, c`${T}SetAllLogged(self, keys, count, previous, isNew, values, 0)`)}
        return result;
      `,
    },
    ViewAll: {
      doc: 'Writes to `found` what `View` returns for each of `count` keys.',
      exported: true,
      params: { ...batch, self: constPointer(T), found: pointer(constPointer(value)) },
      body: own.viewAll ?? c`for (size_t i = 0; i < count; ++i) found[i] = ${T}View(self, keys[i]);`,
    },
    ...containsEach(T, key, 'Key', own),
    ...(numeric && counting(numeric)),
  };
}
