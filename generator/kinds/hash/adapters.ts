import { c, constPointer, pointer } from '../../model/code.js';
import type { StackCheck } from '../../model/container.js';
import type { OperationTable } from '../../model/operation.js';
import type { CType } from '../../model/type.js';
import type { KeyedParts } from '../shared/keyed.js';

export function tableAdapters(T: CType, parts: KeyedParts): OperationTable {
  return {
    ...wordKeyed(T, parts),
    Gather: {
      doc: 'Makes shallow copies of the next `count` entries. To avoid a branch it copies free slots too, and the next entry overwrites them.',
      params: {
        source: constPointer(T),
        start: 'size_t',
        count: 'size_t',
        keys: pointer(parts.key),
        values: pointer(parts.value ?? 'void'),
      },
      body: c`
        static size_t paused;
        const ${T} table = *source, *self = &table;
        size_t index = start == 0 ? 0 : paused;
        for (size_t i = 0; i < count; ++index) {
          keys[i] = self->entries[index].key;
          ${parts.value && 'values[i] = self->entries[index].value;'}
          i += self->controls[index] >= WC_SLOT_FULL;
        }
        paused = index;
      `,
    },
    // The entry's layout differs between instances, so JavaScript asks for it.
    EntryBytes: {
      doc: 'The size of an entry, which starts with its key.',
      params: {},
      returns: 'size_t',
      body: c`return sizeof(${T}Entry);`,
    },
    ValueOffset: {
      doc: 'The offset of the value in an entry. For a set, that of the key.',
      params: {},
      returns: 'size_t',
      body: c`return offsetof(${T}Entry, ${parts.value ? 'value' : 'key'});`,
    },
  };
}

export function tableStackChecks(T: CType): Record<string, StackCheck> {
  const ifRehashing = { ifPlain: c`((${T}*)self)->room == 0` };
  return {
    ViewWord: 'leaf',
    GetWord: 'leaf',
    EntryBytes: 'never',
    ValueOffset: 'never',
    View: 'never',
    Remove: 'unlessPlain',
    Put: ifRehashing,
    PutWord: ifRehashing,
    Claim: ifRehashing,
    SetWord: ifRehashing,
    ClaimWord: ifRehashing,
  };
}

/** Exports for 32-bit integer keys, which then need not be converted to a double and back. */
function wordKeyed(T: CType, { key, value }: KeyedParts): OperationTable {
  if (!isWord(key)) return {};
  const params = { self: pointer(T), key: 'int32_t' };
  const insert = value ? 'Claim' : 'Put';
  return {
    ViewWord: {
      doc: 'As `View`, for the bits of a 32-bit integer.',
      hot: true,
      params,
      returns: 'const void*',
      body: c`return ${T}View(self, (${key})key);`,
    },
    [`${insert}Word`]: {
      doc: `As \`${insert}\`, for the bits of a 32-bit integer.`,
      hot: true,
      params,
      returns: value ? 'void*' : 'int',
      body: c`return ${T.member(insert)}(self, (${key})key);`,
    },
    ...(value && isWord(value) && wordValued(T, key, value)),
  };
}

/**
 * Exports that pass a 32-bit value itself, not its address. That leaves JavaScript less to do between two calls,
 * so the processor can overlap their cache misses.
 */
function wordValued(T: CType, key: CType, value: CType): OperationTable {
  const params = { self: pointer(T), key: 'int32_t' };
  return {
    GetWord: {
      doc: 'Returns the bits of the value of `key` as a signed number, or NaN if it has none.',
      hot: true,
      params,
      returns: 'double',
      body: c`
        ${constPointer(value)} found = ${T}View(self, (${key})key);
        return found ? (int32_t)*found : __builtin_nan("");
      `,
    },
    SetWord: {
      doc: 'As `Set`, for the bits of two 32-bit integers.',
      hot: true,
      params: { ...params, value: 'int32_t' },
      returns: 'int',
      body: c`return ${T}Set(self, (${key})key, (${value})value);`,
    },
  };
}

function isWord({ traits: { numeric } }: CType): boolean {
  return numeric !== undefined && numeric.form !== 'float' && (numeric.bytes ?? 4) === 4;
}
