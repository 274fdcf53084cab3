// Compares all that the package promises with the snapshot in this folder. `--update` rewrites the snapshot.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cReference } from '../../scripts/c-reference.js';
import { projectPath, writeIfChanged } from '../../scripts/files.js';
import { installTools } from '../tools/index.js';
import { Declarations, ENTRY_POINTS } from './declarations.js';

function typeScript() {
  const declarations = new Declarations();
  const entries = [...ENTRY_POINTS.keys()].map((entryPoint) => [
    entryPoint,
    declarations.exportsOf(entryPoint),
  ]);
  const symbols = entries.flatMap(([, exports]) => exports.map(([, symbol]) => symbol));
  return [
    ...entries.flatMap(([entryPoint, exports]) =>
      exports.map(
        ([name, symbol]) => `${entryPoint}: ${name}${name === symbol.name ? '' : ` = ${symbol.name}`}`,
      ),
    ),
    ...declarations.reachedFrom(symbols).map((text) => `\n${text}`),
  ];
}

async function runtimeExports() {
  const lines = readdirSync(projectPath('dist/wasm')).map((file) => `wasm-collections/wasm/${file}`);
  for (const entryPoint of ENTRY_POINTS.keys()) {
    const exports = Object.entries(await import(entryPoint));
    lines.push(...exports.map(([name, value]) => `${entryPoint}: ${typeof value} ${name}`));
  }
  return lines.sort();
}

/** The commands and flags in `--help`, without their descriptions. */
function commandLine() {
  const help = execFileSync(process.execPath, [projectPath('dist/esm/cli.js'), '--help'], {
    encoding: 'utf8',
  });
  return help.match(/^Usage: .*|^ +[\w-]+(, --[\w-]+| <\w+>)?/gm);
}

function generatedC() {
  return cReference().flatMap(({ kind, types, functions }) =>
    [...types.map(([name]) => `type ${name}`), ...functions.map(({ signature }) => signature)]
      .sort()
      .map((line) => `${kind}: ${line}`),
  );
}

const SNAPSHOTS = {
  'declarations.txt': typeScript,
  'exports.txt': runtimeExports,
  'command-line.txt': commandLine,
  'generated-c.txt': generatedC,
};

installTools();
let failed = 0;
for (const [name, take] of Object.entries(SNAPSHOTS)) {
  const path = projectPath('test/api', name);
  const input = `${(await take()).join('\n')}\n`;
  if (process.argv.includes('--update')) writeIfChanged(path, input);
  const { status, error } = spawnSync('diff', ['-u', path, '-'], {
    input,
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  if (error) throw error;
  if (status !== 0) failed++;
}
if (failed > 0) {
  console.error(
    'The public interface changed. A released line may not change or go; accept additions with: make api ARGS=--update',
  );
  process.exitCode = 1;
}
console.log(`api: ${Object.keys(SNAPSHOTS).length - failed} passed, ${failed} failed`);
