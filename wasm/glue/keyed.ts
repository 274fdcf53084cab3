// What JavaScript calls on any set or map. It is built on the public operations, so it serves tables and trees.
import { type Code, c, constPointer, pointer } from '../../generator/code.js';
import type { GeneratedType } from '../../generator/generated-type.js';
import type { OperationTable } from '../../generator/operation.js';
import type { CType } from '../../generator/type.js';

export const SET_EXPORTS = ['View', 'Put', 'Remove', 'Include', 'Exclude', 'Retain', 'Invert'];
export const MAP_EXPORTS = ['View', 'Remove'];

/** `keys[i]` as it is stored: adding 0 turns -0 into 0. */
function storedKey(key: CType): string {
  return key.traits.numeric?.form === 'float' ? 'keys[i] + 0' : 'keys[i]';
}

/** For a type whose part is named `element`. */
export function setGlueOperations(T: GeneratedType): OperationTable {
  const { element } = T.parts;
  return {
    PutAll: {
      doc: 'Adds all `keys`, or returns 0 and adds none. `isNew` is room for a byte a key.',
      params: { self: pointer(T), keys: constPointer(element), count: 'size_t', isNew: 'uint8_t*' },
      returns: 'int',
      body: c`
        for (size_t i = 0; i < count; ++i) {
          int added = ${T}Put(self, ${storedKey(element)});
          if (added < 0) {
            while (i-- > 0) {
              if (isNew[i]) ${T}Remove(self, keys[i]);
            }
            return 0;
          }
          isNew[i] = (uint8_t)added;
        }
        return 1;
      `,
    },
    AllAreIn: {
      doc: 'Tells whether `other` has every element of `self`, or, when `expected` is 0, none.',
      params: { self: constPointer(T), other: constPointer(T), expected: 'int' },
      returns: 'int',
      body: c`
        ${T}It it;
        ${T}ItCtor(&it, self);
        while (${T}ItMove(&it)) {
          if (${T}Contains(other, *${T}ItView(&it)) != expected) return 0;
        }
        return 1;
      `,
    },
  };
}

/** For a type whose parts are named `key` and `element`. */
export function mapGlueOperations(T: GeneratedType): OperationTable {
  const { key, element: value } = T.parts;
  const { plain, numeric } = value.traits;
  const batch = { self: pointer(T), keys: constPointer(key), count: 'size_t' };
  const log = { previous: pointer(value), isNew: 'uint8_t*' };
  const claimAndLog = (onFailure: Code): Code => c`
    size_t size = self->size;
    ${value}* slot = ${T}Claim(self, ${storedKey(key)});
    if (!slot) {
      ${onFailure}
    }
    previous[i] = *slot;
    isNew[i] = self->size != size;
  `;
  const undo = (count: string, result: number): Code => c`
    ${T}Undo(self, keys, ${count}, previous, isNew);
    return ${result};
  `;
  return {
    Claim: {
      doc: 'Returns the address of the value of `key`, which is all zero bytes if the key is new. NULL when out of memory.',
      params: { self: pointer(T), key },
      returns: pointer(value),
      body: c`
        ${value} blank;
        memset(&blank, 0, sizeof blank);
        return ${T}ViewOrPut(self, key, blank);
      `,
    },
    Store: !numeric && {
      doc: 'Sets a value that JavaScript cannot write in place. Returns 0 when out of memory.',
      params: { self: pointer(T), key, value },
      returns: 'int',
      body: c`return ${T}Set(self, key, value);`,
    },
    Undo: {
      doc: 'Takes back the first `count` steps of a bulk change.',
      internal: true,
      outOfLine: true,
      params: { ...batch, ...log },
      body: c`
        for (size_t i = count; i-- > 0;) {
          ${value}* slot = (${value}*)${T}View(self, keys[i]);
          ${value.destroy('*slot')}
          *slot = previous[i];
          if (isNew[i]) ${T}Remove(self, keys[i]);
        }
      `,
    },
    SetAll: {
      doc: 'Sets all entries, or returns 0 and sets none. `previous` and `isNew` are room for a value and a byte a key.',
      params: { ...batch, ...log, values: constPointer(value) },
      returns: 'int',
      body: c`
        for (size_t i = 0; i < count; ++i) {
          ${claimAndLog(undo('i', 0))}
          ${value.copy('*slot', 'values[i]', ['memset(slot, 0, sizeof *slot);', undo('i + 1', 0)])}
        }
        ${!plain && c`for (size_t i = 0; i < count; ++i) ${value.destroy('previous[i]')}`}
        return 1;
      `,
    },
    ViewAll: {
      doc: 'Writes the address of the value of each key, or NULL, to `found`.',
      params: { ...batch, self: constPointer(T), found: pointer(constPointer(value)) },
      body: c`for (size_t i = 0; i < count; ++i) found[i] = ${T}View(self, keys[i]);`,
    },
    CountAll: numeric && {
      doc: 'Adds 1 to the value of each key. Changes nothing and returns 0 when out of memory, or -1 on overflow.',
      params: { ...batch, ...log, isSigned: 'int' },
      returns: 'int',
      body: c`
        ${
          numeric.form === 'float'
            ? '(void)isSigned;'
            : c`const ${value} highest = (${value})(UINT64_MAX >> (64 - 8 * sizeof highest + isSigned));`
        }
        for (size_t i = 0; i < count; ++i) {
          ${claimAndLog(undo('i', 0))}
          ${
            numeric.form !== 'float' &&
            c`
              if (*slot == highest) {
                ${undo('i', -1)}
              }
            `
          }
          *slot += 1;
        }
        return 1;
      `,
    },
  };
}
