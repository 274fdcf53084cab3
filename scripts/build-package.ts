// Writes dist/: bundles for ESM and CommonJS, modules for bundlers, the declarations, the command, and the .wasm files.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type OutputOptions, type Plugin, type RenderedChunk } from 'rolldown';
import { ENTRIES } from './entries.js';
import { projectPath, writeIfChanged } from './files.js';

const FORMATS = ['esm', 'cjs'] as const;
const TEXT_FOLDERS = ['bindings/text', 'bindings/reading'].map((folder) => projectPath(folder));

/** One character above U+00FF makes V8 keep the whole file in two bytes a character, which slows its parsing. */
const asciiOnly: Plugin = {
  name: 'ascii-only',
  generateBundle(_, files) {
    const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const file of Object.values(files)) {
      // The generator's templates are raw, so an escape there would reach the C.
      if (file.type !== 'chunk' || /^(generator|cli)/.test(file.fileName)) continue;
      file.code = file.code.replace(/[\x80-\uffff]/g, escaped);
    }
  },
};

/**
 * Node 20.19 and later `require` the ES module, but file tracers such as @vercel/nft may resolve to the CommonJS
 * entry. They follow a path from `__dirname`, so this has them deploy both. Bundlers drop it.
 */
function tracerHint({ isEntry, fileName }: RenderedChunk): string {
  return isEntry ? `function fileForTracers() { return __dirname + '/../esm/${fileName}'; }` : '';
}

function bundle(input: Record<string, string>, output: OutputOptions): Promise<unknown> {
  return build({
    cwd: projectPath(),
    input,
    plugins: [asciiOnly],
    platform: 'neutral',
    external: [/^node:/, 'jiti'],
    transform: { target: 'es2022' },
    optimization: { inlineConst: { mode: 'all' } },
    output: { chunkFileNames: '[name]-shared.js', comments: { jsdoc: false }, ...output },
  });
}

/** Copies only the declarations that an entry point reaches, so that internals stay unpublished. */
function copyDeclarations(): void {
  const tsc = projectPath('node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', projectPath('tsconfig.types.json')], { stdio: 'inherit' });
  const reached = new Set(Object.values(ENTRIES).map((entry) => entry.replace(/\.ts$/, '.d.ts')));
  for (const path of reached) {
    const text = readFileSync(projectPath('build/types', path), 'utf8');
    for (const [, imported] of text.matchAll(/['"](\.[^'"]*)\.js['"]/g)) {
      reached.add(join(dirname(path), `${imported}.d.ts`));
    }
    for (const format of FORMATS) writeIfChanged(projectPath('dist', format, 'types', path), text);
  }
}

rmSync(projectPath('dist'), { recursive: true, force: true });
const { generator, ...classEntries } = ENTRIES;
// The main entry needs just two files. The streams need only the first, so they start in a third of the time.
const codeSplitting = {
  groups: [
    { name: 'text', priority: 1, test: (id: string) => TEXT_FOLDERS.some((folder) => id.startsWith(folder)) },
    { name: 'classes', test: (id: string) => id === projectPath(ENTRIES.index) },
  ],
};
await Promise.all([
  // Few files for engines, which spend most of an import on finding and opening them.
  bundle({ ...ENTRIES, cli: 'wasm/cli/main.ts' }, { dir: 'dist/esm', format: 'esm', codeSplitting }),
  bundle(ENTRIES, { dir: 'dist/cjs', format: 'cjs', codeSplitting, postFooter: tracerHint }),
  // Many for bundlers, which drop an unused file for certain and an unused class only at times.
  bundle(classEntries, { dir: 'dist/bundler', format: 'esm', preserveModules: true }),
]);
chmodSync(projectPath('dist/esm/cli.js'), 0o755);
copyDeclarations();
writeIfChanged(projectPath('dist/cjs/package.json'), '{ "type": "commonjs", "sideEffects": false }\n');
cpSync(projectPath('build/wasm'), projectPath('dist/wasm'), { recursive: true });
