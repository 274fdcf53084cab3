// A hash table holds a string in one of four forms: narrow or wide, inline or in a block.
import { expect, test } from 'vitest';
import { HashMap, HashSet, memoryUsage } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { sortedEntries } from '../keyed/support.js';

expectNoLeaks();

/** Strings around each length at which the form or the way of copying changes. Many have the same bytes. */
const AWKWARD = [...Array(20).keys(), 23, 24, 47, 48, 49, 127, 128, 129, 20_000].flatMap((length) =>
  ['\0', 'a', '\xff', '\u0100', '\u6161', '\ud800'].flatMap((unit) => {
    const filler = 'a'.repeat(length);
    return [unit.repeat(length), filler + unit, unit + filler];
  }),
);

test('strings of every form stay apart, and come back as they were', () => {
  const entries = AWKWARD.map((text, index) => [text, AWKWARD.at(-index)]);
  const model = new Map(entries);
  const byCall = own(new HashMap('string', 'string', entries));
  const inBulk = own(new HashMap('string', 'string')).setAll(model.keys(), model.values());
  for (const map of [byCall, inBulk, own(byCall.clone())]) {
    expect(sortedEntries(map)).toEqual(sortedEntries(model));
    expect(AWKWARD.map((text) => map.get(text))).toEqual(AWKWARD.map((text) => model.get(text)));
    expect(map.equals(byCall)).toBe(true);
  }
});

test('a million strings of 8 Latin letters take 36 bytes each or less', () => {
  const { used } = memoryUsage();
  const set = own(new HashSet('string'));
  for (let i = 0; i < 1e6; i++) set.add(`é${1e6 + i}`);
  expect(set.size).toBe(1e6);
  expect(memoryUsage().used - used).toBeLessThanOrEqual(36e6);
});

// Programs may have stored these.
test.each([
  ['', 1068956448],
  ['a', 275777028],
  ['abc', 1543564320],
  ['café', -754629873],
  ['abcde', -2092265247],
  ['fifteen letters', 2086615242],
  ['a little more than that', -1102887353],
  ['é'.repeat(61), -1032739458],
  ['Ω', -220748935],
  ['Ωmega and more', -1638779353],
])('the hash code of a set of %j is the released one', (text, code) => {
  expect(own(new HashSet('string', [text])).hashCode()).toBe(code);
});
