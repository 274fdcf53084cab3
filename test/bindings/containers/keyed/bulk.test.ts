import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configure, HashMap, HashSet, memoryUsage, TreeMap, TreeSet } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { utf8ColumnOf } from '../../../support/utf8.js';
import { compareKeys, KEY_TYPES, VALUES } from '../../../support/values.js';
import { failuresUntilItFits, firstOf, sortedEntries, sortedKeys } from './support.js';

expectNoLeaks();

const FITS = {
  i32: (sum) => sum === (sum | 0),
  u32: (sum) => sum === sum >>> 0,
  f64: () => true,
  i64: (sum) => sum === BigInt.asIntN(64, sum),
};
const AMOUNTS = { ...VALUES, u32: fc.oneof(VALUES.u32, VALUES.i32) };
const NUMBER_MAPS = Object.keys(FITS).map((type, i) => [KEY_TYPES.at(-1 - i), type]);
const entriesOf = (keys, values, maxLength) => fc.array(fc.tuple(keys, values), { maxLength });

describe.each([HashMap, TreeMap])('$name', (Class) => {
  test.each(NUMBER_MAPS)('incrementAll from %s to %s follows a Map', (keyType, type) => {
    const calls = fc.array(entriesOf(VALUES[keyType], AMOUNTS[type], 6));
    const property = fc.property(calls, (batches) => {
      const map = own(new Class(keyType, type));
      let model = new Map();
      for (const entries of batches) {
        const sums = new Map(model);
        const refused = entries.findIndex(([key, amount]) => {
          sums.set(key, (sums.get(key) ?? (type === 'i64' ? 0n : 0)) + amount);
          return !FITS[type](sums.get(key));
        });
        const call = () => map.incrementAll(...[0, 1].map((part) => entries.map((entry) => entry[part])));
        if (refused < 0) model = call() === map && sums;
        else
          expect(call).toThrow(
            new RangeError(`A sum would leave the range of ${type}, at position ${refused}`),
          );
        expect(sortedEntries(map)).toEqual(sortedEntries(model));
      }
    });
    fc.assert(property, { numRuns: 60 });
  });

  test.each([
    ['i32', [0.5], RangeError, /An amount must be a whole number/],
    ['u32', Float32Array.of(NaN), RangeError, /An amount must be a whole number/],
    ['f64', ['1'], TypeError, /An amount must be a number/],
    ['f64', BigInt64Array.of(1n), TypeError, /An amount must be a number/],
    ['i64', [1], TypeError, /An amount must be a bigint/],
    ['f64', [1, 2], RangeError, /The number of amounts must be 1/],
    ['f64', undefined, TypeError, /must be iterable/],
    ['string', [1], TypeError, /incrementAll needs numbers as values/],
    ['any', [1], TypeError, /incrementAll needs numbers as values/],
  ])('incrementAll of %s refuses %s', (type, amounts, ErrorClass, message) => {
    const map = own(new Class('i32', type));
    expect(() => map.incrementAll([1], amounts)).toThrow(ErrorClass);
    expect(() => map.incrementAll([1], amounts)).toThrow(message);
    expect(map.size).toBe(0);
  });

  test.each([...NUMBER_MAPS, [['i32', 'string'], 'i32']])(
    'top from %s to %s is the start of a full sort',
    (keyType, type) => {
      const keys = VALUES[keyType] ?? fc.tuple(fc.nat(2), VALUES.string);
      const byKey = (left, right) =>
        VALUES[keyType] ? compareKeys(left, right) : left[0] - right[0] || compareKeys(left[1], right[1]);
      const property = fc.property(entriesOf(keys, VALUES[type], 200), fc.nat(12), (entries, count) => {
        const map = own(new Class(keyType, type, entries));
        const sorted = map.toArray().sort((a, b) => compareKeys(b[1], a[1]) || byKey(a[0], b[0]));
        expect([map.top(count), map.top(Infinity)]).toEqual([sorted.slice(0, count), sorted]);
      });
      fc.assert(property, { numRuns: 60, examples: [[fc.sample(fc.tuple(keys, VALUES[type]), 300), 7]] });
    },
  );

  test('top refuses a wrong count, and values that are no numbers', () => {
    const map = own(new Class('i32', 'i32'));
    for (const count of [-1, 1.5, NaN]) expect(() => map.top(count)).toThrow(RangeError);
    expect(() => map.top()).toThrow(TypeError);
    expect(() => own(new Class('i32', 'string')).top(1)).toThrow(/top needs numbers as values/);
  });

  // Each key comes twice, in different batches, and a third of them are there already.
  describe.each([0, 1000])('a failure in a late batch, from %i entries', (size) => {
    const twice = (keys) => [...keys, ...keys];
    const filled = (keyType, type) =>
      own(new Class(keyType, type)).setAll(firstOf(keyType, size), firstOf(type, size));

    test.each(['string', 'any', 'f64'])('puts back the %s values that setAll replaced', (type) => {
      const map = filled('string', type);
      const before = sortedEntries(map);
      const keys = twice(firstOf('string', 3000).map((key, i) => (i % 700 === 9 ? key.padEnd(900) : key)));
      const values = firstOf(type, 6000, 1e15);
      const column = utf8ColumnOf(keys);
      expect(() => map.setAll({ ...column, ends: column.ends.with(-1, 1e6) }, values)).toThrow(RangeError);
      expect(sortedEntries(map)).toEqual(before);
      expect(
        failuresUntilItFits(
          () => map.setAll(column, values),
          () => sortedEntries(map).join(),
        ),
      ).toBeGreaterThan(5);
      expect(sortedEntries(map)).toEqual(
        sortedEntries(new Map([...before, ...keys.map((key, i) => [key, values[i]])])),
      );
    });

    test('takes back every sum', () => {
      const map = filled('i32', 'u32');
      const before = sortedEntries(map);
      const keys = twice(firstOf('i32', 3000));
      expect(() => map.incrementAll(keys, keys.map(() => 1).with(-1, -2))).toThrow('at position 5999');
      expect(sortedEntries(map)).toEqual(before);
    });
  });

  test.each([0, 1])('counting into %i entries needs no room for its arguments', (size) => {
    const map = own(new Class('string', 'f64', [['item 0', 0]].slice(0, size)));
    const column = utf8ColumnOf(Array(50_000).fill(firstOf('string', 4)).flat());
    configure({ memoryLimit: memoryUsage().used + 80_000 });
    map.countAll(column).incrementAll(column, new Int8Array(200_000).fill(-2));
    expect([...map.getAll(column, 0).subarray(-5)]).toEqual(Array(5).fill(-50_000));
  });
});

test.each([HashSet, TreeSet])('addAll on a $name undoes earlier batches, also around a huge key', (Class) => {
  const set = own(new Class('string', firstOf('string', 500)));
  const keys = firstOf('string', 3000).with(1500, 'я'.repeat(30_000));
  expect(
    failuresUntilItFits(
      () => set.addAll(keys),
      () => sortedKeys(set).join(),
    ),
  ).toBeGreaterThan(5);
  expect(sortedKeys(set)).toEqual(sortedKeys(keys));
});
