import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DisposedError, HashMap, HashSet, PriorityMap, TreeMap, TreeSet } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { utf8ColumnOf } from '../../../support/utf8.js';
import { KEY_TYPES, VALUES } from '../../../support/values.js';

expectNoLeaks();

const anyKey = fc.oneof(...KEY_TYPES.map((type) => VALUES[type]), fc.constantFrom(null, undefined, true, {}));

describe.each([HashSet, TreeSet, HashMap, TreeMap, PriorityMap])('hasAll of a $name', (Class) => {
  const isSet = Class === HashSet || Class === TreeSet;
  const holding = (type, keys) =>
    own(isSet ? new Class(type, keys) : new Class(type, 'i32', { keys, values: keys.map(() => 0) }));

  test.each(KEY_TYPES)('of %s follows a Set, whatever the types of the keys', (type) => {
    const property = fc.property(fc.array(VALUES[type]), fc.array(anyKey), (present, others) => {
      const model = new Set(present);
      const keys = [...others, ...present, ...others];
      const expected = Uint8Array.from(keys, (key) => model.has(key));
      expect(holding(type, present).hasAll(keys)).toStrictEqual(expected);
    });
    fc.assert(property, { numRuns: 40 });
  });

  const numbers = Int32Array.from({ length: 5000 }, (_, i) => i);
  const texts = Array.from(numbers, (number) => `é${number}`.repeat(1 + (number % 9)));
  const pairs = texts.map((text, i) => [i, text]);
  const isKept = (_, i) => i % 3 === 0;

  test.each([
    ['a typed array', 'i32', [...numbers], numbers],
    [
      'a typed array of another type',
      'i32',
      [...numbers],
      Float64Array.from(numbers, (i) => i + (i % 3) / 4),
    ],
    ['an iterable', 'string', texts, new Set(texts)],
    ['UTF-8', 'string', texts, utf8ColumnOf(texts)],
    ['tuples', ['i32', 'string'], pairs, pairs.with(1, [0]).with(4000, 'no tuple')],
    ['columns of fields', ['i32', 'string'], pairs, { columns: [numbers, utf8ColumnOf(texts)] }],
  ])('takes many batches of %s', (_, type, all, keys) => {
    expect(holding(type, all.filter(isKept)).hasAll(keys)).toStrictEqual(Uint8Array.from(numbers, isKept));
    expect(holding(type, []).hasAll(keys)).toStrictEqual(new Uint8Array(5000));
  });

  test('refuses what is no column, bytes that are not UTF-8, and a disposed container', () => {
    const container = holding('string', ['a']);
    expect(() => container.hasAll(5)).toThrow(TypeError);
    expect(() => container.hasAll({ bytes: Uint8Array.of(0xff), starts: [0], ends: [1] })).toThrow(
      RangeError,
    );
    container.dispose();
    expect(() => container.hasAll([])).toThrow(DisposedError);
  });
});
