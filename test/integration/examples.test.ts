import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { printed } from '../conformance/index.js';
import { installedProject, ROOT } from '../support/packed.js';

// An example with C of its own has to be built first, which the tests of that build do.
const EXAMPLES = readdirSync(join(ROOT, 'examples')).filter((name) => {
  const files = readdirSync(join(ROOT, 'examples', name));
  return files.includes('main.mjs') && !files.some((file) => file.endsWith('.c'));
});

// Each example checks its own result, and fails if that is wrong.
test.each(EXAMPLES)('examples/%s runs on the packed package', async (name) => {
  const folder = await installedProject({ from: join('examples', name), link: ['d3-shape'] });
  expect(await printed(process.execPath, ['main.mjs'], folder)).not.toBe('');
});
