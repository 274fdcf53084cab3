// When the package prompts a collection. No test here calls `gc()`.
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { configure, memoryUsage, OutOfMemoryError, StringBuilder, Vector } from 'wasm-collections';

const MIB = 2 ** 20;
const vectorOf = (bytes) => new Vector('f64').resize(bytes / 8);
let prompts = 0;

beforeEach(() => {
  prompts = 0;
  const construct = (Class, [bytes]) => {
    if (bytes > 64 * MIB) prompts++;
    return new Class(bytes);
  };
  vi.stubGlobal('ArrayBuffer', new Proxy(ArrayBuffer, { construct }));
});
afterEach(() => {
  vi.unstubAllGlobals();
  configure({ memoryLimit: Infinity });
});

/** Retries `make` in later turns, for as long as it runs out of memory. */
async function untilItWorks(make) {
  for (let turn = 0; turn < 5000; turn++, await sleep(1)) {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof OutOfMemoryError)) throw error;
    }
  }
  throw new Error('The call never worked again');
}

test('a program that disposes of everything gets one prompt, at its peak', async () => {
  const longLived = new Vector('i32', [1]);
  for (let turn = 0; turn < 10; turn++, await sleep(1)) vectorOf(150 * MIB).dispose();
  expect(prompts).toBe(0);
  for (let turn = 0; turn < 10; turn++) {
    const held = vectorOf(150 * MIB);
    await sleep(1);
    held.dispose();
  }
  expect(prompts).toBe(1);
  longLived.dispose();
});

test('calls that fail because live objects fill the memory do not prompt one each', async () => {
  const live = vectorOf(MIB);
  configure({ memoryLimit: memoryUsage().used });
  const start = Date.now();
  for (let turn = 0; turn < 100; turn++, await sleep(1))
    expect(() => vectorOf(MIB)).toThrow(OutOfMemoryError);
  expect(prompts).toBeLessThanOrEqual(1 + (Date.now() - start) / 1000);
  live.dispose();
});

test('a loop that has filled the memory with garbage gets it back once it yields', async () => {
  const room = 16 * MIB;
  configure({ memoryLimit: memoryUsage().used + room });
  const fill = () => {
    for (;;) new StringBuilder('x'.repeat(100_000)).append(1);
  };
  // From the second round on there is no new peak, so only the failure can prompt.
  for (let round = 0; round < 3; round++) {
    expect(fill).toThrow(OutOfMemoryError);
    (await untilItWorks(() => new Vector('i32').reserve(room / 8))).dispose();
  }
});
