import { expectTypeOf } from 'vitest';
import { PriorityQueue } from 'wasm-collections';

const bare = new PriorityQueue('f64', [2, 1]);
expectTypeOf(bare).toEqualTypeOf<PriorityQueue<number>>();
expectTypeOf(bare.pop()).toEqualTypeOf<number | undefined>();
expectTypeOf([...new PriorityQueue('string')]).toEqualTypeOf<string[]>();

const loaded = new PriorityQueue('f64', 'i64', [[1, 2n]]);
expectTypeOf(loaded).toEqualTypeOf<PriorityQueue<number, bigint>>();
expectTypeOf(loaded.peek()).toEqualTypeOf<[number, bigint] | undefined>();
expectTypeOf(new PriorityQueue('string', 'any')).toEqualTypeOf<PriorityQueue<string, unknown>>();
expectTypeOf(new PriorityQueue('i32', 'any', [[1, new Date()]])).toEqualTypeOf<PriorityQueue<number, Date>>();
expectTypeOf(new PriorityQueue<number, Date>('i32', 'any').pop()).toEqualTypeOf<[number, Date] | undefined>();
export const annotated: PriorityQueue<number, Date> = new PriorityQueue('f64', 'any');
loaded.push(1, 2n);
loaded.pushAll(new Float64Array(1), new BigInt64Array(1));

expectTypeOf(new PriorityQueue('f64 desc', [1])).toEqualTypeOf<PriorityQueue<number>>();
expectTypeOf(new PriorityQueue<number>('f64 desc').pop()).toEqualTypeOf<number | undefined>();
const jobs = new PriorityQueue(['f64', 'u32'], 'string', { keys: { columns: [[1], [2]] }, values: ['a'] });
expectTypeOf(jobs.pop()).toEqualTypeOf<[[number, number], string] | undefined>();
expectTypeOf(new PriorityQueue<[number, string], Date>(['f64 desc', 'string'], 'any').peek()).toEqualTypeOf<
  [[number, string], Date] | undefined
>();
expectTypeOf(PriorityQueue.fromBytes(['f64', 'u32'], 'string', jobs.toBytes())).toEqualTypeOf<typeof jobs>();
expectTypeOf(PriorityQueue.fromBytes('i64 desc', bare.toBytes())).toEqualTypeOf<PriorityQueue<bigint>>();
jobs.pushAll(jobs.toColumns());

// @ts-expect-error: the priority is a tuple
jobs.push(1, 'a');
// @ts-expect-error: there is no comparator
new PriorityQueue('f64', (left: number, right: number) => right - left);
// @ts-expect-error: there is no payload
bare.push(1, 2);
// @ts-expect-error: there are no payloads
bare.pushAll([1], [2]);
// @ts-expect-error: the payload is missing
loaded.push(1);
// @ts-expect-error: the payload is a bigint
loaded.push(1, 2);
// @ts-expect-error: 'any' has no order
new PriorityQueue('any');
// @ts-expect-error: there is no such type
new PriorityQueue('string', 'int');
