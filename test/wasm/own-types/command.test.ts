import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { runCli } from '../../../generator/cli/run.js';
import '../../../scripts/late-tier-up.js';
import { buildCommand } from '../../../wasm/cli/build-command.js';
import { temporaryFolder } from '../../support/native.js';
import { ROOT } from '../../support/packed.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function config(types, options = '{}') {
  return `import * as g from 'wasm-collections/generator';
export default g.defineModule('geo', [${types}], ${options});\n`;
}

function withKernel(...cFiles) {
  return config(
    '',
    JSON.stringify({ cFiles, functions: { twice: { params: { n: 'i32' }, returns: 'i32' } } }),
  );
}

/** Runs the command in this process, where the compiler stays loaded. */
async function build(folder, { file = 'geo.ts', out = 'out', args = [] } = {}) {
  const printed = [];
  for (const method of ['log', 'error'])
    vi.spyOn(console, method).mockImplementation((line) => printed.push(line));
  const toolchain = process.env.TOOLCHAIN ? ['--toolchain', process.env.TOOLCHAIN] : [];
  const all = ['build', join(folder, file), '--out', join(folder, out), ...toolchain, ...args];
  return { status: await runCli([buildCommand], '', all), output: printed.join('\n') };
}

async function expectRefusal(files, message, options) {
  const folder = temporaryFolder(files);
  const { status, output } = await build(folder, options);
  expect(output).toMatch(message);
  expect([status, existsSync(join(folder, 'out'))]).toEqual([1, false]);
}

test('compiles once for each content, wherever the C files lie and however they are saved', async () => {
  const kernel = '#include "../common/factor.h"\r\nint twice(int n) { return FACTOR * n; } /* é */\r\n';
  const folder = temporaryFolder({
    'app/geo.ts': withKernel('my kernel.c', '..\\common\\factor.h'),
    'app/my kernel.c': Buffer.from(`\ufeff${kernel}`, 'utf16le'),
    'common/factor.h': '\ufeff#define FACTOR 2',
  });
  vi.stubEnv('WASM_COLLECTIONS_CACHE', join(folder, 'cache'));
  const again = () => build(folder, { file: 'app/geo.ts' });
  const twice = () => {
    const module = new WebAssembly.Module(readFileSync(join(folder, 'out/geo.wasm')));
    return new WebAssembly.Instance(module, { wc: { grow() {}, allow() {} } }).exports.geo_call_twice(21);
  };

  expect((await again()).output).toMatch(/^Compiling geo\.wasm with \w+\nCompiled \d+ KiB/);
  expect([readdirSync(join(folder, 'out')), twice()]).toEqual([
    ['geo.d.mts', 'geo.d.ts', 'geo.js', 'geo.mjs', 'geo.wasm'],
    42,
  ]);
  expect((await again()).output).toBe(`${join(folder, 'out')}: up to date`);
  writeFileSync(join(folder, 'common/factor.h'), '#define FACTOR 3');
  await again();
  expect(twice()).toBe(63);
});

test('compiles a file whose name ends in .C as C', async () => {
  const folder = temporaryFolder({
    'geo.ts': withKernel('src/KERNEL.C', 'src/FACTOR.H'),
    'src/KERNEL.C': '#include "FACTOR.H"\nint twice(int new) { return FACTOR * new; }',
    'src/FACTOR.H': '#define FACTOR 2',
  });
  expect(await build(folder)).toMatchObject({ status: 0 });
});

describe('refuses, and writes nothing for', () => {
  test.each([
    ["g.vector('Files', 'FILE*')", 'Files: the C type FILE* has no JavaScript form'],
    ["g.vector('Sums', 'long double')", 'Sums: the C type long double has no JavaScript form'],
    ["g.vector('Ids', g.userType({ type: 'int' }))", 'Ids: the user type int has no JavaScript form'],
    [
      "g.vector('Refs', g.reference(g.string('Text'), { visibility: 'private' }))",
      /Refs: the reference .*Text/,
    ],
    [
      "g.vector('Rows', g.record('Row', { at: 'void*' }, { visibility: 'private' }))",
      "Rows: the C type void* has no JavaScript form. Give Rows the option { visibility: 'private' }",
    ],
    ["g.record('Row', { done: 'boolean' })", `Row: "boolean" is not a C type. Write 'bool'`],
    ["g.vector('Ids', 'bigint')", `Ids: "bigint" is not a C type. Write 'i64' or 'u64'`],
    ["g.vector('function', 'i32')", 'function cannot be the name of a JavaScript export'],
    ["g.record('unknown', { x: 'i32' })", 'unknown cannot be the name of a TypeScript type'],
  ])('%s', (types, message) => expectRefusal({ 'geo.ts': config(types) }, message));

  test.each([
    [
      "{ functions: { open: { returns: 'FILE*' } } }",
      'The function open: the C type FILE* has no JavaScript form',
    ],
    ['{ functions: { then: {} } }', 'then cannot be the name of a JavaScript export'],
    ["{ cFiles: ['gone.c'] }", /Cannot read .*gone\.c: there is no such file/],
    ["{ cFiles: ['kernel.cpp'] }", 'kernel.cpp in cFiles must be a .c or .h file'],
  ])('%s', (options, message) => expectRefusal({ 'geo.ts': config('', options) }, message));

  test.each([
    ['a syntax error', 'int twice(int n) {\n  return n +;\n}', /kernel\.c:2:\d+: error: expected expression/],
    ['a header that is not listed', '#include "mine.h"', /'mine\.h' file not found[\s\S]*that cFiles lists/],
    [
      'a legacy encoding',
      Buffer.from('int a;\n/* caf\xe9 */', 'latin1'),
      /kernel\.c: line 2 is not UTF-8.*Save the file as UTF-8/,
    ],
    ['a missing function', 'int other;', /twice[\s\S]*that cFiles lists/],
    ['a function of another type', 'double twice(double n) { return n; }', /signature mismatch: twice/],
  ])('%s', (_, kernel, message) =>
    expectRefusal({ 'geo.ts': withKernel('kernel.c'), 'kernel.c': kernel }, message),
  );

  test('a toolchain that is unknown or not installed', async () => {
    const files = { 'geo.ts': config('') };
    await expectRefusal(files, 'Use one of: yowasp, clang, emscripten', { args: ['--toolchain', 'gcc'] });
    vi.stubEnv('PATH', temporaryFolder());
    await expectRefusal(files, /Cannot run emcc.*Install Emscripten/, {
      args: ['--toolchain', 'emscripten'],
    });
  });
});

test('does not write over a config that has the name of its output', async () => {
  const folder = temporaryFolder({ 'geo.js': config('') });
  expect((await build(folder, { file: 'geo.js', out: '.' })).output).toContain('geo.js was not generated');
  expect(readdirSync(folder)).toEqual(['geo.js']);
});

test('builds beside a config that has the name of the .mjs file, and leaves it alone', async () => {
  const folder = temporaryFolder({ 'geo.mjs': config('') });
  const { status, output } = await build(folder, { file: 'geo.mjs', out: '.' });
  expect([status, output]).toEqual([0, expect.stringContaining('geo.mjs was not generated')]);
  expect(readdirSync(folder)).toEqual(['geo.d.ts', 'geo.js', 'geo.mjs', 'geo.wasm']);
  expect(readFileSync(join(folder, 'geo.mjs'), 'utf8')).toBe(config(''));
});

test('says how to install the default compiler', () => {
  const cwd = temporaryFolder({ 'geo.ts': config(''), 'node_modules/.keep': '' });
  for (const path of ['package.json', 'dist/esm'])
    cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/jiti'), join(cwd, 'node_modules/jiti'));
  const args = ['dist/esm/cli.js', 'build', 'geo.ts', '--out', 'out'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: {} });
  expect([status, stderr]).toEqual([1, expect.stringContaining('npm install --save-dev @yowasp/clang@')]);
});
