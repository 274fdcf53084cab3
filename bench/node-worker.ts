// One contender in a process of its own. It answers each message with the timing of one run.
import { contendersOf, seededRandom, trial } from './trial.js';
import { WORKLOADS } from './workloads/index.js';

const [id, position, size] = process.argv.slice(2);
const workload = WORKLOADS.find((candidate) => candidate.id === id);
if (!workload) throw new Error(`There is no workload ${id}`);
const input = workload.prepare(Number(size), seededRandom());

process.on('message', () => {
  const timing = trial(contendersOf(workload)[Number(position)], input);
  // Collecting now keeps this process quiet while the others run.
  globalThis.gc?.();
  process.send?.(timing);
});
globalThis.gc?.();
process.send?.('ready');
