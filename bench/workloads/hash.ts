import { HashMap } from 'wasm-collections';
import { type Contender, contender, type Workload, workload } from '../workload.js';
import { disposing, filled, integers, type Lookups, lookups, type NumberMap, sumOfValues } from './common.js';
import { IntTable, PairList } from './hash-peers.js';

const SMALL_MAP_KEYS = 10;
const TABLE = 'Int32Array table';
const TABLE_ADVICE =
  'A hand-written table is faster, if you need no deletion, checks or defence against chosen keys.';

function readingHashMap(
  job: (map: HashMap<number, number>, wanted: Int32Array) => number,
): Contender<Lookups> {
  return contender({
    name: 'HashMap',
    setUp: ({ keys }: Lookups) => filled(new HashMap('i32', 'i32'), keys),
    run: ({ wanted }, map) => job(map, wanted),
    tearDown: (map) => map.dispose(),
  });
}

function reading<Target extends NumberMap>(
  name: string,
  create: () => Target,
  job: (map: Target, wanted: Int32Array) => number,
): Contender<Lookups> {
  return contender({
    name,
    setUp: ({ keys }: Lookups) => filled(create(), keys),
    run: ({ wanted }, map) => job(map, wanted),
  });
}

function readingPeers(job: (map: NumberMap, wanted: Int32Array) => number): Contender<Lookups>[] {
  return [
    { ...reading('Map', () => new Map(), job), usual: true },
    reading(TABLE, () => new IntTable(), job),
  ];
}

/** Without a `keyCount`, the map has as many keys as there are lookups. */
function getting(name: string, keyCount?: number): Workload {
  return workload({
    id: `hash-get-${name}`,
    title: `\`HashMap\` of ${keyCount?.toLocaleString('en-US') ?? 'a million'} \`i32\` keys: \`get\`, a quarter missing`,
    advice: `Use \`getAll\` for many keys at once. ${TABLE_ADVICE}`,
    readOnly: true,
    prepare: (size, random) => lookups(keyCount ?? size, size, random),
    ours: readingHashMap(sumOfValues),
    peers: readingPeers(sumOfValues),
  });
}

function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum = (sum + values[i]) | 0;
  return sum;
}

function getEach(map: NumberMap, wanted: Int32Array): Int32Array {
  const values = new Int32Array(wanted.length);
  for (let i = 0; i < wanted.length; i++) values[i] = map.get(wanted[i]) ?? -1;
  return values;
}

type Walked = Pick<Map<number, number>, 'forEach' | 'keys' | 'values'> & Iterable<[number, number]>;

function sumByForOf(map: Walked): number {
  let sum = 0;
  for (const [key, value] of map) sum = (sum + (key ^ value)) | 0;
  return sum;
}

function sumByForEach(map: Walked): number {
  let sum = 0;
  map.forEach((value, key) => {
    sum = (sum + (key ^ value)) | 0;
  });
  return sum;
}

// Each loop has a function of its own. With both in one, V8 at times compiles neither side's loop well.
function sumOfEach(numbers: Iterable<number>): number {
  let sum = 0;
  for (const number of numbers) sum = (sum + number) | 0;
  return sum;
}

const sumByKeysAndValues = (map: Walked): number => sumOfEach(map.keys()) - sumOfEach(map.values());

function walking(id: string, how: string, usualTarget: number, job: (map: Walked) => number): Workload {
  return workload({
    id,
    title: `\`HashMap\` of \`i32\` keys: ${how}`,
    usualTarget,
    advice: 'Use `toColumns()` to read a whole map, or `Map` if iterating is most of the work.',
    readOnly: true,
    prepare: (size, random) => lookups(size, 0, random),
    ours: readingHashMap(job),
    peers: [{ ...reading('Map', () => new Map(), job), usual: true }],
  });
}

/** Fills a new map with each few keys, and looks up one that is there and one that is not. */
function useBriefly<Target extends NumberMap>(
  keys: Int32Array,
  create: () => Target,
  dispose?: (map: Target) => void,
): number {
  let total = 0;
  for (let start = 0; start + SMALL_MAP_KEYS < keys.length; start += SMALL_MAP_KEYS) {
    const map = create();
    for (let i = 0; i < SMALL_MAP_KEYS; i++) map.set(keys[start + i], i);
    total += map.size + (map.get(keys[start + 5]) ?? -1) + (map.get(keys[start + SMALL_MAP_KEYS]) ?? -1);
    dispose?.(map);
  }
  return total;
}

export const workloads: readonly Workload[] = [
  workload({
    id: 'hash-insert',
    title: '`HashMap` of `i32` keys: insert',
    advice: TABLE_ADVICE,
    prepare: integers,
    ours: {
      name: 'HashMap',
      run: (keys) => disposing(new HashMap('i32', 'i32'), (map) => filled(map, keys).size),
    },
    peers: [
      { name: 'Map', usual: true, run: (keys) => filled(new Map(), keys).size },
      { name: TABLE, run: (keys) => filled(new IntTable(), keys).size },
    ],
  }),
  getting('large'),
  getting('small', 1000),
  workload({
    id: 'hash-get-all',
    title: '`HashMap` of a million `i32` keys: `getAll`, a quarter missing',
    target: 1.5,
    advice: TABLE_ADVICE,
    readOnly: true,
    prepare: (size, random) => lookups(size, size, random),
    ours: readingHashMap((map, wanted) => sumOf(map.getAll(wanted, -1))),
    peers: readingPeers((map, wanted) => sumOf(getEach(map, wanted))),
  }),
  walking('hash-for-each', '`forEach`', 1, sumByForEach),
  walking('hash-keys-values', '`keys()` and `values()`', 1, sumByKeysAndValues),
  walking('hash-iterate', '`for...of`', 0.8, sumByForOf),
  workload({
    id: 'hash-short-lived',
    title: `A new \`HashMap\` for every ${SMALL_MAP_KEYS} keys`,
    advice: 'Use `Map` or an array for a few short-lived keys.',
    prepare: integers,
    ours: {
      name: 'HashMap',
      run: (keys) =>
        useBriefly(
          keys,
          () => new HashMap('i32', 'i32'),
          (map) => map.dispose(),
        ),
    },
    peers: [
      { name: 'Map', usual: true, run: (keys) => useBriefly(keys, () => new Map()) },
      { name: 'Array of pairs', run: (keys) => useBriefly(keys, () => new PairList()) },
    ],
  }),
];
