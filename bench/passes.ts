import type { EngineName } from './engines/index.js';
import type { Rounds } from './race.js';

export interface Setting {
  readonly engine: EngineName;
  readonly size: number;
  readonly mixed: boolean;
}

/** One run over the workloads. */
export interface Pass extends Setting {
  readonly rounds: Rounds;
  /** Which peers run, by their times in the main pass. Without those times, all do. */
  readonly peers: 'all' | 'close' | 'fastest';
  readonly workloads: 'all' | 'with a target';
}

const MAIN: Pass = {
  engine: 'node',
  size: 1e6,
  mixed: false,
  rounds: { least: 3, most: 7, patienceMs: 800, hurried: true },
  peers: 'all',
  workloads: 'all',
};
const SMALL: Pass = { ...MAIN, rounds: { least: 2, most: 5, patienceMs: 200, hurried: true } };
const BRIEF: Pass = {
  ...MAIN,
  rounds: { least: 1, most: 5, patienceMs: 600, hurried: true },
  peers: 'close',
  workloads: 'with a target',
};

/** What `--all` runs, in order. All but the main pass are cut down, so that the whole takes minutes. */
export const PASSES = {
  main: MAIN,
  '1e3': { ...SMALL, size: 1e3 },
  '1e5': { ...SMALL, size: 1e5 },
  mixed: { ...BRIEF, mixed: true, peers: 'fastest' },
  chromium: { ...BRIEF, engine: 'chromium' },
  node24: { ...BRIEF, engine: 'node24' },
  '1e7': { ...BRIEF, size: 1e7, rounds: { least: 0, most: 0, patienceMs: 0 }, peers: 'fastest' },
} satisfies Record<string, Pass>;

export type PassName = keyof typeof PASSES;
