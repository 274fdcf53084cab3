import { expect, test } from 'vitest';
import { string } from 'wasm-collections/generator';
import { c, constPointer, ifThen } from '../../../generator/model/code.js';

test('fragments take the indentation of their line, and empty ones take their line away', () => {
  const code = c`
    while (1) {
      ${false}
      ${ifThen('x', ['a();', undefined, 'b();'])}

      ${ifThen('y', 'break;')}
    }
  `;
  expect(code.text).toBe('while (1) {\n  if (x) {\n    a();\n    b();\n  }\n\n  if (y) break;\n}');
});

test('mentions of a type and of its members are recorded', () => {
  const Text = string('Text');
  const code = c`${Text} copy; ${Text}Dtor(&copy);`;
  expect(code.text).toBe('Text copy; TextDtor(&copy);');
  expect(code.uses).toEqual([{ type: Text }, { type: Text, member: 'Dtor' }]);
});

test('a read-only pointer to a pointer keeps const in the right place', () => {
  expect([constPointer('int').text, constPointer('char*').text]).toEqual(['const int*', 'char* const*']);
});
