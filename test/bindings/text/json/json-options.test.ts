import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StringBuilder } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { anyKey, built, manyRows, strictProxy } from '../row-samples.js';
import { anyText } from '../samples.js';

expectNoLeaks();

const json = (value, options) => built((builder) => builder.appendJson(value, options));
const ndjson = (rows, options) => built((builder) => builder.appendNdjson(rows, options));
const forScript = (text) =>
  text.replace(/[<\u2028\u2029]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

const nested = (depth, inner) =>
  Array.from({ length: depth }).reduce((value, _, i) => (i % 2 ? [value] : { value }), inner);
const unlike = Array.from({ length: 600 }, (_, n) => ({ [`k${n}`]: [n, {}, '</'] }));

test('indent and inScript give what JSON.stringify and a replacement give', () => {
  const tricky = fc.string({
    unit: fc.constantFrom(...'<\u2028\u2029\u2027€{}[],:"\\a'),
    maxLength: 50,
    size: 'max',
  });
  const value = fc.anything({
    key: fc.oneof(anyKey, tricky),
    values: [anyText, tricky, fc.double(), fc.boolean(), fc.date(), fc.constant(null)],
  });
  const indents = fc.constantFrom(undefined, 0, -1, NaN, 1, 2.9, 50, '', '\t', 'я→', 'abcdefghijklm');
  const property = fc.property(value, indents, fc.boolean(), (each, indent, inScript) => {
    const expected = JSON.stringify(each, undefined, indent);
    expect(json(each, { indent, inScript })).toBe(inScript ? forScript(expected) : expected);
  });
  fc.assert(property, { numRuns: 1000 });
});

test('both go on across batches, and reach what the engine writes', () => {
  // Each shift puts the end of a batch at another place among the brackets.
  const empties = [0, 1, 2, 3, 4].map((shift) => [...Array(shift).fill(1), ...Array(700).fill([{}])]);
  for (const value of [manyRows(3000), unlike, nested(260, ['<']), ['<\u2028'.repeat(50_000)], ...empties])
    expect(
      json(value, { indent: 2, inScript: true }) === forScript(JSON.stringify(value, undefined, 2)),
    ).toBe(true);
  expect(ndjson(['</script>', {}], { inScript: true })).toBe('"\\u003c/script>"\n{}\n');
});

test('columns pick and order the keys of each row, and leave the values whole', () => {
  const columns = ['b', 2, 'a', 'absent', 'constructor', '__proto__', 'b'];
  const row = { a: { secret: 1 }, b: null, 2: 'two', secret: 2 };
  const picked = '{"b":null,"2":"two","a":{"secret":1}}';
  const rows = [row, { toJSON: () => row }, {}, null, 1, new Date(0), Object.create({ a: 'inherited' })];
  const texts = [picked, picked, '{}', 'null', '1', '"1970-01-01T00:00:00.000Z"', '{"a":"inherited"}'];
  expect(json(row, { columns })).toBe(picked);
  expect(json(rows, { columns })).toBe(`[${texts}]`);
  expect(ndjson(rows, { columns })).toBe(`${texts.join('\n')}\n`);
  expect(json([], { columns })).toBe('[]');
  const many = manyRows(2000);
  expect(json(many, { columns: ['placed', 'id'], indent: 1 })).toBe(
    JSON.stringify(many, ['placed', 'id'], 1),
  );
});

test('a bigint is a string or its digits, at any depth', () => {
  const big = -(10n ** 30n);
  for (const make of [(n) => n, (n) => [{ n }], (n) => nested(260, n), (n) => [...unlike, { n }]]) {
    const expected = JSON.stringify(make(`${big}`));
    expect(json(make(big), { bigint: 'string' })).toBe(expected);
    expect(json(make(Object(big)), { bigint: 'number' })).toBe(expected.replace(`"${big}"`, big));
  }
  BigInt.prototype.toJSON = () => 'patched';
  try {
    expect(json([1n], { bigint: 'number' })).toBe('[1]');
  } finally {
    delete BigInt.prototype.toJSON;
  }
});

test('a proxy is asked only for toJSON and its keys', () => {
  const [ours, theirs] = [json, JSON.stringify].map((stringify) => {
    const reads = [];
    const strict = (target) => strictProxy(target, (name) => reads.push(name));
    return [stringify(strict({ a: 1, b: strict({ c: [strict({})] }) })), reads];
  });
  expect(ours).toEqual(theirs);
  expect(json(unlike.map((each) => strictProxy(each)))).toBe(JSON.stringify(unlike));
});

test('the methods still work as callbacks', () => {
  const builder = own(new StringBuilder());
  for (const rows of [[{ a: 1 }], new Set([{ b: 2 }]), new Map([['key', { c: 3 }]])])
    rows.forEach(builder.appendJson, builder);
  [[4]].forEach(builder.appendNdjson, builder);
  expect(builder.appendJson([5], null).toString()).toBe('{"a":1}{"b":2}{"c":3}4\n[5]');
});

const promise = Promise.resolve({ a: 1 });

test.each([
  ['appendJson', [{ a: 1 }, ['a']], TypeError, /option columns/],
  ['appendJson', [1, () => {}], TypeError, /option columns/],
  ['appendJson', [{}, { replacer: [] }], TypeError, /option columns/],
  ['appendJson', [{}, { space: 2 }], TypeError, /option indent/],
  ['appendJson', [{}, null, 2], TypeError, /option indent/],
  ['appendJson', [{}, 'a'], TypeError, /options must be an object/],
  ['appendJson', [{}, { batches: true }], TypeError, /"batches"/],
  ['appendJson', [{}, { indent: true }], TypeError, /indent/],
  ['appendJson', [{}, { inScript: 1 }], TypeError, /inScript/],
  ['appendJson', [{}, { bigint: 'text' }], RangeError, /bigint must be 'string' or 'number'/],
  ['appendJson', [{}, { columns: [] }], RangeError, /columns/],
  ['appendJson', [{}, { columns: [{ key: 'a' }] }], TypeError, /columns\[0]/],
  ['appendNdjson', [[], { indent: 2 }], TypeError, /indent is not for NDJSON/],
  [
    'appendJson',
    [[{ a: 1n }], { columns: ['a'] }],
    TypeError,
    /column "a" of the row at index 0; pass the option bigint/,
  ],
  ['appendJson', [[{}, [{ a: 1 }]], { columns: ['a'] }], TypeError, /index 1 is an array of rows.*batches/],
  ['appendJson', [promise], TypeError, /a promise; await/],
  ['appendJson', [[1, promise]], TypeError, /a promise, in the row at index 1/],
  ['appendJson', [[unlike[0], promise, ...unlike.slice(1)]], TypeError, /a promise, in the row at index 1/],
  ['appendNdjson', [[1, promise]], TypeError, /a promise, in the row at index 1/],
  ['appendNdjson', [[promise], { columns: ['a'] }], TypeError, /a promise, in the row at index 0/],
])('refusal %# names its cause, and appends nothing', (method, args, type, message) => {
  const builder = own(new StringBuilder('a'));
  expect(() => builder[method](...args)).toThrow(type);
  expect(() => builder[method](...args)).toThrow(message);
  expect(builder.toString()).toBe('a');
});
