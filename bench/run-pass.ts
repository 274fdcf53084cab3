import type { Engine } from './engines/engine.js';
import { ENGINES } from './engines/index.js';
import { fastestPeer, typicalTime } from './figures.js';
import { CLOSE_PEER_FACTOR, PASSES, type Pass } from './passes.js';
import { race } from './race.js';
import { printFailure, printHeading, printResult, showProgress } from './report/terminal.js';
import type { RaceResult, Results } from './results.js';
import { contendersOf, type Workload } from './workload.js';

/** Races each workload. One that goes wrong is reported and does not stop the rest. */
export async function runPass(pass: Pass, workloads: readonly Workload[], results: Results): Promise<void> {
  if (workloads.length === 0) return;
  const engine = await ENGINES[pass.engine]();
  printHeading(engine.version, pass);
  try {
    for (const [index, workload] of workloads.entries()) {
      const position = `[${index + 1}/${workloads.length}]`;
      try {
        const result = await raceOn(engine, pass, workload, namesFor(pass, workload, results), position);
        printResult(result, workload.target, position);
        results.add(result);
        if (result.lanes[0].failure) printFailure(`${workload.id} failed`);
      } catch (error) {
        printFailure(`${workload.id}: ${(error as Error).message}`);
      }
    }
  } finally {
    await engine.close?.();
  }
}

async function raceOn(
  { version, start }: Engine,
  { engine, size, mixed, rounds }: Pass,
  { id }: Workload,
  names: readonly string[],
  position: string,
): Promise<RaceResult> {
  showProgress(`${position} ${id}: preparing`);
  const lanes = await race({
    entries: names.map((name) => ({ id, name, size, mixed })),
    rounds,
    start,
    onTurn: (_, { name }, round) =>
      showProgress(`${position} ${id}: round ${round} of ${rounds.most}, ${name}`),
  });
  return { kind: 'race', id, engine, version, size, mixed, lanes };
}

function namesFor(pass: Pass, workload: Workload, results: Results): string[] {
  const names = contendersOf(workload).map(({ name }) => name);
  const lanes = (pass.closePeersOnly && results.race(workload.id, PASSES.main)?.lanes) || [];
  const fastest = fastestPeer(lanes);
  if (!fastest) return names;
  const distant = lanes
    .slice(1)
    .filter((lane) => typicalTime(lane) > CLOSE_PEER_FACTOR * typicalTime(fastest));
  return names.filter((name) => !distant.some((lane) => lane.name === name));
}
