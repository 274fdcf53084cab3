import { expect, test } from 'vitest';
import { defineModule, hashSet } from 'wasm-collections/generator';
import { compileModule } from '../../wasm/compile.js';
import { toolchainNamed } from '../../wasm/toolchains/index.js';
import { interfaceTable } from '../../wasm/typescript-tables.js';

test("a kind's constant is published, and the C compiler refuses a wrong value", async () => {
  const set = hashSet('Ids', 'i32');
  const module = defineModule('ids', [set]);
  expect(interfaceTable(module)).toContain('export const GROUP_SLOTS = 16;');
  set.definition.constants.WC_GROUP_SLOTS = 8;
  const toolchain = toolchainNamed(process.env.TOOLCHAIN || undefined);
  await expect(compileModule(module, { toolchain, cFiles: {} })).rejects.toThrow(
    'the value of WC_GROUP_SLOTS',
  );
});
