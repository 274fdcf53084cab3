import type { Element, GeneratedType } from '../../../generator/index.js';
import { descriptionOf } from '../../glue/exports.js';

interface Family {
  /** `'Hash'` or `'Tree'`. */
  readonly name: string;
  /** The C type of a string. */
  readonly text: GeneratedType;
  set(name: string, element: Element): GeneratedType;
  map(name: string, key: Element, element: Element): GeneratedType;
}

/** The `serves` table of a family's sets and maps. JS types whose bits C treats alike share an instance. */
export function keyedInstances({ name, text, set, map }: Family): Record<string, GeneratedType> {
  // Sorted i32 keys need instances of their own, because their order is not that of u32 keys.
  const isOrdered = descriptionOf(set('Sample', 'i32'))?.order === 'sorted';
  const stored = { I32: 'i32', U32: 'u32', F64: 'f64', I64: 'i64', String: text };
  const storable = { i32: 'U32', u32: 'U32', f64: 'F64', i64: 'I64', string: 'String' } as const;
  const keys = { ...storable, i32: isOrdered ? 'I32' : 'U32' } as const;
  const values = { ...storable, any: 'U32' } as const;
  const instances: Record<string, GeneratedType> = {};
  const serves: Record<string, GeneratedType> = {};
  for (const [keyType, key] of Object.entries(keys)) {
    const setName = `${key}${name}Set`;
    instances[setName] ??= set(setName, stored[key]);
    serves[`${name}Set<${keyType}>`] = instances[setName];
    for (const [valueType, value] of Object.entries(values)) {
      const mapName = `${key}${value}${name}Map`;
      instances[mapName] ??= map(mapName, stored[key], stored[value]);
      serves[`${name}Map<${keyType},${valueType}>`] = instances[mapName];
    }
  }
  return serves;
}
