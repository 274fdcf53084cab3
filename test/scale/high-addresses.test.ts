// Above 2 GiB an address is a negative number to JavaScript. Nothing may depend on where the heap lies.
import { beforeAll, describe, expect, test } from 'vitest';
import * as collections from 'wasm-collections';
import { conform } from '../conformance/conformance.js';
import { PASSED } from '../conformance/index.js';
import { allocators, takeAllFreeBlocks } from '../support/allocators.js';
import { contentsOf, outcomeOf, ROWS } from '../support/every-member/rows.js';

const [KIB, MIB, GIB] = [2 ** 10, 2 ** 20, 2 ** 30];

function outcomesOf({ starts, steps, call }) {
  return starts.map(({ create, givenAt }) => {
    const objects = create();
    const outcomes = Array.from({ length: steps }, (_, step) =>
      outcomeOf(() => call(objects, givenAt(step)), objects),
    );
    const contents = objects.map(contentsOf);
    for (const object of objects) object.dispose();
    return { outcomes, contents };
  });
}

/** Takes all memory below `address`. The pages stay untouched, and so cost nothing. */
function moveHeapTo(address, allocator) {
  const { allocate, free } = allocator;
  const last = takeAllFreeBlocks(allocator).reduce((highest, block) => Math.max(highest, block >>> 0), 0);
  expect(allocate(address - last)).not.toBe(0);
  const next = allocate(16);
  expect(Math.abs((next >>> 0) - address)).toBeLessThan(KIB);
  free(next);
}

const expected = new Map();
beforeAll(() => {
  for (const row of ROWS) expected.set(row, outcomesOf(row));
}, 600_000);

describe.each([
  ['across 2 GiB', 2 * GIB - 4 * KIB],
  ['above 2 GiB', 3 * GIB],
  ['just below 4 GiB', 4 * GIB - 32 * MIB],
])('with every heap %s', (_, address) => {
  beforeAll(() => {
    expect(allocators.length).toBeGreaterThan(0);
    for (const allocator of allocators) moveHeapTo(address, allocator);
  });

  test('every member does what it did at low addresses', () => {
    for (const row of ROWS) expect.soft(outcomesOf(row), row.name).toEqual(expected.get(row));
  });

  test('the conformance script passes', () => {
    expect(conform(collections)).toBe(PASSED);
  });
});
