import { linkedList } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS, numberElement } from '../support/elements.js';

const elements = {
  ...ELEMENTS,
  Byte: numberElement('i8', 'int8_t'),
  Wide: numberElement('u64', 'uint64_t'),
  Single: numberElement('f32', 'float'),
  Double: numberElement('f64', 'double'),
};

describeCProgram(
  'LinkedList against std::list',
  ['linked-list.test.hpp', 'linked-list-checks.hpp'].map((name) => new URL(name, import.meta.url)),
  Object.entries(elements).map(([name, Element]) => ({
    type: linkedList(`${name}Chain`, Element.type),
    fixtures: { Element },
  })),
);
