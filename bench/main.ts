import { type ChildProcess, fork } from 'node:child_process';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { contendersOf, type Timing } from './trial.js';
import { WORKLOADS } from './workloads/index.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string', default: '1e6' }, rounds: { type: 'string', default: '7' } },
});
const worker = 'build/bench/node-worker.js';
buildSync({
  entryPoints: ['bench/node-worker.ts'],
  outfile: worker,
  bundle: true,
  format: 'esm',
  platform: 'node',
  external: ['wasm-collections', 'wasm-collections/*'],
});

function reply<T>(child: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    child.removeAllListeners('exit').once('exit', () => reject(new Error('A contender died')));
    child.once('message', (message) => resolve(message as T));
  });
}

for (const workload of WORKLOADS.filter(({ id }) => new RegExp(positionals.join('|')).test(id))) {
  const contenders = contendersOf(workload);
  const children = contenders.map((_, i) =>
    fork(worker, [workload.id, `${i}`, `${values.size}`], { execArgv: ['--expose-gc'] }),
  );
  await Promise.all(children.map(reply));
  const timings = children.map((): Timing[] => []);
  for (let round = 0; round <= Number(values.rounds); round++) {
    for (const [i, child] of children.entries()) {
      child.send('run');
      timings[i].push(await reply<Timing>(child));
    }
  }
  for (const child of children) child.removeAllListeners('exit').kill();
  if (new Set(timings.flat().map(({ digest }) => digest)).size > 1)
    throw new Error(`${workload.id}: the results differ`);
  const warm = timings.map((runs) =>
    runs
      .slice(1)
      .map((run) => run.milliseconds)
      .sort((a, b) => a - b),
  );
  const medians = warm.map((times) => times[times.length >> 1]);
  console.log(
    `${workload.id}: ${(Math.min(...medians.slice(1)) / medians[0]).toFixed(2)}x (target ${workload.target})`,
  );
  contenders.forEach(({ name }, i) => {
    const spread = `${warm[i][0].toFixed(1)} to ${warm[i].at(-1)?.toFixed(1)}`;
    console.log(
      `  ${name}: ${medians[i].toFixed(1)} ms (${spread}), cold ${timings[i][0].milliseconds.toFixed(1)}`,
    );
  });
}
