import { addressOf, type Code, c, constPointer, type Fragment, pointer } from '../model/code.js';
import type { Definition } from '../model/definition.js';
import { GeneratedType } from '../model/generated-type.js';
import type { CType } from '../model/type.js';

/** An immutable JavaScript string, for the prebuilt hash tables. `support/wc_text.h` describes it. */
export function compactString(name: string): GeneratedType {
  return new GeneratedType({ kind: 'compactString', name, options: undefined, parts: {}, define });
}

/** The hash that chooses a key's slot. For a compact string it is cheaper than `Hash`, which hash codes use. */
export function placementHash(key: CType, value: Fragment, seed: Fragment): Code {
  return key.kind === 'compactString'
    ? c`${key}QuickHash(${addressOf(value)}, ${seed})`
    : key.hash(value, seed);
}

/** The placement hash of `*key`, and its comparison with `entry->key`. Neither makes a call for a short string. */
export function searchSteps(key: CType): { readonly hash: Code; readonly isMatch: Code } {
  return key.kind === 'compactString'
    ? {
        hash: c`wc_text_hash(key->bytes, self->seed)`,
        isMatch: c`wc_text_equal(entry->key.bytes, key->bytes)`,
      }
    : { hash: key.hash('*key', 'self->seed'), isMatch: key.equal('entry->key', '*key') };
}

function define(T: CType): Definition {
  const self = pointer(T);
  const source = constPointer(T);
  return {
    doc: 'A string of UTF-16 units, held as bytes if all are below 256. It allocates only for more than 15 bytes.',
    fields: { 'bytes[16]': 'uint8_t' },
    support: ['wc_text.h'],
    constants: {
      WC_TEXT_INLINE_BYTES: 15,
      WC_TEXT_COUNT_AT: 0,
      WC_TEXT_POINTER_AT: 4,
      WC_TEXT_TAG_AT: 15,
      WC_TEXT_WIDE: 0x40,
      WC_TEXT_LONG: 0x80,
    },
    operations: {
      Dtor: { doc: 'Frees the memory.', params: { self }, body: c`wc_text_free(self->bytes);` },
      Copy: {
        doc: 'Makes the raw memory at `self` a copy of `source`. Returns 0, with `self` empty, when out of memory.',
        params: { self, source },
        returns: 'int',
        body: c`return wc_text_copy(self->bytes, source->bytes);`,
      },
      Equal: {
        doc: 'Tells whether both hold the same units.',
        params: { left: source, right: source },
        returns: 'int',
        body: c`return wc_text_equal(left->bytes, right->bytes);`,
      },
      Hash: {
        doc: 'Hashes the units under `seed`, as a string of `uint16_t` does.',
        params: { self: source, seed: 'uint64_t' },
        returns: 'uint64_t',
        body: c`return wc_text_hash_as_utf16(self->bytes, seed);`,
      },
      QuickHash: {
        doc: 'Hashes the stored bytes without widening them to UTF-16, which is faster than `Hash`.',
        params: { self: source, seed: 'uint64_t' },
        returns: 'uint64_t',
        body: c`return wc_text_hash(self->bytes, seed);`,
      },
    },
  };
}
