import { c } from '../../generator/code.js';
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

export const hashSetGlue: KindGlue = {
  kind: 'hashSet',
  exported: [...SET_EXPORTS, 'Reserve'],
  operations: (T) => ({ ...setGlueOperations(T), ...entryLayout(T) }),
  hot: ['View', 'Put'],
};

export const hashMapGlue: KindGlue = {
  kind: 'hashMap',
  exported: [...MAP_EXPORTS, 'Reserve'],
  operations: (T) => ({ ...mapGlueOperations(T), ...entryLayout(T) }),
  hot: ['View', 'Claim'],
};
