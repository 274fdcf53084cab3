// Hosts that lack a feature, or forbid compiling WebAssembly.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  conformanceProgram,
  conformanceProject,
  PACKAGE_URL,
  PASSED,
  printed,
} from '../conformance/index.js';
import { chromiumLog, firefoxLog, serve } from '../support/browsers.js';
import { ROOT } from '../support/packed.js';
import { NODES } from '../tools/nodes.js';

const MODULES = readdirSync(join(ROOT, 'dist/wasm')).map((file) => file.replace('.wasm', ''));
const [, POLICY] = readFileSync(join(ROOT, 'docs/platforms.md'), 'utf8').match(
  /^Content-Security-Policy: (.*)/m,
);

describe.each([
  ['Chromium', chromiumLog],
  ['Firefox', firefoxLog],
])('a page in %s', (_, logOf) => {
  async function verdictUnder(policy) {
    const folder = await conformanceProject({ 'main.js': conformanceProgram(PACKAGE_URL) });
    return logOf(await serve(folder, { 'content-security-policy': policy }));
  }

  test('works under the strict policy in the docs', async () => {
    expect(await verdictUnder(POLICY)).toBe(PASSED);
  });

  test('is told what its policy lacks', async () => {
    expect(await verdictUnder(POLICY.replace("'wasm-unsafe-eval'", ''))).toMatch(/Allow 'wasm-unsafe-eval'/);
  });
});

describe('a host that takes only precompiled modules', () => {
  // A context in which V8 itself refuses to compile, as in an edge worker. It has no Node or web API either.
  const host = (program) => `
    import { readFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    import { createContext, SourceTextModule } from 'node:vm';
    const { resolve } = createRequire(import.meta.url);
    const bytesOf = (name) => readFileSync(resolve('wasm-collections/wasm/' + name + '.wasm'));
    const compile = (name) => new WebAssembly.Module(bytesOf(name));
    const withOtherDigest = (bytes) => bytes.fill(0, bytes.length - 16);
    const otherBuild = new WebAssembly.Module(withOtherDigest(bytesOf('sequence')));
    const modules = Object.fromEntries(${JSON.stringify(MODULES)}.map((name) => [name, compile(name)]));
    const context = createContext({ modules, otherBuild, console }, { codeGeneration: { strings: false, wasm: false } });
    const loaded = new Map();
    const main = new SourceTextModule(${JSON.stringify(program)}, { context, identifier: import.meta.url });
    await main.link((specifier, { identifier: from }) => {
      const url = new URL(specifier, from);
      const load = () => new SourceTextModule(readFileSync(url, 'utf8'), { context, identifier: url.href });
      return loaded.get(url.href) ?? loaded.set(url.href, load()).get(url.href);
    });
    await main.evaluate();`;

  async function printedBy(body) {
    const program = `
      import * as collections from '${PACKAGE_URL}';
      import { conform } from './conformance.js';
      const { configure, Vector } = collections;
      const messageOf = (action) => { try { action(); } catch (error) { return error.message; } };
      ${body}`;
    const folder = await conformanceProject({ 'main.js': host(program) });
    return printed(NODES['Node 20'], ['--experimental-vm-modules', 'main.js'], folder);
  }

  test('works once it has supplied them', async () => {
    expect(await printedBy('configure({ modules }); console.log(conform(collections));')).toBe(PASSED);
  });

  test('is told how, and can then do so', async () => {
    const output = await printedBy(`
      console.log(messageOf(() => new Vector('i32')));
      configure({ modules });
      console.log(conform(collections));`);
    expect(output.split('\n')).toEqual([
      expect.stringMatching(/sequence\.wasm.*configure\(\{ modules: \{ sequence: module \} \}\)/),
      PASSED,
    ]);
  });

  test('is told of a module from another build, and can then supply the right one', async () => {
    const output = await printedBy(`
      configure({ modules: { sequence: otherBuild } });
      console.log(messageOf(() => new Vector('i32')));
      configure({ modules });
      console.log(conform(collections));`);
    expect(output.split('\n')).toEqual([
      expect.stringMatching(/modules\.sequence is from another build/),
      PASSED,
    ]);
  });

  test('is told of a module under the wrong name, and of one that comes too late', async () => {
    const output = await printedBy(`
      console.log(messageOf(() => configure({ modules: { sequence: modules.tree } })));
      configure({ modules });
      new Vector('i32');
      console.log(messageOf(() => configure({ modules })));`);
    expect(output).toMatch(/not compiled from sequence\.wasm\n.*already in use/);
  });
});

describe('an engine', () => {
  async function verdictAfter(preparation, flags = []) {
    const folder = await conformanceProject({
      'main.js': `
        import { conform } from './conformance.js';
        const { stdout } = process;
        ${preparation};
        const verdict = conform(await import('wasm-collections'));
        await new Promise((resolve) => setTimeout(resolve));
        stdout.write(verdict);`,
    });
    return printed(NODES['Node 20'], [...flags, 'main.js'], folder);
  }

  const without = (...names) => names.map((name) => `delete globalThis.${name}`).join('; ');
  // The property cannot be deleted, so Symbol is replaced by one that never had it.
  const WITHOUT_DISPOSE = `
    const { dispose, asyncDispose, ...rest } = Object.getOwnPropertyDescriptors(Symbol);
    globalThis.Symbol = Object.defineProperties(Symbol.bind(), rest)`;

  test.each([
    ['Symbol.dispose', WITHOUT_DISPOSE],
    ['Buffer', without('Buffer')],
    ['FinalizationRegistry', without('FinalizationRegistry', 'WeakRef')],
    [
      'any Node or web API',
      without('Buffer', 'TextDecoder', 'TextEncoder', 'atob', 'queueMicrotask', 'crypto', 'process'),
    ],
  ])('works without %s', async (_, preparation) => {
    expect(await verdictAfter(preparation)).toBe(PASSED);
  });

  test('without SIMD gets an error from every module that says so', async () => {
    // V8 offers WebAssembly SIMD only where the processor has SSE4.1.
    const failures = (await verdictAfter('', ['--no-enable-sse4-1'])).split('; ');
    expect(failures).toHaveLength(Number.parseInt(PASSED, 10));
    for (const failure of failures) expect(failure).toMatch(/needs WebAssembly SIMD/);
  });

  test('without WebAssembly gets an error that says so', async () => {
    expect(await verdictAfter('', ['--jitless'])).toMatch(/needs WebAssembly, which this engine lacks/);
  });
});

describe('with too little address space', () => {
  const ADVICE = /^true .*cannot start the module "sequence".*reserves up to 10 GiB of address space/;
  const firstUse = `
    const firstUse = () => {
      try {
        return String(new Vector('i32', [7]).pop());
      } catch (error) {
        return (error instanceof OutOfMemoryError) + ' ' + error.message;
      }
    };`;

  // Node 24 notices the limit, and takes the advice by itself.
  test('Node 20 is told what helps, and it does', async () => {
    const node = NODES['Node 20'];
    const folder = await conformanceProject({
      'main.js': `import { OutOfMemoryError, Vector } from 'wasm-collections'; ${firstUse} console.log(firstUse());`,
    });
    const limited = (...flags) =>
      printed('sh', ['-c', 'ulimit -v 8000000 && exec "$@"', 'sh', node, ...flags, 'main.js'], folder);
    const message = await limited();
    expect(message).toMatch(ADVICE);
    expect(await limited(message.match(/--[\w-]+/)[0])).toBe('7');
  });

  test('a page in Chromium is told so, and works once there is room', async () => {
    const folder = await conformanceProject({
      'main.js': `
        import { OutOfMemoryError, Vector } from '${PACKAGE_URL}';
        ${firstUse}
        const memories = [];
        try {
          while (memories.length < 20_000) memories.push(new WebAssembly.Memory({ initial: 1 }));
        } catch {}
        const whenFull = firstUse();
        memories.length = 0;
        setTimeout(() => console.log(whenFull + ' Then: ' + firstUse()));`,
    });
    const output = await chromiumLog(await serve(folder));
    expect(output).toMatch(ADVICE);
    expect(output).toMatch(/Then: 7$/);
  });
});
