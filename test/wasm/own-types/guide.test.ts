import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { buildCommand } from '../../../wasm/cli/build-command.js';
import { OWN_TYPES_GUIDE } from '../../support/guide.js';
import { run } from '../../support/native.js';
import { folderInCheckout, typeCheckInPlace } from '../../support/own-module.js';

const folder = folderInCheckout();

test('the files of docs/own-types.md build, pass tsc and print what they say', async () => {
  for (const [name, text] of Object.entries(OWN_TYPES_GUIDE.files)) writeFileSync(join(folder, name), text);

  const toolchain = process.env.TOOLCHAIN || undefined;
  await buildCommand.run(join(folder, 'geo.config.ts'), join(folder, 'generated'), { toolchain });
  await typeCheckInPlace(folder, 'main.mts');
  await build({ entryPoints: [join(folder, 'main.mts')], outdir: folder, target: 'es2022' });
  expect(await run(process.execPath, [join(folder, 'main.js')])).toBe(OWN_TYPES_GUIDE.output);
});
