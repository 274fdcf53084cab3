import { expectTypeOf } from 'vitest';
import { HashMap, HashSet, type KeyOf, type OrderedType, TreeMap, TreeSet } from 'wasm-collections';

const visits = new HashMap(['i32', 'i32'], 'u32', [[[1, 2], 3]]);
expectTypeOf(visits).toEqualTypeOf<HashMap<[number, number], number>>();
visits.increment([1, 2]);

const EDGE = ['string', 'i64'] as const;
expectTypeOf(new HashSet(EDGE, [['a', 1n]])).toEqualTypeOf<HashSet<[string, bigint]>>();
expectTypeOf(new HashSet(EDGE, { columns: [['a'], BigInt64Array.of(1n)] })).toEqualTypeOf<
  HashSet<[string, bigint]>
>();
expectTypeOf(new HashMap(EDGE, 'any', [[['a', 1n], new Date()]])).toEqualTypeOf<
  HashMap<[string, bigint], Date>
>();

const board = new TreeMap(['f64 desc', 'string'], 'any');
expectTypeOf(board).toEqualTypeOf<TreeMap<[number, string], unknown>>();
expectTypeOf(board.floor([7])).toEqualTypeOf<[[number, string], unknown] | undefined>();
expectTypeOf([...board.range({ gte: [7], lt: [3, 'b'] })]).toEqualTypeOf<[[number, string], unknown][]>();
expectTypeOf(board.rank([])).toEqualTypeOf<number>();
expectTypeOf(board.deleteRange({ lte: [7] })).toEqualTypeOf<number>();
expectTypeOf(new TreeSet('i64 desc', [1n])).toEqualTypeOf<TreeSet<bigint>>();
expectTypeOf(TreeMap.fromBytes(['i32 desc', 'i32'], 'u32', visits.toBytes())).toEqualTypeOf<
  TreeMap<[number, number], number>
>();
expectTypeOf(HashSet.fromBytes('i64', new ArrayBuffer(0))).toEqualTypeOf<HashSet<bigint>>();
expectTypeOf(
  visits.countAll({ columns: [[1], Int32Array.of(2)] }).toColumns().keys.columns[1][0],
).toEqualTypeOf<number>();

// Type arguments name the values, as they do for other types.
type Cell = readonly [x: number, y: number];
expectTypeOf(new HashMap<Cell, Date>(['i32', 'f64'], 'any')).toEqualTypeOf<HashMap<Cell, Date>>();
expectTypeOf(new TreeMap<number, Date>('f64 desc', 'any')).toEqualTypeOf<TreeMap<number, Date>>();
class Board extends TreeSet<[number, string]> {
  constructor() {
    super(['f64 desc', 'string']);
  }
}
expectTypeOf(new Board().ceiling([1])).toEqualTypeOf<[number, string] | undefined>();

export function treeOf<Type extends OrderedType>(type: Type): TreeSet<KeyOf<Type>> {
  return new TreeSet(type);
}

// Bounds leave generic code, and what is assignable to what, as they were.
export function below<K>(tree: TreeSet<K>, key: K): K[] {
  return [...tree.range({ lt: tree.floor(key) })];
}
export function widen<K extends string>(tree: TreeMap<K, 1>): TreeMap<string, number> {
  return tree;
}
export const anyTree: TreeSet<unknown> = new TreeSet('i32');
export const anyBoard: TreeSet<unknown> = new Board();
export class Logged<K> extends TreeSet<K> {
  override floor(bound: K): K | undefined {
    return super.floor(bound);
  }
}

// @ts-expect-error: a hash table has no order
new HashSet('i32 desc');
// @ts-expect-error: a hash table has no order
new HashMap(['i32', 'i32 desc'], 'u32');
// @ts-expect-error: a tuple has at least two fields
new TreeSet(['i32']);
// @ts-expect-error: 'any' cannot be a field
new TreeSet(['i32', 'any']);
// @ts-expect-error: values are not tuples
new TreeMap('i32', ['i32', 'i32']);
// @ts-expect-error: only a bound may be shorter
board.get([7]);
// @ts-expect-error: the first field is a number
board.floor(['a']);
// @ts-expect-error: 'i32' does not hold strings
new TreeSet<[number, string]>(['f64', 'i32']);
// @ts-expect-error: there are no comparators
new TreeSet('i32', [], (a: number, b: number) => b - a);
