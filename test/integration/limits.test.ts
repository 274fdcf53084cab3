// Holds the numbers in docs/limits.md against the built package.
import { constants } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  html,
  LinkedList,
  memoryUsage,
  OutOfMemoryError,
  StringBuilder,
  sprintf,
  Vector,
} from 'wasm-collections';
import { defineModule, GeneratorError, vector } from 'wasm-collections/generator';
import { expectNoLeaks, own } from '../support/leaks.js';
import { ROOT } from '../support/packed.js';

const PAGE = readFileSync(join(ROOT, 'docs/limits.md'), 'utf8');

const ones = (count) => new Array(count).fill(1);
const template = (literals) => Object.assign(literals, { raw: literals });
const nested = (depth) => ones(depth).reduce((inner, _, level) => vector(`V${level}_`, inner), 'int');

expectNoLeaks();

test.each([
  ['width and precision', (n) => sprintf(`%${n}d`, 1)],
  ['width and precision', (n) => sprintf('%.*f', n, 1)],
  ['length of a format', (n) => sprintf('a'.repeat(n))],
  ['arguments or columns of a format', (n) => sprintf('%d'.repeat(n), ...ones(n))],
  [
    'arguments or columns of a format',
    (n) => own(new StringBuilder()).appendRows('%d'.repeat(n), ones(n).map(ones)),
  ],
  ['digits of `appendFixed`', (n) => own(new StringBuilder()).appendFixed(1, n)],
  [
    'digits of `appendFixed`',
    (digits) => own(new StringBuilder()).appendCsv([[1]], { columns: [{ key: 0, digits }] }),
  ],
  ['digits of `appendRounded`', (n) => own(new StringBuilder()).appendRounded(1, n)],
  ['digits of `appendRounded`', (n) => sprintf(`%{round}.${n}f`, 1)],
  [
    'length of an HTML template',
    (n) => own(new StringBuilder()).appendHtml(template([`%${'a'.repeat(n - 10)}`, '']), 1),
  ],
  [
    'arguments or columns of a format',
    (n) => own(new StringBuilder()).appendHtml(template(ones(n + 1).map(String)), ...ones(n)),
  ],
  ['columns of CSV', (n) => own(new StringBuilder()).appendCsv([ones(n)])],
  [
    'objects of columns',
    (n) => own(new StringBuilder()).appendCsv(ones(n).reduce((a) => ({ a }), { a: [1] })),
  ],
  ['fragments and iterables', (n) => String(ones(n).reduce((inner) => html`<i>${inner}</i>`, html`a`))],
  ['fragments and iterables', (n) => String(html`${ones(n).reduce((inner) => new Set([inner]), 1)}`)],
  ['open elements', (n) => own(new StringBuilder()).appendHtml(template(['<svg>'.repeat(n)]))],
  ...['date', 'nullText', 'nanText'].map((option) => [
    'length of a date pattern',
    (n) => own(new StringBuilder()).appendCsv([], { [option]: '-'.repeat(n) }),
  ]),
  [
    'different date patterns',
    (n) =>
      own(new StringBuilder()).appendCsv([], { columns: ones(n).map((key, i) => ({ key, date: `${i}` })) }),
  ],
  ['nesting of types', nested],
  ['length of a name', (n) => vector('V'.repeat(n), 'int')],
  ['`sources` of a module', (sources) => defineModule('m', [vector('V', 'int')], { sources })],
])('%s: the limit is reached, and one more is refused', (what, use) => {
  const [, , stated, error] = PAGE.split('\n')
    .find((line) => line.startsWith(`| ${what}`))
    .split('|');
  const limit = Number.parseInt(stated.replaceAll(',', ''), 10);
  expect(() => use(limit)).not.toThrow();
  expect(() => use(limit + 1)).toThrow({ RangeError, TypeError, GeneratorError }[error.match(/\w+/)[0]]);
});

test('an integer argument has 64 bits', () => {
  expect(sprintf('%d %d', -(2n ** 63n), 2n ** 64n - 1n)).toBe(`${-(2n ** 63n)} ${2n ** 64n - 1n}`);
  expect(() => sprintf('%d', -(2n ** 63n) - 1n)).toThrow(RangeError);
  expect(() => sprintf('%d', 2n ** 64n)).toThrow(RangeError);
});

test("the longest string is V8's", () => {
  expect(PAGE).toContain(`${constants.MAX_STRING_LENGTH.toLocaleString('en')} units`);
});

test.each([
  ['StringBuilder reserve', () => new StringBuilder('a'.repeat(2000)), (text, n) => text.reserve(n)],
  ['Vector reserve', () => new Vector('i32', [1]), (items, n) => items.reserve(n)],
  ['Vector resize', () => new Vector('string', ['a']), (items, n) => items.resize(n, 'b')],
  ['Vector resize of any', () => new Vector('any', [1]), (items, n) => items.resize(n, 2)],
  ['LinkedList resize', () => new LinkedList('i32', [1]), (items, n) => items.resize(n)],
  ['LinkedList assign', () => new LinkedList('any', [1]), (items, n) => items.assign(n, 2)],
  ['HashSet reserve', () => new HashSet('i32', [1]), (set, n) => set.reserve(n)],
  ['HashMap reserve', () => new HashMap('i32', 'i32', [[1, 2]]), (map, n) => map.reserve(n)],
])('%s refuses an impossible length before it takes any memory', (_, create, grow) => {
  const [object, twin] = [own(create()), own(create())];
  const { reserved } = memoryUsage();
  for (const length of [2 ** 32 - 1, 2 ** 32, 2 ** 32 + 1, Number.MAX_SAFE_INTEGER]) {
    expect(() => grow(object, length)).toThrow(OutOfMemoryError);
  }
  expect([object.equals(twin), memoryUsage().reserved]).toEqual([true, reserved]);
});
