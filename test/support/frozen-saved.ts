// What the files in test/fixtures/saved-1/ hold. Users keep such files: if a test of them fails, mend the reader.
import { readFileSync } from 'node:fs';

const TEXTS = ['', 'a\0b', 'é', 'more than fifteen bytes', 'я😀', '\ud83d', '\ufeff'];

/** By file: the class, its types, and the items as its constructor takes them. */
export const FROZEN = {
  vector: ['Vector', ['f64'], [1.5, -0, NaN, Infinity, 5e-324]],
  'vector-empty': ['Vector', ['string'], []],
  list: ['List', ['string'], TEXTS],
  queue: ['Queue', ['i32'], [-(2 ** 31), 0, 2 ** 31 - 1]],
  'linked-list': ['LinkedList', ['i64'], [2n ** 63n - 1n, -1n, -(2n ** 63n)]],
  'hash-set': ['HashSet', ['u32'], [0, 1, 7, 2 ** 32 - 1]],
  'hash-set-tuples': [
    'HashSet',
    [['i32', 'i32']],
    [
      [1, -2],
      [-2, 1],
      [0, 0],
    ],
  ],
  'hash-map': ['HashMap', ['string', 'f64'], TEXTS.map((text, i) => [text, i / 4])],
  'tree-set': ['TreeSet', ['string desc'], TEXTS],
  'tree-map': ['TreeMap', ['i32', 'string'], TEXTS.map((text, i) => [3 - i, text])],
  'tree-map-tuples': [
    'TreeMap',
    [['f64 desc', 'string'], 'i64'],
    TEXTS.map((text, i) => [[i % 3, text], BigInt(i)]),
  ],
  'priority-queue': ['PriorityQueue', ['f64'], [3, NaN, -1, 2.5]],
  'priority-queue-payloads': [
    'PriorityQueue',
    [['f64 desc', 'u32'], 'string'],
    TEXTS.map((text, i) => [[i % 2, i], text]),
  ],
  'priority-map': ['PriorityMap', ['string', 'i32'], TEXTS.map((text, i) => [text, (5 * i) % 7])],
};

/** By file: a class of test/wasm/own-types/shapes.config.ts, and its items. */
export const FROZEN_OWN = {
  'own-records': [
    'Tagged_list',
    [1, 2].map((n) => ({ name: `é ${n}`, at: { x: n / 2, y: -n }, ids: [n, 7].slice(0, n) })),
  ],
  'own-nested': [
    'Index',
    [
      [
        'a',
        [
          [1, ['x', 'y']],
          [65535, []],
        ],
      ],
      ['b', []],
    ],
  ],
  'own-narrow': [
    'FloatFlags',
    [
      [0.5, true],
      [NaN, false],
    ],
  ],
};

export const FROZEN_FOLDER = new URL('../fixtures/saved-1/', import.meta.url);

export function frozenBytes(name) {
  return readFileSync(new URL(`${name}.bin`, FROZEN_FOLDER));
}
