// `IndexAll`, which numbers keys in the order in which they first occur. It replaces no value, so its undo log only
// says which keys are new.
import { type Code, c, constPointer, ifThen, pointer } from '../../model/code.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import { type BulkPrimitives, findOrInsertEach } from './keyed-bulk.js';

/** Nothing unless the values are numbers. */
export function indexing(T: CType, key: CType, value: CType, own: BulkPrimitives): OperationTable {
  const { numeric } = value.traits;
  if (!numeric) return {};
  const isFloat = numeric.form === 'float';
  const params = { self: pointer(T), keys: constPointer(key), count: 'size_t', indices: 'uint32_t*' };
  const undo = (steps: string, result: string): Code => c`
    ${T}Undo(self, keys, ${steps}, NULL, isNew);
    return ${result};
  `;
  // A negative integer becomes a huge index, and so does not fit.
  const readIndex = isFloat
    ? c`
      double index = added ? (double)(self->size - 1) : *slot.value;
      int fits = index >= 0 && index <= UINT32_MAX && (uint32_t)index == index${numeric.bytes === 4 && ' && (float)index == index'};
    `
    : c`
      uint64_t index = added ? self->size - 1 : (uint64_t)*slot.value;
      int fits = index <= highest && index <= UINT32_MAX;
    `;
  // The step that is refused is undone too, since it may have inserted its key.
  const step = c`
    ${ifThen('added < 0', undo('i', '0'))}
    isNew[i] = (uint8_t)added;
    ${readIndex}
    ${ifThen('!fits', undo('i + 1', '-1 - (int)(i % INT32_MAX)'))}
    if (added) *slot.value = (${value})index;
    indices[i] = (uint32_t)index;
  `;
  return {
    IndexAllLogged: {
      doc: 'Writes the value of each key to `indices`, and gives a new key the size of the map. Changes nothing and returns 0 when out of memory, or -1 - i if index i does not fit. `isNew` is the undo log.',
      internal: true,
      exported: 'IndexAll',
      // One C type serves both i32 and u32 values, so the class says which it holds.
      params: { ...params, isNew: 'uint8_t*', isSigned: 'int' },
      returns: 'int',
      body: c`
        const ${value} zero = 0;
        ${isFloat ? '(void)isSigned;' : 'const uint64_t highest = UINT64_MAX >> (64 - 8 * sizeof zero) >> isSigned;'}
        ${findOrInsertEach(T, key, own, step)}
        return 1;
      `,
    },
    IndexAll: {
      doc: 'Writes the value of each of `count` keys to `indices`. A new key first gets the size of the map as its value, which numbers the keys 0, 1, 2 and so on. Returns 1 if it did. Leaves the map unchanged and returns 0 if a value is no `uint32_t` or a size does not fit the type of the values, or -1 when out of memory.',
      givesWay: true,
      params,
      returns: 'int',
      body: c`
        if (count == 0) return 1;
        uint8_t* isNew = (uint8_t*)wc_allocate(count, 1);
        if (!isNew) return -1;
        int result = ${T}IndexAllLogged(self, keys, count, indices, isNew, ${Number(numeric.form === 'signed')});
        wc_free(isNew);
        return result == 0 ? -1 : result > 0;
      `,
    },
  };
}
