import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { configure, List, memoryUsage, OutOfMemoryError, Queue, TreeMap, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';

expectNoLeaks();

/** Collects garbage until `isDone`, and tells whether that came about. */
async function collectUntil(isDone, attempts = 50) {
  for (let i = 0; i < attempts; i++) {
    await setTimeout(1);
    gc();
    await setTimeout(1);
    if (isDone()) return true;
  }
  return false;
}

function watched(use) {
  const value = {};
  use(value);
  return new WeakRef(value);
}

describe('collection', () => {
  test("frees undisposed containers and their 'any' values, even those that refer back", async () => {
    const { used } = memoryUsage();
    const references = [Vector, List, Queue].flatMap((Class) =>
      Array.from({ length: 100 }, () =>
        watched((value) => {
          value.texts = new Class('string', ['text']);
          value.owner = new Class('any', [value]);
        }),
      ),
    );
    expect(memoryUsage().used).toBeGreaterThan(used);
    expect(await collectUntil(() => memoryUsage().used === used)).toBe(true);
    expect(references.filter((reference) => reference.deref())).toEqual([]);
  });

  test('keeps a vector while its view lives', async () => {
    const { used } = memoryUsage();
    const views = [new Vector('i32', [1, 2, 3]).view()];
    expect(await collectUntil(() => memoryUsage().used === used, 4)).toBe(false);
    expect(views.pop().join()).toBe('1,2,3');
    expect(await collectUntil(() => memoryUsage().used === used)).toBe(true);
  });

  test("takes an 'any' value that left its container, or never got in", async () => {
    const withoutMemory = (container, store) => {
      configure({ memoryLimit: memoryUsage().used });
      expect(() => store(container)).toThrow(OutOfMemoryError);
      configure({ memoryLimit: Infinity });
    };
    const ways = [
      ...[(v) => v.pop(), (v) => v.set(1, 0), (v) => v.fill(0), (v) => v.splice(1), (v) => v.resize(1)].map(
        (act) => [Vector, act],
      ),
      ...[(q) => q.pop(), (q) => [q.shift(), q.shift()], (q) => q.clear(), (q) => q.dispose()].map((act) => [
        Queue,
        act,
      ]),
      ...[(l, value) => l.remove(value), (l, value) => l.replace(value, 0)].map((act) => [List, act]),
    ];
    const references = [
      ...ways.map(([Class, act]) => watched((value) => act(own(new Class('any', ['stays', value])), value))),
      watched((value) => own(new TreeMap('i32', 'any')).setAll([2, 1, 2], [value, 'stays', 'wins'])),
      watched((value) => own(new TreeMap('i32', 'any')).set(1, value).set(2, 'stays').shift()),
      watched((value) => own(new TreeMap('i32', 'any')).set(1, 'stays').set(2, value).pop()),
      watched((value) => withoutMemory(own(new Vector('any')), (vector) => vector.push(value))),
      watched((value) => own(new TreeMap('i32', 'any')).setAll([2, 1, 2], [value, 'stays', 'wins'])),
      watched((value) => own(new TreeMap('i32', 'any')).set(1, value).set(2, 'stays').shift()),
      watched((value) => own(new TreeMap('i32', 'any')).set(1, 'stays').set(2, value).pop()),
      watched((value) => withoutMemory(own(new Vector('any')), (vector) => vector.splice(0, 0, value))),
      watched((value) => withoutMemory(own(new Queue('any')), (queue) => queue.unshift(value, value))),
    ];
    const kept = watched((value) => own(new Queue('any', [value])));
    await collectUntil(() => references.every((reference) => !reference.deref()));
    expect(references.findIndex((reference) => reference.deref())).toBe(-1);
    expect(kept.deref()).toBeDefined();
  });
});

describe('console.log', () => {
  test('shows the class, the types and the contents', () => {
    expect(inspect(own(new List('string', ['a', 'b'])))).toBe("List<string>(2) [ 'b', 'a' ]");
    expect(inspect(own(new Vector('i32').resize(150)))).toMatch(/^Vector<i32>\(150\) \[[^.]*\] and 50 more$/);
    expect(inspect(own(new Queue('i32', [1, 2, 3])), { maxArrayLength: 2 })).toBe(
      'Queue<i32>(3) [ 1, 2 ] and 1 more',
    );
    expect(inspect([own(new Queue('i32', [1]))], { depth: 0 })).toBe('[ [Queue<i32>(1)] ]');
    const disposed = new Vector('f64');
    disposed.dispose();
    expect(inspect(disposed)).toBe('Vector<f64> <disposed>');
  });

  test('ends at a cycle, at any depth', () => {
    const vector = own(new Vector('any'));
    vector.push(vector, { vector });
    const text = inspect(vector, { depth: null, breakLength: Infinity });
    expect(text).toBe('Vector<any>(2) [ [Circular Vector<any>(2)], { vector: [Circular Vector<any>(2)] } ]');
  });
});

test("more than 100 million 'any' values are refused before any is stored", () => {
  const vector = own(new Vector('any', ['kept']));
  expect(() => vector.resize(100_000_001, 'more')).toThrow(/at most 100000000 values/);
  expect(vector.toArray()).toEqual(['kept']);
});
