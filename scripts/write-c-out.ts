// Writes c-out/. With --check, fails instead if it is out of date.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { generateWithGlue } from '../wasm/compile.js';
import { constantsHeaders } from '../wasm/constants.js';
import { projectPath, writeIfChanged } from './files.js';
import { prebuiltModules } from './prebuilt-modules.js';

const wanted = new Map<string, string>();
for (const prebuilt of await prebuiltModules()) {
  const { module } = prebuilt;
  for (const { name, content } of [...generateWithGlue(module), ...constantsHeaders(prebuilt)])
    wanted.set(projectPath('c-out', module.name, name), content);
}

const present = existsSync(projectPath('c-out'))
  ? readdirSync(projectPath('c-out'), { recursive: true, encoding: 'utf8' })
      .map((name) => projectPath('c-out', name))
      .filter((path) => statSync(path).isFile())
  : [];
const strays = present.filter((path) => !wanted.has(path));
const outdated = [...wanted].filter(
  ([path, content]) => !existsSync(path) || readFileSync(path, 'utf8') !== content,
);

if (!process.argv.includes('--check')) {
  for (const path of strays) rmSync(path);
  for (const [path, content] of outdated) writeIfChanged(path, content);
} else if (strays.length + outdated.length > 0) {
  const names = [...strays, ...outdated.map(([path]) => path)].map((path) => relative(projectPath(), path));
  console.error(`Out of date; run "make c-out":\n  ${names.join('\n  ')}`);
  process.exitCode = 1;
}
