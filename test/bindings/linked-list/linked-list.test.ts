import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configure, DisposedError, LinkedList, memoryUsage, OutOfMemoryError } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { KEY_TYPES, REFUSED } from '../../support/values.js';

expectNoLeaks();

const listOf = (...values) => own(new LinkedList('i32', values));
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const GONE = /no longer in a list/;

describe('cursors', () => {
  test('the ends', () => {
    const list = listOf(1);
    expect([list.end().value, list.end().prev().value]).toEqual([undefined, 1]);
    expect(() => list.end().next()).toThrow(RangeError);
    expect(() => list.begin().prev()).toThrow(RangeError);
    expect(() => list.erase(list.end())).toThrow(RangeError);
    expect(() => {
      list.end().value = 2;
    }).toThrow(RangeError);
    expect([list.shift(), list.shift(), list.pop()]).toEqual([1, undefined, undefined]);
    expect(list.begin().equals(list.end())).toBe(true);
    expect(list.end().equals(listOf().end())).toBe(false);
  });

  test('the end stays with its list through a swap', () => {
    const [left, right] = [listOf(1), listOf(2)];
    const end = left.end();
    left.swap(right);
    expect(end.prev().value).toBe(2);
  });

  test('one stays dead when its node is reused', () => {
    const list = listOf(1, 2);
    const stale = list.begin();
    list.shift();
    list.unshift(3);
    expect(list.begin().value).toBe(3);
    const uses = [
      () => stale.value,
      () => stale.next(),
      () => stale.prev(),
      () => stale.equals(list.begin()),
      () => list.begin().equals(stale),
      () => list.insert(stale, 0),
      () => list.erase(stale),
      () => list.splice(list.end(), list, stale),
      () => Object.assign(stale, { value: 9 }),
    ];
    for (const use of uses) expect(use).toThrow(GONE);
    expect([...list]).toEqual([3, 2]);
  });

  test('one outlives the list that it left, and dies with the one that it joined', () => {
    const [from, to] = [listOf(1, 2), listOf()];
    const [moved, left] = [from.begin(), from.end().prev()];
    to.splice(to.end(), from, moved);
    from.dispose();
    expect(moved.value).toBe(1);
    expect(() => left.value).toThrow(DisposedError);
    to.dispose();
    expect(() => moved.value).toThrow(DisposedError);
  });

  test('foreign cursors, reversed ranges and other lists are refused', () => {
    const [list, other] = [listOf(1, 2, 3), listOf(4)];
    const second = list.begin().next();
    const refusals = [
      [() => list.insert(other.begin(), 0), /belongs to another list/],
      [() => list.insert(other.end(), 0), /belongs to another list/],
      [() => list.erase(list.begin(), other.end()), /belongs to another list/],
      [() => list.splice(list.end(), other, second), /belongs to another list/],
      [() => list.erase(second, list.begin()), /must not come before/],
      [() => list.erase(list.end(), second), /must not come before/],
      [() => other.splice(other.end(), list, second, list.begin()), /must not come before/],
      [() => list.splice(second, list, list.begin(), list.end()), /into itself/],
      [() => list.splice(second, list), /into itself/],
      [() => list.splice(second, other, undefined, other.end()), TypeError],
      [() => list.insert({ node: 16 }, 0), TypeError],
      [() => second.equals(null), TypeError],
      [() => list.merge([4]), TypeError],
      [() => list.swap(own(new LinkedList('u32'))), /must be a LinkedList<i32>, not a LinkedList<u32>/],
    ];
    for (const [use, error] of refusals) expect(use).toThrow(error);
    expect([[...list], [...other]]).toEqual([[1, 2, 3], [4]]);
  });

  test('each of many follows its element through a sort and a merge', () => {
    const [list, other] = [listOf(), listOf(-1)];
    const values = upTo(3000).map((index) => (index * 7919) % 3000);
    const cursors = values.map((value) => list.insert(list.end(), value));
    other.merge(list.sort());
    expect(cursors.map((cursor) => cursor.prev().value + 1)).toEqual(values);
  });
});

describe('iteration', () => {
  test('sees what is pushed, and survives removal of the current or any other element', () => {
    const list = listOf(1, 2, 3, 4);
    const seen = [];
    for (const value of list) {
      seen.push(value);
      expect([...list]).toContain(value);
      list.remove(value);
      if (value === 1) list.shift();
      if (value === 4) list.push(5);
    }
    expect([seen, list.length]).toEqual([[1, 3, 4, 5], 0]);
  });

  test('backwards too', () => {
    const list = listOf(1, 2, 3);
    expect(Array.from(list.reversed(), (value) => [value, list.pop()])).toEqual([3, 2, 1].map((n) => [n, n]));
  });

  test.each(
    Object.entries({
      sort: (list) => list.sort(),
      reverse: (list) => list.reverse(),
      clear: (list) => list.clear(),
      assign: (list) => list.assign([7, 8, 9]),
      swap: (list) => list.swap(listOf(7, 8)),
      'being merged': (list) => listOf(0).merge(list),
      'being spliced': (list, other) => other.splice(other.end(), list, list.begin()),
    }),
  )('throws after %s', (_, change) => {
    const list = listOf(1, 2, 3);
    const iterator = list[Symbol.iterator]();
    iterator.next();
    change(list, listOf());
    expect(() => iterator.next()).toThrow(/during iteration/);
  });

  test('among many open iterators, each follows a removal', () => {
    const list = listOf(1, 2);
    const iterators = upTo(20).map(() => list[Symbol.iterator]());
    for (const iterator of iterators) iterator.next();
    list.shift();
    expect(iterators.map((iterator) => iterator.next().value)).toEqual(Array(20).fill(2));
  });

  test('dozens of iterators, both ways, agree with a model through random removals', () => {
    const step = fc.record({ isRemoval: fc.boolean(), index: fc.nat(39) });
    const property = fc.property(fc.array(step, { minLength: 200, maxLength: 400 }), (steps) => {
      const list = listOf(...upTo(120));
      const walks = upTo(40).map((n) =>
        n % 2 ? { iterator: list.reversed(), last: 120 } : { iterator: list[Symbol.iterator](), last: -1 },
      );
      let left = upTo(120);
      for (const { isRemoval, index } of steps) {
        const walk = walks[index];
        if (isRemoval) {
          list.remove(walk.last);
          left = left.filter((value) => value !== walk.last);
        } else {
          walk.last = index % 2 ? left.findLast((n) => n < walk.last) : left.find((n) => n > walk.last);
          expect(walk.iterator.next().value).toBe(walk.last);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('stays done, and reads right while memory grows', () => {
    const [list, ballast] = [listOf(1, 2, 3), listOf()];
    const iterator = list[Symbol.iterator]();
    expect(Array.from(iterator, (value) => ballast.resize(value * 100_000) && value)).toEqual([1, 2, 3]);
    list.push(4);
    expect(iterator.next().done).toBe(true);
  });

  test('forEach and JSON', () => {
    const list = listOf(5, 6);
    const calls = [];
    list.forEach(function (value, index, owner) {
      this.push([value, index, owner === list]);
    }, calls);
    expect(calls).toEqual([
      [5, 0, true],
      [6, 1, true],
    ]);
    list.forEach((value) => {
      list.push(value);
    });
    expect(JSON.stringify(list)).toBe('[5,6,5,6]');
  });
});

describe.each(['i32', 'any'])('callbacks on %s', (type) => {
  const USES = Object.entries({
    sort: (list, callback) => list.sort(callback),
    merge: (list, callback, other) => list.merge(other, callback),
    'merge into another': (list, callback, other) => other.merge(list, callback),
    unique: (list, callback) => list.unique(callback),
    removeIf: (list, callback) => list.removeIf(callback),
  });
  const pair = () => [own(new LinkedList(type, [1, 3])), own(new LinkedList(type, [2]))];

  test.each(USES)('%s changes nothing when its callback throws', (_, use) => {
    const [list, other] = pair();
    const error = new Error('mine');
    const fail = () => {
      throw error;
    };
    expect(() => use(list, fail, other)).toThrow(error);
    expect([[...list], [...other]]).toEqual([[1, 3], [2]]);
  });

  test.each(USES)('%s notices a callback that changes or disposes of the list', (_, use) => {
    const changes = [
      [(list) => list.push(4), [1, 3, 4]],
      [(list) => list.push(list.shift()), [3, 1]],
      [(list) => list.reverse(), [3, 1]],
      [(list) => list.clear() ?? list.assign([5, 6]), [5, 6]],
      [(list) => list.swap(own(new LinkedList(type, [7, 8]))), [7, 8]],
      [(list) => Object.assign(list.begin(), { value: 9 }), [9, 3]],
    ];
    for (const [change, expected] of changes) {
      const [list, other] = pair();
      let calls = 0;
      expect(() => use(list, () => (calls++ === 0 && change(list)) || -1, other)).toThrow(
        /changed by a callback/,
      );
      expect([[...list], [...other]]).toEqual([expected, [2]]);
    }
    const [list, other] = pair();
    expect(() => use(list, () => list.dispose(), other)).toThrow(DisposedError);
    expect([...other]).toEqual([2]);
  });

  test('unique compares with the last element that it kept', () => {
    const list = own(new LinkedList(type, [1, 2, 3, 4, 5]));
    expect([list.unique((kept, value) => value - kept < 2), ...list]).toEqual([2, 1, 3, 5]);
  });

  test('an inconsistent comparison loses no element', () => {
    const list = own(new LinkedList(type, upTo(300)));
    let calls = 0;
    list.sort(() => ((calls++ * 7) % 5) - 2);
    expect([...list].sort((left, right) => left - right)).toEqual(upTo(300));
  });
});

test('100,000 sorts whose comparator throws', () => {
  const list = listOf(2, 1);
  const error = new Error('mine');
  let caught = 0;
  for (let i = 0; i < 100_000; i++) {
    try {
      list.sort(() => {
        throw error;
      });
    } catch (thrown) {
      caught += thrown === error;
    }
  }
  expect([caught, ...list.sort()]).toEqual([100_000, 1, 2]);
});

test("'any' has no order of its own, and sorts undefined last as an array does", () => {
  const list = own(new LinkedList('any', [undefined, 'b', 'a']));
  expect(() => list.sort()).toThrow(/no order/);
  expect(() => list.merge(own(new LinkedList('any')))).toThrow(/no order/);
  expect([...list.sort((left, right) => left.localeCompare(right))]).toEqual(['a', 'b', undefined]);
});

test.each(KEY_TYPES)('refused %s values change nothing', (type) => {
  const list = own(new LinkedList(type)).resize(1);
  const [good] = list;
  for (const [value, error] of REFUSED[type]) {
    const uses = [
      () => list.push(value),
      () => list.unshift(value),
      () => list.insert(list.end(), value),
      () => list.assign([good, value]),
      () => list.assign(2, value),
      () => Object.assign(list.begin(), { value }),
      () => new LinkedList(type, [good, value]),
      () => list.resize(0, value ?? null),
    ];
    for (const use of uses) expect(use).toThrow(error);
    expect(list.remove(value)).toBe(0);
  }
  expect([...list]).toEqual([good]);
});

test('bad counts and callbacks are refused', () => {
  const list = listOf(1);
  for (const count of [-1, 1.5, NaN]) {
    expect(() => list.resize(count)).toThrow(RangeError);
    expect(() => list.assign(count, 0)).toThrow(RangeError);
  }
  for (const count of [2 ** 31, 2 ** 32 + 2]) expect(() => list.resize(count)).toThrow(OutOfMemoryError);
  for (const name of ['sort', 'unique', 'removeIf', 'forEach', 'assign']) {
    expect(() => list[name](null)).toThrow(TypeError);
  }
  expect(() => new LinkedList('i32', 3)).toThrow(/must be iterable/);
  expect([...list]).toEqual([1]);
});

test('push and unshift take several values, or none', () => {
  const list = listOf(3);
  expect([list.push(4, 5), list.unshift(1, 2), list.push(), list.unshift()]).toEqual([3, 5, 5, 5]);
  expect(() => list.push(6, 0.5)).toThrow(RangeError);
  expect(() => list.unshift(0, '')).toThrow(TypeError);
  expect([...list]).toEqual([1, 2, 3, 4, 5]);
});

test('a list can be assigned from itself', () => {
  const list = listOf(1, 2, 3);
  expect([...list.assign(list.reversed()).assign(list)]).toEqual([3, 2, 1]);
});

test('every member throws after dispose', () => {
  const [list, other] = [listOf(1), listOf(2)];
  const [cursor, end, iterator] = [list.begin(), list.end(), list.reversed()];
  list.dispose();
  list.dispose();
  const calls = [
    ...['pop', 'shift', 'begin', 'end', 'sort', 'unique', 'reverse', 'reversed'].map((name) => [name]),
    ...['clear', 'clone', 'hashCode', 'toArray', 'toJSON', Symbol.iterator].map((name) => [name]),
    ...['push', 'unshift', 'remove', 'resize'].map((name) => [name, 0]),
    ...['sort', 'unique', 'removeIf', 'forEach'].map((name) => [name, () => 0]),
    ...['merge', 'swap', 'equals', 'assign'].map((name) => [name, other]),
    ['insert', cursor, 0],
    ['erase', cursor],
    ['splice', end, other],
  ];
  for (const [name, ...args] of calls) expect(() => list[name](...args)).toThrow(DisposedError);
  const uses = [
    () => list.length,
    () => cursor.value,
    () => end.prev(),
    () => iterator.next(),
    () => other.swap(list),
  ];
  for (const use of uses) expect(use).toThrow(DisposedError);
});

describe.each([
  ['i32', (n) => n],
  ['string', (n) => `${n}`.repeat(20)],
  ['any', (n) => ({ n })],
])('out of memory with %s', (type, make) => {
  const many = upTo(5000).map(make);
  const repeat = (step) => () => many.forEach(step);

  test.each(
    Object.entries({
      assign: (list) => list.assign(many),
      'assign copies': (list) => list.assign(5000, many[0]),
      resize: (list) => list.resize(9000),
      'resize with a value': (list) => list.resize(9000, many[0]),
      clone: (list) => own(list.clone()),
      'sort by a comparison': (list) => list.sort(() => -1),
      'merge by a comparison': (list, other) => list.merge(other, () => -1),
      constructor: () => own(new LinkedList(type, many)),
    }),
  )('%s changes nothing', (_, use) => {
    const [list, other] = [own(new LinkedList(type, many)), own(new LinkedList(type, [many[1]]))];
    const first = list.begin();
    configure({ memoryLimit: memoryUsage().used + 10_000 });
    expect(() => use(list, other)).toThrow(OutOfMemoryError);
    expect([list.toArray(), other.length, first.value]).toEqual([many, 1, many[0]]);
    configure({ memoryLimit: Infinity });
    use(list, other);
  });

  test.each(['push', 'unshift', 'insert'])('%s keeps what fitted', (name) => {
    const list = own(new LinkedList(type));
    const add = (value) => (name === 'insert' ? list.insert(list.end(), value) : list[name](value));
    configure({ memoryLimit: memoryUsage().used + 20_000 });
    expect(repeat(add)).toThrow(OutOfMemoryError);
    configure({ memoryLimit: Infinity });
    add(many[list.length]);
    expect([...(name === 'unshift' ? list.reversed() : list)]).toEqual(many.slice(0, list.length));
  });
});

test('without spare memory, a longer string is refused and a plain sort still works', () => {
  const texts = own(new LinkedList('string', ['a']));
  const numbers = listOf(...upTo(1000).reverse());
  configure({ memoryLimit: memoryUsage().used });
  expect(() => Object.assign(texts.begin(), { value: 'b'.repeat(100) })).toThrow(OutOfMemoryError);
  expect([[...texts], [...numbers.sort()]]).toEqual([['a'], upTo(1000)]);
});

test.each([true, false])(
  'trading nodes with short-lived lists keeps memory flat (receiving: %s)',
  (receives) => {
    const lasting = listOf();
    let most = 0;
    for (let round = 0; round < 5000; round++) {
      const brief = new LinkedList('i32');
      const [from, to] = receives ? [brief, lasting] : [lasting, brief];
      from.resize(from.length + 10);
      to.splice(to.end(), from, from.end().prev());
      brief.dispose();
      while (lasting.length > 20) lasting.shift();
      if (round < 500) most = Math.max(most, memoryUsage().used);
    }
    expect(memoryUsage().used).toBeLessThanOrEqual(most);
  },
);
