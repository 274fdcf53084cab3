import { expect, it } from 'vitest';
import { Vector } from 'wasm-collections';
import * as generator from 'wasm-collections/generator';
import { cFiles, configText, ELEMENTS, KINDS, usageText } from '../../demo/generator/choices.js';

function evaluate(config) {
  const body = config
    .replace(/^import (\{[^}]*\}) from .*/, 'const $1 = generator;')
    .replace('export default', 'return');
  return new Function('generator', body)(generator);
}

it.each(Object.keys(KINDS))('shows the config that makes the C it shows, for a %s', (kind) => {
  const types = Object.keys(ELEMENTS);
  for (const [index, element] of types.entries()) {
    const choice = { kind, name: 'Places', key: types[(2 * index) % types.length], element };
    const files = cFiles(choice);
    expect(files[0].content).toContain('PlacesDtor(');
    expect(generator.generate(evaluate(configText(choice)))).toEqual(files);
  }
});

it.each([
  ['await', 'cannot be the name of a JavaScript export'],
  ['undefined', 'cannot be the name of a JavaScript export'],
  ['number', 'cannot be the name of a TypeScript type'],
  ['console', "would hide JavaScript's own console"],
  ['while', 'is a C or C++ keyword'],
])('explains why a container cannot be named %s', (name, message) => {
  expect(() => cFiles({ kind: 'vector', name, key: 'i32', element: 'i32' })).toThrow(message);
});

it.each(['items', 'item', 'contents', 'it', 'log'])(
  'shows a program that runs for a class named %s',
  (name) => {
    const program = usageText({ kind: 'vector', name, key: 'i32', element: 'i32' });
    const logged = [];
    const body = program.replace(/^import (\{.*\}) from .*/, 'const $1 = classes;');
    const Numbers = Vector.bind(null, 'i32');
    new Function('classes', 'console', body)({ [name]: Numbers }, { log: (value) => logged.push(value) });
    expect(logged).toEqual([7, 7, -2]);
  },
);
