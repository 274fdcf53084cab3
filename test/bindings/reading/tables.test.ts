// `take` and `toRows`.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HashMap, parseCsv, releaseMemory, TreeMap, take, toRows, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { anyText, textsOf, utf8ColumnOf } from '../../support/utf8.js';
import { encode, plain } from './support.js';

expectNoLeaks();

const CITIES = 'city,price\nOslo,3\nZürich,1\nLima,2\n';
const cities = () => parseCsv(CITIES, { columns: { city: 'string', price: 'f64' } });

describe('take', () => {
  test('agrees with Array.map, and toRows with the same rows', () => {
    const anyRows = fc.array(
      fc.record({ name: anyText, price: fc.double(), id: fc.bigInt(-9n, 9n), any: fc.anything() }),
      { minLength: 1 },
    );
    const property = fc.property(
      anyRows,
      fc.array(fc.nat(), { maxLength: 600, size: 'max' }),
      (rows, picks) => {
        const valuesOf = (name) => rows.map((row) => row[name]);
        const table = {
          name: utf8ColumnOf(valuesOf('name')),
          price: Float64Array.from(valuesOf('price')),
          id: BigInt64Array.from(valuesOf('id')),
          any: valuesOf('any'),
        };
        const indices = picks.map((pick) => pick % rows.length);
        const taken = take(table, indices);
        expect(taken.name.bytes.buffer).toBe(table.name.bytes.buffer);
        expect(textsOf(taken.name)).toEqual(indices.map((index) => rows[index].name));
        expect(taken.price).toStrictEqual(Float64Array.from(indices, (index) => rows[index].price));
        expect([...toRows(taken)]).toEqual(indices.map((index) => ({ ...rows[index] })));
      },
    );
    fc.assert(property, { numRuns: 60 });
  });

  test('keeps the very bytes of a Utf8Column', () => {
    const table = cities();
    expect(take(table, [1]).city.bytes).toBe(table.city.bytes);
    expect(take(table.city, []).bytes).toBe(table.city.bytes);
  });

  test('sorts with argsort, filters, and joins with getAll', () => {
    const table = cities();
    expect(plain(take(table, own(new Vector('f64', table.price)).argsort()))).toEqual({
      city: ['Zürich', 'Lima', 'Oslo'],
      price: [1, 2, 3],
    });
    const rowOfCity = own(new HashMap('string', 'i32'));
    rowOfCity.indexAll(table.city);
    expect(take(table.price, rowOfCity.getAll(['Lima', 'Lima', 'Oslo'], -1))).toEqual(
      Float64Array.of(2, 2, 3),
    );
    expect(textsOf(take(table.city, new Set([2, 0])))).toEqual(['Lima', 'Oslo']);
  });

  test('takes Vectors, and keeps the shape that toColumns gives', () => {
    expect(take(own(new Vector('i32', [5, 6])), own(new Vector('u32', [1])))).toStrictEqual(Int32Array.of(6));
    expect(take(own(new Vector('string', ['a', 'b'])), [1, 1])).toEqual(['b', 'b']);
    const map = own(
      new TreeMap(['i32', 'string'], 'f64', [
        [[1, 'a'], 0.5],
        [[2, 'b'], 1.5],
      ]),
    );
    const taken = take(map.toColumns({ utf8: true }), [1]);
    expect([...own(new TreeMap(['i32', 'string'], 'f64', taken))]).toEqual([[[2, 'b'], 1.5]]);
    expect([...toRows(taken)]).toEqual([{ 'keys.0': 2, 'keys.1': 'b', values: 1.5 }]);
  });

  test('a table may have the names of a Utf8Column', () => {
    const options = { columns: { bytes: 'u32', starts: 'date', ends: 'date' } };
    for (const table of [
      parseCsv('bytes,starts,ends\n1,,\n2,,\n'),
      parseCsv('bytes,starts,ends\n1,,\n2,,\n', options),
    ])
      expect([...toRows(take(table, [1]))].map(({ bytes }) => `${bytes}`)).toEqual(['2']);
  });

  test.each([
    [cities(), [0, 3], RangeError, /index at position 1 must be a whole number below the 3 rows, not 3/],
    [cities().city, Int32Array.of(-1), RangeError, /position 0 .* not -1/],
    [[1, 2], [0.5], RangeError, /not 0.5/],
    [[1, 2], [NaN], RangeError, /not NaN/],
    [[1, 2], [undefined], TypeError, /position 0 must be a number/],
    [[1, 2], 1, TypeError, /indices must be iterable/],
    ['ab', [0], TypeError, /source must be an object of columns/],
    [{ a: [1], b: [1, 2] }, [0], RangeError, /equally long/],
    [{ a: [1], b: 1 }, [0], TypeError, /column "b" must be an array/],
    [
      { a: { bytes: encode('x'), starts: [0], ends: [2] } },
      [0],
      RangeError,
      /Column "a": String 0 .* no range/,
    ],
  ])('%#: refuses %o at %o', (source, indices, ErrorClass, message) => {
    expect(() => take(source, indices)).toThrow(ErrorClass);
    expect(() => take(source, indices)).toThrow(message);
  });
});

describe('toRows', () => {
  test('gives new plain objects each time', () => {
    const rows = toRows(parseCsv('__proto__,b\nx,y\n'));
    const [[first], [again]] = [rows, rows];
    expect(Object.getPrototypeOf(first)).toBe(Object.prototype);
    expect(Object.entries(first)).toEqual([
      ['__proto__', 'x'],
      ['b', 'y'],
    ]);
    expect(again).toEqual(first);
    expect(again).not.toBe(first);
    expect([...toRows({})]).toEqual([]);
  });

  test('goes on through long strings, other reads and releaseMemory', () => {
    const texts = Array.from({ length: 700 }, (_, i) =>
      (i % 2 ? 'я😀' : 'ab').repeat(i % 100 ? i % 20 : 9000),
    );
    const seen = [];
    for (const { text } of toRows({ text: utf8ColumnOf(texts) })) {
      if (seen.push(text) % 200 > 0) continue;
      parseCsv(CITIES);
      releaseMemory();
    }
    expect(seen).toEqual(texts);
  });

  test('keeps the values of a table of many columns apart', () => {
    for (let width = 1; width <= 20; width++) {
      const names = Array.from({ length: width }, (_, i) => `c${i}`);
      const rows = [0, 1].map((row) => names.map((name, i) => [name, 100 * row + i]));
      const table = Object.fromEntries(names.map((name, i) => [name, Int32Array.of(i, 100 + i)]));
      expect(Array.from(toRows(table), Object.entries)).toEqual(rows);
    }
  });

  test.each([
    [[{ a: 1 }], TypeError, /table must be an object of columns/],
    [cities().city, TypeError, /table must be an object of columns/],
    [{ a: [1], b: [] }, RangeError, /equally long/],
    [
      { a: { bytes: Uint8Array.of(97, 0xff), starts: [0, 1], ends: [1, 2] } },
      RangeError,
      /Column "a": .* not UTF-8 at offset 1: string 1/,
    ],
    [{ a: { bytes: encode('x'), starts: [1], ends: [0] } }, RangeError, /Column "a": String 0 .* no range/],
  ])('%#: refuses %o', (table, ErrorClass, message) => {
    expect(() => [...toRows(table)]).toThrow(ErrorClass);
    expect(() => [...toRows(table)]).toThrow(message);
  });
});
