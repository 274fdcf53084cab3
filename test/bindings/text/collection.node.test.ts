// Keep `vi.resetModules` out of this file. It drops the package's FinalizationRegistry, and if V8 in Node 20 to 24
// collects a registry whose callbacks are still due, it never runs a finalizer again.
import { expect, test, vi } from 'vitest';
import { memoryUsage, StringBuilder } from 'wasm-collections';
import { LARGE } from './samples.js';

test('a builder that is never disposed of is freed after collection', async () => {
  const { used } = memoryUsage();
  for (let i = 0; i < 100; i++) new StringBuilder(LARGE);
  expect(memoryUsage().used).toBeGreaterThan(used + 100 * LARGE.length);
  await vi.waitFor(
    () => {
      globalThis.gc();
      expect(memoryUsage().used).toBe(used);
    },
    { timeout: 60_000 },
  );
});
