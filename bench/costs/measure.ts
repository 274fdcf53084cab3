import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { bundle } from '../engines/bundle.js';
import { formatNumber, median } from '../figures.js';
import { fromRoot } from '../paths.js';
import { printCost, showProgress } from '../report/terminal.js';
import type { CostResult, Results } from '../results.js';
import { MEMORY_ROWS } from './holders.js';

const START_UPS = 11;

export function measureCosts(results: Results): void {
  showProgress('costs');
  for (const measure of [memoryCosts, startUpCost, bundleCost]) {
    for (const cost of [measure()].flat()) {
      printCost(cost);
      results.add(cost);
    }
  }
}

function outputOf<Output>(...args: string[]): Output {
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' }));
}

function memoryCosts(): CostResult[] {
  const worker = bundle('costs/memory-worker.ts', 'node');
  return MEMORY_ROWS.map(({ id, title, target, holders }, row) => {
    const [ours, ...others] = holders.map(({ name }, position) => ({
      name,
      ...outputOf<{ used: number; reserved: number }>('--expose-gc', worker, `${row}`, `${position}`),
    }));
    return {
      kind: 'cost',
      id,
      title,
      unit: 'bytes an entry',
      value: ours.used,
      target: target(Math.min(...others.map(({ used }) => used))),
      note: `${formatNumber(ours.reserved)} reserved`,
      peers: others.map(({ name, used }) => ({ name, value: used })),
    };
  });
}

function startUpCost(): CostResult {
  const script = fromRoot('build/bench/start-up.js');
  writeFileSync(
    script,
    `const start = performance.now();
    const { StringBuilder } = await import('wasm-collections');
    const builder = new StringBuilder().append('a');
    const appended = performance.now() - start;
    builder.appendFormat('%d', 1).toString();
    console.log(JSON.stringify([appended, performance.now() - start]));`,
  );
  const runs = Array.from({ length: START_UPS }, () => outputOf<number[]>(script));
  const [appended, formatted] = [0, 1].map((step) => median(runs.map((run) => run[step])));
  return {
    kind: 'cost',
    id: 'start-up',
    title: 'Import and first append',
    unit: 'ms',
    value: appended,
    target: 10,
    note: `${formatNumber(formatted)} ms with a first appendFormat too`,
  };
}

function bundleCost(): CostResult {
  const [{ contents }] = buildSync({
    stdin: { contents: "export { StringBuilder } from 'wasm-collections';", resolveDir: fromRoot('') },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  return {
    kind: 'cost',
    id: 'bundle',
    title: 'A bundle with only StringBuilder',
    unit: 'KB gzipped',
    value: gzipSync(contents).length / 1000,
    target: 40,
    note: `${formatNumber(contents.length / 1000)} KB before gzip`,
  };
}
