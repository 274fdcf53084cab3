// The large tools have a package of their own, so that `npm ci` in the checkout stays small.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('.', import.meta.url));

/** A path inside an installed tool. */
export function toolPath(path) {
  return join(FOLDER, 'node_modules', path);
}

export const BUN = toolPath('@oven/bun-linux-x64/bin/bun');

/** Installs the tools, unless that was done from the present lock file. */
export function installTools() {
  const lock = readFileSync(join(FOLDER, 'package-lock.json'), 'utf8');
  const record = toolPath('.installed-lock');
  if (existsSync(record) && readFileSync(record, 'utf8') === lock) return;
  console.error('Installing the engines and bundlers in test/tools');
  execFileSync('npm', ['ci', '--prefix', FOLDER], { cwd: FOLDER, stdio: ['ignore', 2, 2] });
  writeFileSync(record, lock);
}
