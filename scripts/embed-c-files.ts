// The generator runs in a page and from a bundle, so its C files travel as strings.
import { readdirSync, readFileSync } from 'node:fs';
import { projectPath, writeIfChanged } from './files.js';

function embed(folder: string, constant: string): void {
  const names = readdirSync(projectPath(folder)).filter((name) => /\.[ch]$/.test(name));
  const files = Object.fromEntries(
    names.sort().map((name) => [name, readFileSync(projectPath(folder, name), 'utf8')]),
  );
  writeIfChanged(
    projectPath(folder, 'embedded.ts'),
    `// Generated from the C files beside it. Do not edit.\n` +
      `export const ${constant}: Readonly<Record<string, string>> = ${JSON.stringify(files, null, 2)};\n`,
  );
}

embed('generator/support', 'SUPPORT_FILES');
embed('wasm/runtime', 'RUNTIME_FILES');
