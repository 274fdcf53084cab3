import { OrderedMap } from 'js-sdsl';
import sortedBtree from 'sorted-btree';
import { TreeMap } from 'wasm-collections';
import { type Contender, contender, type Workload, workload } from '../workload.js';

// Node gives a CommonJS module's whole exports as the default, and bundlers give its `default`.
const BTree = ('default' in sortedBtree ? sortedBtree.default : sortedBtree) as typeof sortedBtree.default;

const SMALL_TREE_KEYS = 1000;
const KEY_LIMIT = 2 ** 30; // Below this, every engine keeps a number unboxed.

const SCAN_ADVICE = 'Scan with `range(bounds).forEach(callback)`, which makes no `[key, value]` arrays.';

type Key = number | string;

/** The keys to store, each with its position as the value, and those to ask for. */
interface Job<K extends Key> {
  readonly keys: ArrayLike<K>;
  readonly wanted: ArrayLike<K>;
}

/** Each contender's own way to do a step. A process runs only one, so the calls are inlined. */
interface Library<Tree, K extends Key> {
  readonly name: string;
  create(): Tree;
  set(tree: Tree, key: K, value: number): void;
  get(tree: Tree, key: K): number | undefined;
  delete(tree: Tree, key: K): boolean;
  size(tree: Tree): number;
  /** The value of the highest key that is not above `key`. */
  floor(tree: Tree, key: K): number | undefined;
  /** Mixes the keys and values from `low` up to, but not including, `high` into one number. */
  scan(tree: Tree, low: K, high: K): number;
  dispose?(tree: Tree): void;
}

function treeMap<K extends Key>(create: () => TreeMap<K, number>): Library<TreeMap<K, number>, K> {
  return {
    name: 'TreeMap',
    create,
    set: (tree, key, value) => tree.set(key, value),
    get: (tree, key) => tree.get(key),
    delete: (tree, key) => tree.delete(key),
    size: (tree) => tree.size,
    floor: (tree, key) => tree.floor(key)?.[1],
    scan(tree, low, high) {
      let sum = 0;
      for (const [key, value] of tree.range({ gte: low, lt: high })) sum = (sum + (+key ^ value)) | 0;
      return sum;
    },
    dispose: (tree) => tree.dispose(),
  };
}

function btree<K extends Key>(
  compare: (left: K, right: K) => number,
): Library<InstanceType<typeof BTree<K, number>>, K> {
  return {
    name: 'sorted-btree',
    create: () => new BTree<K, number>(undefined, compare),
    set: (tree, key, value) => tree.set(key, value),
    get: (tree, key) => tree.get(key),
    delete: (tree, key) => tree.delete(key),
    size: (tree) => tree.size,
    floor: (tree, key) => tree.getPairOrNextLower(key)?.[1],
    scan(tree, low, high) {
      let sum = 0;
      tree.forRange(low, high, false, (key, value) => {
        sum = (sum + (+key ^ value)) | 0;
      });
      return sum;
    },
  };
}

function sdsl<K extends Key>(compare: (left: K, right: K) => number): Library<OrderedMap<K, number>, K> {
  return {
    name: 'js-sdsl',
    create: () => new OrderedMap<K, number>([], compare),
    set: (tree, key, value) => tree.setElement(key, value),
    get: (tree, key) => tree.getElementByKey(key),
    delete: (tree, key) => tree.eraseElementByKey(key),
    size: (tree) => tree.size(),
    floor(tree, key) {
      const found = tree.reverseLowerBound(key);
      return found.isAccessible() ? found.pointer[1] : undefined;
    },
    scan(tree, low, high) {
      let sum = 0;
      for (const it = tree.lowerBound(low); it.isAccessible(); it.next()) {
        const { pointer } = it;
        const key = pointer[0];
        if (key >= high) break;
        sum = (sum + (+key ^ pointer[1])) | 0;
      }
      return sum;
    },
  };
}

type Libraries<K extends Key> = readonly [ours: Library<unknown, K>, ...peers: Library<unknown, K>[]];

// The peers get comparators made for the key type, which are faster than their general ones.
const subtract = (left: number, right: number): number => left - right;
const compareText = (left: string, right: string): number => (left < right ? -1 : left === right ? 0 : 1);
const NUMBERS: Libraries<number> = [
  treeMap(() => new TreeMap('i32', 'i32')),
  btree(subtract),
  sdsl(subtract),
];
const STRINGS: Libraries<string> = [
  treeMap(() => new TreeMap('string', 'i32')),
  btree(compareText),
  sdsl(compareText),
];

const NUMBERS_BY_CALLBACK: Libraries<number> = [
  {
    ...treeMap(() => new TreeMap('i32', 'i32')),
    scan(tree: TreeMap<number, number>, low, high) {
      let sum = 0;
      tree.range({ gte: low, lt: high }).forEach(([key, value]) => {
        sum = (sum + (key ^ value)) | 0;
      });
      return sum;
    },
  },
  btree(subtract),
  sdsl(subtract),
];

type Step<K extends Key> = <Tree>(library: Library<Tree, K>, tree: Tree, job: Job<K>) => number;

function filled<Tree, K extends Key>(library: Library<Tree, K>, keys: ArrayLike<K>): Tree {
  const tree = library.create();
  for (let i = 0; i < keys.length; i++) library.set(tree, keys[i], i);
  return tree;
}

type Sides<K extends Key> = Pick<Workload<Job<K>>, 'ours' | 'peers'>;

function sides<K extends Key>(
  libraries: Libraries<K>,
  make: (library: Library<unknown, K>) => Contender<Job<K>>,
): Sides<K> {
  const [ours, ...peers] = libraries.map(make);
  return { ours, peers };
}

/** Times filling a tree, `step`, and disposal. */
function building<K extends Key>(libraries: Libraries<K>, step: Step<K>): Sides<K> {
  return sides(libraries, (library) => ({
    name: library.name,
    run(job) {
      const tree = filled(library, job.keys);
      const outcome = step(library, tree, job);
      library.dispose?.(tree);
      return outcome;
    },
  }));
}

/** Times only `step`, on a tree that is already filled. */
function reading<K extends Key>(libraries: Libraries<K>, step: Step<K>): Sides<K> {
  return sides(libraries, (library) =>
    contender({
      name: library.name,
      setUp: ({ keys }: Job<K>) => filled(library, keys),
      run: (job, tree) => step(library, tree, job),
      tearDown: (tree) => library.dispose?.(tree),
    }),
  );
}

function sizeOf<Tree, K extends Key>(library: Library<Tree, K>, tree: Tree): number {
  return library.size(tree);
}

function getEach<Tree, K extends Key>(library: Library<Tree, K>, tree: Tree, { wanted }: Job<K>): number {
  let sum = 0;
  for (let i = 0; i < wanted.length; i++) sum = (sum + (library.get(tree, wanted[i]) ?? 0)) | 0;
  return sum;
}

function floorEach<Tree>(library: Library<Tree, number>, tree: Tree, { wanted }: Job<number>): number {
  let sum = 0;
  for (let i = 0; i < wanted.length; i++) sum = (sum + (library.floor(tree, wanted[i]) ?? 0)) | 0;
  return sum;
}

function deleteEach<Tree>(library: Library<Tree, number>, tree: Tree, { wanted }: Job<number>): number {
  let deleted = 0;
  for (let i = 0; i < wanted.length; i++) if (library.delete(tree, wanted[i])) deleted++;
  return deleted;
}

/** Scans about `length` entries from each wanted key. */
function scanning(
  libraries: Libraries<number>,
  length: number,
): Pick<Workload<Job<number>>, 'prepare' | 'ours' | 'peers'> {
  return {
    prepare: (size, random) => ({
      keys: randomKeys(size, random),
      wanted: randomKeys(Math.ceil(size / length), random),
    }),
    ...reading(libraries, (library, tree, { keys, wanted }) => {
      const width = Math.ceil((KEY_LIMIT / keys.length) * length);
      let sum = 0;
      for (let i = 0; i < wanted.length; i++) {
        sum = (sum + library.scan(tree, wanted[i], Math.min(wanted[i] + width, KEY_LIMIT - 1))) | 0;
      }
      return sum;
    }),
  };
}

function randomKeys(count: number, random: () => number): Int32Array {
  return Int32Array.from({ length: count }, () => random() * KEY_LIMIT);
}

function numberJob(keyCount: number, size: number, random: () => number): Job<number> {
  const keys = randomKeys(keyCount, random);
  return { keys, wanted: Int32Array.from({ length: size }, () => keys[Math.floor(random() * keyCount)]) };
}

/** A word comes ten times on average. Parsing gives flat strings, as a program would get from a file. */
function stringJob(size: number, random: () => number, prefix = ''): Job<string> {
  const words = Array.from({ length: Math.ceil(size / 10) }, () => {
    const letters = Array.from(
      { length: 4 + Math.floor(random() * 9) },
      () => 97 + Math.floor(random() * 26),
    );
    return prefix + String.fromCharCode(...letters);
  });
  const pick = (): string[] =>
    JSON.parse(
      JSON.stringify(
        Array.from({ length: Math.ceil(size / 2) }, () => words[Math.floor(random() * words.length)]),
      ),
    );
  return { keys: pick(), wanted: pick() };
}

/** Sets and gets in turn on small trees of several types, so that no call site sees only one. */
function mixedTypes(
  numbers: Library<unknown, number>[],
  strings: Library<unknown, string>,
): Contender<Job<number>> {
  return {
    name: strings.name,
    run({ keys, wanted }) {
      const names = Array.from(keys, (key) => key.toString(36));
      const trees = numbers.map((library) => library.create());
      const named = strings.create();
      const [library] = numbers;
      let sum = 0;
      for (let i = 0; i < wanted.length >> 1; i++) {
        const tree = trees.at(i % (trees.length + 1));
        const first = wanted[2 * i] % keys.length;
        const second = wanted[2 * i + 1] % keys.length;
        if (tree) library.set(tree, keys[first], i);
        else strings.set(named, names[first], i);
        sum = (sum + ((tree ? library.get(tree, keys[second]) : strings.get(named, names[second])) ?? 0)) | 0;
      }
      for (const tree of [...trees, named]) library.dispose?.(tree);
      return sum;
    },
  };
}

export const workloads: readonly Workload[] = [
  workload({
    id: 'tree-insert',
    title: 'TreeMap i32: insert in random order',
    target: 4,
    prepare: (size, random) => numberJob(size, 0, random),
    ...building(NUMBERS, sizeOf),
  }),
  workload<Job<number>>({
    id: 'tree-insert-ascending',
    title: 'TreeMap i32: insert in ascending order',
    prepare: (size, random) => ({ keys: randomKeys(size, random).sort(), wanted: [] }),
    ...building(NUMBERS, sizeOf),
  }),
  workload({
    id: 'tree-get',
    title: 'TreeMap i32: get',
    target: 4,
    prepare: (size, random) => numberJob(size, size, random),
    ...reading(NUMBERS, getEach),
  }),
  workload({
    id: 'tree-floor',
    title: 'TreeMap i32: floor',
    prepare: (size, random): Job<number> => ({
      keys: randomKeys(size, random),
      wanted: randomKeys(size, random),
    }),
    ...reading(NUMBERS, floorEach),
  }),
  workload({
    id: 'tree-delete',
    title: 'TreeMap i32: delete',
    prepare: (size, random) => numberJob(size, size, random),
    ...reading(NUMBERS, deleteEach),
  }),
  workload({
    id: 'tree-small',
    title: 'TreeMap i32 of 1,000 keys: set, then get',
    target: 1,
    prepare(size, random): Job<number> {
      const { wanted } = numberJob(SMALL_TREE_KEYS, size, random);
      return {
        keys: Int32Array.from(wanted).subarray(0, size >> 1),
        wanted: Int32Array.from(wanted).subarray(size >> 1),
      };
    },
    ...building(NUMBERS, getEach),
  }),
  workload({
    id: 'tree-strings',
    title: 'TreeMap with words as keys: set, then get',
    target: 1.5,
    prepare: (size, random) => stringJob(size, random),
    ...building(STRINGS, getEach),
  }),
  workload({
    id: 'tree-urls',
    title: 'TreeMap with URLs as keys, alike in their first 30 characters: set, then get',
    prepare: (size, random) => stringJob(size, random, 'https://example.org/wiki/page/'),
    ...building(STRINGS, getEach),
  }),
  workload({
    id: 'tree-range',
    title: 'TreeMap i32: scan ranges of 100 entries',
    target: 1.5,
    advice: SCAN_ADVICE,
    ...scanning(NUMBERS, 100),
  }),
  workload({
    id: 'tree-range-long',
    title: 'TreeMap i32: scan ranges of 10,000 entries',
    advice: SCAN_ADVICE,
    ...scanning(NUMBERS, 10_000),
  }),
  workload({
    id: 'tree-range-callback',
    title: 'TreeMap i32: scan ranges of 100 entries by forEach',
    target: 1.5,
    ...scanning(NUMBERS_BY_CALLBACK, 100),
  }),
  workload({
    id: 'tree-mixed',
    title: 'TreeMaps of four types, with 1,000 keys each: set and get',
    prepare: (size, random): Job<number> => ({
      keys: randomKeys(SMALL_TREE_KEYS, random),
      wanted: randomKeys(size, random),
    }),
    ours: mixedTypes(
      [
        treeMap(() => new TreeMap('i32', 'i32')),
        treeMap(() => new TreeMap('u32', 'f64')),
        treeMap(() => new TreeMap<number, number>('f64', 'any')),
      ],
      treeMap(() => new TreeMap('string', 'u32')),
    ),
    peers: [
      mixedTypes([btree(subtract), btree(subtract), btree(subtract)], btree(compareText)),
      mixedTypes([sdsl(subtract), sdsl(subtract), sdsl(subtract)], sdsl(compareText)),
    ],
  }),
];
