// Decimal strings, binary, built-in objects, and the texts that a reader could mistake.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { splitUtf8, sprintf } from 'wasm-collections';
import { expectNoLeaks } from '../../../support/leaks.js';
import { built, Decimal, rounded } from '../row-samples.js';

expectNoLeaks();

const csv = (rows, options) => built((builder) => builder.appendCsv(rows, { header: false, ...options }));
const cell = (value, column, options) =>
  csv([[value, 1]], { columns: [{ key: 0, ...column }, 1], delimiter: ';', ...options }).slice(0, -3);

describe('decimal strings', () => {
  const digitsOf = (maxLength) =>
    fc.oneof(
      ...['0123456789', '09', '9', '0', '459'].map((units) =>
        fc.string({ unit: fc.constantFrom(...units), maxLength }),
      ),
    );
  const anyDecimal = fc
    .tuple(
      fc.constantFrom('', '', '-', '-', '+'),
      fc.oneof(digitsOf(3), digitsOf(40)),
      fc.constantFrom('.', '.', ''),
      fc.oneof(digitsOf(4), digitsOf(40)),
      fc.oneof(
        { weight: 5, arbitrary: fc.constant('') },
        fc.integer({ min: -50, max: 50 }).map((n) => `e${n}`),
        fc.constantFrom('E+9999', 'e-9999'),
      ),
    )
    .filter(([, whole, , fraction]) => whole + fraction !== '')
    .map((parts) => parts.join(''));

  test('are rounded as by bigint arithmetic, or kept whole', () => {
    const property = fc.property(anyDecimal, fc.oneof(fc.nat(4), fc.nat(100)), (text, digits) => {
      const expected = rounded(text, digits);
      expect(cell(text, { digits })).toBe(expected);
      expect(cell(new Decimal(text), { digits }, { decimal: ',' })).toBe(expected.replace('.', ','));
      expect(cell(text, { numeric: true }, { decimal: ',' })).toBe(text.replace('.', ','));
    });
    fc.assert(property, { numRuns: 5000 });
  });

  test.each([
    ['-499.86', 1, '-499,9'],
    ['1.005', 2, '1,01'],
    ['-2.5', 0, '-3'],
    ['999.995', 2, '1000,00'],
    ['9007199254740993.125', 2, '9007199254740993,13'],
    ['-0.004', 2, '-0,00'],
    ['-0.00', 2, '0,00'],
    ['007', 1, '7,0'],
    [{ $numberDecimal: '1.5E+3' }, 2, '1500,00'],
    [{ toJSON: () => 1.25 }, 1, '1,3'],
    ['-Infinity', 2, '-Infinity'],
    ...['', '.', '1.2.3', '1e', '1e12345', '1 ', '$1.50', '0x10'].map((text) => [text, 2, text]),
    ['-1+A1', 2, `"'-1+A1"`],
  ])('%j to %d digits is %s', (value, digits, expected) => {
    expect(cell(value, { digits }, { decimal: ',' })).toBe(expected);
  });

  test('count as numbers for quotes and for NaN, also from UTF-8 and at any length', () => {
    const columns = [{ key: 'a', numeric: true }];
    const a = splitUtf8(new TextEncoder().encode('-1.5 NaN x'), ' ');
    expect(csv({ a }, { columns, quote: 'strings', nanText: '#N/A' })).toBe('-1.5\n#N/A\n"x"\n');
    expect(csv({ a }, { columns, decimal: ',' })).toBe('"-1,5"\nNaN\nx\n');
    expect(
      cell(`${'9'.repeat(100_000)}.5`, { digits: 0 }, { quote: 'all', newline: '\n' }).slice(0, -2),
    ).toBe(`"1${'0'.repeat(100_000)}"`);
    expect(cell('1.5', { digits: 2, numeric: false })).toBe('1.5');
  });
});

describe('binary', () => {
  const ENCODERS = {
    hex: (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(''),
    base64: (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')),
  };

  test.each(Object.entries(ENCODERS))('%s of every length', (binary, encode) => {
    const bytes = Uint8Array.from({ length: 70_001 }, (_, i) => (i * 167) ^ (i >> 8));
    const views = [...Array(300).keys(), 65_536, 69_000].map((length) =>
      bytes.subarray(length % 7, (length % 7) + length),
    );
    const rows = [...views, Uint8Array.of(0xfb, 0xef, 0xff)].map((view) => [view, null]);
    expect(csv(rows, { binary })).toBe(rows.map(([view]) => `${encode(view)},\n`).join(''));
  });

  test('is quoted as needed, and without the option is JSON', () => {
    expect(csv([[new Uint8Array(), null, Uint8Array.of(1)]], { binary: 'hex', quote: 'strings' })).toBe(
      '"",,01\n',
    );
    expect(csv([[Uint8Array.of(255), 1]], { binary: 'base64', delimiter: '/' })).toBe('"/w=="/1\n');
    expect(cell(Uint8Array.of(7))).toBe('"{""0"":7}"');
  });
});

describe('built-in objects', () => {
  const text = (value) => cell(value).replace(/^"|"$/g, '').replaceAll('""', '"');
  class Tags extends Set {
    limit = 5;
  }

  test.each([
    [new Set([1, 'a']), '[1,"a"]'],
    [new Set(), '[]'],
    [new Tags([1]), '[1]'],
    [new Map([['a', new Set([new Date(0)])]]), '[["a",["1970-01-01T00:00:00.000Z"]]]'],
    [Object.assign(new RangeError('too far'), { code: 1 }), 'RangeError: too far'],
    [/a+/g, '/a+/g'],
    [
      { a: { b: 1 }, tags: [new Set([1])], none: {}, error: new Error('e') },
      '{"a":{"b":1},"tags":[[1]],"none":{},"error":"Error: e"}',
    ],
    [{ toJSON: () => new Set([1]) }, '[1]'],
    [Object.assign(new Map([[1, 2]]), { toJSON: () => 'its own' }), 'its own'],
    [{ e: Object.assign(new Error('e'), { code: 1 }) }, '{"e":{"code":1}}'],
    [{ e: Object.assign(new Error('e'), { code: 1 }), s: new Set([1]) }, '{"e":{"code":1},"s":[1]}'],
    [{}, '{}'],
    [new { Map: class {} }.Map(), '{}'],
    [[Object(1), Object('a'), {}], '[1,"a",{}]'],
  ])('case %# keeps what it holds', (value, expected) => {
    expect(text(value)).toBe(expected);
  });

  const holdsItself = new Set();
  holdsItself.add(holdsItself);

  test.each([
    [Promise.resolve(1), /the Promise in column 0 of the row at index 0; await/],
    [{ owner: Promise.resolve(1) }, /the Promise in column 0/],
    [new WeakMap(), /the WeakMap in column 0/],
    [new ArrayBuffer(1), /option binary/],
    [holdsItself, /column 0 of the row at index 0 has no JSON/],
  ])('refusal %# names its cell', (value, message) => {
    expect(() => cell(value)).toThrow(TypeError);
    expect(() => cell(value)).toThrow(message);
  });
});

test('quotes tell null from a string', () => {
  const rows = [[null, '', 'a', 1, true, 'NULL', NaN]];
  expect(csv(rows, { quote: 'strings' })).toBe(',"","a",1,true,"NULL",NaN\n');
  expect(csv(rows, { quote: 'all', nanText: '' })).toBe(',"","a","1","true","NULL",\n');
  expect(csv(rows, { nullText: 'NULL', nanText: 'NULL' })).toBe('NULL,,a,1,true,"NULL",NULL\n');
  expect(csv([[null], ['']], { quote: 'strings' })).toBe('\n""\n');
});

test("a line is never the one that ends PostgreSQL's COPY", () => {
  expect(csv([{ '\\.': '\\.' }], { header: true })).toBe('"\\."\n"\\."\n');
  expect(csv([['\\.', 1]])).toBe('\\.,1\n');
  expect(sprintf('%{csv}s', '\\.')).toBe('"\\."');
});

test('NUL does not hide a formula, and a column may choose for itself', () => {
  expect(csv([['\0=1+2', '\0\0@a', '\0a']])).toBe(`"'\0=1+2","'\0\0@a",\0a\n`);
  expect(sprintf('%{csv:defuse}s', '\0=1')).toBe(`"'\0=1"`);
  expect(cell('+49 30', { defuseFormulas: false })).toBe('+49 30');
  expect(cell('=1', { defuseFormulas: true }, { defuseFormulas: false })).toBe(`"'=1"`);
});
