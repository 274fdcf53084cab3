import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './packed.js';

const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** The code blocks of a page that start with the name of a file. Those with the same name are joined. */
export function filesIn(page) {
  const files = {};
  for (const [, name, text] of read(page).matchAll(/^```\w+\n\/\/ (\S+)\n([\s\S]*?)^```/gm))
    files[name] = (files[name] ?? '') + text;
  return files;
}

/** What the comments after its `console.log` calls say that a program prints. */
export function promisedBy(code) {
  return [...code.matchAll(/^ *console\.log.*; \/\/ (.*\n)/gm)].map(([, line]) => line).join('');
}

const files = filesIn('docs/own-types.md');

/** docs/own-types.md: the files in its code blocks, its build command, and what its comments say is printed. */
export const OWN_TYPES_GUIDE = {
  files,
  command: read('docs/own-types.md').match(/^npx .*/m)[0],
  output: promisedBy(files['main.mts']),
};
