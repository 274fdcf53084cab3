// Runs test/bindings again, on the packed package and in other engines.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chromiumOptions } from '../../bench/engines/launch-chromium.js';
import { throughBabel } from '../support/babel.js';
import { run } from '../support/native.js';
import { installedProject, ROOT } from '../support/packed.js';
import { toolPath } from '../tools/index.js';
import { NODES } from '../tools/nodes.js';

// A `.source.test.ts` reloads the source modules, which a package does not have.
const FILES = readdirSync(join(ROOT, 'test/bindings'), { recursive: true })
  .filter((path) => path.endsWith('.test.ts') && !path.endsWith('.source.test.ts'))
  .map((path) => join('test/bindings', path));

const LIBRARIES = ['fast-check', 'lodash', 'vue', 'csv-parse', 'papaparse', 'd3-path', 'parse5'];

// By default Vitest leaves a core free. These runs take turns and end last, so nothing else would use it.
const onNode = (common) =>
  `export default { test: { ${common}, maxWorkers: '100%', execArgv: ['--expose-gc'] } };`;

async function expectAllToPass(node, include, config, transform = () => {}) {
  const folder = await installedProject({
    files: { 'vitest.config.js': config(`include: ${JSON.stringify(include)}, testTimeout: 300_000`) },
    link: LIBRARIES,
    tools: ['vitest', '@vitest/browser-playwright'],
  });
  await transform(join(folder, 'node_modules/wasm-collections/dist/esm'));
  for (const part of ['test/bindings', 'test/support']) {
    cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  }
  const reporters = ['--reporter=agent', '--reporter=json', '--outputFile=report.json'];
  await run(node, [toolPath('vitest/vitest.mjs'), 'run', ...reporters], { cwd: folder });
  const report = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
  expect(report.testResults).toHaveLength(include.length);
  expect(report.numPassedTests).toBe(report.numTotalTests);
}

test.each(Object.entries(NODES))('the binding tests pass on %s', (_, node) =>
  expectAllToPass(node, FILES, onNode),
);

test('the binding tests pass after @babel/preset-env', () =>
  expectAllToPass(process.execPath, FILES, onNode, throughBabel));

test('the binding tests pass in Chromium', () =>
  expectAllToPass(
    process.execPath,
    FILES.filter((path) => !/\.(node|native)\.test\.ts$/.test(path)),
    (common) => `
      import { playwright } from '@vitest/browser-playwright';
      export default {
        // Found late, a dependency would make Vite reload the page in the middle of a test.
        optimizeDeps: { include: ['wasm-collections', 'wasm-collections/streams', 'fast-check', 'lodash', 'vue'] },
        test: {
          ${common},
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            connectTimeout: 180_000,
            api: { host: '127.0.0.1' },
            provider: playwright({ launchOptions: ${JSON.stringify(chromiumOptions())} }),
            instances: [{ browser: 'chromium' }],
          },
        },
      };`,
  ));
