import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configure, DisposedError, memoryUsage, OutOfMemoryError, TreeMap, TreeSet } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { anyString, compareKeys, KEY_TYPES, REFUSED, VALUES } from '../../../support/values.js';

expectNoLeaks();

const anyNumber = fc.oneof(
  fc.constantFrom(
    NaN,
    Infinity,
    -Infinity,
    -0,
    -0.5,
    2 ** 31 - 0.5,
    -(2 ** 31) - 0.5,
    2 ** 32 - 0.5,
    2 ** 40,
  ),
  fc.integer({ min: -10, max: 40 }).map((halves) => halves / 2),
  fc.double(),
);

/** Bounds of the right JS type, whether or not they could be keys. */
const BOUNDS = {
  i32: fc.oneof(VALUES.i32, anyNumber),
  u32: fc.oneof(VALUES.u32, anyNumber),
  f64: fc.oneof(VALUES.f64, anyNumber),
  i64: fc.oneof(VALUES.i64, fc.bigInt(-(2n ** 65n), 2n ** 65n)),
  string: VALUES.string,
};

const TESTS = { gt: (n) => n > 0, gte: (n) => n >= 0, lt: (n) => n < 0, lte: (n) => n <= 0 };

function sorted(keys) {
  return [...new Set(keys)].sort(compareKeys);
}

function within(keys, bounds) {
  return keys.filter((key) =>
    Object.entries(bounds).every(([name, bound]) => TESTS[name](compareKeys(key, bound))),
  );
}

function boundsOf(bound) {
  const side = (...names) => fc.option(fc.tuple(fc.constantFrom(...names), bound), { freq: 4 });
  return fc
    .tuple(side('gt', 'gte'), side('lt', 'lte'))
    .map((sides) => Object.fromEntries(sides.filter(Boolean)));
}

function expectNeighbours(tree, keys, bound, itemOf = (key) => key) {
  const item = (key) => (key === undefined ? undefined : itemOf(key));
  const lower = within(keys, { lt: bound });
  expect([
    tree.floor(bound),
    tree.lower(bound),
    tree.ceiling(bound),
    tree.higher(bound),
    tree.rank(bound),
  ]).toEqual([
    item(within(keys, { lte: bound }).at(-1)),
    item(lower.at(-1)),
    item(within(keys, { gte: bound })[0]),
    item(within(keys, { gt: bound })[0]),
    lower.length,
  ]);
}

const SUBJECTS = [
  { name: 'TreeSet', itemOf: (key) => key, make: (type, items) => new TreeSet(type, items) },
  ...[
    ['any', (key) => ({ key })],
    ['string', String],
    ['f64', (key) => String(key).length / 2],
  ].map(([valueType, valueFor]) => ({
    name: `TreeMap to ${valueType}`,
    itemOf: (key) => [key, valueFor(key)],
    make: (type, items) => new TreeMap(type, valueType, items),
  })),
];

describe.each(SUBJECTS)('$name against a sorted array', ({ itemOf, make }) => {
  test.each(KEY_TYPES)('%s', (type) => {
    const size = fc.oneof({ weight: 4, arbitrary: fc.nat(4) }, fc.nat(400));
    const given = size.chain((length) => fc.array(VALUES[type], { minLength: length, maxLength: length }));
    const step = fc.tuple(BOUNDS[type], boundsOf(BOUNDS[type]), fc.integer({ min: -6, max: 6 }));
    const property = fc.property(given, fc.array(step, { minLength: 3, maxLength: 5 }), (unsorted, steps) => {
      let keys = sorted(unsorted);
      const tree = own(make(type, [...new Set(unsorted)].map(itemOf)));
      for (const [bound, bounds, index] of steps) {
        const items = keys.map(itemOf);
        const inside = within(keys, bounds);
        expect([tree.first(), tree.last(), tree.at(index)]).toEqual([
          items[0],
          items.at(-1),
          items.at(index),
        ]);
        expectNeighbours(tree, keys, bound, itemOf);
        expect([...tree.range(bounds)]).toEqual(inside.map(itemOf));
        expect([...tree.range({ ...bounds, reverse: true })]).toEqual(inside.map(itemOf).reverse());
        if (index % 2 === 0) continue;
        expect(tree.deleteRange(bounds)).toBe(inside.length);
        keys = keys.filter((key) => !inside.includes(key));
        expect(tree.toArray()).toEqual(keys.map(itemOf));
      }
    });
    fc.assert(property, { numRuns: 50 });
  });
});

describe('string keys', () => {
  const units = [0, 1, 0x7e, 0x7f, 0x80, 0x81, 0xff, 0x100, 0x7eff, 0x7f00, 0x7f01, 0x8000, 0xfffe, 0xffff];
  const tail = fc
    .array(fc.constantFrom(...units), { maxLength: 10 })
    .map((codes) => String.fromCharCode(...codes));

  test('keep their order while the prefix that they share gets shorter', () => {
    const batches = fc.array(fc.array(tail, { minLength: 40, maxLength: 90 }), {
      minLength: 4,
      maxLength: 4,
    });
    const property = fc.property(anyString, batches, (prefix, tails) => {
      const set = own(new TreeSet('string'));
      let keys = [];
      tails.forEach((batch, round) => {
        const added = batch.map((end) => prefix.slice(0, (prefix.length * (3 - round)) / 3) + end);
        for (const bound of added.slice(0, 5)) expectNeighbours(set, keys, bound);
        set.addAll(added);
        keys = sorted([...keys, ...added]);
        const copy = own(set.clone());
        expect(set.toArray()).toEqual(keys);
        expect(keys.map((key) => [set.rank(key), copy.has(key)])).toEqual(
          keys.map((_, index) => [index, true]),
        );
      });
    });
    fc.assert(property, { numRuns: 30 });
  });

  test('may agree far past any prefix that all share', () => {
    const keys = Array.from({ length: 6000 }, (_, i) => `${i % 3}/a/long/way/down/${(i * 7919) % 6000}`);
    const set = own(new TreeSet('string', keys));
    for (const key of keys.splice(0, 3000)) expect(set.delete(key)).toBe(true);
    expect(sorted(keys).map((key) => set.rank(key))).toEqual(keys.map((_, index) => index));
  });
});

describe('a tree of several levels', () => {
  const SIZE = 200_000;
  const ascending = Int32Array.from({ length: SIZE }, (_, i) => 2 * i);
  const shuffled = ascending.map((_, i) => ascending[(i * 7919) % SIZE]);

  test('answers by rank and by key, before and after a large range goes', () => {
    const set = own(new TreeSet('i32', shuffled));
    for (let i = 0; i < SIZE; i += 997) {
      expect([set.at(i), set.rank(2 * i), set.floor(2 * i + 1)]).toEqual([2 * i, i, 2 * i]);
    }
    expect(set.deleteRange({ gt: 200, lte: 2 * SIZE - 200 })).toBe(SIZE - 200);
    expect([...set.range({ reverse: true })]).toEqual(
      [...ascending.slice(0, 101), ...ascending.slice(-99)].reverse(),
    );
  });

  test.each([
    ['ascending', ascending],
    ['descending', ascending.slice().reverse()],
    ['shuffled', shuffled],
  ])('takes at most 20 bytes an entry when %s, and gives memory back', (_, keys) => {
    const before = memoryUsage().used;
    const map = own(new TreeMap('i32', 'i32')).setAll(keys, keys);
    expect((memoryUsage().used - before) / SIZE).toBeLessThanOrEqual(20);
    for (const key of keys) if (key % 200 !== 0) map.delete(key);
    expect((memoryUsage().used - before) / map.size).toBeLessThanOrEqual(32);
  });
});

test('a tiny tree is small', () => {
  const before = memoryUsage().used;
  own(new TreeMap('i32', 'i32')).set(1, 1).set(2, 2).set(3, 3);
  expect(memoryUsage().used - before).toBeLessThanOrEqual(96);
});

test('NaN sorts last, and -0 is 0', () => {
  const set = own(new TreeSet('f64', [NaN, Infinity, -0, Infinity, -Infinity]));
  expect([...set]).toEqual([-Infinity, 0, Infinity, NaN]);
  expect([set.higher(Infinity), set.lower(NaN), set.floor(-0), set.higher(-0)]).toEqual([
    NaN,
    Infinity,
    0,
    Infinity,
  ]);
});

test("deleteRange lets go of 'any' values, and of no others", () => {
  const map = own(new TreeMap('i32', 'any'));
  for (let key = 0; key < 300; key++) map.set(key, { key });
  map.deleteRange({ gte: 100, lt: 200 });
  for (let key = 300; key < 400; key++) map.set(key, { key });
  expect([...map.values()].map(({ key }) => key)).toEqual([...map.keys()]);
});

describe('bad arguments', () => {
  test.each(KEY_TYPES)('a bound that is not of the JS type of %s is refused', (type) => {
    const set = own(new TreeSet(type, fc.sample(VALUES[type], 5)));
    const keys = set.toArray();
    for (const [bound] of REFUSED[type].filter(([, error]) => error === TypeError)) {
      for (const method of ['floor', 'ceiling', 'lower', 'higher', 'rank']) {
        expect(() => set[method](bound)).toThrow(/^A bound must be/);
      }
      if (bound === undefined) continue;
      expect(() => set.range({ lte: bound })).toThrow(TypeError);
      expect(() => set.deleteRange({ gt: bound })).toThrow(TypeError);
    }
    expect(set.toArray()).toEqual(keys);
  });

  test.each([
    [undefined, /The bounds must be an object/],
    [null, /The bounds must be an object/],
    [5, /The bounds must be an object/],
    [[1, 2], /gt, gte, lt, lte or reverse/],
    [{ from: 2 }, /gt, gte, lt, lte or reverse.*from/],
    [{ gt: 1, gte: 1 }, /gt or gte, not both/],
    [{ lt: 1, lte: 1 }, /lt or lte, not both/],
    [{ reverse: 1 }, /reverse must be a boolean/],
  ])('deleteRange(%j) removes nothing', (bounds, message) => {
    const set = own(new TreeSet('i32', [1, 2, 3]));
    expect(() => set.deleteRange(bounds)).toThrow(message);
    expect(set.size).toBe(3);
  });

  test('at reads its index as an Array does, but only from a number', () => {
    const set = own(new TreeSet('i32', [1, 2, 3]));
    const indices = [1.9, -1.9, NaN, -0, Infinity, -Infinity, 2 ** 32];
    expect(indices.map((index) => set.at(index))).toEqual(indices.map((index) => [1, 2, 3].at(index)));
    expect(() => set.at('1')).toThrow(TypeError);
  });

  test("'any' cannot be a key", () => {
    expect(() => new TreeSet('any')).toThrow(TypeError);
    expect(() => new TreeMap('any', 'i32')).toThrow(TypeError);
  });
});

test.each(SUBJECTS.slice(0, 2))('every member of $name throws after dispose', ({ make }) => {
  const tree = make('i32');
  const disposing = {
    get gt() {
      tree.dispose();
      return 0;
    },
  };
  expect(() => tree.deleteRange(disposing)).toThrow(DisposedError);
  for (const method of ['first', 'last', 'at', 'floor', 'ceiling', 'lower', 'higher', 'rank']) {
    for (const argument of [1, NaN, -(2 ** 40)]) expect(() => tree[method](argument)).toThrow(DisposedError);
  }
  expect(() => tree.range()).toThrow(DisposedError);
});

test('without memory, a range still goes, and a bound too long to stage is refused', () => {
  const keys = sorted(Array.from({ length: 5000 }, (_, i) => `key ${i}`));
  const set = own(new TreeSet('string', keys));
  const long = 'k'.repeat(1 << 22);
  configure({ memoryLimit: memoryUsage().used });
  expect(() => set.floor(long)).toThrow(OutOfMemoryError);
  expect(() => set.deleteRange({ lt: long })).toThrow(OutOfMemoryError);
  expect(set.deleteRange({ gt: keys[0], lt: keys.at(-1) })).toBe(4998);
  expect([...set]).toEqual([keys[0], keys.at(-1)]);
});
