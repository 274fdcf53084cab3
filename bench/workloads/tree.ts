import sortedBtree from 'sorted-btree';
import { TreeMap } from 'wasm-collections';
import { type Contender, contender, type Workload, workload } from '../workload.js';
import {
  disposing,
  filled,
  integers,
  KEY_LIMIT,
  type Lookups,
  lookups,
  mix,
  type NumberMap,
  sumOfValues,
} from './common.js';
import { SortedBlocks } from './tree-peers.js';

// Node gives a CommonJS module's whole exports as the default, and bundlers give its `default`.
const BTree = ('default' in sortedBtree ? sortedBtree.default : sortedBtree) as typeof sortedBtree.default;

/** A million operations take sorted-btree about a second. */
const SIZE = 250_000;
const RANGE_LENGTH = 100;
const BLOCKS = 'sorted Int32Array blocks';
const BLOCKS_ADVICE = 'Hand-written sorted blocks are faster, if you need no deletion or rank.';

/** A comparator made for numbers is faster than the library's general one. */
function newBtree(): InstanceType<typeof BTree<number, number>> {
  return new BTree<number, number>(undefined, (left, right) => left - right);
}

function reading<Tree extends NumberMap & { dispose?(): void }>(
  name: string,
  create: (capacity: number) => Tree,
  job: (tree: Tree, wanted: Int32Array) => number,
): Contender<Lookups> {
  return contender({
    name,
    setUp: ({ keys }: Lookups) => filled(create(keys.length), keys),
    run: ({ wanted }, tree) => job(tree, wanted),
    tearDown: (tree) => tree.dispose?.(),
  });
}

/** Scans about `RANGE_LENGTH` entries from each of `starts`. `scan` returns a checksum of one range. */
function scanEach(tree: NumberMap, starts: Int32Array, scan: (low: number, high: number) => number): number {
  const width = Math.ceil((KEY_LIMIT / tree.size) * RANGE_LENGTH);
  let checksum = 0;
  for (let i = 0; i < starts.length; i++) {
    checksum = mix(checksum, scan(starts[i], Math.min(starts[i] + width, KEY_LIMIT - 1)));
  }
  return checksum;
}

export const workloads: readonly Workload[] = [
  workload({
    id: 'tree-insert',
    title: '`TreeMap` of `i32` keys: insert in random order',
    size: SIZE,
    advice: BLOCKS_ADVICE,
    prepare: integers,
    ours: {
      name: 'TreeMap',
      run: (keys) => disposing(new TreeMap('i32', 'i32'), (tree) => filled(tree, keys).size),
    },
    peers: [
      { name: 'sorted-btree', usual: true, run: (keys) => filled(newBtree(), keys).size },
      { name: BLOCKS, run: (keys) => filled(new SortedBlocks(keys.length), keys).size },
    ],
  }),
  workload({
    id: 'tree-get',
    title: '`TreeMap` of a million `i32` keys: `get`, a quarter missing',
    size: SIZE,
    advice: BLOCKS_ADVICE,
    readOnly: true,
    prepare: (size, random) => lookups(4 * size, size, random),
    ours: reading('TreeMap', () => new TreeMap('i32', 'i32'), sumOfValues),
    peers: [
      { ...reading('sorted-btree', newBtree, sumOfValues), usual: true },
      reading(BLOCKS, (capacity) => new SortedBlocks(capacity), sumOfValues),
    ],
  }),
  workload<Lookups>({
    id: 'tree-range',
    title: `\`TreeMap\` of 250,000 \`i32\` keys: \`for...of\` over ranges of ${RANGE_LENGTH}`,
    advice: 'Use sorted-btree if scanning is most of the work.',
    readOnly: true,
    prepare: (size, random) => ({
      keys: integers(Math.ceil(size / 4), random),
      wanted: integers(Math.ceil(size / RANGE_LENGTH), random),
    }),
    ours: reading(
      'TreeMap',
      () => new TreeMap('i32', 'i32'),
      (tree, starts) =>
        scanEach(tree, starts, (low, high) => {
          let checksum = 0;
          for (const [key, value] of tree.range({ gte: low, lt: high }))
            checksum = mix(checksum, key ^ value);
          return checksum;
        }),
    ),
    peers: [
      {
        ...reading('sorted-btree', newBtree, (tree, starts) =>
          scanEach(tree, starts, (low, high) => {
            let checksum = 0;
            tree.forRange(low, high, false, (key, value) => {
              checksum = mix(checksum, key ^ value);
            });
            return checksum;
          }),
        ),
        usual: true,
      },
      reading(
        BLOCKS,
        (capacity) => new SortedBlocks(capacity),
        (tree, starts) =>
          scanEach(tree, starts, (low, high) => {
            let checksum = 0;
            tree.forRange(low, high, (key, value) => {
              checksum = mix(checksum, key ^ value);
            });
            return checksum;
          }),
      ),
    ],
  }),
];
