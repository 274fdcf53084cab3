// Which contenders of a row run in which setting.
import type { Engine } from './engines/engine.js';
import type { EngineName } from './engines/index.js';
import { bestPeer, rankedPeers, ratioOf, usualPeer } from './figures.js';
import type { Options } from './options.js';
import { coldRace, type Entry, entriesOf, type Lane, race } from './race.js';
import { printRace, showProgress } from './report/terminal.js';
import type { RowResult, Setting } from './results.js';
import { DEFAULT_SIZE, type Targets, type Workload } from './workload.js';

/** A peer that takes more than this many times the best one's time on the first engine is not run on the others. */
export const CLOSE_PEER_FACTOR = 2;

export type RowOptions = Pick<Options, 'size' | 'rounds' | 'mixed' | 'cold' | 'peers' | 'otherBuild'>;

/** The first engine runs every peer. To save time, the later races run only those that can decide a ratio. */
export async function measureRow(
  workload: Workload,
  engines: ReadonlyMap<EngineName, Engine>,
  options: RowOptions,
): Promise<RowResult> {
  const size = options.size ?? workload.size ?? DEFAULT_SIZE;
  const [ours, ...allPeers] = entriesOf(workload, size);
  const peers = allPeers.filter(({ name }) => options.peers?.test(name) ?? true);
  const builds: Entry[] = options.otherBuild ? [ours, { ...ours, role: 'other build' }] : [ours];
  const mixed: Entry[] = options.mixed ? [{ ...ours, role: 'mixed' }] : [];
  const races: RowResult['races'] = {};

  async function run(setting: Setting, { start }: Engine, entries: readonly Entry[]): Promise<Lane[]> {
    const label = `${workload.id}, ${setting}`;
    const lanes = await (setting === 'cold' ? coldRace : race)({
      entries,
      rounds: options.rounds,
      start,
      onTurn: (_, { name }, round) => showProgress(`${label}: round ${round}, ${name}`),
    });
    printRace(label, lanes, targetsOn(setting, workload));
    races[setting] = lanes;
    return lanes;
  }
  const peersIn = (lanes: readonly (Lane | undefined)[]): Entry[] =>
    peers.filter(({ name }) => lanes.some((lane) => lane?.name === name));

  const runsOn =
    (engine: EngineName) =>
    ({ name }: Pick<Lane, 'name'>): boolean =>
      engine !== 'chromium' || !workload.peers.some((peer) => peer.name === name && peer.nodeOnly);

  const [[firstName, firstEngine], ...otherEngines] = engines;
  const lanes = await run(firstName, firstEngine, [...builds, ...peers.filter(runsOn(firstName)), ...mixed]);
  if (options.cold) await run('cold', firstEngine, [...builds, ...peersIn([bestPeer(lanes)])]);
  for (const [name, engine] of otherEngines) {
    const able = lanes.filter(runsOn(name));
    await run(name, engine, [...builds, ...peersIn([usualPeer(able), ...closePeers(able)])]);
  }
  return { size, races };
}

function closePeers(lanes: readonly Lane[]): Lane[] {
  const ranked = rankedPeers(lanes);
  return ranked.filter((peer) => ratioOf(ranked[0], peer).median <= CLOSE_PEER_FACTOR);
}

/** Chromium must reach two thirds of a target, and at least a tie where the target is a win. */
function targetsOn(setting: Setting, { target, usualTarget }: Workload): Targets {
  if (setting === 'node26') return { target, usualTarget };
  const lowered = (full: number | undefined): number | undefined =>
    full && Math.max((2 * full) / 3, full > 1 ? 1 : 0);
  return setting === 'chromium' ? { target: lowered(target), usualTarget: lowered(usualTarget) } : {};
}
