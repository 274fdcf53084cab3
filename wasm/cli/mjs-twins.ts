import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputFile } from '../../generator/cli/write-output.js';
import { GENERATED_MARK } from '../own-types/table-file.js';

/**
 * `files`, with the ES module and its declarations once more as `.mjs` and `.d.mts`. Node loads those in any
 * project, and `.js` only where package.json allows. A package.json in `out` would change the user's files there.
 */
export function withMjsTwins(out: string, files: readonly OutputFile[]): readonly OutputFile[] {
  const twins = files
    .filter(({ name }) => /\.(js|d\.ts)$/.test(name))
    .map(({ name, content }) => ({ name: name.replace(/\w+$/, 'm$&'), content }));
  // A twin could overwrite the user's own file, as with the config geo.mjs and `--out .`.
  const taken = twins.find(({ name }) => isUsersFile(join(out, name)));
  if (!taken) return [...files, ...twins];
  console.log(`${join(out, taken.name)} was not generated, so no .mjs file is written`);
  return files;
}

function isUsersFile(path: string): boolean {
  return existsSync(path) && !readFileSync(path, 'utf8').includes(GENERATED_MARK);
}
