import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { DisposedError, Vector } from 'wasm-collections';
import { own } from '../../../support/leaks.js';
import { ELEMENT_TYPES, KEY_TYPES, REFUSED, VALUES } from '../../../support/values.js';
import { deepProxy } from '../../object/subjects.js';
import { expectNeverEqual } from '../../object/suite.js';
import { failuresUntilItFits, firstOf, nth, sortedEntries } from './support.js';

const isSame = (left, right) => expect(left).toBe(right);

/** Each step runs on our map and on a `Map`. */
const STEPS = {
  set(map, model, key, value) {
    isSame(map.set(key, value), map);
    model.set(key, value);
  },
  put(map, model, key, value) {
    isSame(map.put(key, value), !model.has(key));
    if (!model.has(key)) model.set(key, value);
  },
  replace(map, model, key, value) {
    isSame(map.replace(key, value), model.has(key));
    if (model.has(key)) model.set(key, value);
  },
  getOrInsert(map, model, key, value) {
    if (!model.has(key)) model.set(key, value);
    isSame(map.getOrInsert(key, value), model.get(key));
  },
  getOrInsertComputed(map, model, key, value) {
    if (!model.has(key)) model.set(key, value);
    isSame(
      map.getOrInsertComputed(key, () => value),
      model.get(key),
    );
  },
  delete: (map, model, key) => isSame(map.delete(key), model.delete(key)),
  get(map, model, key) {
    isSame(map.get(key), model.get(key));
    isSame(map.has(key), model.has(key));
  },
  setAll(map, model, _key, _value, entries) {
    map.setAll(
      entries.map(([key]) => key),
      entries.map(([, value]) => value),
    );
    for (const [key, value] of entries) model.set(key, value);
  },
  getAll(map, model, _key, fallback, entries) {
    const keys = entries.map(([key]) => key);
    expect([...map.getAll(keys, fallback)]).toEqual(
      keys.map((key) => (model.has(key) ? model.get(key) : fallback)),
    );
  },
};

/** Tests the members that all maps have. The calling file sets up `expectNoLeaks`. */
export function describeMap(MapClass) {
  const make = (...args) => own(new MapClass(...args));
  const filled = (keyType, valueType, count) =>
    make(keyType, valueType).setAll(firstOf(keyType, count), firstOf(valueType, count));

  describe('against Map', () => {
    const pairs = KEY_TYPES.flatMap((keyType) => ELEMENT_TYPES.map((valueType) => [keyType, valueType]));
    test.each(pairs)('%s to %s', (keyType, valueType) => {
      const entry = [VALUES[keyType], VALUES[valueType]];
      const step = fc.tuple(fc.constantFrom(...Object.values(STEPS)), ...entry, fc.array(fc.tuple(...entry)));
      const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
        const map = make(keyType, valueType);
        const model = new Map();
        for (const [run, ...args] of steps) run(map, model, ...args);
        expect(map.size).toBe(model.size);
        expect(sortedEntries(map)).toEqual(sortedEntries(model));
        expect([...map.keys()]).toEqual(map.toArray().map(([key]) => key));
        expect([...map.values()]).toEqual([...map.entries()].map(([, value]) => value));
        for (const other of [own(map.clone()), make(keyType, valueType, [...model].reverse())]) {
          expect([map.equals(other), other.hashCode()]).toEqual([true, map.hashCode()]);
          other.clear();
          expect([map.equals(other), other.size, map.size]).toEqual([model.size === 0, 0, model.size]);
        }
      });
      fc.assert(property, { numRuns: 12 });
    });

    test.each(KEY_TYPES)('thousands of %s keys in bulk', (type) => {
      const map = filled(type, 'i32', 3000).countAll(firstOf(type, 2000, 2000));
      const expected = Int32Array.from({ length: 5000 }, (_, i) =>
        i < 2000 ? i : i < 3000 ? i + 1 : i < 4000 ? 1 : -1,
      );
      expect(map.getAll(firstOf(type, 5000), -1)).toEqual(expected);
      expect(map.getAll(own(new Vector(type, firstOf(type, 5000))), -1)).toEqual(expected);
    });
  });

  describe('keys and values', () => {
    test('-0 is stored as 0 in a key and kept in a value; all NaNs are one', () => {
      const otherNaN = new Float64Array(BigUint64Array.of(0xfff8000000000123n).buffer);
      const adders = [
        (map) => map.set(-0, 1),
        (map) => map.put(-0, 1),
        (map) => map.increment(-0),
        (map) => map.getOrInsertComputed(-0, (key) => (Object.is(key, 0) ? 1 : 2)),
        (map) => map.setAll(Float64Array.of(-0), [1]),
        (map) => map.countAll([-0]),
      ];
      for (const add of adders) {
        const map = make('f64', 'f64');
        add(map);
        expect(map.toArray()).toEqual([[0, 1]]);
      }
      const left = make('f64', 'f64').setAll([NaN, 1], [NaN, -0]);
      const right = make('f64', 'f64').setAll(otherNaN, otherNaN).set(1, 0);
      expect([left.get(1), left.equals(right), left.hashCode()]).toEqual([-0, true, right.hashCode()]);
    });

    test('strings with NUL, lone surrogates or great length stay distinct and whole', () => {
      const keys = [
        '',
        '\0',
        'a\0b',
        'a\0c',
        '\ud83d',
        '\ude00',
        '\ud83d\ude00',
        'x'.repeat(20000),
        'x'.repeat(20001),
      ];
      const map = make('string', 'string').setAll(keys, keys);
      expect(keys.map((key) => map.get(key))).toEqual(keys);
      expect(map.getAll(keys, '?')).toEqual(keys);
    });

    test('equals needs the same types and values', () => {
      const map = make('i32', 'i32', [[1, 2]]);
      const others = [make('u32', 'i32', [[1, 2]]), make('i32', 'i32', [[1, 3]]), new Map([[1, 2]]), null];
      expect(others.filter((other) => map.equals(other))).toEqual([]);
      expect(map.hashCode()).not.toBe(others[1].hashCode());
      expect(make('i32', 'any', [[1, {}]]).equals(make('i32', 'any', [[1, {}]]))).toBe(false);
      expect(make('i32', 'any', [[1, undefined]]).equals(make('i32', 'any', [[2, undefined]]))).toBe(false);
    });

    test.each(KEY_TYPES)('what is no %s is refused, and never found', (type) => {
      const good = nth(type, 1);
      const map = make(type, type, [[good, good]]);
      for (const [bad, error] of REFUSED[type]) {
        for (const method of ['set', 'put', 'replace', 'getOrInsert']) {
          expect(() => map[method](bad, good)).toThrow(error);
          expect(() => map[method](good, bad)).toThrow(error);
        }
        expect(() => map.getOrInsertComputed(nth(type, 2), () => bad)).toThrow(error);
        expect(() => map.setAll([nth(type, 2), bad], [good, good])).toThrow(error);
        expect(() => map.setAll([nth(type, 2), good], [good, bad])).toThrow(error);
        expect(() => new MapClass(type, type, [[good, bad]])).toThrow(error);
        expect(() => make(type, 'i32').countAll([good, bad])).toThrow(error);
        expect([map.get(bad), map.has(bad), map.delete(bad)]).toEqual([undefined, false, false]);
        expect(map.getAll([bad, good, bad], null)).toEqual([null, good, null]);
      }
      expect(map.toArray()).toEqual([[good, good]]);
    });

    test('bad arguments are named', () => {
      const map = make('i32', 'i32');
      expect(() => new MapClass('any', 'i32')).toThrow(TypeError);
      expect(() => new MapClass('i32')).toThrow(/second argument/);
      expect(() => new MapClass('i32', 'i32', 5)).toThrow('The entries must be iterable, not 5');
      expect(() => new MapClass('string', 'string', ['ab'])).toThrow(
        /An entry must be a \[key, value\] pair/,
      );
      expect(() => map.setAll([1, 2], [1])).toThrow('The number of values must be 2, as of keys, not 1');
      expect(() => map.getAll(5, 0)).toThrow(TypeError);
      expect(() => map.forEach()).toThrow(TypeError);
      expect(() => map.getOrInsertComputed(1, 1)).toThrow(TypeError);
    });
  });

  describe('counting', () => {
    test('increment starts at 0 and returns the sum', () => {
      const [words, wide, unsigned] = [make('string', 'f64'), make('i32', 'i64'), make('i32', 'u32')];
      expect([words.increment('a'), words.increment('a', 0.5), words.increment('b', -2)]).toEqual([
        1, 1.5, -2,
      ]);
      expect([wide.increment(1), wide.increment(1, 2n ** 60n)]).toEqual([1n, 2n ** 60n + 1n]);
      expect([unsigned.increment(1, 2 ** 31), unsigned.increment(1, -1)]).toEqual([2 ** 31, 2 ** 31 - 1]);
    });

    test('a refused amount leaves no entry', () => {
      const map = make('i32', 'u32', [[1, 5]]);
      for (const by of [-6, 0.5, 1e-20, 2 ** 32, NaN]) {
        for (const key of [1, 2]) expect(() => map.increment(key, by)).toThrow(RangeError);
      }
      for (const by of ['1', 1n, null]) expect(() => map.increment(2, by)).toThrow(TypeError);
      expect(map.toArray()).toEqual([[1, 5]]);
      expect(() => make('i32', 'i64').increment(1, 1)).toThrow(TypeError);
    });

    test.each(['string', 'any'])('%s values cannot be counted', (type) => {
      expect(() => make('i32', type).increment(1)).toThrow(/increment needs numbers/);
      expect(() => make('i32', type).countAll([])).toThrow(/countAll needs numbers/);
    });

    test.each([
      ['i32', 2 ** 31 - 2, -1],
      ['u32', 2 ** 32 - 2, 2 ** 31 - 1],
      ['i64', 2n ** 63n - 2n, -1n],
    ])('a count past the highest %s changes nothing', (type, nearlyFull, harmless) => {
      const map = make('string', type).setAll(['full', 'other'], [nearlyFull, harmless]);
      const before = sortedEntries(map);
      expect(() => map.countAll(['new', 'other', 'full', 'new', 'full'])).toThrow(RangeError);
      expect(sortedEntries(map)).toEqual(before);
      const one = nth(type, 1);
      expect([...map.countAll(['other', 'full']).getAll(['other', 'full'], 0)]).toEqual([
        harmless + one,
        nearlyFull + one,
      ]);
      expect(() => map.increment('full')).toThrow(RangeError);
      expect(map.get('full')).toBe(nearlyFull + one);
    });
  });

  describe('callbacks and iteration', () => {
    test('forEach passes what Map does', () => {
      const map = make('string', 'i32', [['a', 1]]);
      const calls = [];
      map.forEach(function (...args) {
        calls.push([this, ...args]);
      }, 'self');
      expect(calls).toEqual([['self', 1, 'a', map]]);
      expect(JSON.stringify(map)).toBe('[["a",1]]');
    });

    test.each(['i32', 'string'])('deleting each %s key while iterating sees every key once', (type) => {
      const map = filled(type, 'any', 2000);
      const seen = [];
      for (const key of map.keys()) seen.push(map.delete(key) && key);
      expect([seen.length, new Set(seen), map.size]).toEqual([2000, new Set(firstOf(type, 2000)), 0]);
    });

    test('values may change while iterating, and other maps may grow the memory', () => {
      const map = filled('i32', 'i32', 448);
      map.forEach((value, key) => {
        map
          .set(key, value + 1)
          .setAll([key], [value + 2])
          .countAll([key])
          .increment(key);
        if (key === 100) filled('i32', 'f64', 200000);
      });
      expect(sortedEntries(map)).toEqual(firstOf('i32', 448).map((key) => [key, key + 4]));
    });

    test('a computing callback may throw, change the map or dispose of it', () => {
      const map = make('i32', 'string');
      expect(() => map.getOrInsertComputed(1, () => JSON.parse('{'))).toThrow(SyntaxError);
      expect(map.size).toBe(0);
      const computed = map.getOrInsertComputed(
        1,
        () => `${map.setAll(firstOf('i32', 500), firstOf('string', 500)).size}`,
      );
      expect([computed, map.get(1), map.get(2)]).toEqual(['500', '500', 'item 2']);
      expect(() => map.getOrInsertComputed(-1, () => `${map.dispose()}`)).toThrow(DisposedError);
    });

    test('an argument or a callback that disposes of the map ends the call', () => {
      const calls = [
        (map, keys) => map.setAll([1], keys),
        (map, keys) => map.getAll(keys, 0),
        (map, keys) => map.countAll(keys),
        (map) => map.forEach(map.dispose, map),
      ];
      for (const call of calls) {
        const map = filled('i32', 'i32', 3);
        const keys = (function* () {
          map.dispose();
          yield 1;
        })();
        expect(() => call(map, keys)).toThrow(DisposedError);
      }
    });

    test('a map may be its own argument', () => {
      const map = filled('i32', 'i32', 100);
      map.countAll(map.keys()).setAll(map.values(), map.keys());
      expect(sortedEntries(map)).toEqual([[0, 1], ...firstOf('i32', 100).map((key) => [key + 1, key])]);
    });
  });

  test('every member throws after dispose', () => {
    const map = filled('i32', 'i32', 3);
    const iterator = map.entries();
    map.dispose();
    map.dispose();
    const calls = {
      'get has delete increment set put replace getOrInsert': [1, 1],
      'keys values entries clear clone hashCode toArray toJSON equals': [],
      'setAll getAll countAll': [[], []],
      forEach: [() => {}],
      getOrInsertComputed: [1, () => 1],
    };
    for (const [methods, args] of Object.entries(calls)) {
      for (const method of methods.split(' '))
        expect(() => map[method](...args), method).toThrow(DisposedError);
    }
    for (const use of [() => map.size, () => map.get('no key'), () => iterator.next()]) {
      expect(use).toThrow(DisposedError);
    }
  });

  describe.each([
    ['i32', 'f64'],
    ['string', 'string'],
    ['string', 'any'],
    ['i64', 'i32'],
  ])('%s to %s without memory', (keyType, valueType) => {
    test.each(['set', 'put', 'getOrInsert'])('%s', (method) => {
      const map = make(keyType, valueType);
      let failures = 0;
      for (let i = 0; i < 70; i++) {
        const value = nth(valueType, i);
        failures += failuresUntilItFits(
          () => map[method](nth(keyType, i), value),
          () => sortedEntries(map),
        );
      }
      expect(failures).toBeGreaterThan(0);
      expect(sortedEntries(map)).toEqual(sortedEntries(filled(keyType, valueType, 70)));
    });

    test('in bulk', () => {
      const map = filled(keyType, valueType, 40);
      const keys = [...firstOf(keyType, 300, 20), ...firstOf(keyType, 300, 30)];
      const values = firstOf(valueType, 600, 1000);
      const model = new Map([...map, ...keys.map((key, i) => [key, values[i]])]);
      const operations = [
        () => map.setAll(keys, values),
        () => own(map.clone()),
        () => make(keyType, valueType, model),
      ];
      for (const operation of operations) {
        expect(failuresUntilItFits(operation, () => sortedEntries(map))).toBeGreaterThan(1);
      }
      expect(sortedEntries(map)).toEqual(sortedEntries(model));
    });
  });

  test('counting without memory restores fractions exactly', () => {
    const map = make('string', 'f64', [['item 0', 0.1]]);
    for (const count of [() => map.increment('x'.repeat(99)), () => map.countAll(firstOf('string', 200))]) {
      expect(failuresUntilItFits(count, () => sortedEntries(map))).toBeGreaterThan(1);
    }
    expect([map.size, map.get('item 0'), map.get('item 199')]).toEqual([201, 1.1, 1]);
  });

  test('the bulk members work through a proxy, frozen and in a subclass', () => {
    class Sums extends MapClass {
      load = 'mine';
    }
    const column = { bytes: Uint8Array.of(97, 98), starts: [0, 1], ends: [1, 2] };
    for (const disguise of [deepProxy, reactive, Object.freeze]) {
      const map = disguise(own(new Sums('string', 'i32')));
      map.incrementAll(new Proxy(column, {}), [1, 2]);
      expect(JSON.stringify(map.top(1))).toBe('[["b",2]]');
      const columns = MapClass.prototype.toColumns.call(map);
      const loaded = own(Sums.fromBytes('string', 'i32', MapClass.prototype.toBytes.call(map)));
      expect([loaded.constructor, loaded.equals(map), make('string', 'i32', columns).equals(map)]).toEqual([
        MapClass,
        true,
        true,
      ]);
    }
  });

  test('maps that differ only in a value, or in the key of an undefined value, are never equal', () => {
    expectNeverEqual(make('i32', 'f64', [[1, 1]]), make('i32', 'f64', [[1, 2]]));
    expectNeverEqual(make('i32', 'any', [[1, undefined]]), make('i32', 'any', [[2, undefined]]));
  });
}
