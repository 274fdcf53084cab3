// Runs the README's two jobs on real files, and times each beside its peers. It needs udsv and csv-stringify for those.
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EXPORTERS, ORDER_COUNT } from './export-cursor.mjs';
import { GROUPERS } from './group-file.mjs';

const ROUNDS = 5;
const SHOWN_LINES = 4;

/** Each side writes `output`. They take turns, after a round that warms them up, and must write the same bytes. */
async function race(title, sides, output, input) {
  console.log(title);
  const times = new Map(Object.keys(sides).map((name) => [name, []]));
  let expected;
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [name, run] of Object.entries(sides)) {
      rmSync(output, { force: true });
      const start = performance.now();
      await run(output, input);
      if (round > 0) times.get(name).push(performance.now() - start);
      const written = readFileSync(output);
      expected ??= written;
      if (!written.equals(expected)) throw new Error(`${name} wrote other bytes than the first side`);
    }
  }
  for (const line of expected.toString('utf8', 0, 1000).split('\n', SHOWN_LINES)) console.log(`  | ${line}`);
  let ours;
  for (const [name, samples] of times) {
    const median = samples.sort((a, b) => a - b)[ROUNDS >> 1];
    const ratio = ours ? `  we are ${(median / ours).toFixed(1)}x as fast` : '';
    ours ??= median;
    console.log(`  ${name.padEnd(22)}${median.toFixed(0).padStart(5)} ms${ratio}`);
  }
  console.log();
}

const folder = mkdtempSync(join(tmpdir(), 'wasm-collections-'));
const [orders, totals] = [join(folder, 'orders.csv'), join(folder, 'totals.csv')];
try {
  await EXPORTERS['wasm-collections'](orders);
  const megabytes = (statSync(orders).size / 1e6).toFixed(0);
  await race(`Read a CSV of ${megabytes} MB, sum it by city, and write the totals`, GROUPERS, totals, orders);
  await race(`Export a cursor of ${ORDER_COUNT.toLocaleString('en')} rows to a CSV file`, EXPORTERS, orders);
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`All sides wrote the same bytes. Times are medians of ${ROUNDS} warm runs, on Node ${process.versions.node}.
The cursor's rows are made in advance, so no database is timed.
JavaScript that handles one file's bytes by hand comes much closer, and can win: see docs/benchmarks.md.`);
