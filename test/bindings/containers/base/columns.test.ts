import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HashMap, HashSet, List, TreeMap, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { firstOf } from '../keyed/support.js';
import { SUBJECTS } from './saving/subjects.js';

expectNoLeaks();

const ARRAYS = { i32: Int32Array, u32: Uint32Array, f64: Float64Array, i64: BigInt64Array, string: Array };

function columnOf(type, values) {
  if (!Array.isArray(type)) return ARRAYS[type.split(' ')[0]].from(values);
  return {
    columns: type.map((field, i) =>
      columnOf(
        field,
        values.map((value) => value[i]),
      ),
    ),
  };
}

test.each(SUBJECTS)(
  'toColumns of a $title follows iteration, and the constructor takes it back',
  ({ Class, types, anyItems }) => {
    const property = fc.property(anyItems, (given) => {
      const container = own(new Class(...types, given));
      const items = container.toArray();
      const [keys, values] =
        types.length === 1 ? [columnOf(types[0], items)] : columnOf(types, items).columns;
      const columns = container.toColumns();
      expect(columns).toStrictEqual(values ? { keys, values } : keys);
      // Like its array, a List's column starts with the newest.
      expect(own(new Class(...types, Class === List ? columns.reverse() : columns)).equals(container)).toBe(
        true,
      );
    });
    fc.assert(property, { numRuns: 10 });
  },
);

test.each([HashMap, TreeMap])("setAll of a $name takes columns back, with 'any' values too", (Class) => {
  const value = {};
  const columns = own(new Class('i32', 'any', [[1, value]])).toColumns();
  expect(
    own(new Class('i32', 'any', [[1, 0]]))
      .setAll(columns)
      .get(1),
  ).toBe(value);
  expect(() => new Class('i32', 'any', { keys: [1, 2], values: [1] })).toThrow(/number of values must be 2/);
  expect(() => new Class('i32', 'any', { keys: [1] })).toThrow(TypeError);
});

test('a column is a copy', () => {
  const vector = own(new Vector('i32', [1]));
  vector.toColumns().fill(2);
  expect(vector.at(0)).toBe(1);
});

test.each(['i32', 'f64'])(
  'the column of a large HashSet of %s follows iteration, wherever that starts',
  (type) => {
    const set = own(new HashSet(type, firstOf('i32', 6000, -3)));
    const order = set.toArray();
    expect([...set.toColumns()]).toEqual(order);
    for (let i = 0; i < 3000; i++) set.delete(set.keys().next().value);
    set.addAll(order.slice(0, 1000));
    expect([...set.toColumns()]).toEqual(set.toArray());
  },
);
