import { ownFunction } from './own-function.js';
import type { OwnModule } from './own-module.js';
import type { Table } from './table.js';

/** A module's classes and functions, by name. */
export function membersOf(module: OwnModule, table: Table, afterCall?: () => void): Record<string, unknown> {
  return Object.fromEntries([
    ...table.classes.map((type) => [type.name, module.classOf(type)]),
    ...table.functions.map((entry) => [entry.name, ownFunction(module, entry, afterCall)]),
  ]);
}
