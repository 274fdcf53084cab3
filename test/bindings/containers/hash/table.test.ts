import { describe, expect, test } from 'vitest';
import { configure, DisposedError, HashMap, HashSet, memoryUsage, OutOfMemoryError } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { firstOf, sortedKeys } from '../keyed/support.js';

expectNoLeaks();

const numbers = (count) => own(new HashSet('i32', firstOf('i32', count)));

function started(set) {
  const iterator = set.keys();
  iterator.next();
  return iterator;
}

describe('an iterator', () => {
  test.each([
    ['a new key', (set) => set.add(-1)],
    ['a key that is deleted and added again', (set) => set.delete(5) && set.add(5)],
    ['a larger table', (set) => set.reserve(1000)],
    [
      'the same keys after clear',
      (set) => {
        set.clear();
        set.addAll(firstOf('i32', 50));
      },
    ],
  ])('refuses to go on after %s', (_, change) => {
    const set = numbers(50);
    const iterator = started(set);
    change(set);
    expect(() => iterator.next()).toThrow(
      'This HashSet<i32> gained a key, or grew, while it was being iterated',
    );
  });

  test('leaves out keys that are deleted ahead of it', () => {
    const set = numbers(200);
    const ahead = set.toArray().slice(1);
    const iterator = started(set);
    for (let key = 0; key < 200; key += 2) set.add(key).delete(key);
    expect([...iterator]).toEqual(ahead.filter((key) => key % 2 === 1));
  });

  test('ends at clear, and stays ended', () => {
    const set = numbers(50);
    const iterator = started(set);
    set.clear();
    expect(iterator.next()).toEqual({ value: undefined, done: true });
    set.add(1);
    expect(iterator.next().done).toBe(true);
  });

  test('sees what was added before its first step', () => {
    const set = numbers(0);
    const iterator = set.keys();
    set.addAll([1, 2]);
    expect(sortedKeys(iterator)).toEqual([1, 2]);
  });
});

test('each table has an order of its own, which hashSeed makes repeatable', () => {
  const orders = [7, 7, 8].map((hashSeed) => {
    configure({ hashSeed });
    return [numbers(100).toArray(), numbers(100).toArray()];
  });
  expect(orders[0][0]).not.toEqual(orders[0][1]);
  expect(orders[1]).toEqual(orders[0]);
  expect(orders[2]).not.toEqual(orders[0]);
});

test('reserve makes room once, and refuses what cannot fit', () => {
  const map = own(new HashMap('i32', 'f64', [[-1, 0.5]])).reserve(1000);
  const { used } = memoryUsage();
  for (let key = 1; key < 1000; key++) map.set(key, key);
  expect(memoryUsage().used).toBe(used);
  for (const size of [2 ** 28, 2 ** 31, 2 ** 32 - 1, 2 ** 40])
    expect(() => map.reserve(size)).toThrow(OutOfMemoryError);
  expect(() => map.reserve(-1)).toThrow(RangeError);
  expect([map.size, map.get(-1)]).toEqual([1000, 0.5]);
  map.dispose();
  expect(() => map.reserve(1)).toThrow(DisposedError);
});

test('a million i32 entries take 20 bytes each or less', () => {
  const { used } = memoryUsage();
  const keys = Int32Array.from({ length: 1e6 }, (_, index) => index);
  expect(own(new HashMap('i32', 'i32')).setAll(keys, keys).size).toBe(1e6);
  expect(memoryUsage().used - used).toBeLessThanOrEqual(20e6);
});

test('adding and deleting for ever takes no more memory', () => {
  const set = numbers(700);
  const { used } = memoryUsage();
  for (let key = 700; key < 100000; key++) set.add(key).delete(key - 700);
  expect([set.size, memoryUsage().used]).toEqual([700, used]);
});

test('the classes name themselves', () => {
  expect(`${numbers(0)} ${own(new HashMap('i32', 'any'))}`).toBe('[object HashSet] [object HashMap]');
});

test('reserving one more in a table that is all but full rarely rebuilds it', () => {
  const size = (2 ** 15 * 7) / 8 - 2;
  const set = numbers(size);
  let rebuilds = 0;
  for (let i = 0; i < 3000; i++) {
    // A rebuild is what invalidates an iterator.
    const keys = set.keys();
    keys.next();
    set.reserve(size + 1);
    try {
      keys.next();
    } catch {
      rebuilds++;
    }
    set.add(size + i).delete(i);
  }
  expect([rebuilds, set.size]).toEqual([1, size]);
});

test('a table that is reserved far larger keeps its keys', () => {
  const set = numbers(3000).reserve(200_000);
  expect(sortedKeys(set)).toEqual(firstOf('i32', 3000));
  expect(firstOf('i32', 3100).filter((key) => set.has(key)).length).toBe(3000);
});

test('taking the first key and deleting it meets every key once', () => {
  const set = numbers(5000);
  const taken = [];
  for (let [key] = set; key !== undefined; [key] = set) taken.push(set.delete(key) && key);
  expect(sortedKeys(taken)).toEqual(firstOf('i32', 5000));
});

describe('a hash table that is emptied from its first key', () => {
  test('starts each walk near that key', () => {
    const set = numbers(20_000);
    // A walk calls Math.imul four times for each group of slots that it looks at.
    const { imul } = Math;
    let calls = 0;
    Math.imul = (left, right) => ++calls && imul(left, right);
    try {
      while (set.size > 0) set.delete(set.keys().next().value);
    } finally {
      Math.imul = imul;
    }
    expect(calls).toBeGreaterThan(20_000);
    expect(calls).toBeLessThan(20_000 * 50);
  });

  test('keeps its order, and finds keys that are added behind', () => {
    const set = numbers(5000);
    const order = set.toArray();
    for (const key of order.slice(0, 3000)) set.delete(set.keys().next().value === key ? key : -1);
    expect(set.toArray()).toEqual(order.slice(3000));
    set.addAll(order.slice(0, 1000));
    expect(own(set.clone()).toArray()).toEqual(set.toArray());
    expect(new Set(set)).toEqual(new Set([...order.slice(0, 1000), ...order.slice(3000)]));
    set.clear();
    expect(set.add(1).toArray()).toEqual([1]);
  });
});

test('a hash table bears the marks of Immutable.js only inside a comparison', () => {
  const [set, map] = [own(new HashSet('i32', [1])), own(new HashMap('i32', 'i32'))];
  expect(set).toEqual(own(set.clone()));
  expect([set['@@__IMMUTABLE_SET__@@'], map['@@__IMMUTABLE_KEYED__@@']]).toEqual([false, false]);
});

test("reading one object's tag, or converting an object to a string, sets no mark", async () => {
  const [set, other] = [own(new HashSet('i32')), own(new HashSet('i32'))];
  const isMarked = () => set['@@__IMMUTABLE_SET__@@'];
  expect([Object.prototype.toString.call(other), isMarked()]).toEqual(['[object HashSet]', false]);
  expect([String(set), isMarked()]).toEqual(['[object HashSet]', false]);
  await Object.prototype.toString.call(set);
  expect(isMarked()).toBe(false);
});
