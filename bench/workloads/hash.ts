import { HashMap, HashSet } from 'wasm-collections';
import { type Contender, contender, type Workload, workload } from '../workload.js';

const SMALL_MAP_KEYS = 8;

/** Distinct keys, and a sequence of `size` of them to look up. */
interface Lookups {
  readonly keys: Int32Array;
  readonly wanted: Int32Array;
}

/** Keys below 2^30, which every engine keeps unboxed. */
function randomKeys(count: number, random: () => number): Int32Array {
  return Int32Array.from({ length: count }, () => random() * 2 ** 30);
}

function lookups(keyCount: number, size: number, random: () => number): Lookups {
  const keys = randomKeys(keyCount, random);
  return { keys, wanted: Int32Array.from({ length: size }, () => keys[Math.floor(random() * keyCount)]) };
}

/** A text whose words follow Zipf's law, as those of a natural language do. */
function randomText(size: number, random: () => number): string {
  const vocabulary = Array.from({ length: Math.ceil(size / 20) }, (_, rank) => {
    const length = 2 + Math.floor(random() * Math.min(3 + Math.log2(rank + 1), 10));
    return String.fromCharCode(...Array.from({ length }, () => 97 + Math.floor(random() * 26)));
  });
  return Array.from({ length: size }, () => vocabulary[Math.floor(vocabulary.length ** random()) - 1]).join(
    ' ',
  );
}

function filled<Target extends Map<number, number>>(map: Target, keys: Int32Array): Target {
  for (let i = 0; i < keys.length; i++) map.set(keys[i], i);
  return map;
}

function sumOfValues(map: ReadonlyMap<number, number>, wanted: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < wanted.length; i++) sum = (sum + (map.get(wanted[i]) ?? 0)) | 0;
  return sum;
}

function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum = (sum + values[i]) | 0;
  return sum;
}

function sumOfEntries(map: ReadonlyMap<number, number>): number {
  let sum = 0;
  for (const [key, value] of map) sum = (sum + (key ^ value)) | 0;
  return sum;
}

/** Adds each key and deletes the one that came `window` keys earlier. */
function slide(set: Set<number>, keys: Int32Array): number {
  const window = Math.ceil(keys.length / 10);
  for (let i = 0; i < keys.length; i++) {
    set.add(keys[i]);
    if (i >= window) set.delete(keys[i - window]);
  }
  return set.size;
}

function disposing<Owned extends { dispose(): void }>(owned: Owned, job: (owned: Owned) => number): number {
  const outcome = job(owned);
  owned.dispose();
  return outcome;
}

function readingHashMap(run: (input: Lookups, map: HashMap<number, number>) => number): Contender<Lookups> {
  return contender({
    name: 'HashMap',
    setUp: ({ keys }: Lookups) => filled(new HashMap('i32', 'i32'), keys),
    run,
    tearDown: (map) => map.dispose(),
  });
}

function readingMap(run: (input: Lookups, map: Map<number, number>) => number): Contender<Lookups> {
  return contender({ name: 'Map', setUp: ({ keys }: Lookups) => filled(new Map(), keys), run });
}

const oneByOne = {
  ours: readingHashMap(({ wanted }, map) => sumOfValues(map, wanted)),
  peers: [readingMap(({ wanted }, map) => sumOfValues(map, wanted))],
};

/** Each run gets fresh words: an engine keeps a string's hash, which a real text's words do not have yet. */
function countingWords(name: string, count: (words: string[]) => number): Contender<string> {
  return contender({ name, setUp: (text: string) => text.split(' '), run: (_, words) => count(words) });
}

function summary(counts: ReadonlyMap<string, number>, word: string): number {
  return counts.size * 2 ** 24 + (counts.get(word) ?? 0);
}

const countingInMap = countingWords('Map', (words) => {
  const counts = new Map<string, number>();
  for (let i = 0; i < words.length; i++) counts.set(words[i], (counts.get(words[i]) ?? 0) + 1);
  return summary(counts, words[0]);
});

export const workloads: readonly Workload[] = [
  workload({
    id: 'hash-insert',
    title: 'HashMap i32: insert',
    target: 4,
    advice: 'Use `Map` for a small map.',
    prepare: randomKeys,
    ours: {
      name: 'HashMap',
      run: (keys) => disposing(new HashMap('i32', 'i32'), (map) => filled(map, keys).size),
    },
    peers: [{ name: 'Map', run: (keys) => filled(new Map(), keys).size }],
  }),
  workload({
    id: 'hash-get',
    title: 'HashMap i32: get',
    target: 1.5,
    advice: 'Use `getAll`, or `Map` for a small map.',
    prepare: (size, random) => lookups(size, size, random),
    ...oneByOne,
  }),
  workload({
    id: 'hash-get-all',
    title: 'HashMap i32: getAll',
    target: 3,
    advice: 'Use `Map` for a small map.',
    prepare: (size, random) => lookups(size, size, random),
    ours: readingHashMap(({ wanted }, map) => sumOf(map.getAll(wanted, 0))),
    peers: [
      readingMap(({ wanted }, map) => {
        const values = new Int32Array(wanted.length);
        for (let i = 0; i < wanted.length; i++) values[i] = map.get(wanted[i]) ?? 0;
        return sumOf(values);
      }),
    ],
  }),
  workload({
    id: 'hash-get-small',
    title: 'HashMap i32 of 1,000 keys: get',
    target: 0.6,
    advice: 'Use `Map` for a small map.',
    prepare: (size, random) => lookups(1000, size, random),
    ...oneByOne,
  }),
  workload({
    id: 'hash-words',
    title: 'Counting words, string keys',
    target: 1,
    advice: 'Use `Map`, above all when the same string objects are looked up again.',
    prepare: randomText,
    ours: countingWords('HashMap', (words) =>
      disposing(new HashMap('string', 'i32'), (counts) => {
        for (let i = 0; i < words.length; i++) counts.increment(words[i]);
        return summary(counts, words[0]);
      }),
    ),
    peers: [countingInMap],
  }),
  workload({
    id: 'hash-words-all',
    title: 'Counting words by countAll',
    advice: 'Use `Map`, above all when the same string objects are looked up again.',
    prepare: randomText,
    ours: countingWords('HashMap', (words) =>
      disposing(new HashMap('string', 'i32'), (counts) => summary(counts.countAll(words), words[0])),
    ),
    peers: [countingInMap],
  }),
  workload({
    id: 'hash-churn',
    title: 'HashSet i32: add and delete in a sliding window',
    advice: 'Use `Set` for a small set.',
    prepare: randomKeys,
    ours: { name: 'HashSet', run: (keys) => disposing(new HashSet('i32'), (set) => slide(set, keys)) },
    peers: [{ name: 'Set', run: (keys) => slide(new Set(), keys) }],
  }),
  workload({
    id: 'hash-iterate',
    title: 'HashMap i32: iterate',
    advice: 'Use `Map` if iterating is most of the work.',
    prepare: (size, random) => lookups(size, 0, random),
    ours: readingHashMap((_, map) => sumOfEntries(map)),
    peers: [readingMap((_, map) => sumOfEntries(map))],
  }),
  workload({
    id: 'hash-short-lived',
    title: `HashMap i32: a new map for every ${SMALL_MAP_KEYS} keys`,
    advice: 'Use `Map` for a small map.',
    prepare: randomKeys,
    ours: {
      name: 'HashMap',
      run(keys) {
        let total = 0;
        for (let start = 0; start + SMALL_MAP_KEYS <= keys.length; start += SMALL_MAP_KEYS) {
          const map = new HashMap('i32', 'i32');
          total += useBriefly(map, keys, start);
          map.dispose();
        }
        return total;
      },
    },
    peers: [
      {
        name: 'Map',
        run(keys) {
          let total = 0;
          for (let start = 0; start + SMALL_MAP_KEYS <= keys.length; start += SMALL_MAP_KEYS) {
            total += useBriefly(new Map(), keys, start);
          }
          return total;
        },
      },
    ],
  }),
];

function useBriefly(map: Map<number, number>, keys: Int32Array, start: number): number {
  for (let i = 0; i < SMALL_MAP_KEYS; i++) map.set(keys[start + i], i);
  return map.size + (map.get(keys[start + 1]) ?? 0);
}
