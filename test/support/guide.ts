import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './packed.js';

const page = readFileSync(join(ROOT, 'docs/own-types.md'), 'utf8');
const files = {};
for (const [, name, text] of page.matchAll(/^```\w+\n\/\/ (\S+)\n([\s\S]*?)^```/gm))
  files[name] = (files[name] ?? '') + text;

/** docs/own-types.md: the files in its code blocks, its build command, and what its comments say is printed. */
export const OWN_TYPES_GUIDE = {
  files,
  command: page.match(/^npx .*/m)[0],
  output: [...files['main.mts'].matchAll(/^console\.log.*; \/\/ (.*\n)/gm)].map(([, line]) => line).join(''),
};
