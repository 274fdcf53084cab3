import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';
import { toolPath } from '../tools/index.js';
import { temporaryFolder } from './native.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** An empty project outside the checkout, but for `files`. It goes when the current test ends. */
export function emptyProject(files = {}) {
  return temporaryFolder({
    'package.json': '{ "private": true, "type": "module" }',
    '.npmrc': 'audit=false\nfund=false\nprefer-offline=true\nupdate-notifier=false\n',
    ...files,
  });
}

/**
 * A project outside the checkout with the packed package installed; it goes when the current test ends.
 * `from` is a folder of the checkout to start from, `files` are written into it, and `link` and `tools` name
 * packages of the checkout and of test/tools that the project may use too.
 */
export async function installedProject({ from, files = {}, link = [], tools = [] } = {}) {
  const installed = inject('installed');
  const folder = emptyProject({ 'package.json': readFileSync(join(installed, 'package.json')), ...files });
  if (from) cpSync(join(ROOT, from), folder, { recursive: true });
  await cp(join(installed, 'node_modules'), join(folder, 'node_modules'), {
    recursive: true,
    verbatimSymlinks: true,
  });
  const linkTo = (target, name) => {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(target, join(folder, 'node_modules', name));
  };
  for (const name of link) linkTo(join(ROOT, 'node_modules', name), name);
  for (const name of tools) linkTo(toolPath(name), name);
  return folder;
}
