/// <reference types="emscripten" preserve="true" />

import { wrongType } from '../checks/errors.js';
import { ExportGroups } from '../module/export-groups.js';
import type { HeapExports } from '../module/heap.js';
import { type Instance, seedHashes } from '../module/instance.js';
import { membersOf } from '../own-types/members.js';
import { OwnModule } from '../own-types/own-module.js';
import { checkFormat, type Table } from '../own-types/table.js';
import type { TableOf } from '../own-types/types.js';
import { trackOwnership } from './ownership.js';
import { programHeap } from './program-heap.js';

/** A running Emscripten program: what its `MODULARIZE` factory resolves to. */
export type Program = Pick<EmscriptenModule, 'HEAPU8'>;

const attached = /* @__PURE__ */ new WeakMap<Program, Map<Table, unknown>>();

/**
 * The classes and functions of `table`, on the heap and `malloc` of a program that links the generated C.
 * `wasm-collections emscripten` writes both. Attaching again returns the same classes.
 */
export function attach<Members>(program: Program, table: TableOf<Members>): Members {
  const known = table as unknown as Table;
  if (typeof known?.format !== 'number')
    throw wrongType('The table', 'the default export of a generated <name>_table.js', table);
  checkFormat(known);
  checkProgram(program, known.name);
  const tables = attached.get(program) ?? new Map<Table, unknown>();
  attached.set(program, tables);
  if (!tables.has(known)) {
    const module = new OwnModule(known, () => instanceIn(program, known.name));
    seedHashes(module.instance().heap);
    tables.set(known, membersOf(module, known));
  }
  return tables.get(known) as Members;
}

function checkProgram(program: Program, name: string): void {
  if (typeof program !== 'object' || program === null || program instanceof Promise)
    throw wrongType('The program', 'a running Emscripten module (await its factory first)', program);
  if (!(`_${name}_scratch` in program))
    throw new Error(`The Emscripten program does not link ${name}_glue.c, or has not started yet`);
  // For a name that it does not export, Emscripten may define a getter that aborts the program.
  const view: unknown = Object.getOwnPropertyDescriptor(program, 'HEAPU8')?.value;
  if (!ArrayBuffer.isView(view))
    throw new Error(
      'The Emscripten program hides its memory. Link it with -sEXPORTED_RUNTIME_METHODS=HEAPU8',
    );
  if (Object.prototype.toString.call(view.buffer) === '[object SharedArrayBuffer]')
    throw new Error('wasm-collections cannot attach to a program with threads. Link it without -pthread');
}

function instanceIn(program: Program, name: string): Instance {
  const prefix = `_${name}_`;
  const exports = Object.fromEntries(
    Object.keys(program)
      .filter((key) => key.startsWith(prefix))
      .map((key) => [key, program[key as keyof Program]]),
  );
  const heap = programHeap(
    new ExportGroups(prefix, exports).get<HeapExports>(''),
    () => program.HEAPU8.buffer,
  );
  const groups = new ExportGroups(prefix, trackOwnership(heap, exports, prefix));
  // The memory is the program's, so it is never released.
  return { heap, exportsOf: (group) => groups.get(group), start() {} };
}
