import assert from 'node:assert';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { HashMap, LinkedList, TreeSet, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { describeAsNodeObjects } from './node-suite.js';
import { SUBJECTS } from './subjects.js';

expectNoLeaks();
describeAsNodeObjects(SUBJECTS);

test.each(['deepEqual', 'deepStrictEqual'])('%s tells types, cursors and iterators apart', (name) => {
  const list = own(new LinkedList('i32', [1, 2]));
  const pairs = [
    [own(new Vector('i32', [1])), own(new Vector('string', ['1']))],
    [own(new HashMap('i32', 'any', [[1, { a: 1 }]])), own(new HashMap('i32', 'any', [[1, { a: 2 }]]))],
    [list.begin(), list.begin().next()],
    [list[Symbol.iterator](), list.reversed()],
    [own(new TreeSet('i32', [1])).keys(), own(new TreeSet('i32', [2])).keys()],
  ];
  for (const [left, right] of pairs) expect(() => assert[name](left, right)).toThrow(assert.AssertionError);
});

test('a comparison of containers that hold themselves ends', () => {
  const [left, right] = [own(new Vector('any')), own(new Vector('any'))];
  for (const vector of [left, right]) vector.push(vector, 1);
  assert.deepStrictEqual(left, right);
  right.set(1, 2);
  expect(() => assert.deepStrictEqual(left, right)).toThrow(assert.AssertionError);
});

test('a cursor is shown the same through a proxy', () => {
  expect(inspect(new Proxy(own(new LinkedList('i32', [7])).begin(), {}))).toBe('Cursor { value: 7 }');
});
