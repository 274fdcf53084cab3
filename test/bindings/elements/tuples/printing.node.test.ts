import assert from 'node:assert';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { HashMap, HashSet, TreeSet } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';

expectNoLeaks();

test('console.log and JSON show tuples and their type', () => {
  const map = own(new HashMap(['i32', 'string'], 'u32', [[[1, 'a'], 2]]));
  expect(inspect(map)).toBe("HashMap<[i32, string], u32>(1) { [ 1, 'a' ] => 2 }");
  expect(JSON.stringify(map)).toBe('[[[1,"a"],2]]');
  expect(inspect(own(new TreeSet('i64 desc', [1n, 2n])))).toBe('TreeSet<i64 desc>(2) { 2n, 1n }');
});

test('assertions compare tables of tuples by their contents', () => {
  const keys = Array.from({ length: 50 }, (_, n) => [n % 7, BigInt(n)]);
  const make = (items) => own(new HashSet(['i32', 'i64'], items));
  const [set, same, other] = [
    make(keys),
    make([...keys].reverse()).reserve(999),
    make([[0, 1n], ...keys.slice(1)]),
  ];
  assert.deepStrictEqual(set, same);
  assert.notDeepStrictEqual(set, other);
  expect(set).toEqual(same);
  expect(set).not.toEqual(other);
});
