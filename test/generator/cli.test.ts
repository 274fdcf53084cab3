import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/native.js';
import { ROOT } from '../support/packed.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

function cli(cwd, ...args) {
  const program = join(ROOT, manifest.bin['wasm-collections']);
  return spawnSync(process.execPath, [program, ...args], { cwd, encoding: 'utf8' });
}

function config(types, options = '{}') {
  return `import { defineModule, vector } from 'wasm-collections/generator';
export default defineModule('geo', [${types}], ${options});\n`;
}

const GOOD = config("vector('Ints', 'int')");

function contentsOf(folder) {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
  );
}

test.each([
  ['geo.ts', `${GOOD}export const typed: number = 1;`],
  ['GEO.TS', `${GOOD}export const typed: number = 1;`],
  ['geo.js', GOOD],
  ['geo.MJS', `// \ufffd is a character too\n${GOOD}`],
  ['geo.mjs', `await Promise.resolve();\n${GOOD}`],
  [
    'common.js',
    "const g = require('wasm-collections/generator');\nmodule.exports = g.defineModule('geo', [g.vector('Ints', 'int')]);",
  ],
  ['marked.ts', `\ufeff${GOOD.replaceAll('\n', '\r\n')}`],
  ['wide.ts', Buffer.from(`\ufeff${GOOD}`, 'utf16le')],
])('loads %s', (name, source) => {
  const cwd = temporaryFolder({ [name]: source });
  expect(cli(cwd, 'generate', name, '--out', 'deep/out')).toMatchObject({ status: 0, stderr: '' });
  expect(contentsOf(join(cwd, 'deep/out'))['geo_auto.h']).toContain('IntsPush');
});

test('rewrites only what changed, and removes sources that are no longer wanted', () => {
  const cwd = temporaryFolder({
    'geo.ts': config("vector('Ints', 'int')", '{ sources: 3 }'),
    'out/geo_auto9.c': 'int mine;',
  });
  cli(cwd, 'generate', 'geo.ts', '--out', 'out');
  utimesSync(join(cwd, 'out/geo_auto.h'), 1, 1);
  writeFileSync(join(cwd, 'geo.ts'), GOOD);
  expect(cli(cwd, 'generate', 'geo.ts', '--out=out').stdout).toBe('out: up to date\n');
  expect(statSync(join(cwd, 'out/geo_auto.h')).mtimeMs).toBe(1000);
  expect(readdirSync(join(cwd, 'out')).filter((name) => name.endsWith('.c'))).toEqual([
    'geo_auto.c',
    'geo_auto9.c',
  ]);
});

test.each([
  ['a keyword', config("vector('while', 'int')"), /geo\.ts: The vector name "while" is a C or C\+\+ keyword/],
  ['a bad type', config("vector('Ints', 'int; x')"), /Ints: its element type is "int; x"/],
  ['a syntax error', 'export default (', /geo\.ts: .*Unexpected token/],
  ['a missing import', "import 'nowhere';", /geo\.ts: Cannot find module 'nowhere'/],
  ['no default export', 'export const a = 1;', /the default export must be what defineModule\(\) returns/],
  ['a thrown value', "throw 'stop';", /geo\.ts: stop/],
  [
    'a legacy encoding',
    Buffer.from(`// \xef\xbf\xbd\r\n${GOOD}// caf\xe9\n`, 'latin1'),
    /geo\.ts: line 4 is not UTF-8 text.*Windows-1252\. Save the file as UTF-8/,
  ],
  ['UTF-16 without a mark', Buffer.from(GOOD, 'utf16le'), /line 1 has a zero byte.*Save the file as UTF-8/],
])('%s gets one message and leaves earlier output alone', (_, source, message) => {
  const cwd = temporaryFolder({ 'geo.ts': GOOD });
  cli(cwd, 'generate', 'geo.ts', '--out', 'out');
  const before = contentsOf(join(cwd, 'out'));
  writeFileSync(join(cwd, 'geo.ts'), source);
  const { status, stderr } = cli(cwd, 'generate', 'geo.ts', '--out', 'out');
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr.trimEnd()).not.toContain('\n');
  expect(contentsOf(join(cwd, 'out'))).toEqual(before);
});

test("warns of a JavaScript type's name, which C has only if the user defines it", () => {
  const cwd = temporaryFolder({ 'geo.ts': config("vector('Flags', 'boolean')") });
  const { status, stderr } = cli(cwd, 'generate', 'geo.ts', '--out', 'out');
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/warning: C has no type "boolean".*Write 'bool'/),
  ]);
});

test('does not overwrite a file that it did not generate', () => {
  const cwd = temporaryFolder({ 'geo.ts': GOOD, 'out/geo_auto.c': 'int mine;' });
  expect(cli(cwd, 'generate', 'geo.ts', '--out', 'out').stderr).toMatch(/geo_auto\.c was not generated/);
  expect(contentsOf(join(cwd, 'out'))).toEqual({ 'geo_auto.c': 'int mine;' });
});

test.each([
  [[], 2, /Name a command/],
  [['make'], 2, /no command "make"/],
  [['generate', 'geo.ts'], 2, /needs --out/],
  [['generate', 'geo.ts', '--out'], 2, /--out needs a value/],
  [['generate', '--out', 'out'], 2, /one config file/],
  [['generate', 'geo.ts', '--out', 'out', '--fast'], 2, /no option --fast/],
  [['generate', 'gone.ts', '--out', 'out'], 1, /Cannot read gone\.ts: there is no such file/],
  [['generate', 'geo.json', '--out', 'out'], 1, /must be a \.ts, \.js or \.mjs file/],
  [['generate', 'geo.ts', '--out', 'geo.json'], 1, /Cannot write to geo\.json/],
])('refuses %j', (args, status, message) => {
  const result = cli(temporaryFolder({ 'geo.ts': GOOD, 'geo.json': '{}' }), ...args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('--help and --version', () => {
  expect(cli(ROOT, '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('generate') });
  expect(cli(ROOT, '--version')).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});
