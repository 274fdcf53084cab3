import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectNoLeaks } from '../../../support/leaks.js';
import { listOf, upTo } from './lists.js';

expectNoLeaks();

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

describe('a loop', () => {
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
    const list = listOf(...values);
    const seen = [];
    for (const value of list) {
      inner(list);
      if (value === 8) list.remove(8);
      seen.push(value);
    }
    expect(seen).toEqual(values);
  });
});
