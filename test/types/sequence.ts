import { expectTypeOf } from 'vitest';
import { List, Queue, Vector } from 'wasm-collections';

interface Order {
  id: number;
}

const numbers = new Vector('i32', [1, 2]);
expectTypeOf(numbers.at(0)).toEqualTypeOf<number | undefined>();
expectTypeOf(numbers.splice(0, 1, 5)).toEqualTypeOf<number[]>();
expectTypeOf(
  numbers
    .sort((a, b) => a - b)
    .clone()
    .view(),
).toEqualTypeOf<Int32Array>();
expectTypeOf(new Vector('f64').toTypedArray()).toEqualTypeOf<Float64Array>();
expectTypeOf(new Vector('i64').view()).toEqualTypeOf<BigInt64Array>();
expectTypeOf(numbers.argsort()).toEqualTypeOf<Uint32Array>();
expectTypeOf(numbers.slice(1)).toEqualTypeOf<number[]>();
expectTypeOf(numbers.map((n, i, vector) => `${n + i + vector.length}`)).toEqualTypeOf<string[]>();
expectTypeOf(numbers.reduce((sum, n) => sum + n)).toEqualTypeOf<number>();
expectTypeOf(numbers.reduce((text, n) => text + n, '')).toEqualTypeOf<string>();
expectTypeOf(numbers.find((n) => n % 2)).toEqualTypeOf<number | undefined>();
expectTypeOf(new Vector('any').filter((value) => typeof value === 'string')).toEqualTypeOf<string[]>();
expectTypeOf(new Vector('any').find((value) => value instanceof Date)).toEqualTypeOf<Date | undefined>();
expectTypeOf(new Queue('i64').peek()).toEqualTypeOf<bigint | undefined>();
expectTypeOf(Vector.fromBytes('f64', numbers.toBytes()).view()).toEqualTypeOf<Float64Array>();
expectTypeOf(List.fromBytes('string', new ArrayBuffer(0)).pop()).toEqualTypeOf<string | undefined>();
expectTypeOf(Queue.fromBytes('i64', new ArrayBuffer(0)).pop()).toEqualTypeOf<bigint | undefined>();
expectTypeOf([...new List('string')]).toEqualTypeOf<string[]>();
expectTypeOf([...new Queue('i64').reversed()]).toEqualTypeOf<bigint[]>();

expectTypeOf(new Vector('any').pop()).toEqualTypeOf<unknown>();
expectTypeOf(new Queue<Order>('any').shift()).toEqualTypeOf<Order | undefined>();
expectTypeOf(new List('any', [{ id: 1 }]).peek()).toEqualTypeOf<{ id: number } | undefined>();
expectTypeOf(new Vector<'a' | 'b'>('string').at(0)).toEqualTypeOf<'a' | 'b' | undefined>();

export const anyNumbers: Vector<number>[] = [numbers, new Vector('f64'), new Vector('any', [1])];
export const anyVectors: Vector<unknown>[] = [numbers, new Vector('string')];
export const orders: Vector<Order> = new Vector('any');
expectTypeOf(anyNumbers[0].view()[0]).toEqualTypeOf<number>();
numbers.push(1, 2, ...numbers);
new Queue('f64').unshift(1, 2);

// @ts-expect-error: not a number
numbers.push('1');
// @ts-expect-error: not bigints
new Queue('i64', [1]);
// @ts-expect-error: no such type
new List('int');
// @ts-expect-error: 'i32' does not hold orders
new Vector<Order>('i32');
// @ts-expect-error: no typed array holds strings
new Vector('string').view();
// @ts-expect-error: 'any' cannot be saved
Vector.fromBytes('any', numbers.toBytes());
// @ts-expect-error: the length is read-only
numbers.length = 0;

// Type arguments may be the names of types.
expectTypeOf(new Vector<'i32'>('i32', [1]).view()).toEqualTypeOf<Int32Array>();
expectTypeOf(new Queue<'i64'>('i64').shift()).toEqualTypeOf<bigint | undefined>();

// Arguments of type `any`, as JSON gives them, make elements of type `any`.
const parsed = JSON.parse('{}');
expectTypeOf(new Queue(parsed.type, parsed.items).peek()).toBeAny();
expectTypeOf(new Vector('any').view).returns.toBeNever();
