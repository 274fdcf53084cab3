// Users keep the files that a release wrote. If this fails, mend the runtime, not the fixture.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { releaseMemory } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { folderInCheckout } from '../../support/own-module.js';
import { ROOT } from '../../support/packed.js';
import { writeSaved } from '../../support/saved-format.js';
import { utf8ColumnOf } from '../../support/utf8.js';

const folder = folderInCheckout();
const formats = readdirSync(join(ROOT, 'test/fixtures')).filter((name) => name.startsWith('format-'));
const ascending = Array.from({ length: 1000 }, (_, i) => i);
const shuffled = ascending.map((i) => (i * 7) % 1000);

expectNoLeaks();

describe.each(formats)('a module of %s', async (format) => {
  const path = join(folder, `${format}.js`);
  writeFileSync(path, gunzipSync(readFileSync(join(ROOT, 'test/fixtures', format, 'frozen.js.gz'))));
  const frozen = await import(path);

  test.each(['Ints', 'Stack', 'Chain'])('%s holds a sequence', (name) => {
    const sequence = own(new frozen[name](shuffled.slice(0, 500)));
    for (const value of [...shuffled.slice(500), -1]) sequence.push(value);
    expect([sequence.pop(), sequence.length]).toEqual([-1, 1000]);
    expect([...sequence]).toEqual(name === 'Stack' ? shuffled.toReversed() : shuffled);
    expect(own(sequence.clone()).equals(sequence)).toBe(true);
    if (name !== 'Stack') expect(sequence.sort().toArray()).toEqual(ascending);
    sequence.clear();
    expect(sequence.length).toBe(0);
  });

  test('a Vector splices, and has the new members that need no export', () => {
    const ints = own(new frozen.Ints([1, 2]));
    ints.splice(1, 0, ...ascending);
    expect([ints.slice(-2), ints.findIndex((value) => value > 4)]).toEqual([[999, 2], 6]);
    expect(() => ints.argsort()).toThrow(/Ints was built before there was argsort\(\). Build it again/);
    expect(() => ints.lastIndexOf(1)).toThrow(/Build it again/);
  });

  test('a queue of records wraps round', () => {
    const points = own(new frozen.Points({ x: [1, 2], y: [3, 4] }));
    points.unshift({ x: 0.5, y: -1 });
    points.push(points.shift());
    expect(points.toColumns()).toEqual({ x: Float64Array.of(1, 2, 0.5), y: Int16Array.of(3, 4, -1) });
    expect([points.at(-1), points.includes({ x: 2, y: 4 })]).toEqual([{ x: 0.5, y: -1 }, true]);
  });

  test('cursors move and erase', () => {
    const chain = own(new frozen.Chain([1, 2, 3]));
    const last = chain.end().prev();
    chain.insert(chain.erase(chain.begin().next()), 9);
    expect([last.value, ...chain.reversed()]).toEqual([3, 3, 9, 1]);
  });

  test('a priority queue keeps its payloads', () => {
    const tasks = own(new frozen.Tasks(shuffled.map((i) => [i / 2, i])));
    tasks.push(-1, 7);
    expect([tasks.size, tasks.pop(), tasks.peek(), tasks.toArray()[9]]).toEqual([
      1001,
      [-1, 7],
      [0, 0],
      [4.5, 9],
    ]);
  });

  test('hash tables store, find, delete and iterate', () => {
    const texts = shuffled.map((i) => `wörd ${i}`.repeat(1 + (i % 30)));
    const words = own(new frozen.Words(texts).add('\ud83d'));
    expect([words.has(texts[5]), words.has('other'), words.delete('\ud83d')]).toEqual([true, false, true]);
    expect(new Set(words)).toEqual(new Set(texts));
    const counts = own(new frozen.Counts().countAll(shuffled).setAll([1], [5]).set(2, 6));
    expect([counts.increment(3), counts.get(2), counts.delete(4), counts.size]).toEqual([2, 6, true, 999]);
    expect([...counts.getAll([1, 4], -1)]).toEqual([5, -1]);
    expect([...counts.values()].reduce((sum, count) => sum + count)).toBe(1009);
  });

  test('a tree searches, ranks and scans', () => {
    const sorted = own(new frozen.Sorted(shuffled).add(2000));
    expect([sorted.floor(1500), sorted.rank(10), sorted.at(500), sorted.delete(2000)]).toEqual([
      999,
      10,
      500,
      true,
    ]);
    expect([...sorted.range({ gte: 100, reverse: true })]).toEqual(ascending.slice(100).reverse());
    expect([...sorted]).toEqual(ascending);
    expect([sorted.shift(), sorted.pop(), sorted.size]).toEqual([0, 999, 998]);
  });

  test('nested containers cross, and change in place', () => {
    const index = own(new frozen.Index(shuffled.map((i) => [`é${i}`, [i]])));
    index.update('é7', (stack) => stack.push(8));
    expect([index.get('é7'), index.first(), [...index].length]).toEqual([[8, 7], ['é0', [0]], 1000]);
  });

  test('the members that came later work, or say to build again', () => {
    const counts = own(
      new frozen.Counts({ keys: [1, 2], values: [5, 7] }).countAll([...ascending, ...ascending]),
    );
    expect(counts.top(2)).toEqual([
      [2, 9],
      [1, 7],
    ]);
    expect(own(frozen.Stack.fromBytes(writeSaved('sequence<i32>', ascending))).pop()).toBe(999);
    expect(counts.toColumns({ utf8: true })).toEqual(counts.toColumns());
    const words = own(new frozen.Words());
    for (const call of [
      () => counts.incrementAll([1], [1]),
      () => counts.indexAll([1]),
      () => counts.toBytes(),
      () => words.addAll(utf8ColumnOf(['a'])),
      () => words.add('a').toColumns({ utf8: true }),
      () => own(new frozen.Index([['a', []]])).toColumns({ utf8: true }),
      () => frozen.Words.fromBytes(writeSaved('set<string>', ['a'])),
    ]) {
      if (format === 'format-1') expect(call).toThrow(/was built before there .*\. Build it again/);
    }
  });

  test('hasAll works in every set and map', () => {
    const asked = [...ascending, 'of no type', 1000];
    const even = ascending.filter((i) => i % 2 === 0);
    const expected = Uint8Array.from(asked, (key) => even.includes(key));
    const named = (keys) => keys.map((key) => (typeof key === 'number' ? `é${key}` : 0));
    expect(own(new frozen.Sorted(even)).hasAll(asked)).toEqual(expected);
    expect(own(new frozen.Counts().countAll(even)).hasAll(asked)).toEqual(expected);
    expect(own(new frozen.Words(named(even))).hasAll(named(asked))).toEqual(expected);
    expect(own(new frozen.Index(named(even).map((key) => [key, []]))).hasAll(named(asked))).toEqual(expected);
  });

  test('a refused call changes nothing, and a long bulk call replaces values that own memory', () => {
    const counts = own(new frozen.Counts([[1, 5]]));
    if (format === 'format-1') expect(() => counts.incrementAll([1, 2], [1, 1])).toThrow(/incrementAll/);
    if (format === 'format-1') expect(() => counts.indexAll([1, 2])).toThrow(/indexAll/);
    expect([counts.get(1), counts.get(2), counts.toColumns().keys.length]).toEqual([5, undefined, 1]);

    const keys = ascending.map(String);
    const index = own(new frozen.Index(keys.map((key) => [key, [0]])));
    index.setAll(
      keys,
      ascending.map((i) => [i]),
    );
    expect(keys.map((key) => index.get(key)[0])).toEqual(ascending);
  });

  test('a C function takes a container and a record, and returns a string', () => {
    expect(frozen.describe(own(new frozen.Ints([1, 2])), { x: 0, y: 40 })).toBe('42');
  });

  test('it is never released, since its C functions may have state that it cannot save', () => {
    new frozen.Ints([1]).dispose();
    expect(releaseMemory()).toBe(0);
  });
});
