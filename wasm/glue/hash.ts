import { c, pointer } from '../../generator/code.js';
import type { GeneratedType } from '../../generator/generated-type.js';
import type { OperationTable } from '../../generator/operation.js';
import { MAP_EXPORTS, mapGlueOperations, SET_EXPORTS, setGlueOperations } from './keyed.js';
import type { KindGlue } from './kind-glue.js';

/** The entry's layout differs between instances, so JavaScript asks for it. */
function entryLayout(T: GeneratedType): OperationTable {
  return {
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
      body: c`return offsetof(${T}Entry, ${T.parts.key ? 'value' : 'key'});`,
    },
  };
}

/** Exports for 32-bit integer keys, which then cross without a detour through a double. */
function wordKeyed(T: GeneratedType, insert: 'Put' | 'Claim'): OperationTable {
  const key = T.parts.key ?? T.parts.element;
  const { numeric } = key.traits;
  if (!numeric || numeric.form === 'float' || (numeric.bytes ?? 4) !== 4) return {};
  const params = { self: pointer(T), key: 'int32_t' };
  return {
    ViewWord: {
      doc: 'As `View`, for the bits of a 32-bit integer.',
      params,
      returns: 'const void*',
      body: c`return ${T}View(self, (${key})key);`,
    },
    [`${insert}Word`]: {
      doc: `As \`${insert}\`, for the bits of a 32-bit integer.`,
      params,
      returns: insert === 'Put' ? 'int' : 'void*',
      body: c`return ${T.member(insert)}(self, (${key})key);`,
    },
  };
}

export const hashSetGlue: KindGlue = {
  kind: 'hashSet',
  exported: [...SET_EXPORTS, 'Reserve'],
  operations: (T) => ({ ...setGlueOperations(T), ...wordKeyed(T, 'Put'), ...entryLayout(T) }),
  hot: ['ViewWord', 'PutWord'],
};

export const hashMapGlue: KindGlue = {
  kind: 'hashMap',
  exported: [...MAP_EXPORTS, 'Reserve'],
  operations: (T) => ({ ...mapGlueOperations(T), ...wordKeyed(T, 'Claim'), ...entryLayout(T) }),
  hot: ['ViewWord', 'ClaimWord'],
};
