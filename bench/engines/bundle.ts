import { basename } from 'node:path';
import { buildSync } from 'esbuild';
import { fromRoot } from '../paths.js';

/** Bundles a file of bench/, so that a process starts without a TypeScript loader. Returns the output's path. */
export function bundle(entry: string, platform: 'node' | 'browser'): string {
  const outfile = fromRoot(`build/bench/${basename(entry, '.ts')}.js`);
  buildSync({
    entryPoints: [fromRoot(`bench/${entry}`)],
    outfile,
    bundle: true,
    format: 'esm',
    platform,
    // Node loads the package as its users do.
    external: platform === 'node' ? ['wasm-collections', 'wasm-collections/*'] : [],
    logLevel: 'error',
  });
  return outfile;
}
