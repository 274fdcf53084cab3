import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configure, DisposedError, HashMap, memoryUsage, TreeMap } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { utf8ColumnOf } from '../../../support/utf8.js';
import { KEY_TYPES, VALUES } from '../../../support/values.js';
import { failuresUntilItFits, firstOf, nth, sortedEntries } from './support.js';

expectNoLeaks();

const NUMBER_TYPES = ['u32', 'i32', 'f64', 'i64'];
const NO_INDEX = 'The value of a key is no whole number from 0 to 4294967295';

/** `indexAll` on a `Map` whose values are of `type`. */
function indexAll(model, keys, type) {
  return Uint32Array.from(keys, (key) => {
    if (!model.has(key)) model.set(key, nth(type, model.size));
    return Number(model.get(key));
  });
}

describe.each([HashMap, TreeMap])('indexAll of a $name', (Class) => {
  test.each(KEY_TYPES.map((keyType, i) => [keyType, NUMBER_TYPES[i % 4]]))(
    'from %s to %s follows a Map, also after deletions',
    (keyType, type) => {
      const calls = fc.array(fc.tuple(fc.array(VALUES[keyType], { maxLength: 20 }), fc.boolean()));
      const property = fc.property(calls, (steps) => {
        const map = own(new Class(keyType, type));
        const model = new Map();
        for (const [keys, deletesFirst] of steps) {
          const twice = [...keys, ...keys];
          expect(map.indexAll(twice)).toStrictEqual(indexAll(model, twice, type));
          if (deletesFirst) expect(map.delete(keys[0])).toBe(model.delete(keys[0]));
          expect(sortedEntries(map)).toEqual(sortedEntries(model));
        }
      });
      fc.assert(property, { numRuns: 40 });
    },
  );

  const numbers = Int32Array.from({ length: 5000 }, (_, i) => (i * i) % 3001);
  const texts = Array.from(numbers, (number) => `é${number}`.repeat(1 + (number % 9)));

  test.each([
    ['a typed array', 'i32', () => numbers],
    ['an iterator', 'string', () => texts.values()],
    ['UTF-8', 'string', () => utf8ColumnOf(texts)],
    ['tuples', ['i32', 'string'], () => texts.map((text) => [7, text])],
    ['columns of fields', ['i32', 'string'], () => ({ columns: [numbers, utf8ColumnOf(texts)] })],
  ])('numbers many batches of %s', (_, keyType, keys) => {
    const map = own(new Class(keyType, 'u32'));
    const model = new Map();
    const expected = indexAll(model, numbers, 'u32');
    expect(map.indexAll(keys())).toStrictEqual(expected);
    expect(map.indexAll(keys())).toStrictEqual(expected);
    expect(map.size).toBe(model.size);
  });

  test.each([
    ['u32', 2 ** 32 - 1, 2 ** 32 - 1],
    ['i32', 2 ** 31 - 1, 2 ** 31 - 1],
    ['f64', 2 ** 32 - 1, 2 ** 32 - 1],
    ['f64', -0, 0],
    ['i64', 2n ** 32n - 1n, 2 ** 32 - 1],
  ])('gives the %s value %s as it is', (type, value, index) => {
    const map = own(new Class('i32', type, [[5, value]]));
    expect([...map.indexAll([5, 6]), map.get(5)]).toEqual([index, 1, value]);
  });

  test.each([
    ['i32', -1],
    ['i32', -(2 ** 31)],
    ['f64', -1],
    ['f64', 0.5],
    ['f64', NaN],
    ['f64', 2 ** 32],
    ['f64', Infinity],
    ['i64', -1n],
    ['i64', 2n ** 32n],
  ])('refuses the %s value %s in a late batch, and changes nothing', (type, value) => {
    const entries = [
      [-1, value],
      [7, nth(type, 90)],
    ];
    const map = own(new Class('i32', type, entries));
    expect(() => map.indexAll([...firstOf('i32', 3000), -1, 4000])).toThrow(
      new RangeError(`${NO_INDEX}, at position 3000`),
    );
    expect(sortedEntries(map)).toEqual(entries);
  });

  test.each([0, 1000])('changes nothing in %i entries if a late key is bad or memory runs out', (size) => {
    const map = own(new Class('string', 'f64'));
    const model = new Map();
    const present = firstOf('string', size).reverse();
    expect(map.indexAll(present)).toStrictEqual(indexAll(model, present, 'f64'));
    const keys = firstOf('string', 3000).map((key, i) => (i % 700 === 9 ? key.padEnd(900) : key));
    const column = utf8ColumnOf(keys);
    expect(() => map.indexAll([...keys, 1])).toThrow(TypeError);
    expect(() => map.indexAll({ ...column, bytes: column.bytes.with(-1, 0xff) })).toThrow(/not UTF-8/);
    expect(sortedEntries(map)).toEqual(sortedEntries(model));
    let indices = new Uint32Array();
    const index = () => {
      indices = map.indexAll(column);
    };
    expect(failuresUntilItFits(index, () => sortedEntries(map).join())).toBeGreaterThan(5);
    expect(indices).toStrictEqual(indexAll(model, keys, 'f64'));
  });

  test('needs no WebAssembly memory for all its keys or results at once', () => {
    const map = own(new Class('i32', 'u32', [[0, 0]]));
    const keys = Int32Array.from({ length: 200_000 }, (_, i) => i % 4);
    configure({ memoryLimit: memoryUsage().used + 80_000 });
    expect([...map.indexAll(keys).subarray(-5)]).toEqual([3, 0, 1, 2, 3]);
  });

  test.each(['string', 'any'])('refuses a map of %s values', (type) => {
    const map = own(new Class('i32', type));
    expect(() => map.indexAll([1])).toThrow(TypeError);
    expect(() => map.indexAll([])).toThrow(/indexAll needs numbers as values/);
  });

  test('notices that the iterator of the keys disposed of the map', () => {
    const map = new Class('i32', 'u32');
    function* keys() {
      yield 1;
      map.dispose();
    }
    expect(() => map.indexAll(keys())).toThrow(DisposedError);
  });
});
