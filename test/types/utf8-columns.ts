import { expectTypeOf } from 'vitest';
import {
  type Column,
  HashMap,
  PriorityMap,
  PriorityQueue,
  StringBuilder,
  TreeSet,
  type Utf8Column,
  Vector,
} from 'wasm-collections';

const counts = new HashMap('string', 'u32');
const columns = counts.toColumns({ utf8: true });
columns.keys satisfies Utf8Column;
columns.keys.starts satisfies Uint32Array;
expectTypeOf(columns.keys.ends[0]).toEqualTypeOf<number>();
expectTypeOf(columns.values).toEqualTypeOf<Column<number>>();
new HashMap('string', 'u32', columns).setAll(columns) satisfies HashMap<string, number>;
new StringBuilder().appendCsv(columns);

const texts = new Vector('string');
texts.pushAll(texts.toColumns({ utf8: true }) satisfies Utf8Column);
new PriorityQueue('string desc', 'string').toColumns({ utf8: true }) satisfies Record<
  'keys' | 'values',
  Utf8Column
>;
new PriorityMap('i32', ['f64', 'string']).toColumns({ utf8: true }).values.columns[1] satisfies Utf8Column;
const pairs = new TreeSet(['string desc', 'i32']);
pairs.addAll(pairs.toColumns({ utf8: true }));
pairs.toColumns({ utf8: true }).columns satisfies [Utf8Column, Column<number>];
expectTypeOf(new Vector('any').toColumns({ utf8: true })).toEqualTypeOf<Column<unknown>>();
expectTypeOf(new Vector<string[]>('any').toColumns({ utf8: true })).toEqualTypeOf<Column<string[]>>();

expectTypeOf(texts.toColumns()).toEqualTypeOf<Column<string>>();
expectTypeOf(texts.toColumns({})).toEqualTypeOf<Column<string>>();
expectTypeOf(texts.toColumns(undefined)).toEqualTypeOf<Column<string>>();
expectTypeOf(texts.toColumns({ utf8: false })).toEqualTypeOf<Column<string>>();
declare const utf8: boolean;
texts.toColumns({ utf8 }) satisfies Column<string> | Utf8Column;
// @ts-expect-error: it may be an array
texts.toColumns({ utf8 }) satisfies Utf8Column;
// @ts-expect-error: or UTF-8
texts.toColumns({ utf8 }) satisfies Column<string>;
// @ts-expect-error: there is no such option
texts.toColumns({ utf: true });

// What was written before there were options still compiles.
[1].map(texts.toColumns.bind(texts));
export const source: { toColumns(): unknown } = texts;
export class Logged extends Vector<string> {
  override toColumns(): Column<string> {
    return super.toColumns() as Column<string>;
  }
}
