import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { buildCommand } from '../../../wasm/cli/build-command.js';
import { run } from '../../support/native.js';
import { folderInCheckout, typeCheckInPlace } from '../../support/own-module.js';
import { ROOT } from '../../support/packed.js';

const folder = folderInCheckout();

test('the files of docs/own-types.md build, pass tsc and print what they say', async () => {
  const guide = readFileSync(join(ROOT, 'docs/own-types.md'), 'utf8');
  const files = {};
  for (const [, name, text] of guide.matchAll(/^```\w+\n\/\/ (\S+)\n([\s\S]*?)^```/gm))
    files[name] = (files[name] ?? '') + text;
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const toolchain = process.env.TOOLCHAIN || undefined;
  await buildCommand.run(join(folder, 'geo.config.ts'), join(folder, 'generated'), { toolchain });
  await typeCheckInPlace(folder, 'main.ts');
  await build({ entryPoints: [join(folder, 'main.ts')], outdir: folder, target: 'es2022' });
  const promised = [...files['main.ts'].matchAll(/^console\.log.*; \/\/ (.*\n)/gm)].map(([, line]) => line);
  expect(await run(process.execPath, [join(folder, 'main.js')])).toBe(promised.join(''));
});
