// Operations on many keys at once. Each change keeps an undo log, so that a failure leaves the container as
// it was. The `Logged` forms take the log's memory from their caller, as JavaScript stages it with the keys.
import { type Code, c, constPointer, ifThen, pointer } from '../../code.js';
import type { OperationTable } from '../../operation.js';
import type { CType, Numeric } from '../../type.js';

/** An array's item as it is stored: adding 0 turns -0 into 0. */
function stored(key: CType, item: string): string {
  return key.traits.numeric?.form === 'float' ? `${item} + 0` : item;
}

export function bulkSetOperations(T: CType, element: CType): OperationTable {
  const batch = { self: pointer(T), elements: constPointer(element), count: 'size_t' };
  return {
    PutAllLogged: {
      doc: 'Adds all `elements`, or returns 0 and adds none. `isNew` is room for a byte an element.',
      internal: true,
      exported: 'PutAll',
      params: { ...batch, isNew: 'uint8_t*' },
      returns: 'int',
      body: c`
        for (size_t i = 0; i < count; ++i) {
          int added = ${T}Put(self, ${stored(element, 'elements[i]')});
          if (added < 0) {
            while (i-- > 0) {
              if (isNew[i]) ${T}Remove(self, elements[i]);
            }
            return 0;
          }
          isNew[i] = (uint8_t)added;
        }
        return 1;
      `,
    },
    PutAll: {
      doc: 'Calls `Put` for each of `count` elements. Returns 0, and adds none, when out of memory.',
      params: batch,
      returns: 'int',
      body: c`
        if (count == 0) return 1;
        uint8_t* isNew = (uint8_t*)wc_allocate(count, 1);
        if (!isNew) return 0;
        int done = ${T}PutAllLogged(self, elements, count, isNew);
        wc_free(isNew);
        return done;
      `,
    },
  };
}

/** `viewAll` replaces the plain loop of lookups. */
export function bulkMapOperations(T: CType, key: CType, value: CType, viewAll?: Code): OperationTable {
  const { plain, numeric } = value.traits;
  const batch = { self: pointer(T), keys: constPointer(key), count: 'size_t' };
  const log = { previous: pointer(value), isNew: 'uint8_t*' };
  const undo = (result: number): Code => c`
    ${T}Undo(self, keys, i, previous, isNew);
    return ${result};
  `;
  const findOrAdd = (initial: string): Code => c`
    size_t size = self->size;
    ${value}* slot = ${T}ViewOrPut(self, ${stored(key, 'keys[i]')}, ${initial});
    if (!slot) {
      ${undo(0)}
    }
    previous[i] = *slot;
    isNew[i] = self->size != size;
  `;
  const withLog = (failure: number, call: Code): Code => c`
    if (count == 0) return 1;
    ${value}* previous = (${value}*)wc_allocate(count, sizeof *previous + 1);
    if (!previous) return ${failure};
    uint8_t* isNew = (uint8_t*)(previous + count);
    int result = ${call};
    wc_free(previous);
  `;
  const counting = ({ form }: Numeric): OperationTable => ({
    CountAllLogged: {
      doc: 'Adds 1 to the value of each key. Changes nothing and returns 0 when out of memory, or -1 on overflow.',
      internal: true,
      exported: 'CountAll',
      // One C type serves both i32 and u32 values, so the class says which it holds.
      params: { ...batch, ...log, isSigned: 'int' },
      returns: 'int',
      body: c`
        ${form !== 'float' && c`const ${value} highest = (${value})(UINT64_MAX >> (64 - 8 * sizeof highest + isSigned));`}
        for (size_t i = 0; i < count; ++i) {
          ${findOrAdd('0')}
          ${form !== 'float' && ifThen('*slot == highest', undo(-1))}
          *slot += 1;
        }
        return 1;
      `,
    },
    CountAll: {
      doc: 'Adds 1 to the value of each of `count` keys; a new key starts at 0. Returns 1 if it did. Changes nothing and returns 0 if an integer would overflow, or -1 when out of memory.',
      params: batch,
      returns: 'int',
      body: c`
        ${withLog(-1, c`${T}CountAllLogged(self, keys, count, previous, isNew, ${Number(form === 'signed')})`)}
        return result == 0 ? -1 : result > 0;
      `,
    },
  });
  return {
    Undo: {
      doc: 'Takes back the first `count` steps of a bulk change, last first.',
      internal: true,
      outOfLine: true,
      params: { ...batch, ...log },
      body: c`
        for (size_t i = count; i-- > 0;) {
          if (isNew[i]) {
            ${T}Remove(self, keys[i]);
          } else {
            ${value}* slot = (${value}*)(uintptr_t)${T}View(self, keys[i]);
            ${value.destroy('*slot')}
            *slot = previous[i];
          }
        }
      `,
    },
    SetAllLogged: {
      doc: 'Sets all entries, or returns 0 and sets none. `previous` and `isNew` are room for a value and a byte a key.',
      internal: true,
      // Where the numbers are handles, the class releases those in `previous`. A new key must leave 0 there.
      exported: 'SetAll',
      params: { ...batch, ...log, values: constPointer(value) },
      returns: 'int',
      body: c`
        for (size_t i = 0; i < count; ++i) {
          ${findOrAdd(numeric ? '0' : 'values[i]')}
          ${!plain && 'if (isNew[i]) continue;'}
          ${value.copy('*slot', 'values[i]', ['*slot = previous[i];', undo(0)])}
        }
        ${
          value.destroy('previous[i]').text &&
          c`
            for (size_t i = 0; i < count; ++i) {
              if (!isNew[i]) ${value.destroy('previous[i]')}
            }
          `
        }
        return 1;
      `,
    },
    SetAll: {
      doc: 'Calls `Set` for each of `count` keys and its value. The arrays must not lie in `self`. Returns 0, and sets none, when out of memory.',
      params: { self: pointer(T), keys: constPointer(key), values: constPointer(value), count: 'size_t' },
      returns: 'int',
      body: c`
        ${withLog(0, c`${T}SetAllLogged(self, keys, count, previous, isNew, values)`)}
        return result;
      `,
    },
    ViewAll: {
      doc: 'Writes to `found` what `View` returns for each of `count` keys.',
      exported: true,
      params: { ...batch, self: constPointer(T), found: pointer(constPointer(value)) },
      body: viewAll ?? c`for (size_t i = 0; i < count; ++i) found[i] = ${T}View(self, keys[i]);`,
    },
    ...(numeric && counting(numeric)),
  };
}
