import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { bundle } from '../engines/bundle.js';
import { median } from '../figures.js';
import { fromRoot } from '../paths.js';
import { printCost, showProgress } from '../report/terminal.js';
import type { Cost } from '../results.js';
import { MEMORY_ROWS } from './holders.js';

const START_UPS = 11;
const START_UP_TARGET_MS = 15;
const BUNDLE_TARGET_KB = 60;

/** `node` is the program that memory and start-up are measured on. */
export async function measureCosts(node: string): Promise<Cost[]> {
  showProgress('costs');
  return [
    ...(await memoryCosts(node)),
    startUpCost(node),
    firstUseCost(node),
    ...['StringBuilder', 'HashMap', 'parseCsv'].map(bundleCost),
  ];
}

function printed(cost: Cost, target: number | undefined): Cost {
  printCost(cost, target);
  return cost;
}

function outputOf<Output>(node: string, ...args: string[]): Output {
  return JSON.parse(execFileSync(node, args, { encoding: 'utf8', stdio: 'pipe' }));
}

async function memoryCosts(node: string): Promise<Cost[]> {
  const worker = await bundle('costs/memory-worker.ts', 'node');
  return MEMORY_ROWS.map(({ title, target, holders }, row) => {
    const [ours, ...others] = holders.map(({ name }, position) => ({
      name,
      ...outputOf<{ used: number; reserved: number }>(node, '--expose-gc', worker, `${row}`, `${position}`),
    }));
    const peers = others.map(({ name, used }) => ({ name, value: used }));
    return printed(
      { title, unit: 'bytes an entry', value: ours.used, reserved: ours.reserved, peers },
      target?.(Math.min(...peers.map(({ value }) => value))),
    );
  });
}

function startUpCost(node: string): Cost {
  const script = fromRoot('build/bench/start-up.js');
  writeFileSync(
    script,
    `const start = performance.now();
    const { StringBuilder } = await import('wasm-collections');
    new StringBuilder().appendFormat('%d', 1).toString();
    const elapsed = performance.now() - start;
    console.log(elapsed);`,
  );
  const value = median(Array.from({ length: START_UPS }, () => outputOf<number>(node, script)));
  return printed({ title: 'Import and first `appendFormat`', unit: 'ms', value }, START_UP_TARGET_MS);
}

/** A page has no `Buffer`, so the bundle runs without one. */
function firstUseCost(node: string): Cost {
  const [script, bundled] = ['first-use', 'first-use-bundled'].map((name) =>
    fromRoot(`build/bench/${name}.js`),
  );
  writeFileSync(
    script,
    `import { StringBuilder } from 'wasm-collections';
    const start = performance.now();
    new StringBuilder().appendFormat('%d', 1).toString();
    const elapsed = performance.now() - start;
    console.log(elapsed);`,
  );
  const banner = { js: 'delete globalThis.Buffer;' };
  buildSync({ entryPoints: [script], outfile: bundled, bundle: true, minify: true, format: 'esm', banner });
  const rounds = Array.from({ length: START_UPS }, () =>
    [bundled, script].map((file) => outputOf<number>(node, file)),
  );
  const [value, unbundled] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const peers = [{ name: 'outside a bundle', value: unbundled }];
  return printed(
    { title: 'First `appendFormat` in a bundle for a page', unit: 'ms', value, peers },
    undefined,
  );
}

function bundleCost(name: string): Cost {
  const [{ contents }] = buildSync({
    stdin: { contents: `export { ${name} } from 'wasm-collections';`, resolveDir: fromRoot('') },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  const value = gzipSync(contents).length / 1000;
  return printed({ title: `A bundle with only \`${name}\``, unit: 'KB gzipped', value }, BUNDLE_TARGET_KB);
}
