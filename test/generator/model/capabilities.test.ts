// What each kind asks of its element types, and what it leaves out for those that lack a hook.
import { expect, test } from 'vitest';
import {
  defineModule,
  GeneratorError,
  generate,
  hashMap,
  hashSet,
  linkedList,
  priorityQueue,
  treeMap,
  treeSet,
  userType,
  vector,
} from 'wasm-collections/generator';

test('an operation whose capability is missing is left out', () => {
  const header = (hooks) =>
    generate(defineModule('m', [vector('V', userType({ type: 'E', ...hooks }))]))[0].content;
  expect(header({})).toMatch(/VSort\(/);
  expect(header({ less: null })).not.toMatch(/VSort|VLess/);
  expect(header({ less: null })).toMatch(/VEqual\(/);
  expect(header({ copy: null })).not.toMatch(/VCopy|VGet\(/);
});

test('a hash key needs equality and a hash, and a value needs neither', () => {
  const opaque = userType({ type: 'Opaque', equal: null, identify: null });
  expect(() => hashSet('Things', opaque)).toThrow(GeneratorError);
  expect(() => hashMap('Things', userType({ type: 'Opaque', identify: null }), 'int')).toThrow(
    "Things: its key type Opaque is not hashable. Give Opaque the hook 'identify'.",
  );
  const { operations } = hashMap('Things', 'int', opaque);
  expect(['Put', 'Equal', 'Identify'].filter((name) => operations.has(name))).toEqual(['Put']);
});

test('a linked list element without an order or a default keeps the operations that need neither', () => {
  const { operations } = linkedList('Handles', userType({ type: 'Handle', less: null, ctor: null }));
  const has = (suffix) => operations.has(suffix);
  expect(['Sort', 'Merge', 'Less', 'Resize', 'CtorDefaults'].filter(has)).toEqual([]);
  expect(['SortBy', 'MergeBy', 'Unique', 'ResizeEx', 'CtorCopies'].every(has)).toBe(true);
});

test('a priority queue element needs an order, and the payload does not', () => {
  const Job = userType({ type: 'Job', less: null });
  expect(() => priorityQueue('Jobs', Job)).toThrow(/Jobs: its element type Job is not orderable/);
  const { operations } = priorityQueue('Jobs', 'i32', { payload: Job });
  expect(['Push', 'Equal', 'Less'].filter((suffix) => operations.has(suffix))).toEqual(['Push', 'Equal']);
});

test('bad options of a priority queue are refused', () => {
  expect(() => priorityQueue('Jobs', 'i32', { payload: 'any' })).toThrow(/its payload type is "any"/);
  expect(() => priorityQueue('Jobs', 'i32', { value: 'i32' })).toThrow(/cannot hold "value"/);
  expect(() => priorityQueue('Jobs', 'i32', 'i32')).toThrow(/the options must be an object/);
});

test('tree keys without an order are refused, with the cure', () => {
  const Unordered = userType({ type: 'Unordered', less: null });
  expect(() => treeSet('Things', Unordered)).toThrow(
    /Things: its element type Unordered is not orderable.*'less'/,
  );
  expect(() => treeMap('Things', Unordered, 'int')).toThrow(
    /Things: its key type Unordered is not orderable/,
  );
  expect(treeMap('Things', 'int', Unordered).can('orderable')).toBe(false);
});
