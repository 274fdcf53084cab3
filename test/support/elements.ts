import { record, reference, string, userType, vector } from 'wasm-collections/generator';

const Text = string('Text');

const Blob = userType({
  type: 'Blob',
  forward: '#include "blob.h"',
  ctor: 'BLOB_CTOR',
  dtor: 'blob_dtor',
  copy: 'BLOB_COPY',
  copyCanFail: true,
  equal: 'BLOB_EQUAL',
  less: 'blob_less',
  identify: 'blob_identify',
});

/** `fixture` is the struct in c/fixtures.hpp that maps the type's values to and from ints. */
export const ELEMENTS = {
  Int: { type: 'int', fixture: 'NumberFixture<int>' },
  Text: { type: Text, fixture: 'TextFixture' },
  Entry: { type: record('Entry', { high: 'i16', low: Text, blob: Blob }), fixture: 'EntryFixture' },
  Blob: { type: Blob, fixture: 'BlobFixture' },
  Shared: { type: reference(Text), fixture: 'SharedFixture' },
  Nested: { type: vector('Lines', Text), fixture: 'NestedFixture' },
};

/** A numeric element, as `numberElement('f64', 'double')`. */
export function numberElement(type, cType) {
  return { type, fixture: `NumberFixture<${cType}>` };
}
