// The large tools have a package of their own, so that `npm ci` in the checkout stays small.
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('.', import.meta.url));

/** A path inside an installed tool. */
export function toolPath(path) {
  return join(FOLDER, 'node_modules', path);
}

export const NODES = { 'Node 20': toolPath('node-20/bin/node'), 'Node 24': toolPath('node-24/bin/node') };

/** Installs the tools, unless that was done since their lock file last changed. */
export function installTools() {
  const installed = statSync(toolPath('.package-lock.json'), { throwIfNoEntry: false });
  if (installed?.mtimeMs >= statSync(join(FOLDER, 'package-lock.json')).mtimeMs) return;
  console.error('Installing the engines and bundlers in test/tools');
  execFileSync('npm', ['ci', '--prefix', FOLDER], { cwd: FOLDER, stdio: ['ignore', 2, 2] });
}
