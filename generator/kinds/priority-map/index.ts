import { GeneratedType, type TypeOptions } from '../../model/generated-type.js';
import { type Element, resolveParts } from '../../types/element.js';
import { definePriorityMap } from './map.js';

/** A heap with one priority for each key, which can be changed. It gives the key of the lowest priority first. */
export function priorityMap(
  name: string,
  key: Element,
  priority: Element,
  options?: TypeOptions,
): GeneratedType {
  const parts = resolveParts('priorityMap', name, { key, priority });
  parts.key.require(name, 'key', 'comparable', 'hashable');
  parts.priority.require(name, 'priority', 'orderable');
  return new GeneratedType({
    kind: 'priorityMap',
    name,
    options,
    parts,
    define: (T) => definePriorityMap(T, parts.key, parts.priority),
  });
}
