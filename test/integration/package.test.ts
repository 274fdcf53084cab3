import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { printed } from '../conformance/index.js';
import { emptyProject, installedProject, ROOT } from '../support/packed.js';
import { toolPath } from '../tools/index.js';

const command = (name, ...args) => printed(join(ROOT, 'node_modules/.bin', name), args, ROOT);

test('publint has nothing to say', async () => {
  expect(await command('publint', 'run', inject('tarball'), '--strict')).toMatch(/All good/);
});

test('the types are right under every module resolution', async () => {
  expect(await command('attw', inject('tarball'), '--no-definitely-typed')).toMatch(/No problems found/);
});

test('npm installs it with no warning, and finds no script to approve', async () => {
  const cwd = emptyProject();
  expect(await printed('sh', ['-c', 'npm install "$0" 2>&1', inject('tarball')], cwd)).not.toMatch(/warn/i);
  // Older releases of npm do not warn.
  const { scripts } = JSON.parse(
    readFileSync(join(cwd, 'node_modules/wasm-collections/package.json'), 'utf8'),
  );
  expect(Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name))).toEqual([]);
});

const COMPILERS = {
  'the current TypeScript': join(ROOT, 'node_modules/typescript/bin/tsc'),
  'the oldest TypeScript that the docs name': toolPath('typescript/bin/tsc'),
};

async function expectToCompile(tsc, folder, options) {
  const args = Object.entries({ strict: true, noEmit: true, ...options }).flatMap(([key, value]) => [
    `--${key}`,
    `${value}`,
  ]);
  const files = readdirSync(folder).filter((name) => /\.[cm]?ts$/.test(name));
  expect(files).not.toEqual([]);
  expect(await printed(process.execPath, [tsc, ...args, ...files], folder)).toBe('');
}

test.each(Object.entries(COMPILERS))('the type tests compile with %s', async (_, tsc) => {
  const folder = await installedProject({ link: ['vitest', '@types/node', '@types/emscripten'] });
  cpSync(join(ROOT, 'test/types'), folder, { recursive: true });
  await expectToCompile(tsc, folder, {
    module: 'nodenext',
    target: 'esnext',
    types: 'node',
    skipLibCheck: true,
  });
});

test.each(Object.entries(COMPILERS))(
  'the declarations need only the ES2022 library with %s',
  async (_, tsc) => {
    const program = `
    import { HashMap, TreeMap, TreeSet } from 'wasm-collections';
    import { vector } from 'wasm-collections/generator';
    export const map: ReadonlyMap<string, number> = new HashMap('string', 'i32');
    export const set: ReadonlySet<bigint> = new TreeSet('i64');
    new TreeMap('i32', 'string').range({ gte: 1 }).forEach(([key, value], index) => value.repeat(key + index));
    new TreeSet('string').range().forEach((key) => key.length);
    export const name: string = vector('Ints', 'int').name;`;
    const folder = await installedProject({ files: { 'imports.mts': program, 'requires.cts': program } });
    await expectToCompile(tsc, folder, { module: 'nodenext', target: 'es2022', lib: 'es2022' });
    await expectToCompile(tsc, folder, { module: 'preserve', moduleResolution: 'bundler', target: 'esnext' });
  },
);

test.each(Object.entries(COMPILERS))(
  'a library can export what it infers from the package with %s',
  async (_, tsc) => {
    const program = `
    import * as c from 'wasm-collections';
    import * as g from 'wasm-collections/generator';
    export const sequences = { v: new c.Vector('i32'), l: new c.List('any'), q: new c.Queue('string') };
    export const linked = new c.LinkedList('f64');
    export const cursor = linked.begin();
    export const heaps = { bare: new c.PriorityQueue('i32'), loaded: new c.PriorityQueue('f64', 'any') };
    export const sets = { hash: new c.HashSet('i64'), tree: new c.TreeSet('u32') };
    export const maps = { hash: new c.HashMap('string', 'i32'), tree: new c.TreeMap('f64', 'any') };
    export const found = maps.hash.getAll(['a'], 0);
    export const text = new c.StringBuilder().append(1);
    export default g.defineModule('m', [g.vector('Ints', 'int')]);`;
    const folder = await installedProject({ files: { 'library.ts': program } });
    await expectToCompile(tsc, folder, { module: 'nodenext', target: 'es2022', declaration: true });
  },
);
