import { describe, expect, test } from 'vitest';
import { List, memoryUsage, Queue, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { deepProxy } from '../../object/subjects.js';

expectNoLeaks();

const growMemory = () => new Vector('i32').reserve(memoryUsage().reserved / 4).dispose();

function visited(iterable, act) {
  const seen = [];
  for (const value of iterable) {
    seen.push(value);
    act(value);
  }
  return seen;
}

test('an emptied queue has no front', () => {
  const queue = own(new Queue('i32'));
  queue.push(1, 2);
  expect([queue.shift(), queue.shift(), queue.at(0), queue.shift(), queue.pop()]).toEqual([
    1,
    2,
    undefined,
    undefined,
    undefined,
  ]);
});

describe.each([Vector, Queue, List])('$name', (Class) => {
  const inOrder = (values) => (Class === List ? [...values].reverse() : values);

  test('iterates rightly while another container grows the memory', () => {
    const subject = own(new Class('f64', [1.5, 2.5]));
    expect(visited(subject, (value) => value === 2.5 - (Class === List ? 0 : 1) && growMemory())).toEqual(
      inOrder([1.5, 2.5]),
    );
  });

  test("has the built-in iterators' prototype, and a finished iterator stays finished", () => {
    const subject = own(new Class('i32', [1]));
    const iterator = subject[Symbol.iterator]();
    const builtIn = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    expect(Object.prototype.isPrototypeOf.call(builtIn, iterator)).toBe(true);
    expect([...iterator]).toEqual([1]);
    subject.push(2, 3);
    expect(iterator.next()).toEqual({ value: undefined, done: true });
  });

  test('takes any iterable, typed array or sequence', () => {
    const values = [1, 2, 3];
    const sources = [
      new Set(values),
      values.values(),
      Uint8Array.from(values),
      Float64Array.from(values),
      Int32Array.from(values),
    ];
    for (const type of ['i32', 'f64', 'any'])
      sources.push(own(new Vector(type, values)), own(new Queue(type, values)));
    for (const source of sources) expect(own(new Class('i32', source)).toArray()).toEqual(inOrder(values));
    expect(own(new Class('any', own(new Vector('i64', [1n])))).toArray()).toEqual([1n]);
    expect(() => new Class('i32', Float64Array.of(0.5))).toThrow(RangeError);
    expect(() => new Class('u32', Int32Array.of(-1))).toThrow(RangeError);
    expect(() => new Class('f64', BigInt64Array.of(1n))).toThrow(TypeError);
    expect(() => new Class('i64', BigUint64Array.of(2n ** 63n))).toThrow(RangeError);
  });

  test.each([
    ['i32', [1, 2]],
    ['string', ['a', 'b']],
    ['any', [{}, []]],
  ])('of %s can push itself', (type, values) => {
    const subject = own(new Class(type, values));
    subject.pushAll(subject);
    expect(subject.toArray()).toEqual(inOrder([...values, ...inOrder(values)]));
  });

  test('equals only its own class and type, and is an array in JSON', () => {
    const subject = own(new Class('i32', [1, 2]));
    const others = [
      own(new Class('u32', [1, 2])),
      own(new Class('i32', [2, 1])),
      own(new (Class === Queue ? Vector : Queue)('i32', [1, 2])),
    ];
    for (const other of [...others, [1, 2], null]) expect(subject.equals(other)).toBe(false);
    expect(own(new Class('any', [{}])).equals(own(new Class('any', [{}])))).toBe(false);
    expect(own(new Class('f64', [NaN, 0])).equals(own(new Class('f64', [NaN, -0])))).toBe(true);
    expect(subject.hashCode()).not.toBe(others[1].hashCode());
    expect(JSON.stringify(subject)).toBe(JSON.stringify(inOrder([1, 2])));
  });
});

test.each([Vector, Queue])("$name's iterator follows changes as an array's does", (Class) => {
  const acts = [(s, v) => v < 3 && s.push(v + 10), (s) => s.pop(), (s) => s.shift?.() ?? s.splice(0, 1)];
  for (const act of acts) {
    const [subject, model] = [own(new Class('i32', [1, 2, 3, 4])), [1, 2, 3, 4]];
    expect(visited(subject, (value) => act(subject, value))).toEqual(
      visited(model, (value) => act(model, value)),
    );
  }
});

test('reversed() goes on from the back of a queue that shrank', () => {
  const queue = own(new Queue('i32', [1, 2, 3, 4, 5]));
  expect(visited(queue.reversed(), () => [queue.pop(), queue.pop()])).toEqual([5, 3, 1]);
  expect([...queue.reversed()]).toEqual([]);
});

describe.each(['i32', 'any'])('while a List of %s is iterated', (type) => {
  test.each([
    ['push', (list) => list.push(9), 8],
    ['pop', (list) => list.pop(), 0],
    ['removing the current element', (list, value) => value % 2 && list.remove(value), 2],
  ])('%s is safe', (_, act, length) => {
    const list = own(new List(type, [1, 2, 3, 4]));
    expect([visited(list, (value) => act(list, value)), list.length]).toEqual([[4, 3, 2, 1], length]);
  });

  test('removing an element that is still to come throws', () => {
    const list = own(new List(type, [1, 2, 3, 4]));
    expect(() => visited(list, () => list.remove(3))).toThrow(/only the current element/);
  });
});

describe.each([
  ['i32', Int32Array, Number],
  ['u32', Uint32Array, Number],
  ['f64', Float64Array, Number],
  ['i64', BigInt64Array, BigInt],
])('a Vector of %s', (type, ArrayType, make) => {
  test('shares its elements with view(), but not with toTypedArray()', () => {
    const vector = own(new Vector(type, [1, 2].map(make)));
    const copy = vector.toTypedArray();
    vector.view()[0] = make(7);
    expect(vector.view()).toEqual(ArrayType.of(make(7), make(2)));
    expect(vector.at(0)).toBe(make(7));
    expect(copy).toEqual(ArrayType.of(make(1), make(2)));
    expect(copy.buffer.byteLength).toBe(copy.byteLength);
    expect(own(new Vector(type)).view()).toEqual(new ArrayType(0));
  });
});

test('a vector can push its own view, even when that grows the memory', () => {
  const vector = own(new Vector('i32', [1, 2, 3]));
  const { reserved } = memoryUsage();
  while (memoryUsage().reserved === reserved) vector.pushAll(vector.view());
  expect(vector.view().findIndex((value, i) => value !== (i % 3) + 1)).toBe(-1);
  expect(Math.log2(vector.length / 3) % 1).toBe(0);
});

test('a view that died is refused, and not taken for empty', () => {
  const vector = own(new Vector('i32', [1]));
  const view = vector.view();
  growMemory();
  expect(() => vector.pushAll(view)).toThrow(TypeError);
});

test.each(['string', 'any'])('a Vector of %s has no typed array', (type) => {
  const vector = own(new Vector(type));
  expect(() => vector.view()).toThrow(/No typed array/);
  expect(() => vector.toTypedArray()).toThrow(TypeError);
});

test('a Vector has no append', () => {
  expect(own(new Vector('i32', [1, 2, 3])).append).toBeUndefined();
});

test('a Vector behind a deep proxy is a source for bulk methods', () => {
  const source = deepProxy(own(new Vector('i32', [1, 2])));
  expect(own(new Queue('f64', source)).toArray()).toEqual([1, 2]);
});
