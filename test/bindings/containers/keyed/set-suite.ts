import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DisposedError } from 'wasm-collections';
import { own } from '../../../support/leaks.js';
import { KEY_TYPES, REFUSED, VALUES } from '../../../support/values.js';
import { deepProxy } from '../../object/subjects.js';
import { failuresUntilItFits, firstOf, nth, sortedKeys } from './support.js';

/** Whether a key is in the result, from whether each side has it. */
const COMBINATIONS = {
  union: (left, right) => left || right,
  intersection: (left, right) => left && right,
  difference: (left, right) => left && !right,
  symmetricDifference: (left, right) => left !== right,
};

/** What must hold for every key of either side. */
const RELATIONS = {
  isSubsetOf: (left, right) => !left || right,
  isSupersetOf: (left, right) => left || !right,
  isDisjointFrom: (left, right) => !left || !right,
};

const WITH_ANOTHER_SET = Object.keys({ ...COMBINATIONS, ...RELATIONS });

/** Tests the members that all sets have. The calling file sets up `expectNoLeaks`. */
export function describeSet(SetClass) {
  const make = (...args) => own(new SetClass(...args));

  describe.each(KEY_TYPES)('of %s', (type) => {
    const keys = fc.array(VALUES[type], { maxLength: 40, size: 'max' });

    test('against Set', () => {
      const step = fc.tuple(fc.constantFrom('add', 'add', 'delete', 'has'), VALUES[type]);
      const property = fc.property(
        keys,
        fc.array(step, { maxLength: 200, size: 'max' }),
        keys,
        (first, steps, last) => {
          const set = make(type, first);
          const model = new Set(first);
          for (const [method, key] of steps) {
            const expected = model[method](key);
            expect(set[method](key)).toBe(expected === model ? set : expected);
          }
          const all = new Set([...model, ...last]);
          expect([set.addAll(last).size, sortedKeys(set)]).toEqual([all.size, sortedKeys(all)]);
          expect([...set.entries()]).toEqual([...set.values()].map((key) => [key, key]));
          for (const other of [own(set.clone()), make(type, [...all].reverse())]) {
            expect([set.equals(other), other.hashCode()]).toEqual([true, set.hashCode()]);
          }
        },
      );
      fc.assert(property, { numRuns: 30 });
    });

    test('algebra with our own sets, with itself, and with any set-like', () => {
      const property = fc.property(keys, keys, fc.nat(40), (first, second, cut) => {
        const set = make(type, first);
        const left = new Set(first);
        for (const others of [second, first.slice(cut), [...first, ...second]]) {
          const asMap = new Map(others.map((key) => [key, 1]));
          for (const other of [make(type, others), new Set(others), asMap, set]) {
            const right = other === set ? left : asMap;
            const universe = sortedKeys(new Set([...left, ...right.keys()]));
            const meets = (rule) => (key) => rule(left.has(key), right.has(key));
            for (const [method, rule] of Object.entries(COMBINATIONS)) {
              const result = own(set[method](other));
              expect(result).toBeInstanceOf(SetClass);
              expect(sortedKeys(result), method).toEqual(universe.filter(meets(rule)));
            }
            for (const [method, rule] of Object.entries(RELATIONS)) {
              expect(set[method](other), method).toBe(universe.every(meets(rule)));
            }
          }
        }
        expect(sortedKeys(set)).toEqual(sortedKeys(left));
      });
      fc.assert(property, { numRuns: 15 });
    });

    test('other values are refused, and never found', () => {
      const good = nth(type, 1);
      const set = make(type, [good]);
      for (const [bad, error] of REFUSED[type]) {
        expect(() => set.add(bad)).toThrow(error);
        expect(() => set.addAll([nth(type, 2), bad])).toThrow(error);
        expect(() => new SetClass(type, [good, bad])).toThrow(error);
        expect(() => set.union(new Set([bad]))).toThrow(error);
        expect(() => set.symmetricDifference(new Set([bad]))).toThrow(error);
        expect([set.has(bad), set.delete(bad), own(set.intersection(new Set([bad]))).size]).toEqual([
          false,
          false,
          0,
        ]);
      }
      expect(set.toArray()).toEqual([good]);
    });

    test('without memory', () => {
      const set = make(type);
      const other = make(type, firstOf(type, 400, 30));
      const snapshot = () => sortedKeys(set);
      const failures = firstOf(type, 70).map((key) => failuresUntilItFits(() => set.add(key), snapshot));
      expect(Math.max(...failures)).toBeGreaterThan(0);
      for (const method of Object.keys(COMBINATIONS)) {
        for (const operand of [other, new Set(other)]) {
          expect(failuresUntilItFits(() => own(set[method](operand)), snapshot)).toBeGreaterThan(0);
        }
      }
      expect(failuresUntilItFits(() => set.addAll(other), snapshot)).toBeGreaterThan(0);
      expect(snapshot()).toEqual(sortedKeys(firstOf(type, 430)));
    });
  });

  test('Infinity and NaN are each one key, and -0 is stored as 0', () => {
    const set = make('f64').add(Infinity).add(Infinity).add(NaN).add(NaN).add(-0);
    expect([sortedKeys(set), set.has(Infinity)]).toEqual([[0, Infinity, NaN], true]);
    expect(make('f64', Float64Array.of(-0)).toArray()).toEqual([0]);
  });

  test('sets whose keys have the same bits but another type share nothing', () => {
    expect(make('i32', [-1]).isDisjointFrom(make('u32', [2 ** 32 - 1]))).toBe(true);
  });

  test('an endless set-like is only asked what it has', () => {
    const even = { size: Infinity, has: (key) => key % 2 === 0, keys: () => expect.unreachable() };
    const set = make('i32', [1, 2]);
    expect([...own(set.intersection(even)), ...own(set.difference(even))]).toEqual([2, 1]);
    expect([set.isSubsetOf(even), set.isSupersetOf(even), set.isDisjointFrom(even)]).toEqual([
      false,
      false,
      false,
    ]);
  });

  test('keys may return a bare iterator, which is closed when the answer is known', () => {
    let closed = 0;
    const keys = () => ({ next: () => ({ value: 9, done: false }), return: () => ({ value: closed++ }) });
    expect([make('i32', [1, 2]).isSupersetOf({ size: 1, has() {}, keys }), closed]).toEqual([false, 1]);
  });

  test.each(WITH_ANOTHER_SET)(
    '%s refuses what is not set-like, and survives one that misbehaves',
    (method) => {
      const set = make('i32', [1, 2, 3]);
      const valid = { size: 1, has() {}, keys: () => [1].values() };
      for (const other of [
        undefined,
        'ab',
        [1],
        { ...valid, size: NaN },
        { ...valid, has: 1 },
        { ...valid, keys: 1 },
      ]) {
        expect(() => set[method](other)).toThrow(TypeError);
      }
      expect(() => set[method]({ ...valid, size: -1 })).toThrow(RangeError);
      const fail = () => JSON.parse('{');
      expect(() => set[method]({ size: 3, has: fail, keys: fail })).toThrow(SyntaxError);
      const disposed = make('i32', [1]);
      disposed.dispose();
      expect(() => set[method](disposed)).toThrow(DisposedError);
      expect(sortedKeys(set)).toEqual([1, 2, 3]);
    },
  );

  test('forEach passes what Set does, and may delete the current key', () => {
    const set = make('i32', firstOf('i32', 500));
    const seen = [];
    set.forEach(function (value, key, owner) {
      seen.push(this === 'self' && owner.delete(key) && value);
    }, 'self');
    expect([sortedKeys(seen), set.size]).toEqual([firstOf('i32', 500), 0]);
  });

  test('every member throws after dispose', () => {
    const set = make('i32', [1]);
    const iterator = set.values();
    set.dispose();
    const calls = [
      ['add has delete keys values entries clear clone hashCode toArray equals'.split(' '), 1],
      [['addAll', ...WITH_ANOTHER_SET], new Set()],
      [['forEach'], () => {}],
    ];
    for (const [methods, argument] of calls) {
      for (const method of methods) expect(() => set[method](argument), method).toThrow(DisposedError);
    }
    for (const use of [() => set.size, () => iterator.next()]) expect(use).toThrow(DisposedError);
  });

  describe('algebra', () => {
    const sorted = (set) => sortedKeys(own(set));
    /** A set-like of 3 and 4 that deletes 1 from `set`, when `keys` is called or else at its first step. */
    const meddler = (set, isEager) => ({
      size: 2,
      has: (key) => key === 3 || key === 4,
      keys() {
        if (isEager) set.delete(1);
        return (function* () {
          set.delete(1);
          yield* [3, 4];
        })();
      },
    });

    // The results are those of the steps that ECMAScript gives for Set.
    test.each([
      ['union', false, [1, 2, 3, 4]],
      ['union', true, [2, 3, 4]],
      ['symmetricDifference', false, [1, 2, 4]],
      ['symmetricDifference', true, [2, 4]],
      ['difference', false, [1, 2]],
      ['difference', true, [1, 2]],
    ])('%s copies when Set does, if the other set deletes (at once: %s)', (name, isEager, expected) => {
      const set = make('i32', [1, 2, 3]);
      expect(sorted(set[name](meddler(set, isEager)))).toEqual(expected);
    });

    test.each(Object.keys(COMBINATIONS))('%s keeps a subclass', (name) => {
      class Tagged extends SetClass {
        tag = 'mine';
      }
      const set = own(new Tagged('i32', [1, 2, 3]));
      for (const keys of [[2], firstOf('i32', 9)]) {
        const expected = sorted(make('i32', set)[name](new Set(keys)));
        for (const other of [new Set(keys), make('i32', keys), deepProxy(make('i32', keys))]) {
          const result = set[name](other);
          expect([result instanceof Tagged, result.tag, sorted(result)]).toEqual([true, 'mine', expected]);
        }
      }
    });
  });
}
