// What runs in the worker of one side.
import type { Entry, Reply, Request } from '../../bench/race.js';
import { seededRandom } from '../../bench/random.js';
import { firstTrial, laterTrial } from '../../bench/trial.js';
import type { Contender, Outcome } from '../../bench/workload.js';
import { fileOf, JOBS } from './jobs.js';

const SIDES = import.meta.glob<(input: unknown) => unknown>('./sides/*.ts', {
  import: 'default',
  eager: true,
});

/** Gives a function that answers the requests of `race`: first who it is, and then each turn. */
export function responder(): (request: Request) => Promise<Reply> {
  let contender: Contender<unknown>;
  let input: unknown;
  return async (request) => {
    if (request === 'first') return { timing: await firstTrial(contender, input) };
    if (request === 'later') return { timing: await laterTrial(contender, input) };
    contender = contenderOf(request);
    input = JOBS[request.id].prepare(request.size, seededRandom());
    return {};
  };
}

function contenderOf(entry: Entry): Contender<unknown> {
  const side = SIDES[fileOf(entry)];
  return { name: entry.name, run: (input) => comparable(side(input)) };
}

/** This is on the clock, so a result that is not a typed array must be small. */
function comparable(result: unknown): Outcome {
  if (!ArrayBuffer.isView(result)) return JSON.stringify(result);
  return new Uint8Array(result.buffer, result.byteOffset, result.byteLength);
}
