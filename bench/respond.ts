// What runs inside a contender's own process, page or worker.
import { exerciseEveryType } from './every-type.js';
import type { Entry, Reply, Request } from './race.js';
import { seededRandom } from './random.js';
import { COLLECT_AFTER_MS, firstTrial, laterTrial, setUpOnce, type Timing } from './trial.js';
import { type Contender, contendersOf } from './workload.js';
import { workloadNamed } from './workloads/index.js';

let contender: Contender<unknown>;
let input: unknown;
const keptAlive: unknown[] = [];

export async function respond(request: Request): Promise<Reply> {
  try {
    const timing = await carryOut(request);
    if (!timing || timing.milliseconds > COLLECT_AFTER_MS) globalThis.gc?.();
    return { timing };
  } catch (error) {
    return { failure: String(error) };
  }
}

function carryOut(request: Request): Promise<Timing> | undefined {
  if (request === 'first') return firstTrial(contender, input);
  if (request === 'later') return laterTrial(contender, input);
  enter(request);
  return undefined;
}

function enter({ id, name, role, size }: Entry): void {
  const workload = workloadNamed(id);
  const named = contendersOf(workload).find((candidate) => candidate.name === name);
  if (!named) throw new Error(`${id} has no contender ${name}`);
  if (role === 'mixed') keptAlive.push(exerciseEveryType());
  input = workload.prepare(size, seededRandom());
  contender = workload.readOnly ? setUpOnce(named, input) : named;
}
