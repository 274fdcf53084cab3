import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectNoLeaks } from '../../support/leaks.js';
import { buildOwnModule, typeCheckInPlace } from '../../support/own-module.js';

const folder = await buildOwnModule('members.config.ts');
copyFileSync(new URL('members-usage.ts', import.meta.url), join(folder, 'members-usage.ts'));
const program = await import(join(folder, 'members-usage.ts'));

expectNoLeaks();

test('the bulk, saving and everyday members have exact types', () =>
  typeCheckInPlace(folder, 'members-usage.ts'));

test.each(['useMapsAndSets', 'useSequences', 'useHeaps'])(
  '%s gets the results that its types promise',
  (name) => {
    program[name]();
    const results = program.results.splice(0);
    expect(results.length).toBeGreaterThan(5);
    expect(results.map(([actual]) => actual)).toStrictEqual(results.map(([, expected]) => expected));
  },
);
