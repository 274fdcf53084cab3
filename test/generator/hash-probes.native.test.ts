import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { defineModule, generate, hashSet } from 'wasm-collections/generator';
import { byName, CC, STRICT_C } from '../support/native.js';
import { compileNative, runNative } from '../support/native-compile.js';

const MOST_GROUPS = { sequential: 1.5, 'equal low bits': 1.5, "in another's order": 2.5, churn: 3 };
const MOST_SLOTS_A_KEY = 2.6;

// Equal seeds are the worst case for a table that is filled in another's order.
test.each(['0', '0x123456789ABCDEF'])(
  'searches stay short when every table has the seed %s',
  async (seed) => {
    const files = {
      ...byName(generate(defineModule('probes', [hashSet('Table', 'u64')]))),
      'main.c': readFileSync(new URL('hash-probes.test.c', import.meta.url), 'utf8'),
    };
    const args = [...STRICT_C, '-O1', `-DWC_HASH_SEED(table)=${seed}`, 'main.c', 'probes_auto.c'];
    const rows = (await runNative(await compileNative(CC, args, files)))
      .trim()
      .split('\n')
      .map((line) => line.split('\t'));
    expect([...new Set(rows.map(([pattern]) => pattern))]).toEqual(Object.keys(MOST_GROUPS));
    for (const [pattern, groups, slots] of rows) {
      expect(Number(groups), pattern).toBeLessThan(MOST_GROUPS[pattern]);
      expect(Number(slots), pattern).toBeLessThan(MOST_SLOTS_A_KEY);
    }
  },
);
