import { expect, it } from 'vitest';
import { Excerpts } from '../../demo/race/sources/excerpts.js';

const FILE = `import { Queue as Deque } from 'denque';
import { Queue } from 'wasm-collections';

const unused = 1;

/** Shared. */
function drain(queue: Thing) {
  const unused = 2;
  return queue.shift() + unused;
}

const makers = [() => new Queue('i32'), () => new Deque()];

export const workloads = [
  { id: 'a', prepare: () => unused, ours: { run: () => drain(new Queue('f64')) }, peers: [{ run: () => drain([]) }] },
  { id: 'b', ...sides(makers) },
];`;

const excerpts = new Excerpts(FILE);
const [plain, listed] = excerpts.workloads;

it('gives a side its own code, and then the helpers that it calls', () => {
  expect(excerpts.of(plain, 'peers')).toBe(`peers: [{ run: () => drain([]) }]

// ---- The same for both sides ----

/** Shared. */
function drain(queue: Thing) {
  const unused = 2;
  return queue.shift() + unused;
}`);
  expect(excerpts.of(plain, 'ours')).toMatch(/^import \{ Queue \}.*\n\nours: \{ run/);
});

it('splits a list that has ours first', () => {
  expect(excerpts.of(listed, 'ours')).toContain("[() => new Queue('i32'), /* peers */]");
  expect(excerpts.of(listed, 'ours')).not.toContain('denque');
  expect(excerpts.of(listed, 'peers')).not.toContain('wasm-collections');
  expect(excerpts.of(listed, 'peers')).toContain('[/* ours */, () => new Deque()]');
});
