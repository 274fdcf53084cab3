import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StringBuilder, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { anyDate, anyDialect, anyRows, built, manyRows, plainCsv } from '../row-samples.js';
import { isUtf8Of, LARGE } from '../samples.js';

expectNoLeaks();

const csv = (rows, options) => built((builder) => builder.appendCsv(rows, options));

test('rows of any shape, in any dialect, give what the rules say', () => {
  const property = fc.property(anyRows, anyDialect, (rows, options) => {
    const expected = plainCsv(rows, options);
    const builder = own(new StringBuilder()).appendCsv(rows, options);
    expect(builder.toString()).toBe(expected);
    expect(isUtf8Of(builder.toBytes(), expected)).toBe(true);
  });
  fc.assert(property, { numRuns: 600 });
});

test('listed columns pick, repeat, rename and round, from objects and from columns', () => {
  const listing = (rows) => {
    const key = fc.constantFrom(...Object.keys(rows[0]), 'absent', 'toString');
    const column = fc.record(
      { key, header: fc.string(), digits: fc.nat(100), numeric: fc.boolean(), defuseFormulas: fc.boolean() },
      { requiredKeys: ['key'] },
    );
    return fc.tuple(fc.constant(rows), fc.array(fc.oneof(key, column), { minLength: 1, maxLength: 5 }));
  };
  const property = fc.property(anyRows.chain(listing), anyDialect, ([rows, columns], dialect) => {
    const options = { ...dialect, columns };
    const cellsOf = (key) => rows.map((row) => (Object.hasOwn(row, key) ? row[key] : null));
    const table = Object.fromEntries(Object.keys(rows[0]).map((key) => [key, cellsOf(key)]));
    expect(csv(rows, options)).toBe(plainCsv(rows, options));
    expect(csv(table, options)).toBe(plainCsv(rows, options));
  });
  fc.assert(property, { numRuns: 300 });
});

test('many batches and very long cells', () => {
  const rows = manyRows(5000);
  rows[77].name = `"я${LARGE}`.repeat(4);
  rows[78].name = LARGE;
  for (const start of ['', 'a', LARGE, `я${LARGE}`]) {
    expect(
      built((builder) => builder.append(start).appendCsv(rows.values())) === start + plainCsv(rows),
    ).toBe(true);
  }
});

test('dates are those of toISOString', () => {
  const edges = [
    0, -1, 8.64e15, -8.64e15, 253402300799999, 253402300800000, -62167219200000, -62167219200001,
  ];
  const days = Array.from({ length: 150_000 }, (_, day) => (day - 40_000) * 86_400_000 - 1);
  const dates = [...[...edges, ...days].map((time) => new Date(time)), ...fc.sample(anyDate, 3000)];
  expect(csv({ dates }, { header: false }) === dates.map((date) => `${date.toISOString()}\n`).join('')).toBe(
    true,
  );
  class Day extends Date {
    toISOString() {
      return super.toISOString().slice(0, 10);
    }
  }
  expect(csv([[new Day(0)]])).toBe('1970-01-01\n');
});

describe('the shape of the rows', () => {
  test('no rows', () => {
    expect([csv([]), csv({}), csv({ a: [] }), csv([], { bom: true })]).toEqual(['', '', '', '']);
    expect(csv([], { columns: ['a', 'b'], bom: true })).toBe('\ufeffa,b\n');
    expect(csv({ a: [] }, { columns: ['a'] })).toBe('a\n');
    expect(csv([], { columns: ['a'], header: false })).toBe('');
  });

  test('arrays', () => {
    const rows = [[1, 'a', true], [2], Float64Array.of(3, 4.5)];
    expect(csv(rows)).toBe('1,a,true\n2,,\n3,4.5,\n');
    expect(csv(rows, { columns: ['x', { key: 'y', digits: 2 }] })).toBe('x,y\n1,a\n2,\n3,4.50\n');
    expect(csv(rows, { columns: ['2023', '2024'] })).toBe('2023,2024\n1,a\n2,\n3,4.5\n');
    expect(csv(rows, { columns: [2, 0] })).toBe('true,1\n,2\n,3\n');
    expect(csv(rows, { columns: [{ key: '1', header: 'y' }] })).toBe('y\na\n""\n4.5\n');
    expect(csv([{ y: 2, x: 1 }, [3, 4]], { columns: ['x', 'y'] })).toBe('x,y\n1,2\n3,4\n');
  });

  test('class instances, with inherited getters', () => {
    class User {
      first = 'Ada';
      get shout() {
        return this.first.toUpperCase();
      }
      get costly() {
        throw new Error('not asked for');
      }
    }
    expect(csv([new User()])).toBe('first\nAda\n');
    expect(csv([new User(), { first: 'Kim' }], { columns: ['shout', 'first'] })).toBe(
      'shout,first\nADA,Ada\n,Kim\n',
    );
    expect(csv([{ a: 1 }, Object.create({ a: 2, b: 3 }), Object.assign(Object.create(null), { a: 4 })])).toBe(
      'a\n1\n2\n4\n',
    );
  });

  test('each getter runs once, whatever the order of the keys', () => {
    const reads = [];
    const rowOf = (keys) =>
      Object.defineProperties(
        {},
        Object.fromEntries([...keys].map((key) => [key, { enumerable: true, get: () => reads.push(key) }])),
      );
    expect(csv(['abc', 'acb', 'a', 'abcd'].map(rowOf), { columns: ['a', 'b', 'c'] })).toBe(
      'a,b,c\n1,2,3\n4,6,5\n7,,\n8,9,10\n',
    );
  });

  test('columns, nested and typed', () => {
    const scores = own(new Vector('f64', [0.5, 2]));
    const growing = { toJSON: () => own(new Vector('f64')).resize(3e6).length };
    const table = {
      keys: { x: Int32Array.of(1, 2), y: BigInt64Array.of(3n, 4n) },
      more: [growing, null],
      scores,
    };
    expect(csv(table)).toBe('keys.x,keys.y,more,scores\n1,3,3000000,0.5\n2,4,,2\n');
  });
});

test.each([
  [[{ a: 1 }, { a: 2, b: 3 }], {}, TypeError, /row at index 1 has the column "b".*Pass columns/],
  [[[1], [2, 3]], {}, TypeError, /row at index 1 has the column 1.*Pass columns/],
  [[[1], { 0: 1 }], {}, TypeError, /row at index 1 is not/],
  [[{ a: 1 }, { a() {} }], {}, TypeError, /function, in column "a" of the row at index 1/],
  [[[1, Symbol()]], {}, TypeError, /symbol, in column 1 of the row at index 0/],
  [{ when: [new Date(0), new Date(NaN)] }, {}, RangeError, /column "when" of the row at index 1 is invalid/],
  [[{ a: { b: 1n } }], {}, TypeError, /column "a" of the row at index 0 has no JSON/],
  [[...manyRows(3000), null], {}, TypeError, /row at index 3000 is null/],
  [[{ a: 1 }, new Map([['a', 1]])], {}, TypeError, /row at index 1 is a Map/],
  [[Promise.resolve({})], {}, TypeError, /row at index 0 is a Promise/],
  [[{}], {}, TypeError, /no keys in the row at index 0/],
  ['ab', {}, TypeError, /The rows must be/],
  [undefined, {}, TypeError, /The rows must be/],
  [Promise.resolve([]), {}, TypeError, /await/],
  [(async function* () {})(), {}, TypeError, /csvStream/],
  [{ id: 1 }, {}, TypeError, /column "id" must be an array/],
  [{ a: [1], b: [1, 2] }, {}, RangeError, /"a" has 1 values, column "b" has 2/],
  [[new Array(2 ** 30)], {}, RangeError, /limit is 65536/],
  [[], { columns: new Array(2 ** 30) }, RangeError, /limit is 65536/],
  [[], null, TypeError, /options/],
  [[], { seperator: ';' }, TypeError, /"seperator"/],
  [[], { columns: [] }, RangeError, /columns/],
  [[], { columns: 'a' }, TypeError, /columns/],
  [[], { columns: ['a', null] }, TypeError, /columns\[1]/],
  [[], { columns: [{ name: 'a' }] }, TypeError, /columns\[0].*"name"/],
  [[], { columns: [{ key: 'a', digits: 101 }] }, RangeError, /columns\[0].digits/],
  [[], { columns: [{ key: 'a', header: 1 }] }, TypeError, /columns\[0].header/],
  ...['', ';;', '"', '\n', '\r', '\ud800'].map((delimiter) => [[], { delimiter }, RangeError, /delimiter/]),
  [new Set(), { columns: 'all' }, TypeError, /'all' only for an array/],
  [[{ a: 1 }, [1]], { columns: 'all' }, TypeError, /row at index 1 is/],
  [[], { batches: true }, TypeError, /"batches"/],
  [[], { quote: 'always' }, RangeError, /quote must be 'needed', 'strings' or 'all'/],
  [[], { quote: 'toString' }, RangeError, /quote/],
  [[], { binary: 'utf8' }, RangeError, /binary/],
  ...['a,b', '"', '\n', '\\.'].map((nullText) => [[], { nullText }, RangeError, /nullText/]),
  ...['', 'YYYY', 'yy', 'd', 'MMM', 'yyyy-MM-ddTHH', "HH 'h"].map((date) => [
    [],
    { date },
    RangeError,
    /option date/,
  ]),
  [[], { timeZone: 'Europe/Berlim' }, RangeError, /timeZone.*Berlim/],
  [[], { columns: ['a', { key: 'b', timeZone: '' }] }, RangeError, /columns\[1].timeZone/],
  [[], { columns: [{ key: 'a', date: 'dd', digits: 2 }] }, TypeError, /columns\[0].date.*digits/],
  ...['format', 'numeric', 'date', 'timeZone', 'defuseFormulas'].map((name) => [
    [],
    { columns: [{ key: 'a', [name]: 1 }] },
    TypeError,
    `columns[0].${name}`,
  ]),
  [[], { newline: '|' }, RangeError, /newline/],
  [[], { decimal: ';' }, RangeError, /decimal/],
  ...[
    'header',
    'bom',
    'defuseFormulas',
    'delimiter',
    'quote',
    'nullText',
    'nanText',
    'date',
    'timeZone',
    'binary',
  ].map((name) => [[], { [name]: 1 }, TypeError, new RegExp(name)]),
])('refusal %# names its cause, and appends nothing', (rows, options, type, message) => {
  for (const start of ['a', LARGE]) {
    const builder = own(new StringBuilder(start));
    expect(() => builder.appendCsv(rows, options)).toThrow(type);
    expect(() => builder.appendCsv(rows, options)).toThrow(message);
    expect(builder.toString()).toBe(start);
  }
});
