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
  /** Saves time by leaving out the peers that the main pass found far behind the fastest. */
  readonly closePeersOnly?: boolean;
}

/** How many times the fastest peer's time a close peer may take. */
export const CLOSE_PEER_FACTOR = 1.5;

const MAIN: Pass = {
  engine: 'node',
  size: 1e6,
  mixed: false,
  rounds: { least: 3, most: 7, patienceMs: 1500 },
};
const BRIEF: Rounds = { least: 2, most: 5, patienceMs: 500 };

/** What `--all` runs, in order. */
export const PASSES = {
  main: MAIN,
  mixed: { ...MAIN, mixed: true, rounds: BRIEF, closePeersOnly: true },
  '1e3': { ...MAIN, size: 1e3, rounds: BRIEF },
  '1e5': { ...MAIN, size: 1e5, rounds: BRIEF },
  node24: { ...MAIN, engine: 'node24', rounds: BRIEF },
  chromium: { ...MAIN, engine: 'chromium', rounds: BRIEF },
  '1e7': { ...MAIN, size: 1e7, rounds: { least: 0, most: 3, patienceMs: 1000 }, closePeersOnly: true },
} satisfies Record<string, Pass>;

export type PassName = keyof typeof PASSES;
