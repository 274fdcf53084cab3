// What a deployment makes of a program runs in a folder of its own, with no node_modules to fall back on.
import { cpSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { describe, expect, test } from 'vitest';
import { conformanceProject, PASSED, printed } from '../conformance/index.js';
import { throughBabel } from '../support/babel.js';
import { temporaryFolder } from '../support/native.js';
import { ROOT } from '../support/packed.js';
import { BUN, toolPath } from '../tools/index.js';
import { NODES } from '../tools/nodes.js';

const { exports: EXPORTS } = createRequire(import.meta.url)(join(ROOT, 'package.json'));
const ENTRY_POINTS = Object.keys(EXPORTS)
  .filter((path) => EXPORTS[path].import)
  .map((path) => `wasm-collections${path.slice(1)}`);

/** Each loads every entry point, and prints the verdict of the conformance script. */
const PROGRAMS = {
  'imports.js': `
    ${ENTRY_POINTS.map((name) => `import '${name}';`).join('\n')}
    import './main.js';`,
  'requires.cjs': `
    ${ENTRY_POINTS.map((name) => `require('${name}');`).join('\n')}
    console.log(require('./conformance.cjs').conform(require('wasm-collections')));`,
};

// The tracer's own Node decides which conditions it follows, and the host may have another.
describe.each(Object.entries(NODES))('the files that @vercel/nft traces on %s', (_, tracingNode) => {
  test.each(Object.keys(PROGRAMS))('run %s on any Node', async (program) => {
    const folder = await conformanceProject(PROGRAMS);
    const trace = `require(${JSON.stringify(toolPath('@vercel/nft'))})
      .nodeFileTrace(['${program}']).then(({ fileList }) => console.log([...fileList].join('\\n')))`;
    const deployed = temporaryFolder();
    for (const path of (await printed(tracingNode, ['--eval', trace], folder)).split('\n')) {
      cpSync(join(folder, path), join(deployed, path));
    }
    for (const node of Object.values(NODES)) {
      for (const flags of [[], ['--no-experimental-require-module']]) {
        expect(await printed(node, [...flags, program], deployed)).toBe(PASSED);
      }
    }
  });
});

describe.each(Object.keys(PROGRAMS))('what bun build makes of %s', (program) => {
  async function build(name, option) {
    const output = join(temporaryFolder(), name);
    await printed(BUN, ['build', program, option, '--outfile', output], await conformanceProject(PROGRAMS));
    return output;
  }

  test.each([
    ['bun', BUN, ['--no-install']],
    ['node', process.execPath, []],
  ])('runs on %s', async (target, engine, flags) => {
    const bundle = await build('bundle.mjs', `--target=${target}`);
    expect(await printed(engine, [...flags, bundle], temporaryFolder())).toBe(PASSED);
  });

  test('runs as an executable', async () => {
    expect(await printed(await build('program', '--compile'), [], temporaryFolder())).toBe(PASSED);
  });
});

test.each(['bundler', 'esm'])('dist/%s runs after @babel/preset-env has made ES5 of it', async (build) => {
  const folder = await conformanceProject();
  await throughBabel(join(folder, 'node_modules/wasm-collections/dist', build));
  const outfile = join(temporaryFolder(), 'bundle.cjs');
  const conditions = build === 'bundler' ? ['module'] : [];
  await esbuild.build({ entryPoints: [join(folder, 'main.js')], outfile, bundle: true, conditions });
  expect(await printed(process.execPath, [outfile], temporaryFolder())).toBe(PASSED);
});

// mock-fs itself fails to load on Node 26, whose internals it does not know.
test.each(Object.entries(NODES).filter(([name]) => name !== 'Node 26'))(
  'the first use reads no file, so it works under mock-fs on %s',
  async (_, node) => {
    const folder = await conformanceProject({}, { tools: ['mock-fs'] });
    const program = `
    import { existsSync } from 'node:fs';
    import mock from 'mock-fs';
    import * as collections from 'wasm-collections';
    import { conform } from './conformance.js';
    mock({});
    const results = [existsSync('main.js'), conform(collections)];
    mock.restore();
    console.log(results.join());`;
    writeFileSync(join(folder, 'main.js'), program);
    expect(await printed(node, ['main.js'], folder)).toBe(`false,${PASSED}`);
  },
);
