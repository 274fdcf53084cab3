import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { memoryUsage, releaseMemory, Vector } from 'wasm-collections';
import { outcomeOf, ROWS } from '../../support/every-member/rows.js';

const memories = [];
const WatchedInstance = new Proxy(WebAssembly.Instance, {
  construct(Real, args) {
    const instance = new Real(...args);
    memories.push(new WeakRef(instance.exports.memory));
    return instance;
  },
});
vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Instance: { value: WatchedInstance } }));

async function waitUntil(isDone, afterEachWait = () => {}) {
  for (let turn = 0; turn < 1000 && !isDone(); turn++) {
    await setTimeout(20);
    afterEachWait();
  }
}

test('the resident size falls, in a program that then only waits', async () => {
  const bytes = 200_000_000;
  new Vector('f64').resize(bytes / 8, 1).dispose();
  await setTimeout(100);
  const before = process.memoryUsage.rss();
  expect(releaseMemory()).toBeGreaterThan(bytes);
  const hasFallen = () => process.memoryUsage.rss() < before - 0.8 * bytes;
  await waitUntil(hasFallen);
  expect(hasFallen()).toBe(true);
});

test('after every member has run, nothing keeps a memory: no cache, disposed object or iterator', async () => {
  const held = [];
  for (const { starts, call } of ROWS) {
    for (const { create, givenAt } of starts) {
      const objects = create();
      outcomeOf(() => call(objects, givenAt(0)), objects);
      const iterator = objects[1][Symbol.iterator]();
      held.push(objects, iterator, iterator.next(), objects[1].begin?.());
      for (const object of objects) object.dispose();
    }
  }
  releaseMemory();
  const alive = () => memories.filter((memory) => memory.deref()).length;
  await waitUntil(() => alive() === 0, gc);
  expect(memories.length).toBeGreaterThan(5);
  expect([alive(), memoryUsage().reserved, held.length > 0]).toEqual([0, 0, true]);
});

test('a container that nobody disposed of keeps its module until it is finalized', async () => {
  new Vector('i32', [1]);
  expect(releaseMemory()).toBe(0);
  await waitUntil(() => memoryUsage().used === 0, gc);
  expect(releaseMemory()).toBeGreaterThan(0);
  expect(memoryUsage().reserved).toBe(0);
});
