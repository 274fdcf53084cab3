import { expectTypeOf } from 'vitest';
import { type RangeOptions, TreeMap, TreeSet } from 'wasm-collections';

interface Order {
  id: number;
}

const words = new TreeSet('string', ['a']);
expectTypeOf(words).toEqualTypeOf<TreeSet<string>>();
expectTypeOf(words).toExtend<ReadonlySet<string>>();
expectTypeOf(words.floor('b')).toEqualTypeOf<string | undefined>();
expectTypeOf([...words.range({ gte: 'a', reverse: true })]).toEqualTypeOf<string[]>();
expectTypeOf(words.union(words)).toEqualTypeOf<TreeSet<string>>();

const totals = new TreeMap('i64', 'f64');
expectTypeOf(totals).toEqualTypeOf<TreeMap<bigint, number>>();
expectTypeOf(totals).toExtend<ReadonlyMap<bigint, number>>();
expectTypeOf(totals.at(-1)).toEqualTypeOf<[bigint, number] | undefined>();
expectTypeOf(totals.shift()).toEqualTypeOf<[bigint, number] | undefined>();
expectTypeOf(words.pop()).toEqualTypeOf<string | undefined>();

const book = new TreeMap<number, Order>('f64', 'any');
const cheap: RangeOptions<number> = { lt: 10, gte: undefined };
expectTypeOf([...book.range(cheap)]).toEqualTypeOf<[number, Order][]>();
expectTypeOf(book.deleteRange(cheap)).toEqualTypeOf<number>();
expectTypeOf(new TreeMap('f64', 'any').first()).toEqualTypeOf<[number, unknown] | undefined>();

// @ts-expect-error: 'any' has no order
new TreeSet('any');
// @ts-expect-error: 'any' has no order
new TreeMap('any', 'i32');
// @ts-expect-error: the keys are bigints
totals.floor(1);
// @ts-expect-error: no such bound
words.range({ from: 'a' });
// @ts-expect-error: the bounds cannot be left out
words.deleteRange();
