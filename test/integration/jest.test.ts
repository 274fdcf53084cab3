// Compares containers with the matchers of the real Jest. test/bindings/object/ does so with Vitest's.
import { expect, test } from 'vitest';
import { printed } from '../conformance/index.js';
import { installedProject } from '../support/packed.js';
import { toolPath } from '../tools/index.js';

const PROGRAM = `
  const collections = require('wasm-collections');
  const { HashMap, LinkedList, StringBuilder, TreeMap, TreeSet } = collections;
  const upTo = (count) => Array.from({ length: count }, (_, n) => n);
  const makers = [
    ...['Vector', 'List', 'Queue', 'LinkedList', 'PriorityQueue', 'HashSet', 'TreeSet'].map((name) => [
      name,
      (numbers) => new collections[name]('i32', numbers),
    ]),
    ...[HashMap, TreeMap].flatMap((Class) => [
      [Class.name + ' by key', (numbers) => new Class('i32', 'f64', numbers.map((n) => [n, 0]))],
      [Class.name + ' by value', (numbers) => new Class('i32', 'any', numbers.map((n, key) => [key, { n }]))],
    ]),
    ['PriorityMap', (numbers) => new collections.PriorityMap('i32', 'f64', numbers.map((n) => [n, 0]))],
    ['StringBuilder', (numbers) => new StringBuilder(numbers.join())],
  ];
  const comparisons = [
    (left, right) => expect(left).toEqual(right),
    (left, right) => expect(left).toStrictEqual(right),
    (left, right) => expect(left).toMatchObject(right),
    (left, right) => expect({ of: left }).toMatchObject({ of: right }),
    (left, right) => expect({ of: left }).toEqual(expect.objectContaining({ of: right })),
    (left, right) => expect([left]).toContainEqual(right),
    (left, right) => expect(((mock) => (mock(left), mock))(jest.fn())).toHaveBeenCalledWith(right),
  ];
  const expectUnequal = (makeLeft, makeRight) => {
    for (const compare of comparisons) expect(() => compare(makeLeft(), makeRight())).toThrow(/^[^]{1,2000}$/);
  };

  test.each(makers)('%s', (_, make) => {
    for (const compare of comparisons) compare(make(upTo(40)), make(upTo(40)));
    for (const other of [[], [1], [1, 3], [1, 2, 3]]) {
      expectUnequal(() => make([1, 2]), () => make(other));
      expectUnequal(() => make(other), () => make([1, 2]));
    }
  });

  test('Immutable.js takes no table for one of its own', () => {
    const Immutable = require('immutable');
    const [set, map] = [new collections.HashSet('i32', [1]), new HashMap('string', 'i32', [['a', 1]])];
    for (const read of [() => String(set), () => String(map), () => expect(set).toEqual(set.clone())]) {
      const answers = [() => Immutable.isKeyed(map), () => Immutable.isSet(set), () => Immutable.Map(map).get('a')];
      expect(answers.map((answer) => (read(), answer()))).toEqual([false, false, 1]);
    }
  });

  test('cursors and iterators', () => {
    const list = new LinkedList('i32', [1, 2]);
    expectUnequal(() => list.begin(), () => list.begin().next());
    expectUnequal(() => list[Symbol.iterator](), () => list.reversed());
    expectUnequal(() => new TreeSet('i32', [1]).keys(), () => new TreeSet('i32', [2]).keys());
  });`;

test("Jest's matchers find equal containers equal, and say briefly where others differ", async () => {
  const files = { 'package.json': '{ "private": true }', 'equality.test.js': PROGRAM };
  const folder = await installedProject({ files, tools: ['immutable'] });
  const args = [toolPath('jest/bin/jest.js'), '--json', '--no-watchman', `--cacheDirectory=${folder}/.cache`];
  const { numPassedTests, numTotalTests } = JSON.parse(await printed(process.execPath, args, folder));
  expect([numPassedTests, numTotalTests]).toEqual([15, 15]);
});
