import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DisposedError, TreeMap, TreeSet } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import '../../../support/values.js';

expectNoLeaks();

const upTo = (length) => Array.from({ length }, (_, i) => i);
const KEY_FOR = { i32: (n) => n, i64: BigInt, string: (n) => String(n).padStart(4, '0') };

test.each([0, 1, 2, 64, 65])('%i keys come backwards, and the walk ends', (size) => {
  const walk = own(new TreeSet('i32', upTo(size))).range({ reverse: true });
  expect([...walk]).toEqual(upTo(size).reverse());
  expect(walk.next()).toEqual({ value: undefined, done: true });
});

test.each(Object.keys(KEY_FOR))(
  'whatever changes, a walk over %s keys goes on from the last one it gave',
  (type) => {
    const keyFor = KEY_FOR[type];
    const number = fc.nat(600);
    const change = fc.tuple(fc.constantFrom('none', 'current', 'set', 'delete', 'range', 'fill'), number);
    const changes = fc.array(change, { minLength: 1, maxLength: 40, size: 'max' });
    const property = fc.property(
      fc.nat(200),
      fc.integer({ min: 200, max: 600 }),
      fc.boolean(),
      changes,
      (low, high, reverse, steps) => {
        const model = new Map(upTo(300).map((i) => [2 * i, i]));
        const map = own(
          new TreeMap(
            type,
            'i32',
            [...model].map(([n, value]) => [keyFor(n), value]),
          ),
        );
        const set = (n, value) => model.set(n, value) && map.set(keyFor(n), value);
        const remove = (n) => model.delete(n) && map.delete(keyFor(n));
        const walk = map.range({ gte: keyFor(low), lte: keyFor(high), reverse });
        let last = reverse ? high + 1 : low - 1;
        for (let step = 0; ; step++) {
          const [kind, n] = steps[step] ?? ['none'];
          if (kind === 'current') remove(last);
          if (kind === 'set') set(n, 1000 + step);
          if (kind === 'delete') remove(n);
          if (kind === 'fill') for (const i of upTo(70)) set(n + i, step);
          if (kind === 'range') {
            for (const i of upTo(70)) model.delete(n + i);
            map.deleteRange({ gte: keyFor(n), lt: keyFor(n + 70) });
          }
          do last += reverse ? -1 : 1;
          while (last >= low && last <= high && !model.has(last));
          const done = last < low || last > high;
          expect(walk.next()).toEqual({ value: done ? undefined : [keyFor(last), model.get(last)], done });
          if (done) return;
        }
      },
    );
    fc.assert(property, { numRuns: 40 });
  },
);

test('a walk sees keys that came before its first step, and none after its end', () => {
  const set = own(new TreeSet('i32'));
  const walk = set.keys();
  set.add(1);
  expect([...walk]).toEqual([1]);
  set.add(2);
  expect([...walk]).toEqual([]);
});

test('a tree that is cleared and filled alike again is not taken for the same', () => {
  const set = own(new TreeSet('i32', upTo(500)));
  const walk = set.keys();
  walk.next();
  set.clear();
  set.addAll(upTo(500).map((n) => n + 1000));
  set.keys().next();
  expect([...walk]).toEqual(set.toArray());
});

test('walks nest, and each notices what the other changes', () => {
  const set = own(new TreeSet('i32', upTo(300)));
  const seen = [];
  for (const key of set) {
    seen.push(key);
    for (const other of set.range({ gt: key })) if (key > 1 && other % key === 0) set.delete(other);
  }
  expect(seen).toEqual(upTo(300).filter((n) => upTo(n).every((d) => d < 2 || n % d !== 0)));
});

test('a walk throws once its tree is disposed of', () => {
  const set = new TreeSet('string', ['a', 'b', 'c']);
  const walk = set.range();
  walk.next();
  set.dispose();
  expect(() => walk.next()).toThrow(DisposedError);
});

test("a range's forEach takes what is left, as the standard helper does", () => {
  const map = own(new TreeMap('i32', 'i32')).setAll([1, 2, 3, 4], [10, 20, 30, 40]);
  const walk = map.range({ lt: 4 });
  const calls = [];
  walk.next();
  expect(() => walk.forEach()).toThrow(TypeError);
  walk.forEach((entry, index) => {
    calls.push([...entry, index, map.delete(entry[0])]);
  });
  expect(calls).toEqual([
    [2, 20, 0, true],
    [3, 30, 1, true],
  ]);
});
