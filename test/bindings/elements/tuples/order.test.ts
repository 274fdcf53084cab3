import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TreeMap, TreeSet } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { baseOf, columnsOf, compareAs, distinct, fieldValues, keysOf, orderedTypes } from './model.js';

expectNoLeaks();

const BETWEEN = fc.constantFrom(
  NaN,
  Infinity,
  -Infinity,
  -0.5,
  0.5,
  2 ** 31 - 0.5,
  -(2 ** 31) - 0.5,
  2 ** 40,
);
const UNSTORABLE = { i32: BETWEEN, u32: BETWEEN, i64: fc.constantFrom(2n ** 63n, -(2n ** 63n) - 1n) };
const TESTS = { gt: (n) => n > 0, gte: (n) => n >= 0, lt: (n) => n < 0, lte: (n) => n <= 0 };

function boundsOf(type) {
  if (!Array.isArray(type)) return fc.oneof(fieldValues(type), UNSTORABLE[baseOf(type)] ?? fieldValues(type));
  return fc
    .tuple(fc.tuple(...type.map(boundsOf)), fc.nat(type.length))
    .map(([fields, length]) => fields.slice(0, length));
}

const cases = orderedTypes.chain((type) =>
  fc.record({
    type: fc.constant(type),
    keys: fc.array(keysOf(type), { maxLength: 100, size: 'max' }),
    bounds: fc.array(boundsOf(type), { minLength: 6, maxLength: 6 }),
    low: fc.constantFrom('gt', 'gte'),
    high: fc.constantFrom('lt', 'lte'),
  }),
);

function within(type, keys, bounds) {
  return keys.filter((key) =>
    Object.entries(bounds).every(([name, bound]) => TESTS[name](compareAs(type, key, bound))),
  );
}

test('a tree keeps the order of its type, however it was filled', () => {
  fc.assert(
    fc.property(cases, ({ type, keys }) => {
      const expected = distinct(type, keys);
      const oneByOne = own(new TreeSet(type));
      for (const key of keys) oneByOne.add(key);
      expect([...oneByOne]).toEqual(expected);
      expect([...own(new TreeSet(type, keys))]).toEqual(expected);
      expect(own(new TreeSet(type, columnsOf(type, keys))).equals(oneByOne)).toBe(true);
      expect([...oneByOne.range({ reverse: true })]).toEqual(expected.reverse());
    }),
    { numRuns: 300 },
  );
});

test('every member that takes a bound takes a prefix, and values that no key can have', () => {
  fc.assert(
    fc.property(cases, ({ type, keys: given, bounds, low, high }) => {
      const keys = distinct(type, given);
      const set = own(new TreeSet(type, given));
      const prefixes = Array.isArray(type) ? keys.slice(0, 3).map((key) => key.slice(0, -1)) : [];
      for (const bound of [...bounds, ...prefixes, ...keys.slice(0, 3)]) {
        const side = (name) => within(type, keys, { [name]: bound });
        expect([
          set.floor(bound),
          set.lower(bound),
          set.ceiling(bound),
          set.higher(bound),
          set.rank(bound),
        ]).toEqual([side('lte').at(-1), side('lt').at(-1), side('gte')[0], side('gt')[0], side('lt').length]);
      }
      const range = { [low]: bounds[0], [high]: bounds[1] };
      const inside = within(type, keys, range);
      expect([...set.range(range)]).toEqual(inside);
      expect([...set.range({ ...range, reverse: true })]).toEqual([...inside].reverse());
      expect(set.deleteRange(range)).toBe(inside.length);
      expect([...set]).toEqual(keys.filter((key) => !inside.includes(key)));
    }),
    { numRuns: 400 },
  );
});

test('columns and saved bytes carry the keys, into either direction', () => {
  const reversed = (type) =>
    Array.isArray(type) ? type.map(reversed) : type === baseOf(type) ? `${type} desc` : baseOf(type);
  fc.assert(
    fc.property(cases, ({ type, keys }) => {
      const expected = distinct(type, keys);
      const set = own(new TreeSet(type, keys));
      const columns = set.toColumns();
      expect(
        Array.isArray(type) ? { columns: columns.columns.map((column) => [...column]) } : [...columns],
      ).toEqual(columnsOf(type, expected));
      expect([...own(TreeSet.fromBytes(type, set.toBytes()))]).toEqual(expected);
      expect([...own(TreeSet.fromBytes(reversed(type), set.toBytes()))]).toEqual(expected.reverse());
    }),
  );
});

test('a prefix makes a sorted multimap', () => {
  const posts = own(new TreeMap(['u32', 'string desc'], 'any'));
  for (const key of [
    [7, 'a'],
    [8, ''],
    [7, 'ab'],
    [6, 'z'],
    [7, ''],
  ])
    posts.set(key, key.join());
  expect([...posts.range({ gte: [7], lte: [7] })].map(([, text]) => text)).toEqual(['7,ab', '7,a', '7,']);
  expect(posts.floor([7])).toEqual([[7, ''], '7,']);
  expect(posts.deleteRange({ gt: [6.5], lt: [8] })).toBe(3);
  expect([...posts.values()]).toEqual(['6,z', '8,']);
});

test('a walk goes on from its last key after a change, even if the caller has changed that array', () => {
  const set = own(
    new TreeSet(
      ['i32 desc', 'i32'],
      [
        [3, 0],
        [2, 0],
        [1, 0],
      ],
    ),
  );
  const seen = [];
  for (const key of set) {
    seen.push([...key]);
    set.delete(key);
    if (key[0] === 3) set.add([2, -1]).add([4, 0]);
    key.fill(-9);
  }
  expect(seen).toEqual([
    [3, 0],
    [2, -1],
    [2, 0],
    [1, 0],
  ]);
});

test('a bound of the wrong shape is refused, also past the field that decides it', () => {
  const set = own(new TreeSet(['i32', 'string'], [[1, 'a']]));
  expect(() => set.floor(1)).toThrow('A bound must be an array of 2 fields ([i32, string]), not 1');
  expect(() => set.rank([1, 'a', 2])).toThrow(
    'A bound must be an array of 2 fields ([i32, string]), not of 3',
  );
  expect(() => set.deleteRange({ lt: [1.5, 2] })).toThrow("A bound's field 1 must be a string, not 2");
  expect(() => set.deleteRange({ lte: [undefined] })).toThrow("A bound's field 0 must be a number (i32)");
  expect(() => own(new TreeSet('f64 desc')).floor([1])).toThrow(
    'A bound must be a number (f64), not an array',
  );
  expect(set.size).toBe(1);
});
