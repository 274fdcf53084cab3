// Writes dist/: bundles for Node, ESM and CommonJS, modules for bundlers, the declarations, the command, and the .wasm files.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type OutputOptions, type Plugin } from 'rolldown';
import { ENTRIES } from './entries.js';
import { projectPath, writeIfChanged } from './files.js';

const FORMATS = ['esm', 'cjs'] as const;

/** Has each module read its .wasm file on first use, since parsing the embedded bytes is half of an import. */
const readImagesFromFiles: Plugin = {
  name: 'read-images-from-files',
  transform(code, id) {
    const name = /generated[\\/](\w+)-image\.ts$/.exec(id)?.[1];
    if (!name) return undefined;
    // Importing node:fs would load its streams and promises too.
    const read = `createRequire(import.meta.url)('node:fs').readFileSync(new URL('../wasm/${name}.wasm', import.meta.url), 'base64')`;
    const lazy = code.replace(/"base64": ".*"/, `get base64() { return ${read}; }`);
    if (lazy === code) throw new Error(`${id} holds no image.`);
    return `import { createRequire } from 'node:module';\n${lazy}`;
  },
};

function bundle(
  input: Record<string, string>,
  output: OutputOptions,
  plugins: Plugin[] = [],
): Promise<unknown> {
  return build({
    cwd: projectPath(),
    input,
    plugins,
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
await Promise.all([
  // Few files for engines, which spend most of an import on finding and opening them.
  bundle({ ...ENTRIES, cli: 'wasm/cli/main.ts' }, { dir: 'dist/esm', format: 'esm' }),
  bundle(ENTRIES, { dir: 'dist/cjs', format: 'cjs' }),
  // For the condition "node-addons", which Node sets and bundlers do not, so that the files are there to read.
  bundle(classEntries, { dir: 'dist/node', format: 'esm' }, [readImagesFromFiles]),
  // Many for bundlers, which drop an unused file for certain and an unused class only at times.
  bundle(classEntries, { dir: 'dist/bundler', format: 'esm', preserveModules: true }),
]);
chmodSync(projectPath('dist/esm/cli.js'), 0o755);
copyDeclarations();
writeIfChanged(projectPath('dist/cjs/package.json'), '{ "type": "commonjs", "sideEffects": false }\n');
cpSync(projectPath('build/wasm'), projectPath('dist/wasm'), { recursive: true });
