import { GeneratedType, type TypeOptions } from '../../generated-type.js';
import { type Element, resolveElement } from '../../types/element.js';
import { defineTable } from './table.js';

/** A set in a hash table. */
export function hashSet(name: string, element: Element, options?: TypeOptions): GeneratedType {
  const key = resolveElement(name, 'element', element);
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
  const parts = { key: resolveElement(name, 'key', key), element: resolveElement(name, 'element', element) };
  parts.key.require(name, 'key', 'comparable', 'hashable');
  return new GeneratedType({
    kind: 'hashMap',
    name,
    options,
    parts,
    define: (T) => defineTable(T, { key: parts.key, value: parts.element }),
  });
}
