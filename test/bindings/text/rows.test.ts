import { expect, test } from 'vitest';
import { DisposedError, StringBuilder, sprintf, Vector } from 'wasm-collections';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { LARGE, randomDouble, seededRandom } from './samples.js';

expectNoLeaks();

const create = (initial) => own(new StringBuilder(initial));
const NUMBERS = Array.from({ length: 10_000 }, (_, i) => (i - 5000) * 1234.567);
const INTEGERS = NUMBERS.map(Math.round);
const BIGINTS = INTEGERS.map((n) => BigInt(n) * 1_000_000_000_001n);
const TYPED = [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array];

test.each([
  ['an array', () => NUMBERS.map((n, i) => [n, `я${n}`, n > 0, BIGINTS[i]][i % 4])],
  ...[...TYPED, Float32Array, Float64Array].map((Type) => [Type.name, () => Type.from(NUMBERS).subarray(3)]),
  ...[BigInt64Array, BigUint64Array].map((Type) => [Type.name, () => Type.from(BIGINTS)]),
  ['Vector<i32>', () => own(new Vector('i32', INTEGERS))],
  ['Vector<f64>', () => own(new Vector('f64', NUMBERS))],
  ['Vector<i64>', () => own(new Vector('i64', BIGINTS))],
  ['Vector<string>', () => own(new Vector('string', NUMBERS.map(String)))],
  ['Vector<any>', () => own(new Vector('any', [1, 'a', create('b')]))],
  ['an empty Vector', () => own(new Vector('i32'))],
])('takes %s as a column', (_, make) => {
  const column = make();
  const values = [...column];
  expect(create().appendRows('%s=%s\n', [column, column]).toString()).toBe(
    values.map((v) => `${v}=${v}\n`).join(''),
  );
  for (const separator of [undefined, '', ', ', ' → ', 'a long separator']) {
    expect(create().appendJoin(column, separator).toString()).toBe(values.join(separator));
  }
});

test('each row is what appendFormat gives', () => {
  const format = '%d|%.2f|%*.*e|%-6s|%#x\n';
  const small = INTEGERS.map((n) => Math.abs(n) % 20);
  const columns = [INTEGERS, NUMBERS, small, small, NUMBERS, INTEGERS.map(String), BIGINTS];
  const expected = NUMBERS.map((_, row) => sprintf(format, ...columns.map((column) => column[row])));
  expect(create().appendRows(format, columns).toString()).toBe(expected.join(''));
});

test('rows of numbers alone are the same as one by one', () => {
  const random = seededRandom(2);
  const doubles = NUMBERS.map((n, i) => (i % 5 === 0 ? randomDouble(random) : n / 1000));
  const integers = INTEGERS.map((n, i) => (i % 50 === 0 ? BIGINTS[i] : n * 10 ** (i % 12)));
  const expected = doubles.map((x, row) => sprintf('%1d, %1.3f é\n', integers[row], x)).join('');
  for (const start of ['', 'я']) {
    expect(create(start).appendRows('%d, %.3f é\n', [integers, doubles]).toString()).toBe(start + expected);
  }
});

test('takes texts of very different lengths', () => {
  const texts = Array.from({ length: 3000 }, (_, i) => `${i}`.repeat(i % 1000 === 7 ? 100_000 : i % 50));
  const expected = texts.map((text) => `${text},${text};`).join('');
  expect(create().appendRows('%s,%s;', [texts, texts]).toString() === expected).toBe(true);
  const separator = '-'.repeat(70_000);
  expect(create().appendJoin([1, 'a', 2], separator).toString() === [1, 'a', 2].join(separator)).toBe(true);
});

test('joins null, undefined and holes as nothing, and leaves the array alone', () => {
  const values = Object.assign([null, 1, undefined], { 4: create('a') });
  expect(create().appendJoin(values, '-').toString()).toBe('-1---a');
  expect(values.slice(0, 3)).toEqual([null, 1, undefined]);
});

test.each([
  ['appendRows', ['%d %d', [[1, 2], [1]]], RangeError, /column 1 has 2 values, column 2 has 1/],
  ['appendRows', ['%d %d', [[]]], TypeError, /column 2, for "%d" at position 3 .*missing/],
  ['appendRows', ['%d', [[1], [2]]], TypeError, /takes 1 column but got 2/],
  ['appendRows', ['%d', [1, 2]], TypeError, /Column 1 must be an array, a typed array, a Vector or/],
  ['appendRows', ['%s', ['abc']], TypeError, /Column 1 must be/],
  ['appendRows', ['%d', new Int32Array(1)], TypeError, /The columns must be an array/],
  ['appendRows', ['%q', [[]]], SyntaxError, /position 0/],
  [
    'appendRows',
    ['я%d', [[...INTEGERS, 0.5]]],
    RangeError,
    /index 10000 of column 1, for "%d" at position 1/,
  ],
  [
    'appendRows',
    [
      '%d%s',
      [
        [1, 2],
        ['a', null],
      ],
    ],
    TypeError,
    /index 1 of column 2, .*not null/,
  ],
  ['appendJoin', [[...NUMBERS, {}], ','], TypeError, /index 10000 must be a string, number/],
  ['appendJoin', [new Set(), ','], TypeError, /The values must be/],
  ['appendJoin', [[1], 1], TypeError, /The separator must be a string/],
])('%s refuses case %# and appends nothing', (method, args, error, message) => {
  for (const start of ['a', LARGE]) {
    const builder = create(start);
    expect(() => builder[method](...args)).toThrow(error);
    expect(() => builder[method](...args)).toThrow(message);
    expect(builder.appendJoin([1]).toString()).toBe(`${start}1`);
  }
});

/** INTEGERS, with a getter late in it. */
function withGetter(act) {
  const get = () => {
    act();
    return INTEGERS[9000];
  };
  return Object.defineProperty([...INTEGERS], 9000, { get });
}

test('a getter that formats or appends runs before the first row', () => {
  const builder = create(LARGE);
  const column = withGetter(() => builder.appendRows('%s', [[sprintf('%s', 'я')]]));
  expect(builder.appendRows('%d,', [column]).toString()).toBe(`${LARGE}я${INTEGERS.join()},`);
});

test('a getter that throws or disposes of the builder appends nothing', () => {
  const builder = create(LARGE);
  const throwing = withGetter(() => JSON.parse('{'));
  expect(() => builder.appendJoin(throwing)).toThrow(SyntaxError);
  expect(builder.toString()).toBe(LARGE);
  expect(() => builder.appendJoin(withGetter(() => builder.dispose()))).toThrow(DisposedError);
});

test('a getter may move a Vector that is an earlier column', () => {
  const vector = own(new Vector('i32', INTEGERS));
  const column = withGetter(() => vector.reserve(5_000_000));
  expect(create().appendRows('%d%d', [vector, column]).toString()).toBe(
    INTEGERS.map((n) => `${n}${n}`).join(''),
  );
});
