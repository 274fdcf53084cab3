// `wasm-collections/runtime`: what the files from `wasm-collections build` import. Nothing else should.
import { COutput } from './c-output.js';
import { hostedModule } from './hosted-module.js';
import { membersOf } from './members.js';
import { checkFormat, type Table } from './table.js';

export type { BulkOverloads, ClassOf, StoringOverloads, TableOf } from './types.js';

/** For generated files only. Returns a module's classes and functions; the module starts on first use. */
export function load(generatedTable: unknown, base64: string): Record<string, unknown> {
  const table = generatedTable as Table;
  checkFormat(table);
  const output = new COutput();
  return membersOf(hostedModule(table, base64, output), table, () => output.flush());
}
