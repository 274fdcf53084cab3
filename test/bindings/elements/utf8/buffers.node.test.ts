import { expect, test } from 'vitest';
import { HashMap, HashSet, splitUtf8 } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';

expectNoLeaks();

const BUFFERS = {
  'a pooled Buffer': (length) => Buffer.allocUnsafe(length + 1).subarray(1),
  'a SharedArrayBuffer': (length) => new Uint8Array(new SharedArrayBuffer(length)),
  'a resizable buffer': (length) => new Uint8Array(new ArrayBuffer(length, { maxByteLength: 1000 })),
};

test.each(Object.entries(BUFFERS))('%s can be split, added and loaded', (_, allocate) => {
  const copied = (source) => {
    const bytes = allocate(source.length);
    bytes.set(source);
    return bytes;
  };
  const set = own(new HashSet('string', splitUtf8(copied(Buffer.from('é b é')), ' ')));
  expect([...own(HashSet.fromBytes('string', copied(set.toBytes())))].sort()).toEqual(['b', 'é']);
});

test("offsets that a later argument's iterator shrinks are refused", () => {
  const offsets = new Uint32Array(new ArrayBuffer(8, { maxByteLength: 8 }));
  const values = (function* () {
    yield* [1, 2];
    offsets.buffer.resize(4);
  })();
  const map = own(new HashMap('string', 'i32'));
  const column = { bytes: Buffer.from('ab'), starts: offsets, ends: [1, 2] };
  expect(() => map.setAll(column, values)).toThrow('String 1 of a UTF-8 column runs from undefined to 2');
});
