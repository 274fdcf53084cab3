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

/** An export that ends once timers have run three times, or else after far more work than that may take. */
const exportingProgram = (specifier) => `
  import { csvStream } from '${specifier}';
  let turns = 0;
  const tick = () => ++turns < 3 && setTimeout(tick);
  function* rows() {
    setTimeout(tick);
    for (let i = 0; turns < 3 && i < 1e7; i++) yield { at: new Date(1711846799999 + i), total: '-499.86' };
  }
  const columns = ['at', { key: 'total', digits: 1 }];
  const reader = csvStream(rows(), { columns, timeZone: 'Europe/Berlin' }).getReader();
  let start = '';
  for (let step = await reader.read(); !step.done; step = await reader.read())
    if (start.length < 100) start += new TextDecoder().decode(step.value);
  console.log([turns, ...start.split('\\n', 3)].join(' '));`;
const EXPORTED = '3 at,total 2024-03-31T01:59:59.999+01:00,-499.9 2024-03-31T03:00:00.000+02:00,-499.9';

/** Forgets 5.6 GB of vectors, and then 600 MB of builders under a limit, where a call may fail for a while. */
const forgettingProgram = (specifier) => `
  import { configure, memoryUsage, OutOfMemoryError, StringBuilder, Vector } from '${specifier}';
  const nextTurn = () => new Promise((resolve) => setTimeout(resolve));
  let peak = 0, failures = 0;
  for (let turn = 0; turn < 700; turn++, await nextTurn()) {
    new Vector('f64').resize(1e6);
    peak = Math.max(peak, memoryUsage().used);
  }
  configure({ memoryLimit: 128 * 2 ** 20 });
  for (let made = 0; made < 600 && failures < 3000; await nextTurn()) {
    try {
      new StringBuilder().append('x'.repeat(1e6)).append(++made);
    } catch (error) {
      if (!(error instanceof OutOfMemoryError)) throw error;
      failures++;
    }
  }
  console.log(peak < 2 ** 30 && failures < 3000 ? 'bounded' : [peak, 'bytes,', failures, 'failures'].join(' '));`;

describe.each([
  ...Object.entries(NODES).map(([name, program]) => [name, program, []]),
  ['Bun', BUN, ['--no-install']],
  ['Deno', toolPath('@deno/linux-x64-glibc/deno'), ['run', '--cached-only', '--allow-read=.']],
])('%s', (_, program, args) => {
  test('runs the package', async () => {
    expect(await printed(program, [...args, 'main.js'], await conformanceProject())).toBe(PASSED);
  });

  test('writes zoned dates, and lets timers run meanwhile', async () => {
    const folder = await conformanceProject({ 'main.js': exportingProgram('wasm-collections/streams') });
    expect(await printed(program, [...args, 'main.js'], folder)).toBe(EXPORTED);
  });

  test('frees what a program forgets', async () => {
    const folder = await conformanceProject({ 'main.js': forgettingProgram('wasm-collections') });
    expect(await printed(program, [...args, 'main.js'], folder)).toBe('bounded');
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

  test('writes zoned dates, and lets timers run meanwhile', async () => {
    const folder = await conformanceProject({
      'main.js': exportingProgram(PACKAGE_URL.replace('index', 'streams')),
    });
    expect(await logOf(await serve(folder))).toBe(EXPORTED);
  });

  test('frees what a program forgets', async () => {
    const folder = await conformanceProject({ 'main.js': forgettingProgram(PACKAGE_URL) });
    expect(await logOf(await serve(folder))).toBe('bounded');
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
