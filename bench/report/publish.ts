import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Results } from '../results.js';
import { FAMILIES } from '../workloads/index.js';
import { benchmarkChart } from './chart.js';
import { benchmarkPage } from './page.js';
import { print } from './terminal.js';

export function publish(results: Results, folder: string): void {
  if (results.all().length === 0) throw new Error('There are no measurements to publish');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'benchmarks.md'), benchmarkPage(FAMILIES, results));
  writeFileSync(join(folder, 'benchmarks.svg'), benchmarkChart(FAMILIES, results));
  print(`Wrote ${join(folder, 'benchmarks.md')} and its chart (at ${Math.round(process.uptime())} s)`);
}
