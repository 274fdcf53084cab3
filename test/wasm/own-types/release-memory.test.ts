import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memoryUsage, releaseMemory } from 'wasm-collections';
import { buildOwnModule } from '../../support/own-module.js';

const stateful = await import(join(await buildOwnModule('stateful.config.ts'), 'stateful.js'));
const arena = await import(join(await buildOwnModule('arena.config.ts'), 'pooled.js'));

function expectRelease() {
  const { reserved } = memoryUsage();
  expect([releaseMemory(), memoryUsage().reserved]).toEqual([reserved, 0]);
  expect(reserved).toBeGreaterThan(0);
}

test('static variables keep their values, and constructors do not run again', () => {
  const counts = [];
  for (let round = 0; round < 4; round++) {
    const ints = new stateful.Ints().resize(1_000_000, round);
    counts.push([stateful.countDown(), ints.at(-1)]);
    ints.dispose();
    expectRelease();
  }
  expect(counts.join(' ')).toBe('1,0 0,1 -1,2 -2,3');
  expect(stateful.starts()).toBe(1);
  expect(memoryUsage().reserved).toBeLessThan(4_000_000);
});

test('a module stays while its C holds memory', () => {
  const ints = new stateful.Ints([1, 2, 3]);
  stateful.remember(ints);
  ints.dispose();
  expect([releaseMemory(), stateful.takeSum()]).toEqual([0, 6]);
  expectRelease();
});

test("an argument's getter may release the module that is being called", () => {
  const name = 'long'.repeat(10_000);
  stateful.starts();
  const item = {
    id: 1,
    get name() {
      expectRelease();
      return name;
    },
  };
  expect(stateful.label(item)).toBe(name);
  expectRelease();
});

test("a container in the user's own allocator is a live object", () => {
  const ints = new arena.Ints([1, 2, 3]);
  expect([memoryUsage().used, releaseMemory(), ...ints]).toEqual([0, 0, 1, 2, 3]);
  ints.dispose();
  expectRelease();
});
