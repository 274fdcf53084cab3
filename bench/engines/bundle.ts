import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { fromRoot } from '../paths.js';

type Platform = 'node' | 'browser';

/** The paths of a runner's script, on this build of the package and on the other one. */
export interface Scripts {
  readonly own: string;
  readonly other: string;
}

/** Bundles a file of bench/, so that a process starts without a TypeScript loader. Returns the output's path. */
export async function bundle(entry: string, platform: Platform, otherBuild?: string): Promise<string> {
  const outfile = fromRoot(`build/bench/${basename(entry, '.ts')}${otherBuild ? '-other' : ''}.js`);
  await build({
    entryPoints: [fromRoot(`bench/${entry}`)],
    outfile,
    bundle: true,
    format: 'esm',
    platform,
    // Node loads the package as its users do.
    external: platform === 'node' ? ['wasm-collections', 'wasm-collections/*'] : [],
    // CommonJS peers require Node's own modules.
    banner: platform === 'node' ? { js: REQUIRE } : {},
    plugins: otherBuild ? [redirectTo(otherBuild, platform)] : [],
    logLevel: 'error',
  });
  return outfile;
}

const REQUIRE = "const require = (await import('node:module')).createRequire(import.meta.url);";

export async function bundleRunner(entry: string, platform: Platform, otherBuild?: string): Promise<Scripts> {
  const own = await bundle(entry, platform);
  return { own, other: otherBuild ? await bundle(entry, platform, otherBuild) : own };
}

/**
 * Takes the package from another dist/ folder. A name that it lacks is undefined, so only the rows that use it fail.
 * Users' own types are not redirected, because their module was compiled for this build.
 */
function redirectTo(folder: string, platform: Platform): Plugin {
  return {
    name: 'other-build',
    setup(bundler) {
      const namespace = 'other-build';
      bundler.onResolve({ filter: /^wasm-collections($|\/)/ }, ({ path, importer }) =>
        importer.startsWith(fromRoot('build/own-types')) ? undefined : { path, namespace },
      );
      bundler.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: platform === 'node' }));
      bundler.onLoad({ filter: /./, namespace }, async ({ path }) => {
        const [, entry = 'index'] = path.split('/');
        const file = resolve(folder, platform === 'node' ? 'esm' : 'bundler', `${entry}.js`);
        const source = existsSync(file) ? `import * as all from ${JSON.stringify(file)}` : 'const all = {}';
        return { contents: `${source}; export const { ${Object.keys(await import(path))} } = all;` };
      });
    },
  };
}
