import type { Contender, Outcome } from './workload.js';

export interface Timing {
  readonly milliseconds: number;
  /** Stands for the result: contenders agree if these do. */
  readonly digest: string;
}

/** A job that is quicker than this is repeated until its runs add up to it. */
export const SHORTEST_SAMPLE_MS = 25;
/** Ends the repeats of a job whose time goes to `setUp`. */
const LONGEST_SAMPLE_MS = 100;
/**
 * Garbage is collected after a run this long, so that the next does not pay for it. Collecting also discards the
 * optimised code of every class with no live instance, which would swamp a shorter run.
 */
export const COLLECT_AFTER_MS = 200;
/** How much of a result is read on runs after the first. */
const SPOT_CHECKS = 4096;

/** Times one run, and digests all of its result. */
export async function firstTrial(contender: Contender<unknown>, input: unknown): Promise<Timing> {
  const { milliseconds, outcome } = await timeOnce(contender, input);
  return { milliseconds, digest: digestOf(outcome, Infinity) };
}

/** The mean of as many runs as a clock needs, which for most jobs is one. */
export async function laterTrial(contender: Contender<unknown>, input: unknown): Promise<Timing> {
  const deadline = performance.now() + LONGEST_SAMPLE_MS;
  let total = 0;
  for (let runs = 1; ; runs++) {
    const { milliseconds, outcome } = await timeOnce(contender, input);
    total += milliseconds;
    if (total >= SHORTEST_SAMPLE_MS || (total > 0 && performance.now() > deadline)) {
      return { milliseconds: total / runs, digest: digestOf(outcome, SPOT_CHECKS) };
    }
  }
}

/** The same contender, with one state for all its runs. */
export function setUpOnce(contender: Contender<unknown>, input: unknown): Contender<unknown> {
  const state = contender.setUp?.(input);
  return { name: contender.name, setUp: () => state, run: contender.run };
}

/** Written to, so that no compiler drops the read that makes a lazy string real. */
const sink = new Uint16Array(1);

async function timeOnce(
  contender: Contender<unknown>,
  input: unknown,
): Promise<{ milliseconds: number; outcome: Outcome }> {
  const state = contender.setUp?.(input);
  const start = performance.now();
  const outcome = await contender.run(input, state);
  if (typeof outcome === 'string') sink[0] = outcome.charCodeAt(outcome.length >> 1);
  const milliseconds = performance.now() - start;
  contender.tearDown?.(state);
  return { milliseconds, outcome };
}

function digestOf(outcome: Outcome, places: number): string {
  if (typeof outcome === 'number') return String(outcome);
  const { length } = outcome;
  const step = Math.max(1, Math.floor(length / places));
  let hash = 0x811c9dc5 | 0;
  if (typeof outcome === 'string') {
    for (let i = 0; i < length; i += step) hash = Math.imul(hash ^ outcome.charCodeAt(i), 0x01000193);
  } else {
    for (let i = 0; i < length; i += step) hash = Math.imul(hash ^ outcome[i], 0x01000193);
  }
  const unit = typeof outcome === 'string' ? 'characters' : 'bytes';
  return `${length} ${unit}, hash ${(hash >>> 0).toString(16).padStart(8, '0')}`;
}
