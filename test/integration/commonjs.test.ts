import { describe, expect, test } from 'vitest';
import { conformanceProject, PASSED, printed } from '../conformance/index.js';
import { toolPath } from '../tools/index.js';
import { NODES } from '../tools/nodes.js';

const NO_REQUIRE_OF_ESM = '--no-experimental-require-module';

const BOTH_ENTRIES = `
  import { createRequire } from 'node:module';
  import * as imported from 'wasm-collections';
  import { conform } from './conformance.js';
  const required = createRequire(import.meta.url)('wasm-collections');
  const verdicts = [conform(imported), conform(required)];

  const vector = new imported.Vector('i32', [1, 2, 3]);
  const set = new imported.TreeSet('i32', [2, 5]);
  const builder = new imported.StringBuilder('text');
  const errorOf = (action) => { try { action(); } catch (error) { return error; } };
  const disposed = new imported.Vector('i32');
  disposed.dispose();
  const [disposedError, memoryError] = [errorOf(() => disposed.pop()), errorOf(() => vector.reserve(2 ** 31))];
  console.log(JSON.stringify({
    verdicts,
    isOneCopy: imported.Vector === required.Vector,
    copied: new required.Vector('i32', vector),
    union: new required.TreeSet('i32', vector).union(set),
    joined: new required.StringBuilder().appendJoin(vector, '-').append(builder.toString()).toString(),
    caught: [disposedError, memoryError].map((error) => [
      error instanceof required.DisposedError,
      error instanceof required.OutOfMemoryError,
    ]),
  }));`;

describe.each(Object.entries(NODES))('%s', (_, node) => {
  test.each([[[]], [[NO_REQUIRE_OF_ESM]]])('requires the package with the flags %j', async (flags) => {
    const folder = await conformanceProject({
      'main.cjs': `
        console.log(require('./conformance.cjs').conform(require('wasm-collections')));
        const { defineModule, generate, vector } = require('wasm-collections/generator');
        console.log(generate(defineModule('m', [vector('Ints', 'int')])).some(({ name }) => name === 'm_auto.h'));`,
    });
    expect(await printed(node, [...flags, 'main.cjs'], folder)).toBe(`${PASSED}\ntrue`);
  });

  test.each([
    ['one copy', []],
    ['two copies', [NO_REQUIRE_OF_ESM]],
  ])('imports and requires it in one process, as %s', async (copies, flags) => {
    const folder = await conformanceProject({ 'main.js': BOTH_ENTRIES });
    expect(JSON.parse(await printed(node, [...flags, 'main.js'], folder))).toEqual({
      verdicts: [PASSED, PASSED],
      isOneCopy: copies === 'one copy',
      copied: [1, 2, 3],
      union: [1, 2, 3, 5],
      joined: '1-2-3text',
      caught: [
        [true, false],
        [false, true],
      ],
    });
  });
});

test.each(['jsdom', 'node'])(
  'Jest runs it in the %s environment with no configuration',
  async (environment) => {
    const files = {
      'package.json': '{ "private": true }',
      'package.test.js': `
      /** @jest-environment ${environment} */
      const collections = require('wasm-collections');
      test('conforms', () => {
        expect(typeof document).toBe('${environment === 'jsdom' ? 'object' : 'undefined'}');
        expect(require('./conformance.cjs').conform(collections)).toBe('${PASSED}');
      });
      test('returns arrays of the sandbox', () => {
        expect(new collections.StringBuilder('a').toBytes()).toStrictEqual(Uint8Array.of(97));
        expect(new collections.Vector('i32', [1]).toTypedArray()).toStrictEqual(Int32Array.of(1));
      });`,
    };
    const folder = await conformanceProject(files, { tools: ['jest-environment-jsdom'] });
    const args = [
      toolPath('jest/bin/jest.js'),
      '--json',
      '--no-watchman',
      `--cacheDirectory=${folder}/.cache`,
    ];
    expect(JSON.parse(await printed(process.execPath, args, folder)).numPassedTests).toBe(2);
  },
);
