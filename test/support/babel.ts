import { readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { toolPath } from '../tools/index.js';

/** Rewrites the ES modules in `folder` as @babel/preset-env does when it is given no targets: to ES5. */
export async function throughBabel(folder) {
  const babel = createRequire(import.meta.url)(toolPath('@babel/core'));
  const presets = [[toolPath('@babel/preset-env'), { modules: false }]];
  for (const name of readdirSync(folder, { recursive: true }).filter((path) => /(?<!^cli)\.js$/.test(path))) {
    const path = join(folder, name);
    const { code } = await babel.transformFileAsync(path, { presets, configFile: false, compact: false });
    writeFileSync(path, code);
  }
}
