import { entriesOf, type Lane, type Reply, type Request, race } from '../../bench/race.js';
import type { Workload } from '../../bench/workload.js';
import { AskedWorker } from '../asked-worker.js';

export const ROUNDS = 5;

/** Races the contenders in workers. `onProgress` gets the share of the race that is done, and who runs next. */
export function raceInWorkers(
  workload: Workload,
  size: number,
  signal: AbortSignal,
  onProgress: (lanes: readonly Lane[], share: number, running: Lane) => void,
): Promise<Lane[]> {
  return race({
    entries: entriesOf(workload, size),
    rounds: ROUNDS,
    start() {
      const worker = new AskedWorker<Request, Reply>(
        new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      );
      signal.addEventListener('abort', () => worker.close());
      return worker;
    },
    onTurn(lanes, lane, round) {
      const turn = round * lanes.length + lanes.indexOf(lane) + 1;
      onProgress(lanes, turn / ((ROUNDS + 1) * lanes.length + 1), lane);
    },
  });
}
