import fc from 'fast-check';
import { expect, test } from 'vitest';
import { configure, HashMap, HashSet, memoryUsage, PriorityQueue, TreeSet, Vector } from 'wasm-collections';
import { expectNoLeaks } from '../../../../support/leaks.js';
import { sealed, writeSaved } from '../../../../support/saved-format.js';
import { fuzzLoading } from '../../../../support/saved-fuzzing.js';
import { CLASSES_BY_SHAPE, SUBJECTS } from './subjects.js';

expectNoLeaks();

const GOOD = writeSaved('map<string,i32>', Object.entries({ a: 1, é: -2 }));
const [VERSION_AT, COUNT_AT, TYPE_LENGTH_AT, LENGTHS_AT, TEXT_AT] = [4, 16, 20, 40, 48];

const load = (bytes) => () => HashMap.fromBytes('string', 'i32', bytes);

function withWords(at, ...words) {
  const bytes = GOOD.slice();
  new Uint32Array(bytes.buffer).set(words, at / 4);
  return sealed(bytes);
}

test('every truncation says so', () => {
  for (let length = 0; length < GOOD.length; length++)
    expect(load(GOOD.slice(0, length))).toThrow(new RegExp(`truncated to ${length} `));
});

test('every altered bit is found', () => {
  for (let bit = 0; bit < 8 * GOOD.length; bit++) {
    const bytes = GOOD.slice();
    bytes[bit >> 3] ^= 1 << (bit & 7);
    expect(load(bytes)).toThrow(bit < 8 * COUNT_AT ? RangeError : /altered, since the checksum/);
  }
});

test.each([
  ['trailing bytes', Uint8Array.of(...GOOD, 10), /69 bytes, of which those after 68 are trailing/],
  ['JSON', new TextEncoder().encode('[["a",1]]'), /not from toBytes/],
  ['bytes that went through a string', new TextEncoder().encode(new TextDecoder().decode(GOOD)), /as text/],
  ['a newer version', withWords(VERSION_AT, 2), /version 2 .* Upgrade/],
  ['a newer version with another header', withWords(VERSION_AT, 2).slice(0, 8), /version 2 .* Upgrade/],
  ['version 0', withWords(VERSION_AT, 0), /version is 0/],
  ['too high a count', withWords(COUNT_AT, 2 ** 32 - 1), /claims 17179869180 bytes where 24 are left/],
  ['too low a count', withWords(COUNT_AT, 0), /24 bytes belong to no column/],
  ['too long a type', withWords(TYPE_LENGTH_AT, 2 ** 31), /claims 2147483648 bytes/],
  ['too long a string', withWords(LENGTHS_AT, 2 ** 30), /claims 1073741826 bytes/],
  ['lengths whose sum wraps round', withWords(LENGTHS_AT, 2 ** 32 - 1, 4), /claims 4294967299/],
  ['a character in two strings', withWords(LENGTHS_AT, 2, 1), /not UTF-8 at offset 1/],
  ['an overlong character', withWords(TEXT_AT, 0x80c061), /not UTF-8 at offset 1/],
  ['padding that is not zero', withWords(TEXT_AT + 4, 1), /padding/],
])('%s: a RangeError, with next to no memory', (_, bytes, message) => {
  configure({ memoryLimit: memoryUsage().used + 2000 });
  expect(load(bytes)).toThrow(message);
  expect(load(bytes)).toThrow(RangeError);
});

test.each([
  ['"map<string,u32>"', () => HashMap.fromBytes('string', 'u32', GOOD)],
  ['"map<i32,string>"', () => HashMap.fromBytes('i32', 'string', GOOD)],
  ['"set<[string,i32]>"', () => TreeSet.fromBytes(['string', 'i32'], GOOD)],
  ['"heap<string,i32>"', () => PriorityQueue.fromBytes('string', 'i32', GOOD)],
  ['"sequence<string>"', () => Vector.fromBytes('string', GOOD)],
])('a map is no %s', (type, attempt) => {
  expect(attempt).toThrow(new TypeError(`The saved bytes hold a "map<string,i32>", not a ${type}`));
});

test.each([undefined, 'text', [...GOOD], new Int8Array(GOOD)])(
  'what is no Uint8Array is refused: %#',
  (bytes) => {
    expect(load(bytes)).toThrow(/^The saved bytes must be a Uint8Array, not /);
  },
);

test.each([
  ['string', ['a', 'b', 'a']],
  ['i32', [1, 2, 2]],
  ['f64', [0, 1, -0]],
  ['f64', [NaN, 1, -NaN]],
])('duplicate keys of %s are refused', (type, keys) => {
  const entries = keys.map((key, i) => [key, i]);
  for (const Class of [HashSet, TreeSet])
    expect(() => Class.fromBytes(type, writeSaved(`set<${type}>`, keys))).toThrow(/duplicate keys, 1 of 3/);
  for (const Class of CLASSES_BY_SHAPE.map)
    expect(() => Class.fromBytes(type, 'i32', writeSaved(`map<${type},i32>`, entries))).toThrow(
      /duplicate keys/,
    );
});

test.each(SUBJECTS)(
  '$title loads mutated bytes as they are, or refuses them',
  ({ Class, types, anyItems }) => {
    const samples = fc.sample(anyItems, 4).map((items) => {
      const container = new Class(...types, items);
      const bytes = container.toBytes();
      container.dispose();
      return bytes;
    });
    const { refused } = fuzzLoading(samples, (bytes) => Class.fromBytes(...types, bytes), 120);
    expect(refused).toBeGreaterThan(0);
  },
);
