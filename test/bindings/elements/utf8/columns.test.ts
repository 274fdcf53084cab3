import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  LinkedList,
  List,
  PriorityQueue,
  Queue,
  TreeMap,
  TreeSet,
  Vector,
} from 'wasm-collections';
import { expectNoLeaks, own } from '../../../support/leaks.js';
import { anyBytes, anyText, firstFaultIn, textsOf, utf8ColumnOf } from '../../../support/utf8.js';
import { firstOf } from '../../containers/keyed/support.js';

expectNoLeaks();

const ones = (column) => Array(column.length ?? column.starts.length).fill(1);

/** Each makes a container from strings, which come as an array or as UTF-8. */
const CALLS = {
  ...Object.fromEntries(
    [Vector, List, Queue, LinkedList, PriorityQueue, HashSet, TreeSet].map((Class) => [
      `new ${Class.name}`,
      (texts) => new Class('string', texts),
    ]),
  ),
  ...Object.fromEntries(
    [HashMap, TreeMap].flatMap((Class) => [
      [`new ${Class.name}`, (texts) => new Class('string', 'string', { keys: texts, values: texts })],
      [`${Class.name} countAll`, (texts) => own(new Class('string', 'u32', [['a', 1]])).countAll(texts)],
      [
        `${Class.name} incrementAll`,
        (texts) => own(new Class('string', 'f64')).incrementAll(texts, ones(texts)),
      ],
    ]),
  ),
  'a descending key': (texts) => new TreeSet('string desc', texts),
  "a tuple's field": (texts) => new HashSet(['i32', 'string'], { columns: [ones(texts), texts] }),
};

describe.each(Object.entries(CALLS))('%s', (_, call) => {
  // `equals` compares in C, so it also sees whether a string has its one right form.
  const expectSame = (column, texts) => {
    expect(own(call(column)).equals(own(call(texts)))).toBe(true);
  };

  test('takes UTF-8 as it takes strings', () => {
    const property = fc.property(fc.array(anyText), (texts) => expectSame(utf8ColumnOf(texts), texts));
    fc.assert(property, { numRuns: 40 });
  });

  test('takes many runs that overlap, lie far apart or are out of order', () => {
    const bytes = new TextEncoder().encode(`${firstOf('string', 9000).join('')}${'é'.repeat(9000)}`);
    for (const step of [1, 7919]) {
      const starts = Array.from({ length: 1500 }, (_, i) => ((1500 - i) * step) % 70_000);
      const ends = starts.map((start, i) => (i === 700 ? bytes.length : start + (i % 20)));
      expectSame({ bytes, starts, ends }, textsOf({ bytes, starts, ends }));
    }
  });

  test('names a fault in a late batch', () => {
    const column = utf8ColumnOf(firstOf('string', 2000));
    column.bytes[column.starts[1900] + 2] = 0xe9;
    expect(() => call(column)).toThrow(`not UTF-8 at offset ${column.starts[1900] + 2}: string 1900 `);
  });
});

describe.each([HashSet, TreeSet])('a $name', (Class) => {
  const bytes = new TextEncoder().encode('abécd');
  const added = (column) => [...own(new Class('string', column))].sort();

  test('finds the same first fault as TextDecoder', () => {
    const property = fc.property(fc.constantFrom(0, 13, 20), anyBytes, (padding, tail) => {
      const run = Uint8Array.of(...Array(padding).fill(0x61), ...tail);
      // The bytes after the run would complete a character that it cuts.
      const column = { bytes: Uint8Array.of(...run, 0x80, 0x80), starts: [0], ends: [run.length] };
      const fault = firstFaultIn(run);
      if (fault < 0) expect(added(column)).toEqual(textsOf(column));
      else expect(() => added(column)).toThrow(`not UTF-8 at offset ${fault}:`);
    });
    fc.assert(property, { numRuns: 600 });
  });

  test.each([Uint32Array, Int32Array, Uint8Array, Float64Array, BigInt64Array, BigUint64Array])(
    'takes offsets in a $name',
    (Offsets) => {
      const offsets = Offsets.from([1, 4, 6], Offsets.name.startsWith('Big') ? BigInt : Number);
      expect(added({ bytes, starts: offsets.subarray(0, 2), ends: offsets.subarray(1) })).toEqual([
        'bé',
        'cd',
      ]);
    },
  );

  test.each([
    [{ ends: [3] }, RangeError, /offset 2: string 0 .* cuts a character in two/],
    [{ starts: [3] }, RangeError, /offset 3: string 0 .* cuts a character in two/],
    [{ ends: [7] }, RangeError, /String 0 .* from 0 to 7, which is no range within its 6 bytes/],
    [{ starts: [2], ends: [1] }, RangeError, /from 2 to 1/],
    [{ starts: Int32Array.of(-1) }, RangeError, /from -1 to 6/],
    [{ starts: [0.5] }, RangeError, /The starts of a UTF-8 column must be whole numbers/],
    [{ ends: BigInt64Array.of(2n ** 32n + 1n) }, RangeError, /not 4294967297n/],
    [{ ends: [1, 2] }, RangeError, /The number of ends must be 1/],
    [{ bytes: Uint8Array.of(0xff, 0xfe, 0x61, 0, 0x62, 0) }, RangeError, /UTF-16/],
    [{ bytes: Uint8Array.of(0xed, 0xa0, 0x80, 0, 0, 0) }, RangeError, /offset 0/],
    [{ starts: ['0'] }, TypeError, /must be numbers/],
    [{ ends: undefined }, TypeError, /The ends of a UTF-8 column must be a typed array or an array/],
    [{ bytes: 'abécd' }, TypeError, /must be a Uint8Array/],
  ])('refuses a wrong column, and stays as it was: %#', (change, ErrorClass, message) => {
    const set = own(new Class('string', ['x']));
    const attempt = () => set.addAll({ bytes, starts: [0], ends: [6], ...change });
    expect(attempt).toThrow(ErrorClass);
    expect(attempt).toThrow(message);
    expect([...set]).toEqual(['x']);
  });
});

test.each([HashMap, TreeMap])('getAll of a $name takes UTF-8', (Class) => {
  const keys = firstOf('string', 1500);
  const map = own(new Class('string', 'i32')).setAll(keys.slice(500), firstOf('i32', 1000, 500));
  expect([...map.getAll(utf8ColumnOf(keys), -1)]).toEqual(keys.map((_, i) => (i < 500 ? -1 : i)));
});

test('the bytes and the offsets may be views of the memory that the call grows', () => {
  const texts = firstOf('string', 200_000, 1e6);
  const { bytes, starts, ends } = utf8ColumnOf(texts);
  const vectors = [new Uint32Array(bytes.buffer), starts, ends].map((items) => own(new Vector('u32', items)));
  const [words, ...offsets] = vectors.map((vector) => vector.view());
  const view = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
  const vector = own(new Vector('string', { bytes: view, starts: offsets[0], ends: offsets[1] }));
  expect([view.length, vector.toArray().join() === texts.join()]).toEqual([0, true]);
});

test("what a later argument's iterator does to the column is checked too", () => {
  const map = own(new HashMap('string', 'any'));
  const texts = firstOf('string', 1000);
  for (const spoil of [
    ({ ends }) => ends.fill(1e6, 999),
    ({ ends }) => ends.fill(0, 999),
    ({ bytes }) => structuredClone(bytes, { transfer: [bytes.buffer] }),
  ]) {
    const column = utf8ColumnOf(texts);
    const values = (function* () {
      yield* texts;
      spoil(column);
    })();
    expect(() => map.setAll(column, values)).toThrow(/is no range within/);
    expect(map.size).toBe(0);
  }
});
