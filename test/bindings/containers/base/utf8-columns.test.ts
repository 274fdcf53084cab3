import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  configure,
  DisposedError,
  HashMap,
  HashSet,
  List,
  memoryUsage,
  PriorityQueue,
  StringBuilder,
  TreeMap,
  TreeSet,
  Vector,
} from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { anyText, utf8ColumnOf } from '../../../support/utf8.js';
import { SUBJECTS } from './saving/subjects.js';

expectNoLeaks();

const UTF8 = { utf8: true };

/** What `toColumns()` gives, with the host's UTF-8 in place of each array of strings. */
function encoded(columns) {
  if (ArrayBuffer.isView(columns)) return columns;
  if (columns.columns) return { columns: columns.columns.map(encoded) };
  if (!Array.isArray(columns)) return { keys: encoded(columns.keys), values: encoded(columns.values) };
  const { bytes, starts, ends } = utf8ColumnOf(columns);
  return { bytes, starts: Uint32Array.from(starts), ends: Uint32Array.from(ends) };
}

/** `item`, with `next()` in place of each string. */
const withTexts = (item, next) =>
  Array.isArray(item) ? item.map((part) => withTexts(part, next)) : typeof item === 'string' ? next() : item;

test.each(SUBJECTS)(
  'a $title gives its strings as UTF-8, and takes them back',
  ({ Class, types, anyItems }) => {
    const property = fc.property(anyItems, fc.infiniteStream(anyText), (items, texts) => {
      const container = own(
        new Class(
          ...types,
          withTexts(items, () => texts.next().value),
        ),
      );
      const columns = container.toColumns(UTF8);
      expect(columns).toStrictEqual(encoded(container.toColumns()));
      const copy = own(new Class(...types, columns));
      if (Class === List) expect(copy.toArray().reverse()).toEqual(container.toArray());
      else expect(copy.equals(container)).toBe(true);
    });
    fc.assert(property, { numRuns: 10 });
  },
);

describe.each([
  ['Vector', (texts) => new Vector('string', texts)],
  ['List', (texts) => new List('string', texts)],
  ['HashSet', (texts) => new HashSet('string', texts)],
  ['PriorityQueue', (texts) => new PriorityQueue('string', texts)],
  ['descending TreeSet', (texts) => new TreeSet('string desc', texts)],
  ['TreeMap with strings as values', (texts) => new TreeMap('i32', 'string', texts.entries())],
  ['HashMap of strings', (texts) => new HashMap('string', 'string', { keys: texts, values: texts })],
  ['HashSet of tuples', (texts) => new HashSet(['i32', 'string'], texts.entries())],
])('a %s', (_, create) => {
  // U+D7FF starts with the same byte as a surrogate.
  const texts = Array.from(
    { length: 3000 },
    (_, i) => `${['a', 'é', '\ud7ff', '😀'][i % 4].repeat(i % 23)}${i}`,
  );

  test('encodes many batches, with an empty string and a huge one', () => {
    const container = own(create(texts.with(5, '').with(700, 'я'.repeat(600_000))));
    const asText = (columns) =>
      JSON.stringify(columns, (_, value) => (ArrayBuffer.isView(value) ? value.join() : value));
    expect(asText(container.toColumns(UTF8)) === asText(encoded(container.toColumns()))).toBe(true);
  });

  test.each(['\ud83d', '\ud7ff\udc00 and more than fits a slot', '\ude00\ud83d'])(
    'names the string with a lone surrogate, %j',
    (broken) => {
      const container = own(create(texts.with(2000, broken)));
      const index = container.toArray().findIndex((item) => [item].flat().includes(broken));
      expect(() => container.toColumns(UTF8)).toThrow(
        new RangeError(`String ${index} of a column has a lone surrogate, which UTF-8 cannot hold`),
      );
    },
  );
});

test('the halves of a pair in neighbouring strings are lone surrogates', () => {
  expect(() => own(new Vector('string', ['', '\ud83d', '\ude00'])).toColumns(UTF8)).toThrow(/^String 1 /);
});

test('a hash table whose iteration starts in the middle keeps that order', () => {
  const set = own(
    new HashSet(
      'string',
      Array.from({ length: 6000 }, (_, i) => `é${i}`),
    ),
  );
  const order = set.toArray();
  for (let i = 0; i < 3000; i++) set.delete(set.keys().next().value);
  set.addAll(order.slice(0, 1000));
  expect(set.toColumns(UTF8)).toStrictEqual(encoded(set.toArray()));
});

test('long strings are encoded a few at a time', () => {
  const vector = own(new Vector('string', Array(100).fill('a'.repeat(100_000))));
  configure({ memoryLimit: memoryUsage().used + 1_500_000 });
  expect(vector.toColumns(UTF8).ends.at(-1)).toBe(10_000_000);
});

test("'any' values stay as they are, even strings", () => {
  const map = own(new HashMap('string', 'any', [['a', 'b']]));
  expect(map.toColumns(UTF8)).toStrictEqual({ keys: encoded(['a']), values: ['b'] });
});

test('setAll and appendCsv take the result', () => {
  const map = own(new TreeMap(['string', 'i32'], 'string', [[['é,', 1], '😀']]));
  const columns = map.toColumns(UTF8);
  expect(
    own(new TreeMap(['string', 'i32'], 'string'))
      .setAll(columns)
      .equals(map),
  ).toBe(true);
  expect(own(new StringBuilder()).appendCsv(columns).toString().split(/\r?\n/)).toEqual([
    'keys.0,keys.1,values',
    '"é,",1,😀',
    '',
  ]);
});

test('wrong options are refused, and what is no object is ignored', () => {
  const vector = own(new Vector('string', ['a']));
  for (const options of [{}, { utf8: false }, { utf8: undefined }, null, 0, 1, true, 'utf8'])
    expect(vector.toColumns(options)).toEqual(['a']);
  expect(() => vector.toColumns({ utf: true })).toThrow(
    new TypeError('The options of toColumns may have only utf8, not "utf"'),
  );
  expect(() => vector.toColumns({ utf8: 1 })).toThrow(new TypeError('utf8 must be a boolean, not 1'));
});

test('a getter of the options may dispose of the container', () => {
  const vector = new Vector('string', ['a']);
  const options = {
    get utf8() {
      vector.dispose();
      return true;
    },
  };
  expect(() => vector.toColumns(options)).toThrow(DisposedError);
});
