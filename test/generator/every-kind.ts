import { expect } from 'vitest';
import * as g from 'wasm-collections/generator';
import { CONTAINER_KINDS } from '../../scripts/c-reference.js';

const FACTORIES = CONTAINER_KINDS.map((kind) => Reflect.get(g, kind));
const MAPS = FACTORIES.filter((factory) => factory.length === 4);
const SEQUENCES = FACTORIES.filter((factory) => !MAPS.includes(factory));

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
