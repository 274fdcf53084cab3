import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { CC, run, SANITIZE, temporaryFolder } from '../support/native.js';

test('the allocator agrees with a list of live blocks', async () => {
  const cwd = temporaryFolder();
  const source = fileURLToPath(new URL('allocator.test.c', import.meta.url));
  await run(CC, ['-O1', '-Wall', '-Wextra', '-Werror', ...SANITIZE, source, '-o', 'program'], { cwd });
  expect(await run('./program', [], { cwd })).toBe('allocator ok\n');
});
