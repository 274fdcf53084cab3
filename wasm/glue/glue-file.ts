import { c, type Fragment, join } from '../../generator/model/code.js';
import { GeneratedType } from '../../generator/model/generated-type.js';
import type { Module, UserFunction } from '../../generator/model/module.js';
import type { Operation } from '../../generator/model/operation.js';
import { CType } from '../../generator/model/type.js';
import {
  type GeneratedFile,
  generatedFile,
  includesOf,
  userSignature,
} from '../../generator/output/generate.js';
import { comment, functionDefinition } from '../../generator/output/print.js';
import { dispatchers } from './dispatch.js';
import { adaptersOf, className, groupByKind, type KindGroup } from './exports.js';
import { layoutOf, publishedConstants, publishedLayouts } from './layout.js';
import { stringAssertions, stringExports } from './strings.js';
import { crossesByValue } from './wire.js';

/** The size of the area in which JavaScript lays out arguments. */
export const SCRATCH_BYTES = 16384;

/** The module's containers that JavaScript can hold, by kind: those whose layout is known without a C compiler. */
export function kindGroups(module: Module): KindGroup[] {
  const isLaidOut = (type: CType): boolean =>
    Boolean(layoutOf(type)) && Object.values(type.parts).every(isLaidOut);
  return groupByKind(module.types.filter((type) => type instanceof GeneratedType).filter(isLaidOut));
}

/** What a glue file holds in addition to the allocator's exports and those that call the module's `functions`. */
export interface GluePlan {
  readonly groups: readonly KindGroup[];
  /** The body of the macro that runs when allocating `bytes` fails, and declarations that it needs. */
  readonly onFailure?: readonly [body: string, forward: string];
  readonly definitions?: Fragment;
  readonly exports?: Readonly<Record<string, Operation>>;
  /** The first statement in the export of each of `functions`. */
  readonly callPrologue?: string;
  /** Gives each type files of its own, for people to read. The module's usual files include them. */
  readonly filePerType?: boolean;
}

/** The plan of a prebuilt module. */
export function plainPlan(module: Module): GluePlan {
  return { groups: kindGroups(module), callPrologue: 'wc_reclaim_stack();', filePerType: true };
}

/** The module as the bindings need it: failed allocations are reported, and JavaScript chooses the hash seed. */
export function withBindingHooks(module: Module, { onFailure, filePerType }: GluePlan): Module {
  const forward = c`
    ${module.allocator.forward}
    uint64_t ${module.name}_next_hash_seed(void);
    #define WC_HASH_SEED(table) ${module.name}_next_hash_seed()
    ${onFailure?.[1]}
    #define WC_LET_CALLER_REPORT(bytes) (${onFailure?.[0] ?? '(void)(bytes)'})
  `.text;
  const { outOfMemory = 'WC_LET_CALLER_REPORT' } = module.allocator;
  return { ...module, filePerType, allocator: { ...module.allocator, forward, outOfMemory } };
}

/** The C that holds everything JavaScript calls. Each export's name starts with the module's. */
export function glueFiles(module: Module, plan: GluePlan): GeneratedFile[] {
  const exported = (name: string, operation: Operation): Fragment => [
    comment(operation.doc, '/*'),
    `WC_EXPORT(${module.name}_${name})${operation.hot ? ' WC_HOT' : ''}`,
    functionDefinition(`${module.name}_${name}`, operation),
  ];
  const sections = plan.groups.flatMap((group) => [
    ...group.types.map((T) => ({
      name: `glue/${T.name}.c`,
      blocks: [layoutAssertions(T), ...adapterDefinitions(T, adaptersOf(group, T))],
    })),
    {
      name: `glue/${className(group.kind)}_exports.c`,
      blocks: [...dispatchers(group)].map(([name, operation]) =>
        exported(className(group.kind) + name, operation),
      ),
    },
  ]);
  const parts = plan.filePerType ? sections.map(({ name, blocks }) => generatedFile(name, blocks)) : [];
  const withoutClass = module.types
    .filter((type) => type instanceof GeneratedType)
    .filter((T) => !plan.groups.some(({ types }) => types.includes(T)));
  const main = generatedFile(`${module.name}_glue.c`, [
    `#include "${module.name}_auto_private.h"\n#include "wc_glue.h"\n#include "wc_strings.h"`,
    stringAssertions(module.types),
    withoutClass.map(layoutAssertions),
    Object.entries(publishedConstants(module.types)).map(
      ([name, value]) => `_Static_assert(${name} == ${value}, "the value of ${name}");`,
    ),
    c`
      static uint64_t ${module.name}_hash_seed;

      uint64_t ${module.name}_next_hash_seed(void) {
        return wc_hash_word(++${module.name}_hash_seed, 0);
      }
    `,
    plan.definitions,
    ...Object.entries({
      ...heapExports(module.name),
      ...(plan.groups.length > 0 && stringExports(module.types)),
      ...plan.exports,
    }).map(([name, operation]) => exported(name, operation)),
    ...(plan.filePerType ? [includesOf(parts)] : sections.flatMap(({ blocks }) => blocks)),
    ...module.functions.map((entry) => exported(`call_${entry.name}`, userExport(entry, plan.callPrologue))),
  ]);
  return [main, ...parts];
}

function heapExports(module: string): Record<string, Operation> {
  return {
    allocate: {
      doc: 'Returns NULL when out of memory.',
      params: { bytes: 'size_t' },
      returns: 'void*',
      body: c`return wc_allocate(bytes, 1);`,
    },
    free: { doc: 'Frees what `allocate` returned.', params: { block: 'void*' }, body: c`wc_free(block);` },
    scratch: {
      doc: 'The area in which JavaScript lays out arguments.',
      params: {},
      returns: 'void*',
      body: c`
        static _Alignas(16) unsigned char scratch[${SCRATCH_BYTES}];
        return scratch;
      `,
    },
    seed: {
      doc: 'Restarts the sequence from which hash tables take their seeds.',
      params: { high: 'uint32_t', low: 'uint32_t' },
      body: c`${module}_hash_seed = wc_hash_word((uint64_t)high << 32 | low, 0);`,
    },
  };
}

/** No prototypes are printed, so an adapter may call only the adapters before it. */
function adapterDefinitions(T: GeneratedType, adapters: ReadonlyMap<string, Operation>): Fragment[] {
  return [...adapters].map(([suffix, operation]) => [
    comment(operation.doc, '/*'),
    functionDefinition(
      T.name + suffix,
      operation,
      `static ${operation.outOfLine ? 'WC_OUT_OF_LINE ' : ''}${operation.hot ? 'WC_HOT ' : ''}`,
    ),
  ]);
}

/**
 * The export that calls a user's function. Numbers and pointers are passed by value, anything else by address.
 * A result of the latter sort is written through an extra first parameter.
 */
export function userExport(entry: UserFunction, prologue?: string): Operation {
  const { params } = userSignature(entry);
  const isAddress = (type: unknown): boolean =>
    type instanceof CType && !crossesByValue(type) && !type.spelling.endsWith('*');
  const names = Object.keys(params);
  const call = `${entry.name}(${names.map((name) => (isAddress(params[name]) ? `*${name}` : name)).join(', ')})`;
  const wired = names.map((name) => [
    name,
    isAddress(params[name]) ? c`${params[name]} const*` : params[name],
  ]);
  const returnsByAddress = isAddress(entry.returns);
  return {
    doc: `Calls ${entry.name}.`,
    params: { ...(returnsByAddress && { wc_result: c`${entry.returns}*` }), ...Object.fromEntries(wired) },
    returns: returnsByAddress ? undefined : entry.returns,
    body: c`
      ${prologue}
      ${returnsByAddress ? '*wc_result = ' : entry.returns && 'return '}${call};
    `,
  };
}

/** The compiler confirms every size and offset that JavaScript was told. */
function layoutAssertions(T: GeneratedType): Fragment {
  return publishedLayouts(T).map(([suffix, layout]) => {
    const name = T.name + suffix;
    const offsets = Object.entries(layout.offsets).map(
      ([field, at]) => `offsetof(${name}, ${field}) == ${at}`,
    );
    return c`
      _Static_assert(${join([`sizeof(${name}) == ${layout.size}`, ...offsets], ' &&\n               ')},
                     "the layout of ${name}");
    `;
  });
}
