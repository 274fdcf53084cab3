import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configure, DisposedError, memoryUsage, OutOfMemoryError, PriorityQueue } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { compareKeys, ELEMENT_TYPES, KEY_TYPES, REFUSED, VALUES } from '../../../support/values.js';

expectNoLeaks();

const TYPES = KEY_TYPES.flatMap((type) =>
  [undefined, ...ELEMENT_TYPES].map((payloadType) => [type, payloadType]),
);
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

describe.each(TYPES)('PriorityQueue<%s, %s>', (type, payloadType) => {
  const item = payloadType ? fc.tuple(VALUES[type], VALUES[payloadType]) : VALUES[type];
  const partsOf = (value) => (payloadType ? value : [value]);
  const byPriority = (left, right) => compareKeys(partsOf(left)[0], partsOf(right)[0]);
  const make = (items) =>
    own(payloadType ? new PriorityQueue(type, payloadType, items) : new PriorityQueue(type, items));

  /** Takes `actual` out of `model`, where it must be among the lowest. */
  function expectLowest(model, actual) {
    if (model.length === 0) return expect(actual).toBeUndefined();
    const index = model
      .sort(byPriority)
      .findIndex((other) => partsOf(other).every((part, i) => Object.is(part, partsOf(actual)[i])));
    expect([index >= 0, byPriority(actual, model[0])]).toEqual([true, 0]);
    model.splice(index, 1);
  }

  test('gives what a sorted array does', () => {
    const step = fc.oneof(fc.constant('pop'), fc.constant('pop'), fc.record({ item }), fc.array(item));
    const property = fc.property(
      fc.array(item),
      fc.array(step, { minLength: 10, maxLength: 30 }),
      (start, steps) => {
        const [queue, model] = [make(start), [...start]];
        for (const next of steps) {
          if (Array.isArray(next)) {
            expect(queue.pushAll(next)).toBe(model.push(...next));
          } else if (next === 'pop') {
            const lowest = queue.peek();
            expect(queue.pop()).toEqual(lowest);
            expectLowest(model, lowest);
          } else {
            expect(queue.push(...partsOf(next.item))).toBe(model.push(next.item));
          }
        }
        expect(queue.size).toBe(model.length);
        const [copy, unseen] = [own(queue.clone()), [...model]];
        for (const value of queue) expectLowest(unseen, value);
        expect(unseen).toEqual([]);
        queue.clear();
        while (model.length > 0) expectLowest(model, copy.pop());
        expect([queue.size, copy.size]).toEqual([0, 0]);
      },
    );
    fc.assert(property, { numRuns: 15 });
  });

  test('equality and the hash do not depend on history', () => {
    const property = fc.property(
      fc.array(item, { maxLength: 30, size: 'max' }),
      item,
      item,
      (items, a, b) => {
        const [left, right] = [make(items), make()];
        for (const value of [...items].reverse()) right.push(...partsOf(value));
        expect([left.equals(right), left.hashCode()]).toEqual([true, right.hashCode()]);
        left.push(...partsOf(a));
        expect(left.equals(right)).toBe(false);
        right.push(...partsOf(b));
        expect(left.equals(right)).toBe(partsOf(a).every((part, i) => [part].includes(partsOf(b)[i])));
      },
    );
    fc.assert(property, { numRuns: 15 });
  });
});

test.each(['i32', 'any'])('equality counts each pairing of priority and %s payload', (type) => {
  const make = (payloads) => {
    const queue = own(new PriorityQueue('i32', type));
    queue.pushAll([1, 1, 1, 2], payloads);
    return queue;
  };
  const others = [
    [8, 7, 7, 8],
    [7, 8, 8, 8],
    [7, 8, 8, 7],
  ];
  expect(others.map((payloads) => make([7, 7, 8, 8]).equals(make(payloads)))).toEqual([true, false, false]);
});

test.each([
  ['i32', Int32Array],
  ['u32', Uint32Array],
  ['f64', Float64Array],
  ['i64', BigInt64Array],
])('a large queue of %s pops in order, with NaN last', (type, ArrayType) => {
  const pool = ArrayType.from(fc.sample(VALUES[type], 5000), (value) => (Object.is(value, -0) ? 0 : value));
  const values = new ArrayType(150_000).map((_, index) => pool[index % pool.length]);
  const [built, pushed] = [own(new PriorityQueue(type, values)), own(new PriorityQueue(type, 'i32'))];
  values.forEach((value, index) => {
    pushed.push(value, index);
  });
  const isWrong = (expected) => {
    const [priority, index] = pushed.pop();
    return ![built.pop(), priority, values[index]].every((value) => Object.is(value, expected));
  };
  expect([values.slice().sort().findIndex(isWrong), built.size, pushed.size]).toEqual([-1, 0, 0]);
});

test.each([
  ['mostly NaN', (n) => (n % 50 === 0 ? n : NaN)],
  ['zeros of both signs', (n) => [0, -0, 0, -0, -1, 1][n % 6]],
  ['a few among equal ones', (n) => (n % 500 === 0 ? n : 5000)],
  ['falling', (n) => -n],
  ['rising and then falling', (n) => Math.min(n, 10_000 - n)],
])('priorities that are %s pop in order', (_, priorityOf) => {
  const values = Float64Array.from(upTo(10_000), priorityOf);
  const [built, pushed] = [own(new PriorityQueue('f64', values)), own(new PriorityQueue('f64', 'string'))];
  for (const [index, value] of values.entries()) pushed.push(value, `${index}`);
  const isWrong = (expected) => {
    const [priority, index] = pushed.pop();
    return (
      !Object.is(priority, values[index]) ||
      compareKeys(priority, expected) ||
      compareKeys(built.pop(), expected)
    );
  };
  expect([values.slice().sort().findIndex(isWrong), built.size, pushed.size]).toEqual([-1, 0, 0]);
});

test('iteration is over a sorted snapshot, and does not change the order of ties', () => {
  const queue = own(
    new PriorityQueue(
      'i32',
      'i32',
      upTo(50).map((n) => [n % 3, n]),
    ),
  );
  const twin = own(queue.clone());
  const calls = [];
  queue.forEach(([priority], index, owner) => {
    calls.push([priority, index, owner === queue]);
    expect(queue.pop()).toEqual(twin.pop());
  });
  expect(calls).toEqual(upTo(50).map((n) => [Math.floor(n / 17), n, true]));
  expect(
    JSON.stringify(
      own(
        new PriorityQueue('string', 'u32', [
          ['b', 1],
          ['a', 2],
        ]),
      ),
    ),
  ).toBe('[["a",2],["b",1]]');
});

test.each(KEY_TYPES)('refused %s values change nothing', (type) => {
  const [good] = fc.sample(VALUES[type], 1);
  const [bare, loaded] = [own(new PriorityQueue(type)), own(new PriorityQueue(type, type))];
  for (const [value, error] of REFUSED[type]) {
    const uses = [
      () => bare.push(value),
      () => bare.pushAll([good, value]),
      () => loaded.push(value, good),
      () => loaded.push(good, value),
      () => loaded.pushAll([good, good], [good, value]),
      () =>
        new PriorityQueue(type, type, [
          [good, good],
          [value, good],
        ]),
    ];
    for (const use of uses) expect(use).toThrow(error);
  }
  expect([bare.size, loaded.size]).toEqual([0, 0]);
});

test('misuse gets a message that names the cause', () => {
  const [bare, loaded] = [own(new PriorityQueue('i32')), own(new PriorityQueue('i32', 'any'))];
  expect(() => new PriorityQueue('any')).toThrow(/first argument of PriorityQueue/);
  expect(() => new PriorityQueue('i32', 'int')).toThrow(/second argument of PriorityQueue/);
  expect(() => new PriorityQueue('i32', undefined, [[1, 2]])).toThrow(/second argument of PriorityQueue/);
  expect(() => bare.push(1, 2)).toThrow(/takes no payload/);
  expect(() => bare.pushAll([1], [2])).toThrow(/takes no payload/);
  expect(() => loaded.pushAll([1])).toThrow(/An entry must be/);
  expect(() => loaded.pushAll([1, 2], [3])).toThrow(/2 priorities but 1 payloads/);
  expect(() => loaded.forEach(null)).toThrow(TypeError);
  expect([bare.size, loaded.size]).toEqual([0, 0]);
});

test('a source may be the queue itself, or dispose of it', () => {
  const queue = own(new PriorityQueue('i32', [2, 1]));
  queue.pushAll(queue);
  expect([...queue]).toEqual([1, 1, 2, 2]);
  function* hostile() {
    queue.dispose();
    yield 1;
  }
  expect(() => queue.pushAll(hostile())).toThrow(DisposedError);
});

test('every member throws after dispose', () => {
  const queue = new PriorityQueue('i32', 'any', [[1, {}]]);
  queue.dispose();
  const calls = [
    ...['pop', 'peek', 'clear', 'clone', 'hashCode', 'toArray', 'toJSON', Symbol.iterator].map((name) => [
      name,
    ]),
    ['push', 1, {}],
    ['pushAll', []],
    ['forEach', () => {}],
    ['equals', queue],
  ];
  for (const [name, ...args] of calls) expect(() => queue[name](...args)).toThrow(DisposedError);
  expect(() => queue.size).toThrow(DisposedError);
});

describe.each([
  ['f64', undefined, (n) => n],
  ['i32', 'any', (n) => [n, { n }]],
  ['string', 'string', (n) => [`${n}`.padStart(9), `${n}`]],
])('out of memory with %s and %s', (type, payloadType, make) => {
  const many = upTo(5000).map(make);
  const create = (items) => own(new PriorityQueue(type, ...(payloadType ? [payloadType] : []), items));

  test.each(
    Object.entries({
      pushAll: (queue) => queue.pushAll(many),
      clone: (queue) => own(queue.clone()),
      constructor: () => create(many),
    }),
  )('%s changes nothing', (_, use) => {
    const [queue, twin] = [create(many), create([...many].reverse())];
    configure({ memoryLimit: memoryUsage().used + 10_000 });
    expect(() => use(queue)).toThrow(OutOfMemoryError);
    expect([queue.toArray(), queue.equals(twin)]).toEqual([many, true]);
    configure({ memoryLimit: Infinity });
    use(queue);
  });

  test('a push that fails changes nothing', () => {
    const [queue, expected] = [create(many), [...many]];
    const pushAgain = (item) => {
      queue.push(...(payloadType ? item : [item]));
      expected.push(item);
    };
    configure({ memoryLimit: memoryUsage().used + 10_000 });
    expect(() => many.forEach(pushAgain)).toThrow(OutOfMemoryError);
    configure({ memoryLimit: Infinity });
    expect(queue.equals(create(expected))).toBe(true);
  });
});
