import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { memoryUsage } from 'wasm-collections';
import { CLASSES } from '../support/every-member/table.js';

const KINDS = Object.values(CLASSES).flatMap(({ typeLists, create }) =>
  typeLists.map((types) => ({ types, create })),
);

const MOST_ELEMENTS = 2 ** 14;
const column = (sample) => Array.from({ length: MOST_ELEMENTS }, (_, i) => sample(Math.imul(i, 0x9e3779b1)));
const COLUMNS = {
  i32: column((n) => n),
  f64: column((n) => n / 7),
  i64: column(BigInt),
  string: column((n) => `${n}`.repeat(1 + (n >>> 29))),
  any: column((n) => ({ n })),
};

function valuesOf(type, size) {
  if (typeof type === 'string') return COLUMNS[type.replace(' desc', '')].slice(0, size);
  const fields = type.map((field) => valuesOf(field, size));
  return Array.from({ length: size }, (_, i) => fields.map((values) => values[i]));
}

function filled({ types, create }, size) {
  return create(types, valuesOf(types[0], size), valuesOf(types.at(-1), size));
}

test('reserved memory levels off while containers of mixed kinds and sizes come and go', () => {
  let state = 1;
  const random = () => {
    state = (state * 48271) % 0x7fffffff;
    return state / 0x7fffffff;
  };
  const pick = (count) => Math.floor(random() * count);
  const alive = new Array(300);
  const [reserved, used] = [[], []];
  for (let round = 0; round < 10; round++) {
    for (let step = 0; step < 3000; step++) {
      const slot = pick(alive.length);
      alive[slot]?.dispose();
      alive[slot] = filled(KINDS[pick(KINDS.length)], Math.floor(MOST_ELEMENTS ** random()));
      used.push(memoryUsage().used);
    }
    reserved.push(memoryUsage().reserved);
  }
  for (const object of alive) object.dispose();

  // Each module has its own peak, and doubles its memory; one late doubling is chance, not a trend.
  expect(reserved[9]).toBeLessThanOrEqual(1.5 * reserved[3]);
  expect(reserved[9]).toBeLessThan(5 * Math.max(...used));
  expect(memoryUsage().used).toBe(0);
});

test('containers of every kind that nobody disposed of are reclaimed after collection', async () => {
  const { used } = memoryUsage();
  const abandon = () => KINDS.forEach((kind) => void filled(kind, 2000));
  for (let round = 0; round < 20; round++) abandon();
  expect(memoryUsage().used).toBeGreaterThan(used + 20 * KINDS.length * 2000);
  for (let turn = 0; turn < 200 && memoryUsage().used > used; turn++) {
    await setTimeout(10);
    globalThis.gc();
  }
  expect(memoryUsage().used).toBe(used);
});
