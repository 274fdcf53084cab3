// The arguments and the result of `parseCsv`, and its use of memory.
import { expect, test } from 'vitest';
import {
  configure,
  HashMap,
  memoryUsage,
  OutOfMemoryError,
  parseCsv,
  releaseMemory,
  toRows,
} from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { chunksOf, encode, plain, read, readBatches, utf16Of } from './support.js';

expectNoLeaks();

test('gives a plain object with a typed column for each type, in the order of columns', () => {
  const columns = { f: 'date', e: 'i64', d: 'u32', c: 'i32', b: 'f64', a: 'string' };
  expect(Object.entries(parseCsv('a,b,c,d,e,f\nxy,1.5,-2,3,4,1970-01-02\n', { columns }))).toStrictEqual([
    ['f', Float64Array.of(86_400_000)],
    ['e', BigInt64Array.of(4n)],
    ['d', Uint32Array.of(3)],
    ['c', Int32Array.of(-2)],
    ['b', Float64Array.of(1.5)],
    ['a', { bytes: Uint8Array.of(120, 121), starts: Uint32Array.of(0), ends: Uint32Array.of(2) }],
  ]);
});

test("neither changes the caller's bytes nor keeps them", () => {
  const text = 'city,n\n"a""b",1\nc,2\nc,3';
  const bytes = encode(`..${text}..`).subarray(2, -2);
  const { city, n } = parseCsv(bytes, { columns: { city: 'string', n: 'f64' } });
  expect(bytes).toEqual(encode(text));
  expect(read(bytes.slice().buffer)).toEqual(read(text));
  bytes.fill(0);
  releaseMemory();
  expect([...own(new HashMap('string', 'f64')).incrementAll(city, n)].sort()).toEqual([
    ['a"b', 1],
    ['c', 5],
  ]);
});

test('reads 65,536 columns, and refuses one more', () => {
  const line = (count) => `${Array.from({ length: count }, (_, i) => `c${i}`)}\n`;
  expect(read(line(65_536).repeat(2), { columns: { c65535: 'string' } })).toEqual({ c65535: ['c65535'] });
  expect(() => parseCsv(line(65_537))).toThrow('Line 1: the row passes the limit of 65536 columns');
  for (const count of [65_537, 400_000])
    expect(() => parseCsv(`a,b\n1,2\n${line(count)}`)).toThrow(
      'Line 3: the row passes the limit of 65536 columns',
    );
});

const column = (a) => ({ columns: { a } });

test.each([
  [null, TypeError, /The options must be an object/],
  [{ separator: ';' }, TypeError, /may have only columns, .*not "separator"/],
  [{ columns: ['a'] }, TypeError, /columns must be an object such as/],
  [{ columns: new Map([['a', 'f64']]) }, TypeError, /columns must be an object such as/],
  [{ columns: {} }, RangeError, /at least one column/],
  [column('number'), RangeError, /columns\["a"\] must be 'string', 'f64', 'i32', 'u32', 'i64' or 'date'/],
  [column({ header: 'a' }), TypeError, /columns\["a"\]\.type must be/],
  [
    column({ type: 'string', missing: '' }),
    TypeError,
    /of type 'string', may have only type, header, not "missing"/,
  ],
  [column({ type: 'f64', date: 'yyyy' }), TypeError, /not "date"/],
  [column({ type: 'f64', header: 1 }), TypeError, /header must be a string/],
  [column({ type: 'f64', missing: null }), TypeError, /missing must be a number/],
  [column({ type: 'i32', missing: NaN }), RangeError, /missing must be a whole number that fits 'i32'/],
  [column({ type: 'u32', missing: -1 }), RangeError, /fits 'u32'/],
  [column({ type: 'i64', missing: 0 }), TypeError, /missing must be a bigint/],
  [column({ type: 'i64', missing: 2n ** 63n }), RangeError, /fits 'i64'/],
  [column({ type: 'date', date: 'YYYY' }), RangeError, /date has "YYYY"/],
  [column({ type: 'date', timeZone: 'Mars' }), RangeError, /timeZone must be/],
  [column({ type: 'date', disambiguation: 'any' }), RangeError, /'earlier' or 'later'/],
  [{ header: false, ...column({ type: 'f64', header: 'b' }) }, TypeError, /cannot go with header: false/],
  [
    { header: false, columns: { city: 'string', 2024: 'f64' } },
    TypeError,
    /moves the key "2024" to the front/,
  ],
  [{ header: 0 }, TypeError, /header must be a boolean/],
  [{ delimiter: ', ' }, RangeError, /delimiter must be one character/],
  [{ delimiter: '"' }, RangeError, /delimiter must be one character/],
  [{ decimal: ';' }, RangeError, /decimal must be '\.' or ','/],
  [{ encoding: 'ebcdic' }, RangeError, /encoding must be a label/],
  [{ skipLines: -1 }, RangeError, /skipLines must be a whole number/],
])('%#: the options %o are refused', (options, ErrorClass, message) => {
  expect(() => parseCsv('a\n1\n', options)).toThrow(ErrorClass);
  expect(() => parseCsv('a\n1\n', options)).toThrow(message);
});

test.each([
  [undefined, /must be a Uint8Array, an ArrayBuffer or a string, not undefined/],
  [Uint16Array.of(97), /or a string, not an object/],
  [new Blob(['a']), /use parseCsvBatches/],
])('the input %o is refused', (input, message) => {
  expect(() => parseCsv(input)).toThrow(TypeError);
  expect(() => parseCsv(input)).toThrow(message);
});

test('each allocation may fail, which is an OutOfMemoryError that leaks nothing', async () => {
  const text = `Title\nname;price;day\n${`${'é'.repeat(20)};1.250;4.3.2025\n`.repeat(400)}x;2,5;\n`;
  const options = { columns: { name: 'string', price: 'f64', day: { type: 'date', date: 'dd.MM.yyyy' } } };
  const table = parseCsv(text, options);
  const jobs = [
    [() => read(text, options), plain(table)],
    [() => readBatches(chunksOf(utf16Of(`\ufeff${text}`, true), [30_001]), options), plain(table)],
    [() => Array.from(toRows(table), ({ name }) => name), plain(table).name],
  ];
  const { used } = memoryUsage();
  for (const [job, expected] of jobs) {
    let [room, result] = [0, undefined];
    // No allocation is smaller than this step, so each in turn is the first to fail.
    for (; result === undefined; room += 4096) {
      configure({ memoryLimit: used + room });
      try {
        result = await job();
      } catch (error) {
        expect(error).toBeInstanceOf(OutOfMemoryError);
      }
      expect(memoryUsage().used).toBe(used);
    }
    expect(room).toBeGreaterThan(4096);
    expect(result).toEqual(expected);
  }
});
