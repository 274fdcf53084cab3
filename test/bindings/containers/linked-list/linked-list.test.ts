import { expect, test } from 'vitest';
import { DisposedError, LinkedList, OutOfMemoryError } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { KEY_TYPES, REFUSED } from '../../../support/values.js';
import { listOf } from './lists.js';

expectNoLeaks();

test("'any' has no order of its own, and sorts undefined last as an array does", () => {
  const list = own(new LinkedList('any', [undefined, 'b', 'a']));
  expect(() => list.sort()).toThrow(/no order/);
  expect(() => list.merge(own(new LinkedList('any')))).toThrow(/no order/);
  expect([...list.sort((left, right) => left.localeCompare(right))]).toEqual(['a', 'b', undefined]);
});

test('fromBytes gives back the list that was saved, in the order of its links', () => {
  const list = own(new LinkedList('string', ['b', '\ud800', 'a'])).reverse();
  expect([...own(LinkedList.fromBytes('string', list.toBytes()))]).toEqual(['a', '\ud800', 'b']);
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
