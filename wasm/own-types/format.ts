import { createHash } from 'node:crypto';
import { toCode } from '../../generator/code.js';
import * as generator from '../../generator/index.js';
import type { Operation } from '../../generator/operation.js';
import { dispatchers } from '../glue/dispatch.js';
import { heapExports, SCRATCH_BYTES } from '../glue/glue-file.js';
import { KIND_GLUES } from '../glue/kinds.js';
import { publishedLayouts } from '../glue/layout.js';
import { ownPlan } from './glue.js';
import { type JsModule, jsModuleOf } from './js-module.js';

/** Raise this when the table's shape changes, or the meaning of an export or field whose declaration does not. */
const REVISION = 1;

/**
 * The version of all that the runtime relies on in a user's generated files. Beside the revision it holds a digest
 * of every kind's export signatures and struct layouts, so a change to those cannot go unnoticed.
 */
export function tableFormat(): string {
  const js = sampleModule();
  const plan = ownPlan(js, 0);
  const signatures = (operations: Iterable<readonly [string, Operation]>): string[] =>
    [...operations]
      .map(([name, { params, returns }]) => `${name} ${toCode([returns, ...Object.values(params)]).text}`)
      .sort();
  const facts = [
    SCRATCH_BYTES,
    signatures(Object.entries({ ...heapExports(js.module.name), ...plan.exports })),
    plan.groups.map((group) => `${group.glue.kind} ${signatures(dispatchers(group))}`).sort(),
    js.types.map((T) => publishedLayouts(T, KIND_GLUES.find(({ kind }) => kind === T.kind)?.published)),
  ];
  return `${REVISION}.${digestOf(JSON.stringify(facts)).toString('hex', 0, 4)}`;
}

export function digestOf(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}

/** Each kind with numbers, strings and containers in it, since some exports exist for one of those only. */
function sampleModule(): JsModule {
  type Factory = (name: string, ...parts: generator.Element[]) => generator.CType;
  const factories = generator as unknown as Record<string, Factory>;
  const elements = ['i32', 'f64', generator.string('Text', { char: 'u16' }), generator.vector('Row', 'i32')];
  const types = KIND_GLUES.map(({ kind }) => kind)
    .sort()
    .flatMap((kind) =>
      elements.map((element, index) =>
        factories[kind](`Sample_${kind}${index}_`, element, ...(kind.endsWith('Map') ? [element] : [])),
      ),
    );
  types.push(generator.priorityQueue('Tasks', 'f64', { payload: 'i32' }));
  const holder = generator.record('Holder', Object.fromEntries(types.map((T, index) => [`part${index}`, T])));
  return jsModuleOf(generator.defineModule('sample', [holder]));
}
