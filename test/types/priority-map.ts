import { expectTypeOf } from 'vitest';
import { PriorityMap } from 'wasm-collections';

const costs = new PriorityMap('i32', 'f64', [[1, 2.5]]);
expectTypeOf(costs).toEqualTypeOf<PriorityMap<number, number>>();
expectTypeOf(new PriorityMap('string', 'i64 desc').pop()).toEqualTypeOf<[string, bigint] | undefined>();
expectTypeOf(PriorityMap.fromBytes('u32', 'string', costs.toBytes())).toEqualTypeOf<
  PriorityMap<number, string>
>();
new PriorityMap('i32', 'f64', costs.toColumns()).setAll(new Int32Array(1), new Float64Array(1));

const frontier = new PriorityMap(['i32', 'i32'], ['f64', 'string desc']);
expectTypeOf(frontier.get([1, 2])).toEqualTypeOf<[number, string] | undefined>();
expectTypeOf([...frontier.keys()]).toEqualTypeOf<[number, number][]>();
expectTypeOf(frontier.toColumns().values.columns[1][0]).toEqualTypeOf<string>();
frontier.setAll(frontier.toColumns()).setAll({ columns: [[1], [2]] }, [[0.5, 'a']]);

class Timers<Id extends string> extends PriorityMap<Id, number> {}
export const timers: PriorityMap<'a' | 'b', number> = new Timers<'a' | 'b'>('string', 'f64 desc');

// @ts-expect-error: the priority is a number
costs.set(1, 2n);
// @ts-expect-error: a field is missing
frontier.set([1], [0.5, 'a']);
// @ts-expect-error: 'any' has no order
new PriorityMap('i32', 'any');
// @ts-expect-error: keys have no direction
new PriorityMap('i32 desc', 'f64');
// @ts-expect-error: the entries are of other types
new PriorityMap('i32', 'f64', [['a', 1]]);
