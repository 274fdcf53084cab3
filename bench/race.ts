// The method, for the command and the demo alike: contenders apart, taking turns, results compared.
import type { Timing } from './trial.js';
import type { Workload } from './workload.js';

/** `mixed` is ours, after every class was used with every element type. `other build` is ours from another dist/. */
export type Role = 'ours' | 'mixed' | 'other build' | 'usual' | 'peer';

/** Which contender a runner is, and on what. */
export interface Entry {
  readonly id: string;
  readonly size: number;
  readonly name: string;
  readonly role: Role;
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

export type Start = (entry: Entry) => Runner | Promise<Runner>;

/** One contender's milliseconds, one for each round. */
export interface Lane {
  readonly name: string;
  readonly role: Role;
  readonly times: number[];
}

export interface RaceOptions {
  readonly entries: readonly Entry[];
  readonly rounds: number;
  readonly start: Start;
  /** Called before each turn. Round 0 is the warm-up. */
  onTurn?(lanes: readonly Lane[], current: Lane, round: number): void;
}

/** A contender runs for this long before its times count, so that the engine has optimised it. */
export const WARM_UP_MS = 200;

/** Ours first, then the peers. */
export function entriesOf({ id, ours, peers }: Workload, size: number): Entry[] {
  const usual = peers.some((peer) => peer.usual) ? peers.filter((peer) => peer.usual) : [peers[0]];
  return [
    { id, size, name: ours.name, role: 'ours' },
    ...peers.map(
      (peer): Entry => ({ id, size, name: peer.name, role: usual.includes(peer) ? 'usual' : 'peer' }),
    ),
  ];
}

/** Times warm runs, with one runner for each entry. Throws if a contender fails or the results differ. */
export async function race({ entries, rounds, start, onTurn }: RaceOptions): Promise<Lane[]> {
  const lanes = emptyLanes(entries);
  await withRunners(entries, start, async (time) => {
    for (const [index, lane] of lanes.entries()) {
      onTurn?.(lanes, lane, 0);
      const warmAt = performance.now() + WARM_UP_MS;
      await time(index, 'first');
      while (performance.now() < warmAt) await time(index, 'later');
    }
    for (let round = 1; round <= rounds; round++) {
      for (const [index, lane] of lanes.entries()) {
        onTurn?.(lanes, lane, round);
        lane.times.push(await time(index, 'later'));
      }
    }
  });
  return lanes;
}

/** Times first runs, with new runners for each round. */
export async function coldRace({ entries, rounds, start, onTurn }: RaceOptions): Promise<Lane[]> {
  const lanes = emptyLanes(entries);
  for (let round = 1; round <= rounds; round++) {
    await withRunners(entries, start, async (time) => {
      for (const [index, lane] of lanes.entries()) {
        onTurn?.(lanes, lane, round);
        lane.times.push(await time(index, 'first'));
      }
    });
  }
  return lanes;
}

export function emptyLanes(entries: readonly Pick<Entry, 'name' | 'role'>[]): Lane[] {
  return entries.map(({ name, role }) => ({ name, role, times: [] }));
}

type Time = (index: number, request: 'first' | 'later') => Promise<number>;

async function withRunners(
  entries: readonly Entry[],
  start: Start,
  use: (time: Time) => Promise<void>,
): Promise<void> {
  const runners = await Promise.all(entries.map((entry) => start(entry)));
  const firstSeen = new Map<Request, { name: string; digest: string }>();

  async function ask(index: number, request: Request): Promise<Timing | undefined> {
    const { timing, failure } = await runners[index].ask(request);
    if (failure) throw new Error(`${labelOf(entries[index])} failed: ${failure}`);
    return timing;
  }

  try {
    await Promise.all(entries.map((entry, index) => ask(index, entry)));
    await use(async (index, request) => {
      const { milliseconds, digest } = (await ask(index, request)) as Timing;
      const name = labelOf(entries[index]);
      const seen = firstSeen.get(request) ?? { name, digest };
      firstSeen.set(request, seen);
      if (seen.digest === digest) return milliseconds;
      throw new Error(`The results differ: ${seen.name} gave ${seen.digest}; ${name} gave ${digest}`);
    });
  } finally {
    await Promise.all(runners.map((runner) => runner.close()));
  }
}

export function labelOf({ name, role }: Pick<Entry, 'name' | 'role'>): string {
  return role === 'ours' || role === 'peer' ? name : `${name} (${role})`;
}
