// The cases of the suite that concern the members of only some classes.
import lodash from 'lodash';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { HashMap, HashSet, LinkedList, Queue, TreeMap, TreeSet, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { deepFreeze, deepProxy, reachableFrom, upTo } from './subjects.js';
import { expectNeverEqual } from './suite.js';

expectNoLeaks();

test('a Vector has no append', () => {
  expect(own(new Vector('i32', [1, 2, 3])).append).toBeUndefined();
});

test('a Vector behind a deep proxy is a source for bulk methods', () => {
  const source = deepProxy(own(new Vector('i32', [1, 2])));
  expect(own(new Queue('f64', source)).toArray()).toEqual([1, 2]);
});

test.each([HashMap, TreeMap])(
  'the bulk members of a $name work through a proxy, frozen and in a subclass',
  (Class) => {
    class Sums extends Class {
      load = 'mine';
    }
    const column = { bytes: Uint8Array.of(97, 98), starts: [0, 1], ends: [1, 2] };
    for (const disguise of [deepProxy, reactive, Object.freeze]) {
      const map = disguise(own(new Sums('string', 'i32')));
      map.incrementAll(new Proxy(column, {}), [1, 2]);
      expect(JSON.stringify(map.top(1))).toBe('[["b",2]]');
      const columns = Class.prototype.toColumns.call(map);
      const loaded = own(Sums.fromBytes('string', 'i32', Class.prototype.toBytes.call(map)));
      expect([
        loaded.constructor,
        loaded.equals(map),
        own(new Class('string', 'i32', columns)).equals(map),
      ]).toEqual([Class, true, true]);
    }
  },
);

test('what a subclass overrides is called by the constructor and by the members built on it', () => {
  class Doubling extends TreeMap {
    set(key, value) {
      return super.set(key, 2 * value);
    }
    entries() {
      return this.range({ reverse: true });
    }
  }
  class Evens extends Vector {
    pushAll(values) {
      return super.pushAll([...values].filter((value) => value % 2 === 0));
    }
  }
  const entries = upTo(2).map((n) => [n, 5]);
  expect(JSON.stringify(own(new Doubling('i32', 'i32', entries)))).toBe('[[1,10],[0,10]]');
  const evens = own(new Evens('i32', [1, 2]));
  evens.push(3, 4);
  expect(evens.toArray()).toEqual([2, 4]);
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

test('maps that differ only in a value are never equal', () => {
  for (const Class of [HashMap, TreeMap]) {
    expectNeverEqual(own(new Class('i32', 'f64', [[1, 1]])), own(new Class('i32', 'f64', [[1, 2]])));
    expectNeverEqual(
      own(new Class('i32', 'any', [[1, undefined]])),
      own(new Class('i32', 'any', [[2, undefined]])),
    );
  }
});

describe.each([HashSet, TreeSet])('the algebra of $name', (Class) => {
  const sorted = (set) => [...own(set)].sort();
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
    const set = own(new Class('i32', [1, 2, 3]));
    expect(sorted(set[name](meddler(set, isEager)))).toEqual(expected);
  });

  test.each(['union', 'intersection', 'difference', 'symmetricDifference'])('%s keeps a subclass', (name) => {
    class Tagged extends Class {
      tag = 'mine';
    }
    const set = own(new Tagged('i32', [1, 2, 3]));
    for (const keys of [[2], upTo(9)]) {
      const expected = sorted(own(new Class('i32', set))[name](new Set(keys)));
      for (const other of [
        new Set(keys),
        own(new Class('i32', keys)),
        deepProxy(own(new Class('i32', keys))),
      ]) {
        const result = set[name](other);
        expect([result instanceof Tagged, result.tag, sorted(result)]).toEqual([true, 'mine', expected]);
      }
    }
  });
});

describe('a cursor', () => {
  test.each([
    ['a proxy', (cursor) => new Proxy(cursor, {})],
    ['a deep proxy', deepProxy],
    ["Vue's reactive", (cursor) => reactive({ cursor }).cursor],
    ["lodash's cloneDeep", (cursor) => lodash.cloneDeep({ cursor }).cursor],
    ['a deep freeze', deepFreeze],
  ])('works after %s, and learns that its element has gone', (_, wrap) => {
    const [list, other] = [own(new LinkedList('i32', [1, 2, 3])), own(new LinkedList('i32'))];
    const cursor = wrap(list.begin().next());
    cursor.value = 5;
    expect([cursor.prev().value, cursor.value, cursor.next().value]).toEqual([1, 5, 3]);
    expect([cursor.equals(list.begin().next()), list.end().prev().prev().equals(cursor)]).toEqual([
      true,
      true,
    ]);
    other.splice(wrap(other.end()), deepProxy(list), cursor);
    other.insert(cursor, 4);
    other.erase(cursor);
    expect([list.toArray(), other.toArray()]).toEqual([[1, 3], [4]]);
    expect(() => cursor.value).toThrow('no longer in a list');
  });

  test('is never equal to one at another place, and shows no internals', () => {
    const [list, other] = [own(new LinkedList('i32', [1, 2])), own(new LinkedList('i32', [3]))];
    expectNeverEqual(list.begin(), list.begin().next());
    expectNeverEqual(list.begin(), other.begin());
    expectNeverEqual(list.end(), other.end());
    expect(list.begin()).toEqual(list.end().prev().prev());
    expect(reachableFrom(list.begin()).filter((value) => 'address' in value || 'node' in value)).toEqual([]);
  });

  test('is checked again after a trap of another has run', () => {
    const list = own(new LinkedList('string', ['a', 'b', 'c']));
    const first = list.begin();
    const last = new Proxy(list.end(), {
      getOwnPropertyDescriptor: (target, key) =>
        list.shift() && Reflect.getOwnPropertyDescriptor(target, key),
    });
    expect(() => list.erase(first, last)).toThrow('no longer in a list');
    expect(list.toArray()).toEqual(['b', 'c']);
  });
});

describe('a loop over a LinkedList', () => {
  test.each([
    ['forEach', (list) => list.forEach(() => {})],
    [
      'loops that break',
      (list) => {
        for (const n of upTo(20)) for (const value of list) if (value > n % 10) break;
      },
    ],
  ])('survives a removal after inner %s', (_, inner) => {
    const values = upTo(10).map((n) => n + 1);
    const list = own(new LinkedList('i32', values));
    const seen = [];
    for (const value of list) {
      inner(list);
      if (value === 8) list.remove(8);
      seen.push(value);
    }
    expect(seen).toEqual(values);
  });
});

describe('a hash table that is emptied from its first key', () => {
  test('starts each walk near that key', () => {
    const set = own(new HashSet('i32', upTo(20_000)));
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
    const set = own(new HashSet('i32', upTo(5000)));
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
