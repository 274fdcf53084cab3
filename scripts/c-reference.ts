// The C reference, read off the operation tables.
import * as kinds from '../generator/index.js';
import { signature } from '../generator/output/print.js';

type Instance = (element: kinds.CType, key: kinds.CType) => kinds.GeneratedType;

const INSTANCES: Readonly<Record<string, Instance>> = {
  string: () => kinds.string('X'),
  vector: (element) => kinds.vector('X', element),
  list: (element) => kinds.list('X', element),
  queue: (element) => kinds.queue('X', element),
  linkedList: (element) => kinds.linkedList('X', element),
  priorityQueue: (element) => kinds.priorityQueue('X', element),
  hashSet: (element) => kinds.hashSet('X', element),
  hashMap: (element, key) => kinds.hashMap('X', key, element),
  treeSet: (element) => kinds.treeSet('X', element),
  treeMap: (element, key) => kinds.treeMap('X', key, element),
  record: (element) => kinds.record('X', { field: element }),
  reference: (element) => kinds.reference(element, { name: 'X' }),
};

const HOOKS = ['ctor', 'copy', 'equal', 'less', 'identify'] as const;

function instanceWithout(instance: Instance, hook?: string): kinds.GeneratedType | undefined {
  const [element, key] = ['E', 'K'].map((type) => kinds.userType({ type, ...(hook && { [hook]: null }) }));
  try {
    return instance(element, key);
  } catch (error) {
    if (error instanceof kinds.GeneratorError) return undefined;
    throw error;
  }
}

export interface ReferenceEntry {
  readonly signature: string;
  readonly doc: string;
  /** The hooks without which the function is left out. */
  readonly needs: readonly string[];
}

export interface KindReference {
  readonly kind: string;
  /** The hooks without which the container cannot exist. */
  readonly needs: readonly string[];
  readonly types: readonly (readonly [name: string, doc: string])[];
  readonly functions: readonly ReferenceEntry[];
}

export function cReference(): KindReference[] {
  return Object.entries(INSTANCES).map(([kind, instance]) => {
    const full = instanceWithout(instance) as kinds.GeneratedType;
    const reduced = HOOKS.map((hook) => ({ hook, type: instanceWithout(instance, hook) }));
    return {
      kind,
      needs: reduced.filter(({ type }) => !type).map(({ hook }) => hook),
      types: [...full.declarations]
        .filter(([, { internal }]) => !internal)
        .map(([suffix, { doc }]) => [`X${suffix}`, doc]),
      functions: [...full.operations]
        .filter(([, { internal }]) => !internal)
        .map(([suffix, operation]) => ({
          signature: signature(`X${suffix}`, operation).text,
          doc: operation.doc,
          needs: reduced.filter(({ type }) => type && !type.operations.has(suffix)).map(({ hook }) => hook),
        })),
    };
  });
}
