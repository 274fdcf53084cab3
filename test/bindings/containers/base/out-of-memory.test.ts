// Calls every member with more and more room, from none, beside a twin that has all the memory it wants.
import { describe, expect, test } from 'vitest';
import { configure, memoryUsage, OutOfMemoryError } from 'wasm-collections';
import { allocators, takeAllFreeBlocks, withoutGrowth } from '../../../support/allocators.js';
import { contentsOf, outcomeOf, ROWS } from '../../../support/every-member/rows.js';
import { expectNoLeaks } from '../../../support/leaks.js';

const MOST_ROOM = 2 ** 26;

/** The two ways in which memory runs out. Each runs `action` with only `room` bytes to be had. */
const SHORTAGES = {
  'under memoryLimit'(room, action) {
    configure({ memoryLimit: memoryUsage().used + room });
    try {
      return action();
    } finally {
      configure({ memoryLimit: Infinity });
    }
  },

  'when memory.grow refuses'(room, action) {
    const releases = allocators.map((allocator) => {
      const reserved = room > 0 ? allocator.allocate(room) : 0;
      const blocks = takeAllFreeBlocks(allocator);
      allocator.free(reserved);
      return () => blocks.forEach((block) => void allocator.free(block));
    });
    try {
      return withoutGrowth(action);
    } finally {
      for (const release of releases) release();
    }
  },
};

/** Counts in `tally` how often the row ran out of memory, and how often it worked. */
function strain({ call, steps }, { create, givenAt, label }, shortage, tally) {
  const [objects, twins] = [create(), create()];
  const attempt = (given) => {
    for (let room = 0; room < MOST_ROOM; room = Math.ceil(room * 1.7) + 16) {
      try {
        return outcomeOf(() => shortage(room, () => call(objects, given)), objects);
      } catch (error) {
        if (!(error instanceof OutOfMemoryError)) throw error;
        tally.failures++;
      }
      if (!objects.every((object, i) => object.equals(twins[i]))) {
        throw new Error(`From ${label}, a call that failed with ${room} bytes of room changed the contents`);
      }
    }
    throw new Error(`From ${label}, the call never worked again`);
  };
  try {
    for (let step = 0; step < steps; step++) {
      const given = givenAt(step);
      const outcome = attempt(given);
      expect(outcome, label).toEqual(outcomeOf(() => call(twins, given), twins));
      if (outcome.refusal) break;
      tally.successes++;
    }
    expect(objects.map(contentsOf), label).toEqual(twins.map(contentsOf));
  } finally {
    for (const object of [...objects, ...twins]) object.dispose();
  }
}

expectNoLeaks();

describe.each(Object.entries(SHORTAGES))('%s', (_, shortage) => {
  test.each(ROWS.map((row) => [row.name, row]))('%s works, or fails and changes nothing', (_, row) => {
    const tally = { failures: 0, successes: 0 };
    for (const start of row.starts) strain(row, start, shortage, tally);
    expect(tally.successes, 'calls that worked').toBeGreaterThan(0);
    if (row.needsMemory) expect(tally.failures, 'calls that ran out of memory').toBeGreaterThan(0);
  });
});
