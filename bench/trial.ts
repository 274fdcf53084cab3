import type { Contender, Outcome, Workload } from './workload.js';

export interface Timing {
  readonly milliseconds: number;
  readonly digest: string;
}

export function seededRandom(seed = 1): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

export function contendersOf({ ours, peers }: Workload): Contender<unknown>[] {
  return [ours, ...peers];
}

/** Times one run. */
export function trial(contender: Contender<unknown>, input: unknown): Timing {
  const state = contender.setUp?.(input);
  const start = performance.now();
  const outcome = contender.run(input, state);
  // An engine builds a string lazily; reading from its middle makes it real.
  const middle = typeof outcome === 'string' ? outcome.charCodeAt(outcome.length >> 1) : 0;
  const milliseconds = performance.now() - start;
  contender.tearDown?.(state);
  return { milliseconds, digest: `${digestOf(outcome)}:${middle}` };
}

function digestOf(outcome: Outcome): string {
  if (typeof outcome === 'number') return String(outcome);
  let hash = 0;
  for (let i = 0; i < outcome.length; i++) {
    hash = Math.imul(hash ^ (typeof outcome === 'string' ? outcome.charCodeAt(i) : outcome[i]), 0x01000193);
  }
  return `${outcome.length}:${hash}`;
}
