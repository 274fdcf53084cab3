import { c, constPointer, pointer } from '../../generator/code.js';
import type { GeneratedType } from '../../generator/generated-type.js';
import type { OperationTable } from '../../generator/operation.js';
import { MAP_EXPORTS, mapGlueOperations, SET_EXPORTS, setGlueOperations } from './keyed.js';
import type { KindGlue } from './kind-glue.js';

/** How many keys of a bulk lookup are under way at once. */
const GUESSES = 64;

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

/** The shared operations, with a `ViewAll` whose loops are so short that the processor overlaps their loads. */
function mapOperations(T: GeneratedType): OperationTable {
  const shared = mapGlueOperations(T);
  const { key } = T.parts;
  const entry = constPointer(c`${T}Entry`);
  return {
    ...shared,
    ViewAll: shared.ViewAll && {
      ...shared.ViewAll,
      body: c`
        for (size_t start = 0; start < count; start += ${GUESSES}) {
          ${entry} guesses[${GUESSES}] = {NULL};
          size_t batch = count - start < ${GUESSES} ? count - start : ${GUESSES};
          for (size_t i = 0; i < batch && self->size > 0; ++i) {
            uint64_t hash = ${key.hash('keys[start + i]', 'self->seed')};
            size_t group = wc_table_first_group(hash, self->capacity);
            uint32_t alike = wc_group_match(self->controls + group, wc_table_control(hash));
            if (alike) guesses[i] = self->entries + group + wc_first_slot(alike);
          }
          for (size_t i = 0; i < batch; ++i) {
            if (guesses[i]) wc_table_prefetch(guesses[i]);
          }
          for (size_t i = 0; i < batch; ++i) {
            int isRight = guesses[i] && ${key.equal('guesses[i]->key', 'keys[start + i]')};
            found[start + i] = isRight ? &guesses[i]->value : ${T}View(self, keys[start + i]);
          }
        }
      `,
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
  operations: (T) => ({ ...mapOperations(T), ...wordKeyed(T, 'Claim'), ...entryLayout(T) }),
  hot: ['ViewWord', 'ClaimWord'],
};
