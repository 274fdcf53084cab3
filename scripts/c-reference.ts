// The C reference, read off the operation tables.
import * as kinds from '../generator/index.js';
import { signature } from '../generator/output/print.js';
import { resolveElement } from '../generator/types/element.js';

type Instance = (element: kinds.CType, key: kinds.CType) => kinds.GeneratedType;

/** The order of the sections. Any other container follows these. */
const FIRST = [
  'vector',
  'list',
  'queue',
  'linkedList',
  'priorityQueue',
  'hashSet',
  'hashMap',
  'treeSet',
  'treeMap',
];
const NOT_CONTAINERS = [
  'GeneratorError',
  'defineModule',
  'generate',
  'record',
  'reference',
  'string',
  'userType',
];

/** A container's factory takes a name, then a key if it has one, an element, and options. */
function containerInstance(kind: string): Instance {
  const factory = Reflect.get(kinds, kind);
  return (element, key) => (factory.length === 4 ? factory('X', key, element) : factory('X', element));
}

/** Every kind of container that the generator exports. */
export const CONTAINER_KINDS = [
  ...new Set([...FIRST, ...Object.keys(kinds).filter((name) => !NOT_CONTAINERS.includes(name))]),
];

const INSTANCES: Readonly<Record<string, Instance>> = {
  string: () => kinds.string('X'),
  ...Object.fromEntries(CONTAINER_KINDS.map((kind) => [kind, containerInstance(kind)])),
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
    const numeric = instance(resolveElement(kind, 'element', 'int'), kinds.userType({ type: 'K' }));
    const onlyForNumbers = [...numeric.operations].filter(([suffix]) => !full.operations.has(suffix));
    return {
      kind,
      needs: reduced.filter(({ type }) => !type).map(({ hook }) => hook),
      types: [...full.declarations]
        .filter(([, { internal }]) => !internal)
        .map(([suffix, { doc }]) => [`X${suffix}`, doc]),
      functions: [...full.operations, ...onlyForNumbers]
        .filter(([, { internal }]) => !internal)
        .map(([suffix, operation]) => ({
          signature: signature(`X${suffix}`, operation).text,
          doc: operation.doc,
          needs: full.operations.has(suffix)
            ? reduced.filter(({ type }) => type && !type.operations.has(suffix)).map(({ hook }) => hook)
            : ['a number as `E`'],
        })),
    };
  });
}
