// Both priority classes sort in C to list their items, and in JavaScript if there is no memory for that.
import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { configure, memoryUsage, PriorityMap, PriorityQueue } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { compareKeys } from '../../../support/values.js';

expectNoLeaks();

const PRIORITIES = {
  i32: fc.oneof(fc.integer(), fc.integer({ min: -2, max: 2 })),
  u32: fc.oneof(fc.integer({ min: 0, max: 2 ** 32 - 1 }), fc.nat(2)),
  f64: fc.oneof(fc.double(), fc.constantFrom(0, -0, Number.NaN)),
  i64: fc.oneof(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(-1n, 1n)),
  string: fc.string({ maxLength: 2 }),
};

const MAKERS = {
  PriorityQueue: (type, priorities, ids) => new PriorityQueue(type, 'i32', { keys: priorities, values: ids }),
  PriorityMap: (type, priorities, ids) => new PriorityMap('i32', type, { keys: ids, values: priorities }),
};

function withRoom(bytes, action) {
  configure({ memoryLimit: memoryUsage().used + bytes });
  try {
    return action();
  } finally {
    configure({ memoryLimit: Infinity });
  }
}

test.each(Object.keys(MAKERS).flatMap((name) => Object.keys(PRIORITIES).map((type) => [name, type])))(
  'a %s of %s lists its ties in one order: whole, in part, as columns and without memory',
  (name, type) => {
    const samples = fc.array(PRIORITIES[type], { minLength: 1, maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(samples, fc.nat(120), (priorities, maxArrayLength) => {
        const heap = own(MAKERS[name](type, priorities, [...priorities.keys()]));
        const items = heap.toArray();
        const listed = items.map((item) => item[name === 'PriorityMap' ? 1 : 0]);
        expect(
          priorities.toSorted(compareKeys).map((priority, i) => compareKeys(priority, listed[i]) || 0),
        ).toEqual(listed.map(() => 0));
        expect(withRoom(0, () => heap.toArray())).toEqual(items);
        const { keys, values } = heap.toColumns();
        expect(Array.from(keys, (key, i) => [key, values[i]])).toEqual(items);
        const shown = items.slice(0, maxArrayLength);
        const options = { maxArrayLength, breakLength: Infinity, compact: true };
        expect(inspect(heap, options)).toContain(
          inspect(name === 'PriorityMap' ? new Map(shown) : shown, options).replace(/^Map\(\d+\)/, ''),
        );
      }),
      { seed: 20, numRuns: 30 },
    );
  },
);

test('console.log sorts in C, with memory only for the items that it shows', () => {
  const queue = own(
    new PriorityQueue(
      'i32',
      new Int32Array(100_000).map((_, i) => -i),
    ),
  );
  const sort = vi.spyOn(Array.prototype, 'sort');
  const shown = withRoom(4096, () => inspect(queue, { maxArrayLength: 2 }));
  const { length } = queue.toColumns();
  const sortsInJs = sort.mock.calls.length;
  sort.mockRestore();
  expect([shown, length, sortsInJs]).toEqual([
    'PriorityQueue<i32>(100000) [ -99999, -99998 ] and 99998 more',
    100_000,
    0,
  ]);
});
