import lodash from 'lodash';
import { describe, expect, test } from 'vitest';
import { reactive } from 'vue';
import { DisposedError, LinkedList } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { deepFreeze, deepProxy, reachableFrom } from '../../object/subjects.js';
import { expectNeverEqual } from '../../object/suite.js';
import { listOf, upTo } from './lists.js';

expectNoLeaks();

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

  test('each element of a long list has one cursor, while others come and go around it', () => {
    const list = listOf(...upTo(1000));
    const cursors = [list.begin()];
    while (cursors.length < 1000) cursors.push(cursors.at(-1).next());
    for (const i of upTo(1000)) if (i % 300 !== 0) list.erase(cursors[i]);
    for (const i of upTo(1000)) list.erase(list.insert(cursors[(300 * i) % 1200], i));
    const kept = [0, 300, 600, 900].map((i) => cursors[i]);
    expect(kept.map((cursor, i) => cursor.next() === (kept[i + 1] ?? list.end()))).not.toContain(false);
    expect(list.begin()).toBe(kept[0]);
    for (const i of upTo(1000)) if (i % 300 !== 0) expect(() => cursors[i].value).toThrow(GONE);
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

describe('a cursor', () => {
  test.each([
    ['a proxy', (cursor) => new Proxy(cursor, {})],
    ['a deep proxy', deepProxy],
    ["Vue's reactive", (cursor) => reactive({ cursor }).cursor],
    ["lodash's cloneDeep", (cursor) => lodash.cloneDeep({ cursor }).cursor],
    ['a deep freeze', deepFreeze],
  ])('works after %s, and learns that its element has gone', (_, wrap) => {
    const [list, other] = [listOf(1, 2, 3), listOf()];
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
    expect(() => cursor.value).toThrow(GONE);
  });

  test('is never equal to one at another place, and shows no internals', () => {
    const [list, other] = [listOf(1, 2), listOf(3)];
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
    expect(() => list.erase(first, last)).toThrow(GONE);
    expect(list.toArray()).toEqual(['b', 'c']);
  });
});
