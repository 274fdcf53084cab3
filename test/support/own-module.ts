import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import '../../scripts/late-tier-up.js';
import { buildFiles } from '../../wasm/cli/build-command.js';
import { run } from './native.js';
import { ROOT } from './packed.js';

/** A folder where 'wasm-collections' resolves, for Vitest and for tsc. It goes when the test file ends. */
export function folderInCheckout() {
  mkdirSync(join(ROOT, 'build'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, 'build', 'test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Builds a config of test/wasm/own-types/, and returns the folder of its files. TOOLCHAIN picks the compiler. */
export async function buildOwnModule(config, options = {}) {
  const folder = folderInCheckout();
  const toolchain = process.env.TOOLCHAIN || undefined;
  const files = await buildFiles(
    join(ROOT, 'test/wasm/own-types', config),
    { toolchain, ...options },
    () => {},
  );
  for (const { name, content } of files) writeFileSync(join(folder, name), content);
  return folder;
}

/** Runs tsc on a file of test/wasm/own-types/ that imports the generated declarations in `folder`. */
export function typeCheck(folder, usage) {
  copyFileSync(join(ROOT, 'test/wasm/own-types', usage), join(folder, usage));
  return typeCheckInPlace(folder, usage);
}

export function typeCheckInPlace(folder, usage) {
  const compilerOptions = { strict: true, noEmit: true, target: 'esnext', module: 'nodenext', types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [usage] }));
  return run(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', folder]);
}
