import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { own } from '../../support/leaks.js';
import { textsOf } from '../../support/utf8.js';
import { anyString } from '../../support/values.js';
import { tag } from './shapes.js';

const RANGES = {
  i8: [-128, 127],
  u8: [0, 255],
  i16: [-32768, 32767],
  u16: [0, 65535],
  i32: [-(2 ** 31), 2 ** 31 - 1],
  u32: [0, 2 ** 32 - 1],
  i64: [-(2n ** 63n), 2n ** 63n - 1n],
  u64: [0n, 2n ** 64n - 1n],
  letter: [-128, 127],
  size: [0, 2 ** 32 - 1],
};

function scalars(end) {
  const integers = Object.entries(RANGES).map(([field, range]) => [field, range[end]]);
  return {
    flag: end === 1,
    ...Object.fromEntries(integers),
    f32: [-Infinity, 0.5][end],
    f64: [-0, 0.1][end],
  };
}

export function describeValues(shapes) {
  describe('scalars', () => {
    test('each width keeps its extremes, one by one and as columns', () => {
      const vector = own(new shapes.ScalarsVector([scalars(0), scalars(1)]));
      const columns = vector.toColumns();
      expect([columns.u8, columns.u64, columns.flag]).toEqual([
        Uint8Array.from(RANGES.u8),
        BigUint64Array.from(RANGES.u64),
        [false, true],
      ]);
      vector.pushAll(columns);
      expect(vector.toArray()).toEqual([0, 1, 0, 1].map(scalars));
    });

    test.each(Object.entries(RANGES))('%s refuses what lies outside it', (field, [least, most]) => {
      const vector = own(new shapes.ScalarsVector());
      const one = typeof least === 'bigint' ? 1n : 1;
      for (const value of [least - one, most + one, ...(one === 1 ? [0.5, NaN] : [])]) {
        const record = { ...scalars(0), [field]: value };
        expect(() => vector.push(record)).toThrow(RangeError);
        expect(() => vector.push(record)).toThrow(`The field ${field} of Scalars must be`);
      }
      expect(vector.length).toBe(0);
    });

    test('f32 rounds as Float32Array does, but does not overflow', () => {
      const floats = own(new shapes.Floats([0.1, NaN, -2]));
      expect(floats.toTypedArray()).toEqual(Float32Array.of(0.1, NaN, -2));
      expect([floats.indexOf(0.1), floats.includes(NaN), floats.includes(1e39)]).toEqual([0, true, false]);
      expect(() => floats.push(1e39)).toThrow(RangeError);
      expect([...floats.argsort()].map((i) => floats.at(i))).toEqual([-2, Math.fround(0.1), NaN]);
      expect(floats.sort().toTypedArray()).toEqual(Float32Array.of(-2, 0.1, NaN));
      const flags = own(new shapes.FloatFlags().set(0.1, true).set(NaN, false).set(-0, true));
      expect([0.1, NaN, 0, 2].map((key) => flags.get(key))).toEqual([true, false, true, undefined]);
    });

    test('bool takes only booleans', () => {
      const flags = own(new shapes.Flags([true, false, true]));
      expect(() => flags.push(1)).toThrow('An element must be a boolean, not 1');
      expect([flags.indexOf(false), flags.includes(0)]).toEqual([1, false]);
      expect(flags.sort().toArray()).toEqual([false, true, true]);
    });

    test('narrow and wide numbers work as elements, keys and counts', () => {
      const bytes = Int8Array.from({ length: 1000 }, (_, i) => i * i);
      const queue = own(new shapes.Bytes(bytes));
      queue.unshift(queue.pop());
      expect(queue.toArray()).toEqual([bytes.at(-1), ...bytes.slice(0, -1)]);
      const counts = own(new shapes.SmallCounts().countAll(bytes));
      const distinct = [...new Set(bytes.toSorted())];
      expect([...counts]).toEqual(distinct.map((key) => [key, bytes.filter((byte) => byte === key).length]));
      counts.set(-1, 65535);
      expect(() => counts.increment(-1)).toThrow(RangeError);
      expect(() => counts.countAll([-1])).toThrow(RangeError);
      expect([...own(new shapes.Naturals([2n ** 63n, 1n]))]).toEqual([1n, 2n ** 63n]);
    });

    test('indexAll stops at the first index that the values cannot hold', () => {
      const lengths = own(new shapes.Lengths());
      const keys = Array.from({ length: 257 }, (_, i) => [i]);
      const refusal = new RangeError('The index of a new key would not fit u8, at position 256');
      expect(() => lengths.indexAll(keys)).toThrow(refusal);
      expect([lengths.size, lengths.indexAll(keys.slice(1)).at(-1)]).toEqual([0, 255]);

      const small = own(new shapes.SmallIndices());
      expect(() => small.indexAll(keys.flat())).toThrow('would not fit i8, at position 128');
      expect(() => small.set(5, -1).indexAll([4, 5])).toThrow(/no whole number .* at position 1$/);
      expect(small.toArray()).toEqual([[5, -1]]);
    });

    test('indexAll takes f32 values that are whole, and no bool', () => {
      const map = own(new shapes.FloatIndices().set(1, 2 ** 31).set(2, 2 ** 32));
      expect([...map.indexAll([7, 1, 7]), map.get(7)]).toEqual([2, 2 ** 31, 2, 2]);
      expect(() => map.indexAll([2])).toThrow(RangeError);
      expect(() => own(new shapes.FloatFlags()).indexAll([1])).toThrow('indexAll needs numbers as values');
    });

    test('hasAll finds narrow and wide numbers, and none that the type cannot hold', () => {
      expect([...own(new shapes.SmallCounts([[-1, 0]])).hasAll([255, -1, 1])]).toEqual([0, 1, 0]);
      expect([...own(new shapes.Naturals([2n ** 63n])).hasAll([2n ** 63n, -(2n ** 63n), 1])]).toEqual([
        1, 0, 0,
      ]);
    });
  });

  describe('strings', () => {
    test('each width gives back exactly what it took', () => {
      const vector = own(new shapes.TextsVector());
      const check = (text) => {
        const record = { utf8: text.toWellFormed(), utf16: text, utf32: text };
        vector.push(record);
        expect(vector.pop()).toEqual(record);
      };
      fc.assert(fc.property(anyString, check));
      for (const text of ['\ufeffa', '\x7f\x80\u07ff\u0800\uffff\u{10000}\u{10ffff}', 'aé€😀'.repeat(60_000)])
        check(text);
    });

    test('each width comes as a column of UTF-8, unless it has a lone surrogate', () => {
      const texts = Array.from({ length: 1000 }, (_, i) => 'aé€😀'.repeat(i % 7));
      const vector = own(new shapes.TextsVector({ utf8: texts, utf16: texts, utf32: texts }));
      const columns = vector.toColumns({ utf8: true });
      expect(Object.values(columns).map(textsOf)).toEqual([texts, texts, texts]);
      expect(own(new shapes.TextsVector(columns)).equals(vector)).toBe(true);
      for (const field of ['utf16', 'utf32']) {
        vector.set(900, { utf8: '', utf16: '', utf32: '', [field]: 'a\ud83d' });
        expect(() => vector.toColumns({ utf8: true })).toThrow('String 900 of a column has a lone surrogate');
      }
    });

    test('those in nested containers stay JS strings', () => {
      const index = own(new shapes.Index([['é', [[1, ['x']]]]]));
      const { keys, values } = index.toColumns({ utf8: true });
      expect([textsOf(keys), values]).toEqual([['é'], index.toColumns().values]);
    });

    test('UTF-8 refuses a lone surrogate, which then matches no key', () => {
      const words = own(new shapes.Words(['\ufffd']));
      expect(() => words.add('\ud83d')).toThrow(RangeError);
      expect([words.has('\ud83d'), words.size]).toEqual([false, 1]);
      expect([...words.hasAll(['\ud83d', '\ufffd'])]).toEqual([0, 1]);
    });

    test('a bulk call may hold more text than the scratch area', () => {
      const texts = Array.from({ length: 20_000 }, (_, i) => `word ${i}`.repeat(i % 1000 === 0 ? 900 : 1));
      expect(new Set(own(new shapes.Words(texts)))).toEqual(new Set(texts));
    });
  });

  describe('records', () => {
    test.each([
      [
        { name: 'a', ids: [] },
        TypeError,
        'The field at of Tagged must be an object with x, y (Point), not undefined',
      ],
      [
        { ...tag(1), at: { x: 1 } },
        TypeError,
        'The field at.y of Tagged must be a number (i16), not undefined',
      ],
      [{ ...tag(1), name: 5 }, TypeError, 'The field name of Tagged must be a string, not 5'],
      [{ ...tag(1), ids: '12' }, TypeError, 'The field ids of Tagged must be an iterable object (Ints)'],
      [{ ...tag(1), ids: [0.5] }, RangeError, 'An element of Ints must be a whole number'],
      [null, TypeError, 'must be an object with name, at, ids (Tagged), not null'],
    ])('%j is refused by name, and found nowhere', (value, Kind, message) => {
      const set = own(new shapes.Tagged_hashSet([tag(1)]));
      expect(() => set.add(value)).toThrow(Kind);
      expect(() => set.addAll([tag(2), value])).toThrow(message);
      expect([set.has(value), set.delete(value), ...set]).toEqual([false, false, tag(1)]);
      expect([...set.hasAll([value, tag(1), tag(2)])]).toEqual([0, 1, 0]);
    });

    test('keys compare as those of Map do, and other properties play no part', () => {
      const set = own(new shapes.Point_hashSet([{ x: 0, y: 0 }]));
      expect(set.has({ y: -0, x: -0, colour: 'red' })).toBe(true);
    });

    test('each getter runs once, and may use the same container', () => {
      const map = own(new shapes.Tagged_treeMap());
      let calls = 0;
      const value = {
        ...tag(2),
        get ids() {
          map.setAll(
            Array.from({ length: 3000 }, (_, i) => tag(10 + i)),
            Array(3000).fill(tag(0)),
          );
          return [++calls];
        },
      };
      map.set(tag(1), value);
      expect([map.size, calls, map.get(tag(1))]).toEqual([3001, 1, { ...tag(2), ids: [1] }]);
    });

    test('a getter that disposes of the container ends in DisposedError', () => {
      const vector = new shapes.Point_vector();
      const point = {
        x: 1,
        get y() {
          vector.dispose();
          return 1;
        },
      };
      expect(() => vector.push(point)).toThrow('used after dispose');
    });
  });

  describe('columns', () => {
    const x = Float64Array.from({ length: 5000 }, (_, i) => i / 2);
    const y = Int16Array.from(x, (value) => value % 7);

    test.each(['vector', 'queue', 'linkedList', 'treeSet'])('a %s takes and gives them', (kind) => {
      const container = own(new shapes[`Point_${kind}`]({ x, y: [...y] }));
      expect(container.toArray()[4999]).toEqual({ x: x[4999], y: y[4999] });
      expect(container.toColumns()).toEqual({ x, y });
    });

    test.each(['hashMap', 'treeMap'])('a %s takes and gives them for keys and values', (kind) => {
      const map = own(new shapes[`Point_${kind}`]().setAll({ x, y }, { x: y, y }));
      expect(map.getAll({ x: [x[9], -1], y: [y[9], 0] }, null)).toEqual([{ x: y[9], y: y[9] }, null]);
      const { keys, values } = map.toColumns();
      expect([keys.x.toSorted(), keys.y]).toEqual([x, values.y]);
    });

    test('they nest as the records do', () => {
      const columns = {
        name: ['tag 1', 'tag 2'],
        at: { x: Float64Array.of(1, 2), y: Int16Array.of(1, 1) },
        ids: [
          [1, 2],
          [2, 3],
        ],
      };
      const vector = own(new shapes.Tagged_vector(columns));
      expect([vector.toArray(), vector.toColumns()]).toEqual([[tag(1), tag(2)], columns]);
    });

    test('one that is missing, uneven or out of range is named, and nothing changes', () => {
      const vector = own(new shapes.Point_vector());
      expect(() => vector.pushAll({ x })).toThrow('The column y of Point must be an array or a typed array');
      expect(() => vector.pushAll({ x, y: [1] })).toThrow(
        'The column y of Point has 1 values, but x has 5000',
      );
      expect(() => vector.pushAll({ x, y: x })).toThrow('The field y of Point must be a whole number');
      expect(vector.length).toBe(0);
    });

    test('one that a later argument shrinks is refused', () => {
      const map = own(new shapes.Point_hashMap());
      const doomed = x.slice();
      const values = {
        y,
        get x() {
          structuredClone(doomed.buffer, { transfer: [doomed.buffer] });
          return x;
        },
      };
      expect(() => map.setAll({ x: doomed, y }, values)).toThrow('The column x of Point changed its length');
      expect(map.size).toBe(0);
    });

    test('one may be a view of the same memory, though the call grows it', () => {
      const ints = own(new shapes.Ints(new Int32Array(2_000_000).fill(7)));
      const vector = own(new shapes.Point_vector({ x: ints.view(), y: ints }));
      expect([vector.length, vector.at(-1)]).toEqual([2_000_000, { x: 7, y: 7 }]);
    });
  });
}
