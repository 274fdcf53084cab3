// The part of the suite that needs Node: its assertions, its inspector and its garbage collector.
import assert from 'node:assert';
import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { MessageChannel } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { ref } from 'vue';
import { memoryUsage } from 'wasm-collections';
import { contentsOf, deepFreeze, deepProxy, upTo } from './subjects.js';

async function collectGarbage() {
  for (let i = 0; i < 2; i++) {
    await setTimeout(1);
    gc();
  }
  await setTimeout(1);
}

export function describeAsNodeObjects(subjects) {
  describe.each(subjects)('$title', ({ make }) => {
    test.each(['deepEqual', 'deepStrictEqual'])("is compared by its contents in node:assert's %s", (name) => {
      assert[name](make(...upTo(40)), make(...upTo(40)));
      assert[name](Object.freeze(make(1)), make(1));
      expect(() => assert[name](deepFreeze(make(1)), deepFreeze(make(2)))).toThrow(assert.AssertionError);
      for (const other of [make(), make(1), make(1, 3)]) {
        expect(() => assert[name](make(1, 2), other)).toThrow(assert.AssertionError);
        expect(() => assert[name](other, make(1, 2))).toThrow(/^[\s\S]{1,4000}$/);
      }
    });

    test('is shown the same through a proxy, with no internals', () => {
      const object = make(1, 2);
      expect(inspect(new Proxy(object, {}))).toBe(inspect(object));
      expect(inspect(object, { customInspect: false, depth: null, showProxy: true })).not.toMatch(
        /address|heap/,
      );
    });

    test('is refused by postMessage, with a pointer to toBytes', () => {
      const { port1 } = new MessageChannel();
      expect(() => port1.postMessage(make(1))).toThrow(/toBytes\(\)/);
      port1.close();
    });
  });

  test('memory that is freed through a proxy is not freed again by the collector', async () => {
    const wrappers = [(object) => ref(object).value, deepProxy];
    let proxies = subjects.flatMap(({ Class, args, add }) =>
      wrappers.map((wrap) => wrap(add(new Class(...args), 1))),
    );
    await setTimeout(1);
    for (const proxy of proxies) proxy.dispose();
    proxies = [];
    const successors = subjects.map(({ make }) => [make(2), make(2)]);
    const { used } = memoryUsage();
    await collectGarbage();
    expect(memoryUsage().used).toBe(used);
    subjects.forEach(({ make }, index) => {
      expect(successors[index].map(contentsOf)).toEqual([contentsOf(make(2)), contentsOf(make(2))]);
    });
  });

  test('memory lives for as long as a proxy, a copy or an iterator does, and no longer', async () => {
    const copyOf = (object) => Object.assign(Object.create(Object.getPrototypeOf(object)), object);
    const keepers = [deepProxy, copyOf, deepFreeze, (object) => object[Symbol.iterator]()];
    const expected = subjects.flatMap(({ make }) => keepers.map(() => contentsOf(make(1, 2))));
    const { used } = memoryUsage();
    const kept = subjects.flatMap(({ Class, args, add }) =>
      keepers.map((keep) => keep(add(new Class(...args), 1, 2))),
    );
    await collectGarbage();
    expect(kept.splice(0).map(contentsOf)).toEqual(expected);
    for (let attempt = 0; attempt < 20 && memoryUsage().used !== used; attempt++) await collectGarbage();
    expect(memoryUsage().used).toBe(used);
  });
}
