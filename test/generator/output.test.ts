import { expect, test } from 'vitest';
import * as g from 'wasm-collections/generator';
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
