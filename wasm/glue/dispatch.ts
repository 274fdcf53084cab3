import { type Code, c, join } from '../../generator/model/code.js';
import type { Operation } from '../../generator/model/operation.js';
import { CType } from '../../generator/model/type.js';
import { className, type KindGroup, targetsOf } from './exports.js';
import { stackCheckFor, stackReclaimFor } from './stack-check.js';
import { fromWire, wireType } from './wire.js';

/**
 * One function for each operation of a kind, which picks the instance by its first argument.
 * A JS call site then sees one target however many element types a program uses, so the engine keeps its
 * direct call into WebAssembly.
 */
export function dispatchers(group: KindGroup): Map<string, Operation> {
  const tables = group.types.map((T) => targetsOf(group, T));
  const samples = new Map(tables.flatMap((table) => [...table]));
  return new Map(
    [...samples].map(([exportName, sample]): [string, Operation] => {
      const { doc, params, returns, hot } = sample.operation;
      if (returns instanceof CType)
        throw new Error(`${className(group.kind)}${exportName} must return an address.`);
      const checks = group.types.map((T) => stackCheckFor(T, exportName));
      const isShared = checks.every((check) => check?.text === checks[0]?.text);
      const cases = group.types.map((T, index) => {
        const target = tables[index].get(exportName);
        return (
          target &&
          caseFor(index, T.member(target.suffix), target.operation, isShared ? undefined : checks[index])
        );
      });
      const wired = Object.entries(params).map(([name, type]) => [name, wireType(type)]);
      const operation: Operation = {
        doc,
        hot,
        params: { type: 'int', ...Object.fromEntries(wired) },
        returns: returns && wireType(returns).replace('void*', 'const void*'),
        body: c`
          ${stackReclaimFor(group.types, exportName)}
          ${isShared && checks[0]}
          switch (type) {
            ${cases}
          }
          ${returns && 'return 0;'}
        `,
      };
      return [exportName, operation];
    }),
  );
}

function caseFor(index: number, callee: Code, { params, returns }: Operation, check: Code | undefined): Code {
  const args = Object.entries(params).map(([name, type]) => fromWire(name, type));
  const call = c`${callee}(${join(args, ', ')})`;
  const run = returns ? c`return ${call};` : c`${call}; return;`;
  if (!check) return c`case ${index}: ${run}`;
  return c`
    case ${index}:
      ${check}
      ${run}
  `;
}
