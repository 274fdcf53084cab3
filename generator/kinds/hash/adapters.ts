import { c, pointer } from '../../code.js';
import type { StackCheck } from '../../container.js';
import type { OperationTable } from '../../operation.js';
import type { CType } from '../../type.js';
import type { KeyedParts } from '../shared/keyed.js';

export function tableAdapters(T: CType, parts: KeyedParts): OperationTable {
  return {
    ...wordKeyed(T, parts),
    // The entry's layout differs between instances, so JavaScript asks for it.
    EntryBytes: {
      doc: 'The size of an entry, which starts with its key.',
      params: {},
      returns: 'size_t',
      body: c`return sizeof(${T}Entry);`,
    },
    ValueOffset: {
      doc: 'Where the value lies in an entry. That of a set is its key.',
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
    EntryBytes: 'never',
    ValueOffset: 'never',
    View: 'unlessPlain',
    Remove: 'unlessPlain',
    Put: ifRehashing,
    PutWord: ifRehashing,
    Claim: ifRehashing,
    ClaimWord: ifRehashing,
  };
}

/** Exports for 32-bit integer keys, which then need not be converted to a double and back. */
function wordKeyed(T: CType, { key, value }: KeyedParts): OperationTable {
  const { numeric } = key.traits;
  if (!numeric || numeric.form === 'float' || (numeric.bytes ?? 4) !== 4) return {};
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
  };
}
