import { afterEach, beforeEach, expect } from 'vitest';
import { configure, memoryUsage } from 'wasm-collections';

let owned = [];

/** Disposes of `resource` when the current test ends. */
export function own(resource) {
  owned.push(resource);
  return resource;
}

/** Makes every test of the file end with no byte leaked, and without a memory limit. */
export function expectNoLeaks() {
  let usedBefore = 0;
  beforeEach(() => {
    usedBefore = memoryUsage().used;
  });
  afterEach(() => {
    configure({ memoryLimit: Infinity });
    for (const resource of owned) resource.dispose();
    owned = [];
    expect(memoryUsage().used).toBe(usedBefore);
  });
}
