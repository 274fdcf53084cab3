import { record, reference } from 'wasm-collections/generator';
import { describeCProgram } from '../support/c-program.js';
import { ELEMENTS } from '../support/elements.js';

const here = (name) => [new URL(name, import.meta.url)];

describeCProgram(
  'records against std::pair',
  here('records.test.hpp'),
  Object.entries(ELEMENTS).map(([name, element]) => ({
    type: record(`${name}Pair`, { first: element.type, second: element.type }),
    fixtures: { Element: element },
  })),
);

describeCProgram('references', here('references.test.hpp'), [
  ...['Int', 'Entry', 'Blob'].map((name) => ({
    type: reference(ELEMENTS[name].type, { name: `${name}Handle` }),
    fixtures: { Element: ELEMENTS[name] },
    defines: { ARGUMENTS: '', CHECK_ARGUMENTS: 'Element::value(*made) == 0' },
  })),
  {
    type: reference(ELEMENTS.Nested.type),
    fixtures: { Element: ELEMENTS.Nested },
    defines: { ARGUMENTS: '3', CHECK_ARGUMENTS: 'made->size == 3' },
  },
]);
