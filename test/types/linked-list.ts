import { expectTypeOf } from 'vitest';
import { type Cursor, LinkedList } from 'wasm-collections';

const numbers = new LinkedList('i32', [1, 2]);
expectTypeOf(numbers).toEqualTypeOf<LinkedList<number>>();
expectTypeOf(numbers.shift()).toEqualTypeOf<number | undefined>();
expectTypeOf(numbers.begin().next()).toEqualTypeOf<Cursor<number>>();
expectTypeOf(numbers.sort().begin().value).toEqualTypeOf<number>();
expectTypeOf([...new LinkedList('i64').reversed()]).toEqualTypeOf<bigint[]>();
expectTypeOf(new LinkedList('any').pop()).toEqualTypeOf<unknown>();
expectTypeOf(new LinkedList<Date>('any').end().prev().value).toEqualTypeOf<Date>();

const texts = new LinkedList('string');
// @ts-expect-error: the element is a number
numbers.push('1');
expectTypeOf(LinkedList.fromBytes('string', texts.toBytes()).pop()).toEqualTypeOf<string | undefined>();

// @ts-expect-error: the cursor is one of strings
numbers.erase(texts.begin());
// @ts-expect-error: the lists differ in type
numbers.merge(texts);
// @ts-expect-error: a count needs a value
numbers.assign(3);
// @ts-expect-error: 'i32' cannot hold dates
new LinkedList<Date>('i32');
