import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configure, DisposedError, memoryUsage, splitUtf8, TreeMap, TreeSet } from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { compareKeys, KEY_TYPES, VALUES } from '../../../support/values.js';

expectNoLeaks();

const upTo = (count) => Array.from({ length: count }, (_, n) => n);

/** What a Map holds after the same calls of `set`, in order. */
function entriesAfter(keys, values) {
  return [...new Map(keys.map((key, i) => [key, values[i]]))].sort(([left], [right]) =>
    compareKeys(left, right),
  );
}

function expectToFill(type, keys, valueType = 'i32', values = upTo(keys.length)) {
  const expected = entriesAfter(keys, values);
  const map = own(new TreeMap(type, valueType)).setAll(keys, values);
  expect([...map]).toEqual(expected);
  expect(expected.map(([key]) => [map.rank(key), map.get(key)])).toEqual(
    expected.map(([, value], i) => [i, value]),
  );
  expect([...own(new TreeSet(type, keys))]).toEqual(expected.map(([key]) => key));
}

describe('filling an empty tree', () => {
  test.each(KEY_TYPES)('of %s keeps the last value of each key, in whatever order they come', (type) => {
    const columns = fc
      .constantFrom('i32', 'string', 'any')
      .chain((valueType) =>
        fc.tuple(
          fc.constant(valueType),
          fc.array(fc.tuple(VALUES[type], VALUES[valueType]), { maxLength: 400, size: 'max' }),
        ),
      );
    fc.assert(
      fc.property(columns, ([valueType, entries]) => {
        const sorted = [...entries].sort(([left], [right]) => compareKeys(left, right));
        const distinct = sorted.filter(([key], i) => i === 0 || compareKeys(sorted[i - 1][0], key) !== 0);
        for (const given of [entries, sorted, distinct, [...sorted].reverse()])
          expectToFill(
            type,
            given.map(([key]) => key),
            valueType,
            given.map(([, value]) => value),
          );
      }),
      { numRuns: 15 },
    );
  });

  test('sorts keys that agree in their leading bits or characters', () => {
    const scattered = upTo(6000).map((n) => (n * 7919) % 5003);
    expectToFill(
      'i64',
      scattered.map((n) => (BigInt((n % 3) - 1) << 62n) + BigInt(n)),
    );
    expectToFill(
      'f64',
      scattered.map((n) => [NaN, -0, -1e300][n % 50] ?? 1 + n * Number.EPSILON),
    );
    expectToFill(
      'string',
      scattered.map((n) => `https://example.org/${n % 4}/a/long/path/${n}`),
    );
  });

  test('needs no room to sort in', () => {
    const keys = Int32Array.from(upTo(50_000), (n) => (n * 7919) % 50_000);
    const set = own(new TreeSet('i32'));
    // The tree and a copy of the keys fit, but not the sort's 16 bytes for each.
    configure({ memoryLimit: memoryUsage().used + 14 * keys.length });
    expect([...set.addAll(keys)]).toEqual(upTo(50_000));
  });

  test.each(['i32', 'string', 'any'])(
    'with many repeats keeps the last %s value of each key',
    (valueType) => {
      const keys = upTo(5000).map((n) => `key ${(n * n) % 97}`);
      const makeValue = { i32: Number, string: String, any: (n) => ({ n }) }[valueType];
      expectToFill('string', keys, valueType, upTo(5000).map(makeValue));
    },
  );

  const repeated = upTo(40_000).map((n) => n % 101);
  const words = repeated.map((n) => `word${n}`);
  test.each([
    ['numbers', 'f64', Float64Array.from(repeated)],
    ['strings', 'string', words],
    ['UTF-8', 'string', splitUtf8(new TextEncoder().encode(words.join()), ',')],
    ['tuples', ['i32', 'string'], repeated.map((n, i) => [n, words[i]])],
    ['columns', ['i32', 'string'], { columns: [repeated, words] }],
  ])('with many repeats of %s needs no copy of them all', (_, type, keys) => {
    const [set, map] = [own(new TreeSet(type)), own(new TreeMap(type, 'i32'))];
    configure({ memoryLimit: memoryUsage().used + 150_000 });
    expect([set.addAll(keys).size, map.setAll(keys, repeated).size]).toEqual([101, 101]);
  });

  test('shows in a walk that has not yet started', () => {
    const set = own(new TreeSet('i32'));
    const keys = set.keys();
    set.addAll([2, 1]);
    expect([...keys]).toEqual([1, 2]);
  });
});

test.each(KEY_TYPES)('shift and pop take the ends of a tree of %s', (type) => {
  const entries = fc.array(fc.tuple(VALUES[type], VALUES.any), { maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(entries, fc.infiniteStream(fc.constantFrom('shift', 'pop')), (given, ends) => {
      const model = [...new Map(given)].sort(([left], [right]) => compareKeys(left, right));
      const map = own(new TreeMap(type, 'any', given));
      const set = own(new TreeSet(type, map.keys()));
      for (let left = model.length; left >= 0; left--) {
        const end = ends.next().value;
        const expected = model[end]();
        expect([map[end](), set[end](), map.size]).toEqual([expected, expected?.[0], model.length]);
      }
      set.dispose();
      expect(() => set.pop()).toThrow(DisposedError);
    }),
    { numRuns: 20 },
  );
});
