import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject } from 'vitest';
import { run, temporaryFolder } from './native.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * A project outside the checkout with the packed package installed; it goes when the current test ends.
 * `from` is a folder of the checkout to start from, `files` are written into it, and `link` names
 * development packages of the checkout that the project may use too.
 */
export async function installedProject({ from, files = {}, link = [] } = {}) {
  const folder = temporaryFolder({ 'package.json': '{ "private": true, "type": "module" }', ...files });
  if (from) cpSync(join(ROOT, from), folder, { recursive: true });
  writeFileSync(join(folder, '.npmrc'), 'audit=false\nfund=false\nprefer-offline=true\n');
  await run('npm', ['install', '--omit=dev', inject('tarball')], { cwd: folder });
  for (const name of link) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  }
  return folder;
}
