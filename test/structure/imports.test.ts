import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/packed.js';

/** `file -> target` for each import of a folder's sources that `allowed` does not match. */
function strayImports(folder, allowed, exempt = /^$/) {
  const files = readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => path.endsWith('.ts') && !exempt.test(path));
  expect(files.length).toBeGreaterThan(0);
  return files.flatMap((path) =>
    [...readFileSync(join(ROOT, path), 'utf8').matchAll(/^(?:import|export|\}) ?[^'`\n]*from '(.+)';$/gm)]
      .map(([, target]) => (target.startsWith('.') ? join(dirname(path), target) : target))
      .filter((target) => !allowed.test(target))
      .map((target) => `${path} -> ${target}`),
  );
}

test('each folder imports only what docs/architecture.md allows', () => {
  expect(strayImports('generator', /^generator\/(?!cli\/)/, /^generator\/cli\//)).toEqual([]);
  expect(strayImports('generator/cli', /^(generator\/|node:|jiti$)/)).toEqual([]);
  expect(strayImports('wasm', /^(wasm\/|generator\/|node:|@yowasp\/clang$)/)).toEqual([]);
  expect(strayImports('bindings', /^bindings\//)).toEqual([]);
  for (const folder of ['bench', 'demo']) {
    expect(strayImports(folder, /^(?!(generator|wasm|bindings|scripts)\/)/)).toEqual([]);
  }
});
