import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DisposedError, HashMap, HashSet, splitUtf8, TreeMap, TreeSet, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { columnsOf, compareAs, distinct, hashedTypes, keysOf, sortedAs } from './model.js';

expectNoLeaks();

/** One type for each way of packing. */
const PAIRS = [[['i32', 'i32']], [['i32', 'f64']]];

const cases = hashedTypes.chain((type) =>
  fc.record({ type: fc.constant(type), pool: fc.array(keysOf(type), { minLength: 1, maxLength: 12 }) }),
);

/** An array whose field 1 is read through `get`. */
function withGetter(first, get) {
  return Object.defineProperty([first, 0], 1, { get });
}

describe.each([
  ['hash tables', HashMap, HashSet],
  ['trees', TreeMap, TreeSet],
])('tuples in %s', (_, AnyMap, AnySet) => {
  test('are keys by value', () => {
    const steps = fc.array(fc.tuple(fc.constantFrom('increment', 'increment', 'delete'), fc.nat()), {
      maxLength: 60,
      size: 'max',
    });
    fc.assert(
      fc.property(cases, steps, ({ type, pool }, steps) => {
        const map = own(new AnyMap(type, 'u32'));
        let counted = [];
        const countOf = (key) => counted.filter((other) => compareAs(type, key, other) === 0).length;
        for (const [step, n] of steps) {
          const key = pool[n % pool.length];
          if (step === 'increment') {
            counted.push(key);
            expect(map.increment([...key])).toBe(countOf(key));
          } else {
            expect(map.delete([...key])).toBe(countOf(key) > 0);
            counted = counted.filter((other) => compareAs(type, key, other) !== 0);
          }
        }
        expect(sortedAs(type, [...map.keys()])).toEqual(distinct(type, counted));
        expect(pool.map((key) => map.get(key) ?? 0)).toEqual(pool.map(countOf));
        for (const form of [(keys) => keys, (keys) => columnsOf(type, keys)]) {
          expect([...map.getAll(form(pool), 0)]).toEqual(pool.map(countOf));
          expect(own(new AnyMap(type, 'u32')).countAll(form(counted)).equals(map)).toBe(true);
          expect(own(new AnyMap(type, 'u32')).setAll(form(counted), counted.map(countOf)).equals(map)).toBe(
            true,
          );
        }
      }),
      { numRuns: 200 },
    );
  });

  test('keep strings apart, whatever they hold', () => {
    const long = 'é\u4e00\uffff\0'.repeat(9000);
    const keys = [
      ['a', 'b'],
      ['ab', ''],
      ['', 'ab'],
      ['a\0', 'b'],
      ['a', '\0b'],
      [long, '\udc00'],
    ];
    const type = ['string', 'string'];
    expect(sortedAs(type, [...own(new AnySet(type, keys))])).toEqual(sortedAs(type, keys));
  });

  test('of the wrong shape are refused, and never found', () => {
    const map = own(new AnyMap(['i32', 'string'], 'i32', [[[1, 'a'], 5]]));
    for (const [key, error, message] of [
      ['1,a', TypeError, 'A key must be an array of 2 fields ([i32, string]), not the string "1,a"'],
      [{ 0: 1, 1: 'a', length: 2 }, TypeError, 'not an object'],
      [[1], TypeError, 'not of 1'],
      [[1, 'a', 2], TypeError, 'not of 3'],
      [[1.5, 'a'], RangeError, "A key's field 0 must be a whole number"],
      [[1, null], TypeError, "A key's field 1 must be a string, not null"],
    ]) {
      expect(() => map.set(key, 1)).toThrow(error);
      expect(() => map.countAll([[2, 'b'], key])).toThrow(message);
      expect([map.has(key), map.get(key), map.delete(key), ...map.getAll([key], -1)]).toEqual([
        false,
        undefined,
        false,
        -1,
      ]);
    }
    expect([...map]).toEqual([[[1, 'a'], 5]]);
  });

  test('come as columns of any kind, which must be equally long', () => {
    const set = own(new AnySet(['i32', 'f64', 'string']));
    const xs = own(new Vector('i32', [1, 2]));
    set.addAll({ columns: [xs, Float32Array.of(0.5, -0), new Set(['a', 'b'])] });
    expect(() => set.addAll({ columns: [xs, [1], ['a', 'b']] })).toThrow(RangeError);
    expect(() => set.addAll({ columns: [xs, xs] })).toThrow('with 3 columns');
    expect(() => set.addAll({ columns: [[3, 0.5], xs, ['a', 'b']] })).toThrow(
      "A key's field 0 must be a whole number",
    );
    expect([...set].sort()).toEqual([
      [1, 0.5, 'a'],
      [2, 0, 'b'],
    ]);
  });

  test('take a column of UTF-8, sum in bulk, and load from either kind of map', () => {
    const type = ['string', 'u32'];
    const words = splitUtf8(new TextEncoder().encode('é 東 é é'), ' ');
    const map = own(new AnyMap(type, 'f64')).incrementAll({ columns: [words, [1, 1, 2, 1]] }, [1, 2, 4, 8]);
    const expected = [
      [['é', 1], 9],
      [['é', 2], 4],
      [['東', 1], 2],
    ];
    expect(map.top(3)).toEqual(expected);
    expect(own(new AnyMap(type, 'f64', map.toColumns())).equals(map)).toBe(true);
    for (const Loaded of [HashMap, TreeMap])
      expect(own(Loaded.fromBytes(type, 'f64', map.toBytes())).top(3)).toEqual(expected);
    expect(() => AnyMap.fromBytes(['string', 'i32'], 'f64', map.toBytes())).toThrow(/string,u32/);
  });

  test.each(PAIRS)('of %j are read once, and their getters may throw or use the map', (type) => {
    const map = own(new AnyMap(type, 'i32'));
    let reads = 0;
    map.set(
      withGetter(1, () => map.increment([7, 7]) + reads++),
      5,
    );
    expect(map.get(withGetter(1, () => map.get([7, 7])))).toBe(5);
    expect(() =>
      map.set(
        withGetter(2, () => {
          throw new SyntaxError('mine');
        }),
        1,
      ),
    ).toThrow(SyntaxError);
    const key = [3, 3];
    map.getOrInsertComputed(key, () => key.fill(4).length + map.increment([7, 7]));
    expect([reads, [...map].sort()]).toEqual([
      1,
      [
        [[1, 1], 5],
        [[3, 3], 4],
        [[7, 7], 2],
      ],
    ]);
    expect(() =>
      map.set(
        withGetter(1, () => map.dispose() ?? 1),
        1,
      ),
    ).toThrow(DisposedError);
  });

  test('have the type that the list named at the time', () => {
    const type = ['i32', 'i32'];
    const before = own(new AnySet(type, [[1, 2]]));
    type[1] = 'string';
    const after = own(new AnySet(type, [[1, 'b']]));
    expect([[...before.add([1, 2])], [...after]]).toEqual([[[1, 2]], [[1, 'b']]]);
    const alike = own(new AnySet(['i32', 'i32'], [[1, 2]]));
    expect([before.equals(alike), before.hashCode() === alike.hashCode(), before.isSubsetOf(alike)]).toEqual([
      true,
      true,
      true,
    ]);
    expect(before.equals(own(new AnySet(['u32', 'u32'], [[1, 2]])))).toBe(false);
    expect(() => new AnySet('[i32, i32]')).toThrow(TypeError);
  });

  test('compare by value with those in any other set', () => {
    const type = ['i32', 'f64'];
    const pairs = fc.array(fc.tuple(fc.nat(1), fc.constantFrom(0, -0, NaN)), { maxLength: 7 });
    const others = [
      (keys) => new Set(keys),
      (keys) => new Map(keys.map((key) => [key, 0])),
      (keys) => own(new AnySet([...type], keys)),
      (keys) => own(new TreeSet(['f64 desc', 'f64'], keys)),
    ];
    fc.assert(
      fc.property(pairs, pairs, fc.constantFrom(...others), (left, right, make) => {
        const isIn = (keys) => (key) => keys.some((other) => compareAs(type, key, other) === 0);
        const only = (keys, lacking) => keys.filter((key) => !isIn(lacking)(key));
        const [set, other] = [own(new AnySet(type, left)), make(right)];
        for (const [name, expected] of Object.entries({
          union: [...left, ...right],
          intersection: left.filter(isIn(right)),
          difference: only(left, right),
          symmetricDifference: [...only(left, right), ...only(right, left)],
        })) {
          expect(sortedAs(type, [...own(set[name](other))]), name).toEqual(distinct(type, expected));
        }
        expect([set.isSubsetOf(other), set.isSupersetOf(other), set.isDisjointFrom(other)]).toEqual([
          left.every(isIn(right)),
          right.every(isIn(left)),
          !left.some(isIn(right)),
        ]);
      }),
      { numRuns: 400 },
    );
    expect(own(new AnySet(type, [[1, 2]])).isSupersetOf(new Set([[1, 2], '["1","2"]']))).toBe(false);
  });

  test('need 2 to 8 key types', () => {
    expect(() => new AnySet(['i32'])).toThrow('The number of fields in a tuple must be from 2 to 8, not 1');
    expect(() => new AnySet(Array(9).fill('i32'))).toThrow(RangeError);
    for (const field of ['any', ['i32', 'i32'], 'i32 asc', 'i32 desc\n', undefined])
      expect(() => new AnySet(['i32', field])).toThrow(
        `The first argument of ${AnySet.name}, at index 1, must be`,
      );
    for (const valueType of [['i32', 'i32'], 'i32 desc'])
      expect(() => new AnyMap('i32', valueType)).toThrow('The second argument');
  });
});

test('only what has an order takes a direction, and a sequence takes no tuples', () => {
  const message = "cannot have 'f64 desc': a hash table keeps its keys in no order";
  expect(() => new HashSet('f64 desc')).toThrow(new TypeError(`The first argument of HashSet ${message}`));
  expect(() => new HashMap(['i32', 'f64 desc'], 'any')).toThrow(message);
  expect(() => new Vector(['i32', 'i32'])).toThrow(TypeError);
  expect(own(new TreeSet('i32 desc')).equals(own(new TreeSet('i32')))).toBe(false);
});

test('a tree refuses a comparator, wherever it is given', () => {
  const compare = (left, right) => right - left;
  for (const make of [
    () => new TreeSet(compare),
    () => new TreeSet('i32', compare),
    () => new TreeSet('i32', [1], compare),
    () => new TreeMap(compare),
    () => new TreeMap('i32', compare),
    () => new TreeMap('i32', 'any', compare),
    () => new TreeMap('i32', 'any', null, compare),
  ]) {
    expect(make).toThrow(/takes no comparator.*'f64 desc'.*tuple/);
  }
});

test('a function that is no comparator may still be passed to a tree', () => {
  const iterable = Object.assign(() => {}, { [Symbol.iterator]: () => [2, 1].values() });
  expect([...own(new TreeSet('i32', iterable))]).toEqual([1, 2]);
  class Watched extends TreeSet {
    constructor(...args) {
      super(...args);
      this.onChange = args[2];
    }
  }
  expect([...own(new Watched('i32', [1], () => {}))]).toEqual([1]);
});
