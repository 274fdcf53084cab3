// Counting and numbering guess the slots of many keys before they change any. These make the guesses wrong.
import { describe, expect, test } from 'vitest';
import { HashMap } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';

expectNoLeaks();

/** As many keys as 4,096 slots take, so that many groups are full to their last slot. */
const FULL = 3584;

const upTo = (count) => Array.from({ length: count }, (_, i) => i);

describe.each([
  ['i32', (n) => n],
  ['f64', (n) => n / 4],
  ['string', (n) => `key ${n}`],
])('with %s keys', (keyType, keyOf) => {
  function expectAsMap(start, deleted, numbers) {
    const keys = numbers.map(keyOf);
    const prepared = (map) => {
      for (const n of start) map.set(keyOf(n), n);
      for (const n of deleted) map.delete(keyOf(n));
      return map;
    };
    const [counts, ids] = [prepared(new Map()), prepared(new Map())];
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    for (const key of keys) if (!ids.has(key)) ids.set(key, ids.size);

    const counted = prepared(own(new HashMap(keyType, 'u32'))).countAll(keys);
    expect(counted.size).toBe(counts.size);
    expect([...counts].find(([key, count]) => counted.get(key) !== count)).toBeUndefined();
    const numbered = prepared(own(new HashMap(keyType, 'u32')));
    expect([...numbered.indexAll(keys)]).toEqual(keys.map((key) => ids.get(key)));
    expect(numbered.size).toBe(ids.size);
  }

  test('a deleted key that still lies in its slot is new', () => {
    const all = upTo(FULL);
    const deleted = all.filter((n) => n % 3 === 0);
    expectAsMap(all, deleted, all);
  });

  test('the table may grow between a guess and its use', () => {
    const numbers = upTo(40_000).map((i) => (i % 4 === 0 ? i / 4 : i >> 3));
    expectAsMap([0], [], numbers);
  });

  test('runs of new keys may alternate with runs of known ones', () => {
    const numbers = upTo(20_000).map((i) => (i % 500 < 250 ? i : i - 250));
    expectAsMap([], [], numbers);
  });
});
