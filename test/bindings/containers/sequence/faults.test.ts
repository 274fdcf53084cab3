import { describe, expect, test } from 'vitest';
import {
  configure,
  DisposedError,
  List,
  memoryUsage,
  OutOfMemoryError,
  Queue,
  Vector,
} from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { ELEMENT_TYPES, REFUSED } from '../../../support/values.js';

expectNoLeaks();

const CLASSES = { Vector, List, Queue };
const SAMPLES = {
  i32: [-1, 2],
  u32: [2 ** 31, 2],
  f64: [0.5, 2],
  i64: [-1n, 2n],
  string: ['a'.repeat(40), 'b'.repeat(9000)],
  any: [{ id: 1 }, { id: 2 }],
};

/** Every way to store `x`, where `a` is an element that is there. */
const STORES = {
  push: (s, _, x) => s.push(x),
  'push several': (s, a, x) => s.push(a, x, a),
  pushAll: (s, a, x) => s.pushAll([a, a, x]),
  unshift: (s, _, x) => s.unshift(x),
  'unshift several': (s, a, x) => s.unshift(a, x, a),
  replace: (s, a, x) => s.replace(a, x, Infinity),
  set: (s, _, x) => s.set(0, x),
  fill: (s, _, x) => s.fill(x),
  splice: (s, a, x) => s.splice(1, 1, a, x, a),
  resize: (s, _, x) => s.resize(9, x ?? null),
};
const applicable = (Class, table) =>
  Object.entries(table).filter(([name]) => name.split(' ')[0] in Class.prototype);

describe.each(Object.entries(CLASSES))('%s', (_, Class) => {
  test.each(ELEMENT_TYPES.filter((type) => type !== 'any'))(
    'refuses what %s cannot hold, and finds none of it',
    (type) => {
      const [a] = SAMPLES[type];
      const subject = own(new Class(type, [a, a]));
      for (const [value, error] of REFUSED[type]) {
        for (const [, store] of applicable(Class, STORES))
          expect(() => store(subject, a, value)).toThrow(error);
        expect(() => new Class(type, [a, value])).toThrow(error);
        expect(subject.includes(value)).toBe(false);
        if (Class === Vector) expect(subject.indexOf(value)).toBe(-1);
        else expect([subject.remove(value), subject.replace(value, a)]).toEqual([0, 0]);
      }
      expect(subject.toArray()).toEqual([a, a]);
    },
  );

  test('refuses unknown types and items that are not iterable', () => {
    for (const type of [undefined, 'int', 5, 'constructor'])
      expect(() => new Class(type)).toThrow(/'i32', 'u32'/);
    for (const type of ELEMENT_TYPES) {
      for (const items of [5, {}, { length: 1, 0: 1 }])
        expect(() => new Class(type, items)).toThrow(/iterable/);
    }
  });

  test.each(ELEMENT_TYPES)('of %s throws DisposedError from every member after dispose()', (type) => {
    const [a] = SAMPLES[type];
    const subject = new Class(type, [a, a]);
    const iterator = subject[Symbol.iterator]();
    iterator.next();
    subject.dispose();
    subject.dispose();
    const argumentsOf = {
      ...Object.fromEntries(
        ['pop', 'shift', 'peek', 'clear', 'clone', 'hashCode', 'toArray', 'toJSON'].map((name) => [name, []]),
      ),
      ...{
        sort: [],
        reverse: [],
        reversed: [],
        view: [],
        toTypedArray: [],
        forEach: [() => {}],
        equals: [null],
      },
      ...{ at: [0], reserve: [0], includes: [a], indexOf: [a], remove: [a] },
    };
    for (const [name, args] of applicable(Class, argumentsOf)) {
      expect(() => subject[name](...args), name).toThrow(DisposedError);
    }
    for (const [name, store] of applicable(Class, STORES))
      expect(() => store(subject, a, a), name).toThrow(DisposedError);
    for (const use of [
      () => subject.length,
      () => subject.push(),
      () => [...subject],
      () => iterator.next(),
    ]) {
      expect(use).toThrow(DisposedError);
    }
    expect(() => new Class(type, subject)).toThrow(DisposedError);
  });

  describe.each(ELEMENT_TYPES)('of %s, when memory runs out', (type) => {
    const [a, x] = SAMPLES[type];
    const operations = {
      ...STORES,
      'pushAll many': (s) =>
        s.pushAll(Array(type === 'string' ? 1500 : 4200).fill(type === 'string' ? '' : x)),
      clone: (s) => s.clone().dispose(),
      constructor: (s) => new Class(type, s).dispose(),
      reserve: (s) => s.reserve(100),
    };

    test.each(applicable(Class, operations))(
      '%s changes nothing, and works once there is room',
      (name, operate) => {
        const before = [a, a, a, a];
        const expected = own(new Class(type, before));
        operate(expected, a, x);
        let failures = 0;
        for (let room = 0, isDone = false; !isDone; room += 16 + (room >> 1)) {
          const subject = new Class(type, before);
          configure({ memoryLimit: memoryUsage().used + room });
          try {
            operate(subject, a, x);
            isDone = true;
          } catch (error) {
            expect(error).toBeInstanceOf(OutOfMemoryError);
            expect(subject.toArray()).toEqual(before);
            configure({ memoryLimit: Infinity });
            operate(subject, a, x);
            failures++;
          }
          configure({ memoryLimit: Infinity });
          expect(subject.equals(expected)).toBe(true);
          subject.dispose();
        }
        const overwritesInPlace = type !== 'string' && ['set', 'fill', 'replace'].includes(name);
        expect(failures > 0).toBe(!overwritesInPlace);
      },
    );
  });

  test('survives an iterable that changes it, throws or disposes of it', () => {
    const subject = own(new Class('string', ['a']));
    function* items(act) {
      yield 'b';
      act();
      yield 'c';
    }
    expect(subject.pushAll(items(() => subject.pushAll(Array(100).fill('x'))))).toBe(103);
    expect(() => subject.pushAll(items(() => JSON.parse('{')))).toThrow(SyntaxError);
    expect(subject.length).toBe(103);
    expect(() => subject.pushAll(items(() => subject.dispose()))).toThrow(DisposedError);
  });

  test('forEach passes what Array passes, and survives its callback', () => {
    const subject = own(new Class('i32', [7, 7]));
    const calls = [];
    subject.forEach(function (...args) {
      calls.push([this, ...args.slice(0, 2), args[2] === subject]);
      subject.push(1);
    }, 'self');
    expect(calls).toEqual([
      ['self', 7, 0, true],
      ['self', 7, 1, true],
    ]);
    expect(() => subject.forEach(5)).toThrow(TypeError);
    expect(() => subject.forEach(subject.dispose, subject)).toThrow(DisposedError);
  });
});

test('bad indices, lengths and counts are refused', () => {
  const vector = own(new Vector('i32', [1, 2]));
  for (const index of [2, -3, 0.5, NaN, Infinity]) expect(() => vector.set(index, 0)).toThrow(RangeError);
  for (const length of [-1, 0.5, NaN, Infinity]) {
    expect(() => vector.resize(length)).toThrow(RangeError);
    expect(() => vector.reserve(length)).toThrow(RangeError);
  }
  for (const name of ['at', 'set', 'splice', 'resize', 'reserve'])
    expect(() => vector[name]('1', 1)).toThrow(TypeError);
  for (const name of ['fill', 'indexOf', 'includes']) expect(() => vector[name](1, '1')).toThrow(TypeError);
  expect(vector.toArray()).toEqual([1, 2]);
  for (const subject of [own(new List('i32', [1])), own(new Queue('i32', [1]))]) {
    for (const count of [-1, 0.5, NaN]) expect(() => subject.remove(1, count)).toThrow(RangeError);
    expect(() => subject.replace(1, 2, '1')).toThrow(TypeError);
    expect(subject.toArray()).toEqual([1]);
  }
});

test.each([2 ** 29, 2 ** 31, 2 ** 32 + 1, 2 ** 53 - 1])(
  'room for %d doubles is refused, without growing the memory',
  (length) => {
    const vector = own(new Vector('f64', [1, 2]));
    const { reserved } = memoryUsage();
    expect(() => vector.reserve(length)).toThrow(OutOfMemoryError);
    expect(() => vector.resize(length)).toThrow(OutOfMemoryError);
    expect([vector.toArray(), memoryUsage().reserved]).toEqual([[1, 2], reserved]);
  },
);

describe('sort', () => {
  test('needs no memory without a comparator, and fails whole with one', () => {
    const values = Array.from({ length: 10_000 }, (_, i) => (i * 7919) % 10_007);
    const vector = own(new Vector('i32', values));
    configure({ memoryLimit: memoryUsage().used });
    expect(() => vector.sort((a, b) => a - b)).toThrow(OutOfMemoryError);
    expect(vector.toArray()).toEqual(values);
    expect(vector.sort().toArray()).toEqual(values.sort((a, b) => a - b));
  });

  test('100,000 comparators that throw lose no element', () => {
    const vector = own(new Vector('string', ['c', 'a', 'b']));
    const failure = new Error('no');
    let caught = 0;
    for (let i = 0; i < 100_000; i++) {
      try {
        vector.sort(() => {
          throw failure;
        });
      } catch (error) {
        if (error === failure) caught++;
      }
    }
    expect([caught, vector.toArray(), vector.sort().toArray()]).toEqual([
      100_000,
      ['c', 'a', 'b'],
      ['a', 'b', 'c'],
    ]);
  });

  test('a comparator may change, sort or dispose of the vector', () => {
    const vector = own(new Vector('string', ['c', 'a', 'b']));
    vector.sort(() => (vector.sort() ? -1 : 1));
    expect(vector.toArray().sort()).toEqual(['a', 'b', 'c']);
    expect(() => vector.sort(() => vector.resize(1).length)).toThrow(/changed the length/);
    expect(vector.length).toBe(1);
    expect(() => vector.resize(2).sort(() => vector.dispose())).toThrow(DisposedError);
  });

  test("of 'any' needs a comparator, which must be a function", () => {
    const vector = own(new Vector('any', [2, 1]));
    expect(() => vector.sort()).toThrow(/comparator/);
    expect(() => vector.sort(null)).toThrow(TypeError);
  });
});
