import { expect, test } from 'vitest';
import { StringBuilder, sprintf } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { LARGE } from '../samples.js';

expectNoLeaks();

const STARTS = ['', LARGE, `${LARGE}я`];

test.each([
  ['%.14g', [0.000001], '1e-06'],
  ['%.f %.0f', [42.5, 42.5], '42 42'],
  ['%llx %08x', [150460469257, 1234], '2308249009 000004d2'],
  [
    '%d %i %d',
    [2 ** 53, -(2n ** 63n), 2n ** 64n - 1n],
    '9007199254740992 -9223372036854775808 18446744073709551615',
  ],
  [
    '%x %u %x %o',
    [-1, -(2 ** 31), -(2 ** 31) - 1, 2 ** 33],
    'ffffffff 2147483648 ffffffff7fffffff 100000000000',
  ],
  ['%hhd %hu %lld %llx', [200, -1, 2 ** 63, -1], '-56 65535 -9223372036854775808 ffffffffffffffff'],
  ['%d %f %+f %G', [-0, -0, NaN, -Infinity], '0 -0.000000 +nan -INF'],
  ['%#.2g', [99.9], '1.0e+02'],
  ['%p %p', [255, 0], '0xff (nil)'],
  ['%c%c%3c%c', [65, 0x1f600, 'я', '😀'], 'A😀  я😀'],
  ['%s %s %s %.3s', [0.1, true, 10n ** 30n, 12345], `0.1 true 1${'0'.repeat(30)} 123`],
  ['a\0%s|%4s', ['b\0c', '\0'], 'a\0b\0c|   \0'],
  ['%.1s|%.2s|%.3s|%-4s|', ['😀', '😀a', 'a😀', '😀'], '|😀|a😀|😀  |'],
  ['%*d|%*d|%.*f|%.*f', [4, 1, -4, 1, 1, 0.25, -1, 0.25], '   1|1   |0.2|0.250000'],
  ['100%% é, Привет %s, a longer literal%%', ['ÿ'], '100% é, Привет ÿ, a longer literal%'],
  ['%60s|', ['y'.repeat(50)], `${' '.repeat(10)}${'y'.repeat(50)}|`],
  ['', [], ''],
])('formats %j', (format, args, expected) => {
  expect(sprintf(format, ...args)).toBe(expected);
  for (const start of STARTS) {
    expect(
      own(new StringBuilder(start))
        .appendFormat(format, ...args)
        .toString(),
    ).toBe(start + expected);
  }
});

test.each([
  ['ab%', [], SyntaxError, /"%" at position 2 .*unfinished/],
  ['%d %-5.', [1], SyntaxError, /"%-5\." at position 3 .*unfinished/],
  ['a%y', [1], SyntaxError, /"%y" at position 1 .*no known conversion/],
  ['%5%', [], SyntaxError, /"%5%" at position 0/],
  ['%\0', [1], SyntaxError, /no known conversion/],
  ['%\u0164', [1], SyntaxError, /no known conversion/],
  ['abc%n', [1], SyntaxError, /position 3 .*%n writes to memory/],
  ['%1$s', ['a'], SyntaxError, /cannot be numbered/],
  ['%hf', [1], SyntaxError, /length modifier/],
  ['%{xml}s', ['a'], SyntaxError, /wrong escape/],
  ['%{html}d', [1], SyntaxError, /wrong escape/],
  ['%2000000000d', [1], RangeError, /position 0 .*above 1000000/],
  ['%.99999999999999999999f', [1], RangeError, /above 1000000/],
  ['a%*d', [2e9, 1], RangeError, /Argument 1, for "%\*d" at position 1 .*1000000, not 2000000000/],
  ['%*.*f', [1, '1', 1], TypeError, /Argument 2, .*width or precision/],
  ['%d %s', [1], TypeError, /argument 2, for "%s" at position 3 .*missing/],
  ['%d', [1, 2], TypeError, /takes 1 argument but got 2/],
  ['%s %d', ['я', '1'], TypeError, /Argument 2, for "%d" at position 3 .*not the string "1"/],
  ...[1.5, NaN, Infinity, 2 ** 64, 2n ** 64n, -(2n ** 63n) - 1n].map((n) => [
    '%d',
    [n],
    RangeError,
    /whole number/,
  ]),
  ['%x', [true], TypeError, /whole number/],
  ['%f', [1n], TypeError, /must be a number, not 1n/],
  ...[-1, 0x110000, 'ab', ''].map((value) => ['%c', [value], RangeError, /code point/]),
  ...[null, undefined, {}, Symbol()].map((value) => ['%s', [value], TypeError, /must be a string, number/]),
  [1, [], TypeError, /The format must be a string/],
])('refuses %j (case %#)', (format, args, error, message) => {
  expect(() => sprintf(format, ...args)).toThrow(error);
  for (const start of STARTS) {
    const builder = own(new StringBuilder(start));
    expect(() => builder.appendFormat(format, ...args)).toThrow(message);
    expect(builder.appendFormat('%d', 1).toString()).toBe(`${start}1`);
  }
});

test('works up to each limit, and refuses past it', () => {
  expect(sprintf('%1000000d', 1) === '1'.padStart(1e6)).toBe(true);
  expect(sprintf('%.1000000f', 0.5) === '0.5'.padEnd(1e6 + 2, '0')).toBe(true);
  expect(() => sprintf('%1000001d', 1)).toThrow(RangeError);

  const ones = Array(4096).fill(1);
  const longest = '%d'.repeat(4096).padEnd(65536, 'я');
  expect(sprintf(longest, ...ones) === longest.replaceAll('%d', '1')).toBe(true);
  expect(() => sprintf(`${longest}a`, ...ones)).toThrow(/up to 65536 units/);
  expect(() => sprintf('%d'.repeat(4097), ...ones, 1)).toThrow(/limit of 4096 arguments/);
  expect(() => sprintf('%d', ...ones, ...ones)).toThrow(/takes 1 argument but got 8192/);
});

test('takes long texts and builders as arguments, itself included', () => {
  const long = 'яb'.repeat(50_000);
  expect(sprintf('%s|%s|%s', long, 'a', long) === `${long}|a|${long}`).toBe(true);
  const builder = own(new StringBuilder(LARGE));
  expect(builder.appendFormat('<%s%s>', builder, builder).toString()).toBe(`${LARGE}<${LARGE}${LARGE}>`);
});

test('more formats than the cache holds all stay right', () => {
  const wrong = [...Array(30_000).keys()].filter(
    (i) =>
      sprintf(`number ${i} is %d`, i) !== `number ${i} is ${i}` || sprintf('again %x', 255) !== 'again ff',
  );
  expect(wrong).toEqual([]);
});
