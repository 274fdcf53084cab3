import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  configure,
  DisposedError,
  HashMap,
  memoryUsage,
  OutOfMemoryError,
  PriorityMap,
  splitUtf8,
  TreeMap,
} from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { KEY_TYPES, REFUSED, VALUES } from '../../../support/values.js';
import {
  columnsOf,
  compareAs,
  hashedTypes,
  keysOf,
  orderedTypes,
  stored,
} from '../../elements/tuples/model.js';

expectNoLeaks();

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** Random steps on a map, beside an array of entries that is searched and sorted for each. */
function followsModel(keyType, priorityType) {
  const entry = fc.tuple(keysOf(keyType), keysOf(priorityType));
  const step = fc.tuple(fc.nat(9), fc.nat(), entry, fc.array(entry, { maxLength: 5 }));
  return fc
    .tuple(fc.array(entry), fc.array(step, { maxLength: 60, size: 'max' }))
    .map(([start, steps]) => () => {
      const map = own(new PriorityMap(keyType, priorityType, start));
      const model = [];
      const indexOf = (key) => model.findIndex(([other]) => compareAs(keyType, key, other) === 0);
      const set = ([key, priority]) => {
        model[indexOf(key) < 0 ? model.length : indexOf(key)] = [stored(key), stored(priority)];
      };
      const takeLowest = (actual) => {
        if (model.length === 0) return expect(actual).toBeUndefined();
        const [[key, priority]] = model.splice(indexOf(actual[0]), 1);
        expect([actual[0], stored(actual[1])]).toEqual([key, priority]);
        expect(model.filter(([, other]) => compareAs(priorityType, other, priority) < 0)).toEqual([]);
      };
      start.forEach(set);
      for (const [choice, pick, [newKey, priority], batch] of steps) {
        const key = choice % 2 === 0 && model.length > 0 ? model[pick % model.length][0] : newKey;
        const index = indexOf(key);
        expect([map.has(key), stored(map.get(key))]).toEqual([index >= 0, model[index]?.[1]]);
        if (choice < 5) {
          expect(map.set(key, priority)).toBe(map);
          set([key, priority]);
        } else if (choice < 7) {
          expect(map.delete(key)).toBe(index >= 0);
          if (index >= 0) model.splice(index, 1);
        } else if (choice < 9) {
          const lowest = map.peek();
          expect(map.pop()).toEqual(lowest);
          takeLowest(lowest);
        } else {
          const column = (type, part) =>
            columnsOf(
              type,
              batch.map((each) => each[part]),
            );
          map.setAll(column(keyType, 0), column(priorityType, 1));
          batch.forEach(set);
        }
        expect(map.size).toBe(model.length);
      }

      const copies = [
        map.clone(),
        new PriorityMap(keyType, priorityType, model.slice().reverse()),
        new PriorityMap(keyType, priorityType, map.toColumns()),
        PriorityMap.fromBytes(keyType, priorityType, map.toBytes()),
      ].map(own);
      for (const copy of copies) expect([copy.equals(map), copy.hashCode()]).toEqual([true, map.hashCode()]);
      const entries = [...map];
      expect([[...map.entries()], [...map.keys()], [...map.values()]]).toEqual([
        entries,
        entries.map(([key]) => key),
        entries.map(([, value]) => value),
      ]);
      entries.forEach(takeLowest);
      expect(model).toEqual([]);
      map.clear();
      expect([map.size, map.pop(), copies[0].size]).toEqual([0, undefined, entries.length]);
    });
}

const run = (arbitrary, numRuns) =>
  fc.assert(
    fc.property(arbitrary, (check) => check()),
    { numRuns },
  );

test.each(KEY_TYPES.flatMap((key) => KEY_TYPES.map((priority) => [key, priority])))(
  'PriorityMap<%s, %s> follows a model',
  (keyType, priorityType) => run(followsModel(keyType, priorityType), 10),
);

test('tuples and descending priorities follow a model', () => {
  const types = fc.tuple(fc.oneof(hashedTypes, fc.constantFrom(...KEY_TYPES)), orderedTypes);
  run(
    types.chain((pair) => followsModel(...pair)),
    80,
  );
});

test.each([
  ['i32', Int32Array],
  ['u32', Uint32Array],
  ['f64', Float64Array],
  ['i64', BigInt64Array],
])('a large map of %s priorities pops in order after moves and removals', (type, ArrayType) => {
  const pool = fc.sample(VALUES[type], 3001).map(stored);
  const map = own(new PriorityMap('u32', type));
  const model = new Map();
  for (let step = 0; step < 60_000; step++) {
    const key = Math.imul(step, step + 7) >>> 17;
    for (const target of [map, model]) {
      if (step % 5 === 0) target.delete(key);
      else target.set(key, pool[step % pool.length]);
    }
  }
  const isWrong = (expected) => {
    const [key, priority] = map.pop();
    return !(Object.is(priority, expected) && Object.is(model.get(key), expected) && model.delete(key));
  };
  expect(model.size).toBeGreaterThan(10_000);
  expect([ArrayType.from(model.values()).sort().findIndex(isWrong), map.size]).toEqual([-1, 0]);
});

test('a different key or priority makes maps unequal', () => {
  const make = (key, priority) => own(new PriorityMap('string', 'f64', [['a', 1]]).set(key, priority));
  const others = [make('b', 2), make('c', 2), make('b', 3), make('a', 1)];
  expect(others.map((other) => make('b', 2).equals(other))).toEqual([true, false, false, false]);
});

test('deep equality overlooks the order of ties', () => {
  const make = (keys) => own(new PriorityMap('i32', 'i32').setAll(keys, [0, 0, 0]));
  expect(make([1, 2, 3])).toEqual(make([3, 2, 1]));
  expect(make([1, 2, 3])).not.toEqual(make([4, 2, 1]));
});

test('iteration is over a sorted snapshot, and does not change the order of ties', () => {
  const map = own(new PriorityMap('i32', 'i32'));
  for (const n of upTo(50)) map.set(n, n % 3);
  const twin = own(map.clone());
  const calls = [];
  map.forEach((priority, key, owner) => {
    calls.push([priority, key % 3, owner === map]);
    expect(map.pop()).toEqual(twin.pop());
  });
  expect(calls).toEqual(upTo(50).map((n) => [Math.floor(n / 17), Math.floor(n / 17), true]));
});

test('it takes UTF-8 keys, gives typed columns, and shares saved bytes with other maps', () => {
  const keys = splitUtf8(new TextEncoder().encode('late é early é'), ' ');
  const map = own(new PriorityMap('string', 'u32', { keys, values: Uint32Array.of(9, 1, 2, 5) }));
  expect(map.toColumns()).toEqual({ keys: ['early', 'é', 'late'], values: Uint32Array.of(2, 5, 9) });
  expect(JSON.stringify(map)).toBe('[["early",2],["é",5],["late",9]]');
  expect(own(TreeMap.fromBytes('string', 'u32', map.toBytes())).first()).toEqual(['early', 2]);
  const bytes = own(new HashMap('string', 'u32', map)).toBytes();
  expect(own(PriorityMap.fromBytes('string', 'u32 desc', bytes)).pop()).toEqual(['late', 9]);
});

test.each(KEY_TYPES)('refused %s values change nothing', (type) => {
  const [good] = fc.sample(VALUES[type], 1);
  const map = own(new PriorityMap(type, type));
  for (const [value, error] of REFUSED[type]) {
    const uses = [
      () => map.set(value, good),
      () => map.set(good, value),
      () => map.setAll([good, value], [good, good]),
      () => map.setAll([good, good], [good, value]),
      () => new PriorityMap(type, type, [[good, good]].concat([[value, good]])),
    ];
    for (const use of uses) expect(use).toThrow(error);
    expect([map.has(value), map.get(value), map.delete(value)]).toEqual([false, undefined, false]);
  }
  expect(map.size).toBe(0);
});

test('misuse gets a message that names the cause', () => {
  const map = own(new PriorityMap('i32', ['f64', 'u32']));
  const compare = (left, right) => left - right;
  expect(() => new PriorityMap('any', 'i32')).toThrow(
    /first argument of PriorityMap must be a type with an order/,
  );
  expect(() => new PriorityMap('i32', 'any')).toThrow(
    /second argument of PriorityMap must be a type with an order/,
  );
  expect(() => new PriorityMap('i32')).toThrow(/second argument of PriorityMap/);
  expect(() => new PriorityMap('i32 desc', 'i32')).toThrow(/cannot have 'i32 desc'/);
  expect(() => new PriorityMap('i32', 'f64', compare)).toThrow(/takes no comparator.*'f64 desc'/);
  expect(() => new PriorityMap('i32', 'f64', [], compare)).toThrow(/takes no comparator/);
  expect(() => new PriorityMap('i32', 'f64', [1])).toThrow(/An entry must be/);
  expect(() => map.set(1, 2)).toThrow(/A priority must be an array of 2 fields/);
  expect(() => map.setAll([1, 2], [[1, 1]])).toThrow(/number of priorities must be 2/);
  expect(() => map.forEach(null)).toThrow(TypeError);
  expect(map.size).toBe(0);
});

test('a source may be the map itself, or dispose of it', () => {
  const map = own(new PriorityMap('i32', 'i32').setAll([1, 2], [20, 10]));
  expect([...map.setAll(map.values(), map.keys())].flat()).toEqual([20, 1, 10, 2, 2, 10, 1, 20]);
  function* hostile() {
    map.dispose();
    yield 1;
  }
  expect(() => map.setAll([1], hostile())).toThrow(DisposedError);
});

test.each(['i32', 'string'])('every member throws after dispose, with %s keys', (type) => {
  const [key] = fc.sample(VALUES[type], 1);
  const map = new PriorityMap(type, 'i32', [[key, 1]]);
  map.dispose();
  const plain = 'pop peek clear clone hashCode toArray toJSON toColumns toBytes keys values entries'.split(
    ' ',
  );
  const calls = [
    ...[...plain, Symbol.iterator].map((name) => [name]),
    ...['get', 'has', 'delete', 'set'].map((name) => [name, key, 1]),
    ['get', null],
    ['setAll', [], []],
    ['forEach', () => {}],
    ['equals', map],
  ];
  for (const [name, ...args] of calls) expect(() => map[name](...args)).toThrow(DisposedError);
  expect(() => map.size).toThrow(DisposedError);
});

describe.each([
  ['i32', 'f64', (n) => [n, n]],
  ['string', 'string', (n) => [`${n}`, `${n}`.padStart(9)]],
])('out of memory with %s and %s', (keyType, priorityType, make) => {
  // These fill the table, so that one more key needs a larger one.
  const many = upTo(8191).map(make);
  const more = upTo(8200).map((n) => [make(n)[0], make(n + 1)[1]]);
  const create = (entries) => own(new PriorityMap(keyType, priorityType, entries));

  test.each(
    Object.entries({
      set: (map) => map.set(...more[8199]),
      setAll: (map) => map.setAll(...[0, 1].map((part) => more.map((entry) => entry[part]))),
      clone: (map) => own(map.clone()),
      constructor: () => create(many),
    }),
  )('%s changes nothing', (_, use) => {
    const map = create(many);
    configure({ memoryLimit: memoryUsage().used + 10_000 });
    expect(() => use(map)).toThrow(OutOfMemoryError);
    expect(map.toArray()).toEqual(many);
    configure({ memoryLimit: Infinity });
    use(map);
  });
});
