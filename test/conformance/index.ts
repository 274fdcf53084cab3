import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { run } from '../support/native.js';
import { installedProject } from '../support/packed.js';

export const PASSED = '9 checks passed';

/** Where a page with no bundler finds the package. */
export const PACKAGE_URL = './node_modules/wasm-collections/dist/esm/index.js';

const script = readFileSync(new URL('conformance.js', import.meta.url), 'utf8');

/** An ES module that imports the package from `specifier` and hands the script's verdict to `report`. */
export function conformanceProgram(specifier = 'wasm-collections', report = 'console.log') {
  return `
    import * as collections from '${specifier}';
    import { conform } from './conformance.js';
    ${report}(conform(collections));`;
}

export function pageThatLoads(path) {
  return `<!doctype html><meta charset="utf-8"><script type="module" src="${path}"></script>`;
}

/** An installed project in which `main.js`, which `index.html` loads, prints the script's verdict. */
export function conformanceProject(files = {}, options = {}) {
  return installedProject({
    ...options,
    files: {
      'conformance.js': script,
      'conformance.cjs': transformSync(script, { format: 'cjs' }).code,
      'main.js': conformanceProgram(),
      'index.html': pageThatLoads('./main.js'),
      ...files,
    },
  });
}

/** What a program prints in `cwd`, without the last line break. */
export async function printed(program, args, cwd) {
  const env = { ...process.env, NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  return (await run(program, args, { cwd, env, timeout: 600_000 })).trimEnd();
}
