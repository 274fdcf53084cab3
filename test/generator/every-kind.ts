import { expect } from 'vitest';
import * as g from 'wasm-collections/generator';

const SEQUENCES = [g.vector, g.list, g.queue, g.linkedList, g.priorityQueue, g.hashSet, g.treeSet];
const MAPS = [g.hashMap, g.treeMap];

/** Every kind that can exist over `element`. */
export function everyKind(prefix, element, options) {
  const describers = [
    ...SEQUENCES.map((kind) => () => kind(`${prefix}_${kind.name}`, element, options)),
    ...MAPS.map((kind) => () => kind(`${prefix}_${kind.name}`, element, element, options)),
    ...MAPS.map((kind) => () => kind(`${prefix}_int_${kind.name}`, 'int', element, options)),
    () => g.record(`${prefix}_record`, { a: element, b: element }, options),
    () => g.reference(element, { ...options, name: `${prefix}_reference` }),
  ];
  return describers.flatMap((describeType) => {
    try {
      return [describeType()];
    } catch (error) {
      expect(error.message).toMatch(/is not \w+(able|ible)/);
      return [];
    }
  });
}
