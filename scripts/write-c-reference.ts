// Writes docs/c-reference.md. With --check, fails instead if it is out of date.
import { readFileSync } from 'node:fs';
import { cReference, type KindReference } from './c-reference.js';
import { projectPath, writeIfChanged } from './files.js';

const INTRODUCTION = `# C reference

Written by \`make reference\` from the generator's operation tables. [The generator guide](generator.md) has the rules that all functions follow.

\`X\` is the name that you gave the type, \`E\` its element and \`K\` its key. "Needs" names the [hooks](generator.md#your-own-c-types) that those must have; without one, the function is left out.`;

function section({ kind, needs, types, functions }: KindReference): string {
  const cell = (text: string): string => text.replaceAll('|', '\\|');
  return [
    `## ${kind}`,
    needs.length > 0 && `Always needs ${needs.join(' and ')}.`,
    types.map(([name, doc]) => `- \`${name}\`: ${doc}`).join('\n'),
    [
      '| Function | What it does | Needs |',
      '| --- | --- | --- |',
      ...functions.map(
        (entry) => `| \`${entry.signature}\` | ${cell(entry.doc)} | ${entry.needs.join(', ')} |`,
      ),
    ].join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

const path = projectPath('docs/c-reference.md');
const text = `${[INTRODUCTION, ...cReference().map(section)].join('\n\n')}\n`;
if (!process.argv.includes('--check')) {
  writeIfChanged(path, text);
} else if (readFileSync(path, 'utf8') !== text) {
  console.error('docs/c-reference.md is out of date; run "make reference".');
  process.exitCode = 1;
}
