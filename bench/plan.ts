import { fastestPeer, stragglers } from './figures.js';
import type { Options } from './options.js';
import { PASSES, type Pass } from './passes.js';
import { type Lane, LONG_RUN_MS } from './race.js';
import type { Results } from './results.js';
import { contendersOf, type Workload } from './workload.js';

export interface PlannedRace {
  readonly workload: Workload;
  readonly names: readonly string[];
  /** Judged by the main pass; little where that has not run. */
  readonly expectedMs: number;
}

const START_UP_MS = 1000;
/** Time grows a little faster than size, as caches run out. */
const GROWTH_EXPONENT = 1.15;

/** The races of a pass. The longest come last, so that a time limit costs the fewest rows. */
export function planPass(
  pass: Pass,
  { workloads, onlyMissing }: Pick<Options, 'workloads' | 'onlyMissing'>,
  results: Results,
): PlannedRace[] {
  return workloads
    .filter(({ target, maxSize = Infinity }) => pass.size <= maxSize && (target || pass.workloads === 'all'))
    .filter(({ id }) => !(onlyMissing && results.race(id, pass)))
    .map((workload) => planRace(pass, workload, results.race(workload.id, PASSES.main)?.lanes ?? []))
    .sort((a, b) => a.expectedMs - b.expectedMs);
}

function planRace({ size, rounds, peers }: Pass, workload: Workload, known: readonly Lane[]): PlannedRace {
  const slower = known.slice(1).filter((lane) => lane !== (fastestPeer(known) ?? lane));
  const leftOut = { all: [], close: stragglers(known), fastest: slower }[peers].map(({ name }) => name);
  const names = contendersOf(workload)
    .map(({ name }) => name)
    .filter((name) => !leftOut.includes(name));
  const turnsMs = known
    .filter(({ name }) => names.includes(name))
    .reduce(
      (sum, { cold = 0, turn = 0 }) => sum + turn * Math.max(1, rounds.least + Number(cold <= LONG_RUN_MS)),
      0,
    );
  const scale = (size / PASSES.main.size) ** GROWTH_EXPONENT;
  return { workload, names, expectedMs: START_UP_MS + turnsMs * scale };
}

/** When the first of `passes` must end. Those that cover only some workloads share the time that is left equally. */
export function deadlineOf(passes: readonly Pass[], nowMs: number, timeLimitMs: number): number {
  return passes[0].workloads === 'all' ? timeLimitMs : nowMs + (timeLimitMs - nowMs) / passes.length;
}
