import { expect, test } from 'vitest';
import * as g from 'wasm-collections/generator';
import { prebuiltModules } from '../../scripts/prebuilt-modules.js';
import { generateWithGlue } from '../../wasm/compile.js';
import { byName } from '../support/native.js';
import { everyKind } from './every-kind.js';

test('plain elements pay nothing for hooks', () => {
  const files = byName(
    g.generate(g.defineModule('m', everyKind('C', g.record('Point', { x: 'f64', y: 'f64' })))),
  );
  const containers = files['m_auto.c'].slice(files['m_auto.c'].indexOf('---- C_vector'));
  expect(containers).toContain('C_treeMapPut');
  expect(containers).not.toMatch(/Point(Copy|Dtor)/);
});

test('output is deterministic, with each part once and before its users', () => {
  const describeModule = () =>
    g.defineModule('m', [g.treeMap('Routes', g.string('Text'), g.vector('Path', g.string('Text')))]);
  const files = g.generate(describeModule());
  expect(g.generate(describeModule())).toEqual(files);
  expect(files[0].content.match(/(?<=---- )\w+/g)).toEqual(['Text', 'Path', 'Routes']);
});

test('a function that came in a later release gives way to a type or function of its name', () => {
  const types = [
    g.hashMap('Ids', 'i32', 'u32'),
    g.treeSet('Seen', 'i32'),
    g.vector('SeenContainsEach', 'u8'),
  ];
  const functions = { IdsIndexAll: { returns: 'f64' } };
  const files = byName(g.generate(g.defineModule('m', types, { functions })));
  const signaturesIn = (name) => files[name].match(/\w+ \w+(IndexAll|ContainsEach|ContainsEachKey)(?=\()/g);
  expect(signaturesIn('m_auto.h')).toEqual(['void IdsContainsEachKey', 'double IdsIndexAll']);
  expect(signaturesIn('m_auto.c')).toEqual(['void IdsContainsEachKey']);
});

test('a long name breaks lines, and changes nothing else but braces', () => {
  const sourceFor = (prefix) => {
    const types = [...everyKind(`${prefix}A`, 'f64'), ...everyKind(`${prefix}B`, g.string(`${prefix}Text`))];
    return byName(g.generate(g.defineModule('m', types)))['m_auto.c'];
  };
  const long = 'Q'.repeat(20);
  const tokensOf = (source) => source.replace(/\/\*[\s\S]*?\*\/|[{}]/g, ' ').match(/"[^"]*"|\w+|[^\s\w]/g);
  expect(sourceFor(long).match(/^(?!\/\* ----).{111,}/gm)).toBeNull();
  expect(tokensOf(sourceFor(long).replaceAll(long, 'Q'))).toEqual(tokensOf(sourceFor('Q')));
});

test('the C of the prebuilt modules is in short files, with short lines and initialised declarations', async () => {
  const files = (await prebuiltModules()).flatMap(({ module }) => generateWithGlue(module));
  const namesWhere = (isBad) => files.filter(({ content }) => isBad(content)).map(({ name }) => name);
  expect(files.map(({ name }) => name)).toContain('types/StringTreeSet.c');
  expect(namesWhere((text) => text.split('\n').length > 1000)).toEqual([]);
  expect(namesWhere((text) => /.{111}/.test(text))).toEqual([]);
  expect(namesWhere((text) => /^ +[\w*]+ (\w+);\n +\1 = /m.test(text))).toEqual([]);
});
