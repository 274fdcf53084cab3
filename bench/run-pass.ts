import type { Engine } from './engines/engine.js';
import { ENGINES } from './engines/index.js';
import type { Pass } from './passes.js';
import type { PlannedRace } from './plan.js';
import { race } from './race.js';
import { print, printFailure, printHeading, printResult, showProgress } from './report/terminal.js';
import type { RaceResult, Results } from './results.js';

/** A race that goes wrong is reported and does not stop the rest. The deadline counts from the command's start. */
export async function runPass(
  pass: Pass,
  races: readonly PlannedRace[],
  deadlineMs: number,
  results: Results,
): Promise<void> {
  if (races.length === 0) return;
  const engine = await ENGINES[pass.engine]();
  printHeading(engine.version, pass);
  for (const [index, planned] of races.entries()) {
    const { id, target } = planned.workload;
    const position = `[${index + 1}/${races.length}]`;
    if (performance.now() + planned.expectedMs > deadlineMs) {
      print(`${position} ${id}: skipped, as it would take about ${Math.round(planned.expectedMs / 1000)} s`);
      continue;
    }
    try {
      const result = await raceOn(engine, pass, planned, `${position} ${id}`);
      printResult(result, target, position);
      results.add(result);
      if (result.lanes[0].failure) printFailure(`${id} failed`);
    } catch (error) {
      printFailure(`${id}: ${(error as Error).message}`);
    }
  }
  await engine.close?.();
}

async function raceOn(
  { version, start }: Engine,
  { engine, size, mixed, rounds }: Pass,
  { workload: { id }, names }: PlannedRace,
  label: string,
): Promise<RaceResult> {
  showProgress(`${label}: preparing`);
  const lanes = await race({
    entries: names.map((name) => ({ id, name, size, mixed })),
    rounds,
    start,
    onTurn: (_, { name }, round) => showProgress(`${label}: round ${round} of ${rounds.most}, ${name}`),
  });
  return { kind: 'race', id, engine, version, size, mixed, lanes };
}
