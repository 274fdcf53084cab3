import { describe, expect, test } from 'vitest';
import {
  conformanceProgram,
  conformanceProject,
  PACKAGE_URL,
  PASSED,
  printed,
} from '../conformance/index.js';
import { chromiumLog, firefoxLog, serve } from '../support/browsers.js';
import { BUN, toolPath } from '../tools/index.js';
import { NODES } from '../tools/nodes.js';

describe.each([
  ...Object.entries(NODES).map(([name, program]) => [name, program, []]),
  ['Bun', BUN, ['--no-install']],
  ['Deno', toolPath('@deno/linux-x64-glibc/deno'), ['run', '--cached-only', '--allow-read=.']],
])('%s', (_, program, args) => {
  test('runs the package', async () => {
    expect(await printed(program, [...args, 'main.js'], await conformanceProject())).toBe(PASSED);
  });

  test('runs it in a worker thread', async () => {
    const folder = await conformanceProject({
      'main.js': `
        import { Worker } from 'node:worker_threads';
        const worker = new Worker(new URL('worker.js', import.meta.url));
        worker.on('message', (verdict) => {
          console.log(verdict);
          worker.terminate();
        });`,
      'worker.js': `
        import { parentPort } from 'node:worker_threads';
        ${conformanceProgram('wasm-collections', 'parentPort.postMessage')}`,
    });
    expect(await printed(program, [...args, 'main.js'], folder)).toBe(PASSED);
  });
});

describe.each([
  ['Chromium', chromiumLog],
  ['Firefox', firefoxLog],
])('%s', (_, logOf) => {
  test('runs the package with no bundler', async () => {
    const folder = await conformanceProject({ 'main.js': conformanceProgram(PACKAGE_URL) });
    expect(await logOf(await serve(folder))).toBe(PASSED);
  });

  test('runs it in a Web Worker', async () => {
    const folder = await conformanceProject({
      'main.js': `
        const worker = new Worker('./worker.js', { type: 'module' });
        worker.onmessage = ({ data }) => console.log(data);
        worker.onerror = ({ message }) => console.log('The worker failed: ' + message);`,
      'worker.js': conformanceProgram(PACKAGE_URL, 'postMessage'),
    });
    expect(await logOf(await serve(folder))).toBe(PASSED);
  });
});
