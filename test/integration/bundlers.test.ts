// No bundler here is given a loader, a plug-in or a config file.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { conformanceProject, PASSED, pageThatLoads, printed } from '../conformance/index.js';
import { chromiumLog, serve } from '../support/browsers.js';
import { toolPath } from '../tools/index.js';

/** Each bundles `main.js` for a browser, into `dist/`. */
const BUNDLERS = {
  async Vite(root) {
    await vite.build({ root, logLevel: 'error' });
  },
  async esbuild(root) {
    const options = { entryPoints: ['main.js'], outdir: 'dist', bundle: true, minify: true };
    expect((await esbuild.build({ absWorkingDir: root, ...options })).warnings).toEqual([]);
  },
  async webpack(root) {
    const webpack = promisify(createRequire(import.meta.url)(toolPath('webpack')));
    const { compilation } = await webpack({
      context: root,
      entry: './main.js',
      output: { path: join(root, 'dist') },
      mode: 'production',
    });
    const isSizeHint = ({ name }) => /SizeLimit|NoAsyncChunks/.test(name);
    expect([...compilation.errors, ...compilation.warnings.filter((each) => !isSizeHint(each))]).toEqual([]);
  },
};

/** For a member of each family, an expression that uses it and gives `1`. */
const USES = {
  StringBuilder: `new StringBuilder().append(1)`,
  Vector: `new Vector('i32', [1]).pop()`,
  LinkedList: `new LinkedList('i32', [1]).pop()`,
  PriorityQueue: `new PriorityQueue('i32', [1]).pop()`,
  PriorityMap: `new PriorityMap('i32', 'i32', [[2, 1]]).get(2)`,
  HashMap: `new HashMap('i32', 'i32', [[2, 1]]).get(2)`,
  TreeMap: `new TreeMap('i32', 'i32', [[2, 1]]).get(2)`,
  parseCsv: `parseCsv('a\\n1', { columns: { a: 'i32' } }).a[0]`,
};

// A method name that only one family's classes have; minifiers leave those alone.
const FAMILY_MARKS = {
  appendEscaped: ['StringBuilder'],
  toTypedArray: ['Vector'],
  removeIf: ['LinkedList'],
  deleteRange: ['TreeMap'],
  scanRows: ['parseCsv'],
  countAll: ['HashMap', 'TreeMap'],
};

const EMBEDDED_MODULE = /\S{10000,}/g;

describe.each(Object.entries(BUNDLERS))('%s', (_, bundle) => {
  async function bundleUsing(folder, name) {
    const program = `import { ${name} } from 'wasm-collections';\nconsole.log(String(${USES[name]}));`;
    writeFileSync(join(folder, 'main.js'), program);
    await bundle(folder);
    const files = readdirSync(join(folder, 'dist'), { recursive: true }).filter((path) =>
      /\.(js|wasm)$/.test(path),
    );
    expect(files).toHaveLength(1);
    const path = join(folder, 'dist', files[0]);
    return { path, code: readFileSync(path, 'utf8') };
  }

  test('builds a page that works', async () => {
    const folder = await conformanceProject({ 'dist/index.html': pageThatLoads('./main.js') });
    await bundle(folder);
    expect(await chromiumLog(await serve(join(folder, 'dist')))).toBe(PASSED);
  });

  test.each(['StringBuilder', 'HashMap', 'parseCsv'])(
    'keeps a bundle with only %s within 60 KB gzipped',
    async (name) => {
      const { code } = await bundleUsing(await conformanceProject(), name);
      expect(gzipSync(code).length).toBeLessThanOrEqual(60_000);
    },
  );

  test('drops every family that a program does not import', async () => {
    const folder = await conformanceProject();
    const marksSeen = new Set();
    for (const name of Object.keys(USES)) {
      const { path, code } = await bundleUsing(folder, name);
      expect.soft(code.match(EMBEDDED_MODULE), `modules beside ${name}`).toHaveLength(1);
      for (const [mark, owners] of Object.entries(FAMILY_MARKS).filter(([mark]) => code.includes(mark))) {
        expect.soft(owners, `${mark} beside ${name}`).toContain(name);
        marksSeen.add(mark);
      }
      // Vite's preamble looks at the document.
      const page = `data:text/javascript,globalThis.document={createElement:()=>({relList:{supports:()=>true}})}`;
      expect(await printed(process.execPath, ['--import', page, path], folder)).toBe('1');
    }
    expect(marksSeen).toEqual(new Set(Object.keys(FAMILY_MARKS)));
  });
});

test("Vite's development server serves a page that works", async () => {
  const root = await conformanceProject();
  const server = await vite.createServer({ root, logLevel: 'error', server: { host: '127.0.0.1', port: 0 } });
  onTestFinished(() => server.close());
  await server.listen();
  expect(await chromiumLog(server.resolvedUrls.local[0])).toBe(PASSED);
});

test.each(['cjs', 'esm'])('esbuild makes a Node program in %s that works', async (format) => {
  const folder = await conformanceProject();
  const outfile = join(folder, `bundle.${format === 'cjs' ? 'cjs' : 'mjs'}`);
  await esbuild.build({
    entryPoints: [join(folder, 'main.js')],
    outfile,
    bundle: true,
    platform: 'node',
    format,
  });
  expect(await printed(process.execPath, [outfile], folder)).toBe(PASSED);
});
