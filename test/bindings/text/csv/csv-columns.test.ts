// Paths, formats, documents with `toJSON`, and the columns of all rows.
import { describe, expect, test } from 'vitest';
import { StringBuilder, splitUtf8, sprintf } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { built, manyRows, plainCsv, strictProxy } from '../row-samples.js';
import { LARGE } from '../samples.js';

expectNoLeaks();

const csv = (rows, options) => built((builder) => builder.appendCsv(rows, options));
const lines = (rows, ...columns) =>
  csv(rows, { columns, header: false, nullText: '∅' }).split('\n').slice(0, -1);

describe('paths', () => {
  test('lead through objects, arrays and maps, and give null where they end early', () => {
    const owners = [
      { city: 'Oslo' },
      null,
      undefined,
      {},
      5,
      new Map([['city', 'Lima']]),
      Object.create({ city: 'Rome' }),
    ];
    const rows = [
      ...owners.map((owner) => ({ owner })),
      {},
      Object.create({
        get owner() {
          return { city: 'Bern' };
        },
      }),
    ];
    expect(lines(rows, 'owner.city')).toEqual(['Oslo', '∅', '∅', '∅', '∅', 'Lima', 'Rome', '∅', 'Bern']);
    expect(
      csv([{ a: { b: [{ c: 1 }] } }], { columns: ['a.b.0.c', 'a.b.length', 'a.constructor', 'a.__proto__'] }),
    ).toBe('a.b.0.c,a.b.length,a.constructor,a.__proto__\n1,1,,\n');
  });

  test('yield to a key of that exact name, wherever it stands and whatever it holds', () => {
    const a = { b: 'path' };
    const rows = [{ a }, { a, x: 0, 'a.b': 'key' }, { 'a.b': null, a }, { a, 'a.b': undefined }, { a }];
    expect(lines(rows, 'a.b')).toEqual(['path', 'key', '∅', '∅', 'path']);
    expect(lines(rows, 'a.b', 'a.b')).toEqual(['path,path', 'key,key', '∅,∅', '∅,∅', 'path,path']);
    class Flat {
      a = a;
      get 'a.b'() {
        return 'getter';
      }
    }
    expect(lines([new Flat()], 'a.b')).toEqual(['getter']);
  });

  test('start from the value of a column before its format, and from a cell of a table', () => {
    expect(lines([{ a: { b: 1 } }], { key: 'a', format: () => 'x' }, 'a.b')).toEqual(['x,1']);
    expect(lines({ a: [{ b: 1 }, null], c: { d: [2, 3] } }, 'a.b', 'c.d')).toEqual(['1,2', '∅,3']);
  });

  test('are not followed for columns that were not listed', () => {
    expect(csv([{ 'a.b': 1, a: 2 }, { a: { b: 3 } }])).toBe('a.b,a\n1,2\n,"{""b"":3}"\n');
  });

  test('refuse a promise on the way', () => {
    expect(() => lines([{ a: Promise.resolve({ b: 1 }) }], 'a.b')).toThrow(/Promise in column "a.b"/);
  });
});

describe('a format', () => {
  test('gets the value and the row, and its result is written as any value', () => {
    const columns = [
      { key: 'n', digits: 1, format: (n) => n / 4 },
      { key: 'label', format: (absent, row) => `=${absent} ${row.name}` },
      { key: 'n', date: 'yyyy', format: (n) => (n > 1 ? new Date(0) : null) },
    ];
    const expected = [`0.3,"'=undefined é",∅`, `0.5,"'=undefined b",1970`];
    expect(
      lines(
        [
          { n: 1, name: 'é' },
          { n: 2, name: 'b' },
        ],
        ...columns,
      ),
    ).toEqual(expected);
    const name = splitUtf8(new TextEncoder().encode('é b'), ' ');
    expect(lines({ n: Int32Array.of(1, 2), name }, ...columns)).toEqual(expected);
    expect(lines([[1, 2]], { key: 1, format: (value, row) => value + row[0] })).toEqual(['3']);
  });

  test('may use any builder, with other patterns and texts', () => {
    const builder = own(new StringBuilder('a'));
    const rows = manyRows(1500);
    const format = (id) => {
      if (id === 700) builder.append(sprintf('%s', LARGE.repeat(50)).length);
      return Number(csv([[id, null, new Date(0)]], { date: 'yyyy', nullText: 'x' }).split(',x,1970')[0]);
    };
    const options = { nullText: 'none', columns: ['name', { key: 'id', format }, 'placed'] };
    builder.appendCsv(rows, { ...options, date: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX" });
    expect(builder.toString()).toBe(`a${50 * LARGE.length}${plainCsv(rows, options)}`);
  });

  test('may throw, and then nothing is appended', () => {
    const error = new Error('mine');
    const format = (id) => {
      if (id === 2900) throw error;
    };
    const builder = own(new StringBuilder('a'));
    expect(() => builder.appendCsv(manyRows(3000), { columns: ['name', { key: 'id', format }] })).toThrow(
      error,
    );
    expect(() => builder.appendCsv(manyRows(3), { columns: [{ key: 'id', format: async () => 1 }] })).toThrow(
      /Promise in column "id" of the row at index 0/,
    );
    expect(builder.toString()).toBe('a');
  });
});

describe('a row with toJSON', () => {
  class Document {
    constructor(data) {
      this._doc = data;
    }
    toJSON() {
      const { secret: _, ...shown } = this._doc;
      return shown;
    }
  }
  const rows = [new Document({ id: 1, secret: 's', owner: { city: 'Oslo' } }), new Document({ id: 2 })];

  test('shows only what that gives', () => {
    const expected = 'id,owner\n1,"{""city"":""Oslo""}"\n2,\n';
    expect([csv(rows), csv(rows, { columns: 'all' })]).toEqual([expected, expected]);
  });

  test('is asked for a listed key that it lacks itself', () => {
    expect(lines(rows, 'id', 'owner.city', 'secret')).toEqual(['1,Oslo,∅', '2,∅,∅']);
    expect(lines([{ id: 1, toJSON: () => ({ id: 2 }) }], 'id')).toEqual(['1']);
  });
});

test('a proxy that throws on unknown names can be a row or a cell', () => {
  expect(csv([strictProxy({ a: strictProxy({ b: 1 }), c: strictProxy({}) })])).toBe('a,c\n"{""b"":1}",{}\n');
});

test("'all' takes every key of any row, in order of first appearance", () => {
  expect(csv([{}, { b: 1 }, { a: 2, b: 3 }, { 'b.x': 4 }], { columns: 'all' })).toBe(
    'b,a,b.x\n,,\n1,,\n3,2,\n,,4\n',
  );
  expect(csv([[1], [2, 3]], { columns: 'all' })).toBe('1,\n2,3\n');
  expect([csv([], { columns: 'all' }), csv({ a: [1] }, { columns: 'all' })]).toEqual(['', 'a\n1\n']);
});

test('an array of objects is a row, unless they have the listed keys', () => {
  expect(lines([[{ a: 1 }, { b: 2 }]], 'a', 'x')).toEqual(['"{""a"":1}","{""b"":2}"']);
  expect(lines([[{ id: 1 }, 2]], 'id', 'n')).toEqual(['"{""id"":1}",2']);
  for (const batch of [[{ id: 1 }], [{ id: 1 }, { id: 2 }, { id: 3 }], [{}, { id: 2 }]])
    expect(() => lines([[], batch], 'id')).toThrow(/index 1 is an array of rows. Pass batches: true/);
  expect(() => lines([[{ a: { b: 1 } }]], 'a.b')).toThrow(/batches/);
});
