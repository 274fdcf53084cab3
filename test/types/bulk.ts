import {
  type Column,
  HashMap,
  HashSet,
  PriorityMap,
  PriorityQueue,
  TreeMap,
  TreeSet,
  type Utf8Column,
  Vector,
} from 'wasm-collections';

declare const words: Utf8Column;

const counts = new HashMap('string', 'u32').countAll(words).incrementAll(words, new Int32Array(0));
counts.top(3) satisfies [string, number][];
counts.getAll(words, 0) satisfies Column<number>;
counts.indexAll(words) satisfies Uint32Array<ArrayBuffer>;
counts.hasAll(words) satisfies Uint8Array<ArrayBuffer>;
new PriorityMap('string', 'f64').hasAll(words) satisfies Uint8Array;
new TreeSet(['string', 'i32']).hasAll({ columns: [words, [1]] }) satisfies Uint8Array;
// @ts-expect-error: the keys are strings
counts.hasAll([1]);
counts.toColumns() satisfies { keys: Column<string>; values: Column<number> };
counts.setAll(counts.toColumns()).setAll(words, [1]);
new TreeMap('string', 'u32', counts.toColumns()) satisfies TreeMap<string, number>;
new TreeMap('string', 'any', { keys: words, values: [new Date()] }) satisfies TreeMap<string, Date>;
counts.toBytes().buffer satisfies ArrayBuffer;
// @ts-expect-error: the values are missing
counts.setAll(['a']);
// @ts-expect-error: the values are no bigints
counts.incrementAll(['a'], [1n]);
// @ts-expect-error: strings have no sums
new HashMap('i32', 'string').incrementAll([1], ['a']);
// @ts-expect-error: the keys are numbers
new HashSet('i32').addAll(words);

new Vector('string', words).pushAll(words);
new Vector('f64', [1]).toColumns() satisfies Column<number>;
const pairs = new TreeSet(['string desc', 'i32'], { columns: [words, [1]] });
pairs.addAll(pairs.toColumns()).toColumns().columns satisfies [Column<string>, Column<number>];
const jobs = new PriorityQueue('f64', 'string', { keys: [1], values: words });
jobs.pushAll(jobs.toColumns());

// What was written before bulk calls took columns still compiles.
new Vector('string') satisfies Vector<unknown>;
counts satisfies HashMap<unknown, unknown>;
export class Lowered extends HashMap<string, number> {
  override setAll(keys: Iterable<string>, values: Iterable<number>): this {
    return super.setAll(
      [...keys].map((key) => key.toLowerCase()),
      values,
    );
  }

  override countAll(keys: Iterable<string>): this {
    return super.countAll([...keys].map((key) => key.toLowerCase()));
  }
}
export function widened<K, V>(
  map: HashMap<K, V>,
  set: TreeSet<K>,
  bare: PriorityQueue<K>,
  queue: PriorityQueue<K, string>,
  vector: Vector<V>,
) {
  map satisfies HashMap<unknown, unknown>;
  map satisfies HashMap<K | null, V | null>;
  set satisfies TreeSet<unknown>;
  bare satisfies PriorityQueue<unknown>;
  queue satisfies PriorityQueue<unknown, unknown>;
  vector satisfies Vector<unknown>;
  map.setAll(set, vector).countAll(set);
}
new Vector<'a'>('string') satisfies Vector<string | number, unknown>;
