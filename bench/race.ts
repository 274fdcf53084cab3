// The method, for the command and the demo alike: contenders apart, taking turns, results compared.
import { coldTime, stragglers } from './figures.js';
import { SHORTEST_SAMPLE_MS, type Timing } from './trial.js';

/** Which contender a runner is, and on what. */
export interface Entry {
  readonly id: string;
  readonly name: string;
  readonly size: number;
  /** Whether every class is first used with every element type. */
  readonly mixed: boolean;
}

export type Request = Entry | 'first' | 'later';

export interface Reply {
  readonly timing?: Timing;
  readonly failure?: string;
}

/** A process, page or worker that passes requests to `respond`. */
export interface Runner {
  ask(request: Request): Promise<Reply>;
  close(): unknown;
}

/** How many warm rounds: `most`, but a contender that has used up `patienceMs` stops after `least`. */
export interface Rounds {
  readonly least: number;
  readonly most: number;
  readonly patienceMs: number;
  /** Whether it then gets a round less if its runs are long, and none if it is far behind the fastest peer. */
  readonly hurried?: boolean;
}

/** One contender's milliseconds. */
export interface Lane {
  readonly name: string;
  cold?: number;
  readonly warm: number[];
  /** How long the cold run took with its set-up, by which later races are planned. */
  turn?: number;
  /** Of the whole result of the cold run. */
  digest?: string;
  failure?: string;
}

export interface RaceOptions {
  readonly entries: readonly Entry[];
  readonly rounds: Rounds;
  start(): Runner | Promise<Runner>;
  /** Called before each turn. Round 0 is the cold one. */
  onTurn?(lanes: readonly Lane[], current: Lane, round: number): void;
}

/** In a run this long, the time that the engine takes to optimise no longer counts. */
export const LONG_RUN_MS = 1000;

/** Unrecorded samples that let the engine optimise a job whose cold run was too short for that. */
const WARM_UP_SAMPLES = 3;
/** A cold run below this may be a very short job behind a module's start-up. */
const MOSTLY_START_UP_MS = 100;

/** A lane for each entry. Throws if results differ; a contender that fails has the reason in its lane. */
export async function race({ entries, rounds, start, onTurn }: RaceOptions): Promise<Lane[]> {
  const lanes = entries.map(({ name }): Lane => ({ name, warm: [] }));
  const runners = await Promise.all(entries.map(start));
  const spentMs = entries.map(() => 0);
  const firstSeen = new Map<Request, { name: string; digest: string }>();

  async function ask(index: number, request: Request): Promise<Timing | undefined> {
    const lane = lanes[index];
    if (lane.failure) return undefined;
    const { timing, failure } = await runners[index].ask(request);
    if (failure) lane.failure = failure;
    if (!timing) return undefined;
    const seen = firstSeen.get(request) ?? { name: lane.name, digest: timing.digest };
    firstSeen.set(request, seen);
    if (seen.digest !== timing.digest) {
      throw new Error(
        `The results differ: ${seen.name} gave ${seen.digest}; ${lane.name} gave ${timing.digest}`,
      );
    }
    return timing;
  }

  async function takeTurn(index: number, round: number): Promise<void> {
    const lane = lanes[index];
    const began = performance.now();
    const timing = await ask(index, round === 0 ? 'first' : 'later');
    spentMs[index] += performance.now() - began;
    if (!timing) return;
    if (round > 0) {
      lane.warm.push(timing.milliseconds);
      return;
    }
    lane.cold = timing.milliseconds;
    lane.turn = spentMs[index];
    lane.digest = timing.digest;
    for (let i = 0; lane.cold < MOSTLY_START_UP_MS && i < WARM_UP_SAMPLES; i++) {
      const sample = await ask(index, 'later');
      if (!sample || sample.milliseconds >= SHORTEST_SAMPLE_MS) break;
    }
  }

  function goesOn(index: number, round: number): boolean {
    if (lanes[index].failure) return false;
    if (spentMs[index] <= rounds.patienceMs || round === 0) return true;
    if (!rounds.hurried) return round <= rounds.least;
    const least = rounds.least - Number(rounds.least > 1 && coldTime(lanes[index]) > LONG_RUN_MS);
    return round <= least && !stragglers(lanes).includes(lanes[index]);
  }

  try {
    await Promise.all(entries.map((entry, index) => ask(index, entry)));
    for (let round = 0; round <= rounds.most; round++) {
      for (const [index, lane] of lanes.entries()) {
        if (!goesOn(index, round)) continue;
        onTurn?.(lanes, lane, round);
        await takeTurn(index, round);
      }
    }
    return lanes;
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}
