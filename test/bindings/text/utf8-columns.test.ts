import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  configure,
  memoryUsage,
  OutOfMemoryError,
  StringBuilder,
  splitUtf8,
  TreeMap,
  TreeSet,
} from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { built } from './row-samples.js';
import { anyText, LARGE } from './samples.js';

expectNoLeaks();

const encode = (text) => new TextEncoder().encode(text);
const csv = (rows, options) => built((builder) => builder.appendCsv(rows, options));

/** As Arrow lays a column out, with one array of offsets. */
function columnOf(texts, Offsets = Int32Array) {
  let end = 0;
  const ends = [0, ...texts.map((text) => (end += encode(text).length))];
  const offsets = Offsets.from(Offsets === BigInt64Array ? ends.map(BigInt) : ends);
  return { bytes: encode(texts.join('')), starts: offsets.slice(0, -1), ends: offsets.slice(1) };
}

const APPENDS = {
  appendRows: (builder, column) => builder.appendRows('%s|%{html}s|%-9.3s|%{csv}s\n', Array(4).fill(column)),
  appendJoin: (builder, column) => builder.appendJoin(column, '; '),
  appendCsv: (builder, column) => builder.appendCsv({ a: column, b: { c: column } }),
};

function expectAsStrings(texts, Offsets) {
  for (const append of Object.values(APPENDS)) {
    const [fromBytes, fromStrings] = [columnOf(texts, Offsets), texts].map((column) =>
      built((builder) => append(builder, column)),
    );
    expect(fromBytes === fromStrings).toBe(true);
  }
}

test('a column of UTF-8 gives what its strings give', () => {
  const text = fc.oneof(anyText, fc.constantFrom('=1', '-5.00', '')).map((each) => each.toWellFormed());
  const offsets = fc.constantFrom(Int32Array, Uint32Array, BigInt64Array, Array);
  fc.assert(fc.property(fc.array(text), offsets, expectAsStrings), { numRuns: 100 });
});

test('many batches, and strings that are longer than any batch', () => {
  const texts = Array.from({ length: 9000 }, (_, i) => `${i}"я`.repeat(i % 1500 === 7 ? 40_000 : i % 20));
  expectAsStrings(texts);
});

test('the result of splitUtf8 is such a column', () => {
  const words = splitUtf8(encode('один two\n三'), ' \n');
  expect(built((builder) => builder.appendRows('%d=%s ', [[1, 2, 3], words]))).toBe('1=один 2=two 3=三 ');
});

const last = (bytes) => {
  const column = columnOf([...Array(5000).fill('a'), 'x'.repeat(bytes.length)]);
  column.bytes.set(bytes, 5000);
  return column;
};

test.each([
  ['Latin-1', last([0x61, 0xe9]), RangeError, /not UTF-8 at offset 5001: string 5000/],
  ['a surrogate', last([0xed, 0xa0, 0x80]), RangeError, /not UTF-8 at offset 5000/],
  ['a long cut string', last(encode('я'.repeat(150_000)).subarray(0, -1)), RangeError, /offset 304998/],
  ['an end too far', { bytes: encode('ab'), starts: [0, 1], ends: [1, 3] }, RangeError, /String 1 .* 1 to 3/],
  ['a negative start', { bytes: encode('a'), starts: Int32Array.of(-1), ends: [1] }, RangeError, /-1 to 1/],
  ['too few ends', { bytes: encode('ab'), starts: [0, 1], ends: [1] }, RangeError, /number of ends/],
  ['a string as bytes', { bytes: 'ab', starts: [0], ends: [1] }, TypeError, /must be a Uint8Array/],
])('%s is refused, and nothing is appended', (_, column, type, message) => {
  for (const append of Object.values(APPENDS)) {
    for (const start of ['a', LARGE]) {
      const builder = own(new StringBuilder(start));
      expect(() => append(builder, column)).toThrow(type);
      expect(() => append(builder, column)).toThrow(message);
      expect(builder.toString() === start).toBe(true);
    }
  }
});

test('an error names the column, and shows a string that its directive refuses', () => {
  const builder = own(new StringBuilder());
  const bad = { bytes: Uint8Array.of(0xff), starts: [0], ends: [1] };
  expect(() => builder.appendRows('%d%s', [[1], bad])).toThrow(/^Column 2: The bytes are not UTF-8/);
  expect(() => builder.appendCsv({ a: { b: bad } })).toThrow(/^Column "a.b": The bytes are not UTF-8/);
  expect(() => builder.appendRows('%c', [columnOf(['a', 'яя'])])).toThrow(/index 1 of column 1.*яя/);
  expect(() => builder.appendRows('%d%s', [[1], columnOf([])])).toThrow(/column 2 has 0/);
  expect(builder.length).toBe(0);
});

test.each(Object.entries(APPENDS))('%s appends nothing when memory runs out', (_, append) => {
  const column = columnOf(['a', 'я'.repeat(200_000), 'b']);
  for (const bytes of [0, 1000, 300_000, 500_000]) {
    const builder = own(new StringBuilder('a'));
    configure({ memoryLimit: memoryUsage().used + bytes });
    expect(() => append(builder, column)).toThrow(OutOfMemoryError);
    configure({ memoryLimit: Infinity });
    expect(builder.toString()).toBe('a');
  }
});

test('appendCsv takes the columns of tuples, and other columns with those names', () => {
  const map = own(
    new TreeMap(['i32', 'string'], 'f64', [
      [[2, 'b,'], 0.5],
      [[1, 'a'], 7],
    ]),
  );
  expect(csv(map.toColumns())).toBe('keys.0,keys.1,values\n1,a,7\n2,"b,",0.5\n');
  const set = own(new TreeSet(['i32', 'i32'], [[1, 2]]));
  expect(csv(set.toColumns(), { columns: [{ key: 1, header: 'y' }] })).toBe('y\n2\n');
  expect(csv({ columns: ['a', 'b'] })).toBe('columns\na\nb\n');
  expect(csv({ sent: { bytes: Uint8Array.of(5), packets: [1] } })).toBe('sent.bytes,sent.packets\n5,1\n');
});
