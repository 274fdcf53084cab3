import { expect, it } from 'vitest';
import * as generator from 'wasm-collections/generator';
import { cFiles, configText, ELEMENTS, KINDS } from '../../demo/generator/choices.js';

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
