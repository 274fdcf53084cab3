import { expectTypeOf } from 'vitest';
import { type Column, HashMap, HashSet } from 'wasm-collections';

interface Order {
  readonly id: number;
}

const counts = new HashMap('string', 'i32');
const ids = new HashSet('i64', [1n]);
const orders = new HashMap<number, Order>('f64', 'any');

expectTypeOf(counts).toEqualTypeOf<HashMap<string, number>>();
expectTypeOf(ids).toEqualTypeOf<HashSet<bigint>>();
expectTypeOf(new HashMap('u32', 'string', [[1, 'a']])).toEqualTypeOf<HashMap<number, string>>();
expectTypeOf(new HashMap('i32', 'any')).toEqualTypeOf<HashMap<number, unknown>>();
expectTypeOf(new HashMap('i32', 'any', [[1, new Date()]])).toEqualTypeOf<HashMap<number, Date>>();
expectTypeOf(new HashMap<'i32', Order>('i32', 'any')).toEqualTypeOf<HashMap<number, Order>>();
expectTypeOf(orders.get(1)).toEqualTypeOf<Order | undefined>();
expectTypeOf(counts.increment('a', 2)).toEqualTypeOf<number>();
expectTypeOf(counts.getAll(['a'], 0)).toEqualTypeOf<Column<number>>();
expectTypeOf(orders.getAll([1], null)).toEqualTypeOf<Column<Order | null>>();
expectTypeOf(ids.union(new Set([2n]))).toEqualTypeOf<HashSet<bigint>>();
expectTypeOf([...counts]).toEqualTypeOf<[string, number][]>();

export const readonlyMap: ReadonlyMap<string, number> = counts;
export const readonlySet: ReadonlySet<bigint> = ids;
export const map: Map<number, Order> = orders;
export const set: Set<bigint> = ids;
export const narrowed: HashMap<number, Order> = new HashMap('i32', 'any');

// @ts-expect-error: 'any' cannot be a key.
new HashSet('any');
// @ts-expect-error: 'any' cannot be a key.
new HashMap('any', 'i32');
// @ts-expect-error: the entries must have the named types.
new HashMap('i32', 'i32', [[1, 'a']]);
// @ts-expect-error: an i64 is a bigint.
ids.add(1);
// @ts-expect-error: the key is a string.
counts.set(1, 1);
// @ts-expect-error: an order is no number.
orders.increment(1, 1);
