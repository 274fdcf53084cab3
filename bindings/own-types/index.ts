// `wasm-collections/runtime`: what the files from `wasm-collections build` import. Nothing else should.
import { decodeBase64 } from '../runtime/image.js';
import { instanceOf } from '../runtime/instance.js';
import { COutput } from './c-output.js';
import { membersOf } from './members.js';
import { OwnModule } from './own-module.js';
import { checkFormat, type Table } from './table.js';

export type { BulkOverloads, ClassOf, StoringOverloads, TableOf } from './types.js';

/** For generated files only. Returns a module's classes and functions; the module starts on first use. */
export function load(generatedTable: unknown, base64: string): Record<string, unknown> {
  const table = generatedTable as Table;
  checkFormat(table);
  const output = new COutput();
  const image = {
    name: table.name,
    bytes: () => decodeBase64(base64),
    systemCalls: output.systemCalls.bind(output),
  };
  return membersOf(new OwnModule(table, () => instanceOf(image)), table, () => output.flush());
}
