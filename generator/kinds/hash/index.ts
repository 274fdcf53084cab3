import { GeneratedType, type TypeOptions } from '../../model/generated-type.js';
import { type Element, resolveParts } from '../../types/element.js';
import { defineTable } from './table.js';

/** A set in a hash table. */
export function hashSet(name: string, element: Element, options?: TypeOptions): GeneratedType {
  const { element: key } = resolveParts('hashSet', name, { element });
  key.require(name, 'element', 'comparable', 'hashable');
  return new GeneratedType({
    kind: 'hashSet',
    name,
    options,
    parts: { element: key },
    define: (T) => defineTable(T, { key }),
  });
}

/** A map in a hash table. */
export function hashMap(name: string, key: Element, element: Element, options?: TypeOptions): GeneratedType {
  const parts = resolveParts('hashMap', name, { key, element });
  parts.key.require(name, 'key', 'comparable', 'hashable');
  return new GeneratedType({
    kind: 'hashMap',
    name,
    options,
    parts,
    define: (T) => defineTable(T, { key: parts.key, value: parts.element }),
  });
}
