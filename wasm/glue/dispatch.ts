import { type Code, c, join } from '../../generator/code.js';
import type { GeneratedType } from '../../generator/generated-type.js';
import type { Operation } from '../../generator/operation.js';
import { CType } from '../../generator/type.js';
import { className, exportedOperations, type KindGlue } from './kind-glue.js';
import { fromWire, wireType } from './wire.js';

/** The instances of one kind in a module. JavaScript names one by its index here. */
export interface KindGroup {
  readonly glue: KindGlue;
  readonly types: readonly GeneratedType[];
}

/**
 * One function for each operation of a kind, which picks the instance by its first argument.
 * A JS call site then always sees the same target, however many element types a program uses, and stays fast.
 */
export function dispatchers({ glue, types }: KindGroup): Map<string, Operation> {
  const tables = types.map((T) => exportedOperations(glue, T));
  const samples = new Map(tables.flatMap((table) => [...table]));
  return new Map(
    [...samples].map(([suffix, { doc, params, returns }]): [string, Operation] => {
      if (returns instanceof CType)
        throw new Error(`${className(glue.kind)}${suffix} must return an address.`);
      const cases = types.map((T, index) => {
        const operation = tables[index].get(suffix);
        return operation && caseFor(index, T.member(suffix), operation);
      });
      const wired = Object.entries(params).map(([name, type]) => [name, wireType(type)]);
      const operation: Operation = {
        doc,
        params: { type: 'int', ...Object.fromEntries(wired) },
        returns: returns && wireType(returns).replace('void*', 'const void*'),
        body: c`
          switch (type) {
            ${cases}
          }
          ${returns && 'return 0;'}
        `,
      };
      return [suffix, operation];
    }),
  );
}

function caseFor(index: number, callee: Code, { params, returns }: Operation): Code {
  const args = Object.entries(params).map(([name, type]) => fromWire(name, type));
  const call = c`${callee}(${join(args, ', ')})`;
  return returns ? c`case ${index}: return ${call};` : c`case ${index}: ${call}; return;`;
}
