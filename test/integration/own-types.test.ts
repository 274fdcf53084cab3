import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { emscriptenEnvironment } from '../../wasm/toolchains/emscripten.js';
import { OWN_TYPES_GUIDE } from '../support/guide.js';
import { run } from '../support/native.js';
import { installedProject, ROOT } from '../support/packed.js';
import { NODES } from '../tools/nodes.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

test('the spatial grid builds and runs, also as a bundle', async () => {
  const cwd = await installedProject({ from: 'examples/spatial-grid', link: ['@yowasp/clang'] });
  expect(await run('npm', ['start'], { cwd })).toContain('Plain JavaScript agrees');

  // CommonJS output would fail on a top-level await.
  const outfile = join(cwd, 'alone/bundle.cjs');
  await build({ entryPoints: [join(cwd, 'main.mjs')], outfile, bundle: true, platform: 'node' });
  expect(await run(process.execPath, [outfile])).toContain('Plain JavaScript agrees');
});

test('the guide works in the CommonJS project that npm init makes', async () => {
  const cwd = await installedProject({ files: OWN_TYPES_GUIDE.files, link: ['@yowasp/clang'] });
  rmSync(join(cwd, 'package.json'));
  await run('npm', ['init', '-y', '--init-type=commonjs'], { cwd });
  await run('sh', ['-c', OWN_TYPES_GUIDE.command], { cwd });
  await run(
    process.execPath,
    [TSC, '--strict', '--target', 'es2022', '--lib', 'esnext,dom', '--module', 'nodenext', 'main.mts'],
    { cwd },
  );
  for (const node of Object.values(NODES))
    expect(await run(node, ['main.mjs'], { cwd })).toBe(OWN_TYPES_GUIDE.output);

  const program = "console.log(new (require('./generated/geo.mjs').Visits)().size)";
  expect(await run(process.execPath, ['--eval', program], { cwd })).toBe('0\n');
  // Bundlers take this name in any project.
  expect(readFileSync(join(cwd, 'generated/geo.js'))).toEqual(readFileSync(join(cwd, 'generated/geo.mjs')));
});

test('the Emscripten program shares a map with JavaScript', async () => {
  const cwd = await installedProject({ from: 'examples/emscripten' });
  expect(await run('npm', ['start'], { cwd })).toContain('C and JavaScript agree');
});

test('attach, borrow, adopt and handOver work on an optimised program, and are typed', async () => {
  const cwd = await installedProject({ from: 'test/integration/attached', link: ['@types/emscripten'] });
  await run('npx', ['--no', 'wasm-collections', 'emscripten', 'shared.config.ts', '--out', 'generated'], {
    cwd,
  });
  const generated = readdirSync(join(cwd, 'generated')).filter((name) => name.endsWith('.c'));
  const sources = ['program.c', ...generated.map((name) => `generated/${name}`)];
  const settings = [
    '-sMODULARIZE',
    '-sSINGLE_FILE',
    '-sALLOW_MEMORY_GROWTH',
    '-sEXPORTED_RUNTIME_METHODS=HEAPU8',
  ];
  const args = ['-O3', '-Wall', '-Wextra', '-Igenerated', ...sources, ...settings, '-o', 'program.cjs'];
  await run('emcc', args, { cwd, env: emscriptenEnvironment() });
  const checks = ['--expose-gc', '--test-reporter=tap', 'checks.mjs'];
  expect(await run(process.execPath, checks, { cwd })).toContain('# pass 10');
  const resizable = ['--experimental-wasm-rab-integration', '--import=./resizable-memory.mjs'];
  expect(await run(NODES['Node 24'], [...resizable, ...checks], { cwd })).toContain('# pass 10');

  const options = ['--noEmit', '--strict', '--target', 'esnext', '--module', 'nodenext'];
  await run(process.execPath, [TSC, ...options, 'usage.ts'], {
    cwd,
  });
});

test('the entry points share their classes and state under CommonJS', async () => {
  const cwd = await installedProject({ from: 'examples/spatial-grid', link: ['@yowasp/clang'] });
  await run('npx', ['--no', 'wasm-collections', 'build', 'geo.config.ts', '--out', '.'], { cwd });
  await build({ entryPoints: [join(cwd, 'geo.js')], outfile: join(cwd, 'geo.cjs'), format: 'cjs' });
  writeFileSync(
    join(cwd, 'check.cjs'),
    `const { Vector, memoryUsage } = require('wasm-collections');
     const points = new (require('./geo.cjs').Points)([{ x: 1, y: 2 }]);
     console.log(require.resolve('wasm-collections').includes('cjs'), points instanceof Vector, memoryUsage().used > 0);`,
  );
  const output = await run(process.execPath, ['--no-experimental-require-module', 'check.cjs'], { cwd });
  expect(output).toBe('true true true\n');
});
