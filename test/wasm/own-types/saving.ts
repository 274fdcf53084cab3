import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HashSet, TreeMap, Vector } from 'wasm-collections';
import { failuresUntilItFits } from '../../bindings/containers/keyed/support.js';
import { FROZEN_OWN, frozenBytes } from '../../support/frozen-saved.js';
import { own } from '../../support/leaks.js';
import { readSaved, writeSaved } from '../../support/saved-format.js';
import { fuzzLoading } from '../../support/saved-fuzzing.js';
import { anyText, utf8ColumnOf } from '../../support/utf8.js';
import { bundleOf, RECORDS, tag } from './shapes.js';

const INDEX_TYPE = 'map<string,map<u16,set<string>>>';
const INDEX = [
  ['a', [[1, ['x']]]],
  ['b', []],
  ['é', [[65535, []]]],
];
const SCALARS = {
  ...{ flag: true, i8: -128, u8: 255, i16: -32768, u16: 65535, i32: -1, u32: 2 ** 32 - 1 },
  ...{ i64: -(2n ** 63n), u64: 2n ** 64n - 1n, letter: 97, f32: 0.5, f64: -0, size: 7 },
};

export function describeSaving(shapes) {
  const reloaded = (container) => own(container.constructor.fromBytes(container.toBytes()));

  describe('saving', () => {
    test.each(Object.keys(shapes).filter((name) => name.startsWith('Point_')))('keeps a %s', (name) => {
      const { values } = RECORDS.Point;
      const items = /Map|tasks/.test(name) ? fc.tuple(values, values) : values;
      const property = fc.property(fc.array(items), (given) => {
        const container = own(new shapes[name](given));
        expect(reloaded(container).equals(container)).toBe(true);
      });
      fc.assert(property, { numRuns: 15 });
    });

    test.each([
      ['Index', INDEX_TYPE, INDEX],
      ['Rows', 'sequence<sequence<i32>>', [[1, 2], [], [3]]],
      [
        'TextsVector',
        'sequence<{utf8:string,utf16:string,utf32:string}>',
        [{ utf8: 'é😀', utf16: '\udc00😀', utf32: '😀\ud800' }],
      ],
      [
        'ScalarsVector',
        'sequence<{flag:bool,i8:i8,u8:u8,i16:i16,u16:u16,i32:i32,u32:u32,i64:i64,u64:u64,letter:i8,f32:f32,f64:f64,size:u32}>',
        [SCALARS],
      ],
      ['FloatFlags', 'map<f32,bool>', [[NaN, true]]],
      ['SmallCounts', 'map<i8,u16>', [[-1, 65535]]],
    ])('of %s follows the specification', (name, type, items) => {
      const container = own(new shapes[name](items));
      expect(readSaved(container.toBytes())).toEqual({ type, items });
      expect(own(shapes[name].fromBytes(writeSaved(type, items))).equals(container)).toBe(true);
    });

    test('keeps nested containers of every kind, and writes a nested List oldest first', () => {
      const items = [1, 2, 3].map(tag);
      const bundles = own(
        new shapes.Bundles(Array.from({ length: 60 }, (_, i) => bundleOf(items.slice(i % 4)))),
      );
      expect(readSaved(bundles.toBytes()).items[0]).toMatchObject({
        vector: items,
        list: items.toReversed(),
      });
      const load = () => expect(reloaded(bundles).equals(bundles)).toBe(true);
      expect(failuresUntilItFits(load, () => bundles.length)).toBeGreaterThan(5);
    });

    test.each(Object.entries(FROZEN_OWN))('%s of version 1 loads', (file, [name, items]) => {
      expect(own(shapes[name].fromBytes(frozenBytes(file))).equals(own(new shapes[name](items)))).toBe(true);
    });

    test('goes to and from the prebuilt classes', () => {
      expect(own(shapes.Ints.fromBytes(own(new Vector('i32', [1, 2])).toBytes())).toArray()).toEqual([1, 2]);
      expect(own(HashSet.fromBytes('string', own(new shapes.Words(['é'])).toBytes())).toArray()).toEqual([
        'é',
      ]);
      expect(() => TreeMap.fromBytes('i32', 'u32', own(new shapes.SmallCounts()).toBytes())).toThrow(
        '"map<i8,u16>"',
      );
    });

    test.each([
      ['Index', INDEX_TYPE, [['a', [[1, ['x', 'x']]]]], /duplicate keys/],
      [
        'Index',
        INDEX_TYPE,
        [
          [
            'a',
            [
              [1, []],
              [1, []],
            ],
          ],
        ],
        /duplicate keys/,
      ],
      ['Words', 'set<string>', ['\ud800'], /not UTF-8 at offset 0/],
      ['Flags', 'sequence<bool>', [2], /a bool is neither 0 nor 1/],
      ['Point_vector', 'sequence<{y:f64,x:i16}>', [], /not a "sequence<{x:f64,y:i16}>"/],
    ])('%s refuses a wrong %s', (name, type, items, message) => {
      expect(() => shapes[name].fromBytes(writeSaved(type, items))).toThrow(message);
    });

    test.each([
      ['Index', INDEX],
      ['Tagged_hashSet', [1, 2, 3].map(tag)],
      ['ScalarsVector', [SCALARS]],
    ])('%s loads mutated bytes as they are, or refuses them', (name, items) => {
      const { loaded, refused } = fuzzLoading(
        [own(new shapes[name](items)).toBytes()],
        shapes[name].fromBytes,
        1000,
      );
      expect(Math.min(loaded, refused)).toBeGreaterThan(0);
    });
  });

  describe('bulk calls', () => {
    test('take UTF-8 for every type of string, also as a field', () => {
      const property = fc.property(fc.array(anyText), (texts) => {
        const column = utf8ColumnOf(texts);
        const vector = own(new shapes.TextsVector({ utf8: column, utf16: column, utf32: column }));
        expect(vector.toColumns()).toEqual({ utf8: texts, utf16: texts, utf32: texts });
      });
      fc.assert(property, { numRuns: 40 });
    });

    test('add within the range of a narrow number', () => {
      const counts = own(new shapes.SmallCounts()).incrementAll([-1, 1, -1, 0], [65535, 5, -65530, 9]);
      expect(() => counts.incrementAll([2, 1], [1, 65531])).toThrow('the range of u16, at position 1');
      expect(counts.top(9)).toEqual([
        [0, 9],
        [-1, 5],
        [1, 5],
      ]);
    });

    test('order ties in top by a nested key', () => {
      const lengths = own(new shapes.Lengths()).countAll([[10], [9, 1], [9], [10]]);
      expect(lengths.top(3).map(([key]) => key)).toEqual([[10], [9], [9, 1]]);
    });
  });
}
