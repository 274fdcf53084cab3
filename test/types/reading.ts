import { expectTypeOf } from 'vitest';
import {
  type CsvTable,
  HashMap,
  type ParseCsvOptions,
  parseCsv,
  StringBuilder,
  take,
  toRows,
  type Utf8Column,
  Vector,
} from 'wasm-collections';
import { csvStream, parseCsvBatches } from 'wasm-collections/streams';

const table = parseCsv('', {
  columns: {
    city: 'string',
    price: 'f64',
    n: { type: 'i32', missing: 0 },
    id: 'i64',
    at: { type: 'date', date: 'yyyy' },
  },
});
table.city satisfies Utf8Column;
expectTypeOf(table.price).toEqualTypeOf<Float64Array>();
expectTypeOf(table.n).toEqualTypeOf<Int32Array>();
expectTypeOf(table.id).toEqualTypeOf<BigInt64Array>();
expectTypeOf(table.at).toEqualTypeOf<Float64Array>();
parseCsv(new Uint8Array(0), { delimiter: ';' }).anyName satisfies Utf8Column;
new HashMap('string', 'f64').incrementAll(table.city, table.price);
new StringBuilder().appendCsv(table, { columns: ['city', { key: 'at', date: 'yyyy' }] });

const options = { columns: { size: 'u32' } } as const satisfies ParseCsvOptions;
parseCsv(new ArrayBuffer(0), options) satisfies CsvTable<{ size: 'u32' }>;
for await (const { size } of parseCsvBatches(new Blob([]), options))
  expectTypeOf(size).toEqualTypeOf<Uint32Array>();
csvStream(parseCsvBatches(new Blob([]).stream()), { batches: true });

const sorted = take(table, new Vector('f64', table.price).argsort());
sorted satisfies typeof table;
take(table.city, new HashMap('string', 'u32').getAll(table.city, 0)) satisfies Utf8Column;
expectTypeOf(take(['a'], [0])).toEqualTypeOf<string[]>();
expectTypeOf(take(new Vector('i64'), [0])[0]).toEqualTypeOf<bigint>();
new HashMap(
  ['i32', 'string'],
  'f64',
  take(new HashMap(['i32', 'string'], 'f64').toColumns({ utf8: true }), [0]),
);
expectTypeOf([...toRows(sorted)][0]).toEqualTypeOf<{
  city: string;
  price: number;
  n: number;
  id: bigint;
  at: number;
}>();
expectTypeOf([...toRows(parseCsv(''))][0].anyName).toEqualTypeOf<string>();

// @ts-expect-error: it was not read.
table.other;
// @ts-expect-error: no such type.
parseCsv('', { columns: { a: 'number' } });
// @ts-expect-error: an 'i64' is a bigint.
parseCsv('', { columns: { a: { type: 'i64', missing: 0 } } });
// @ts-expect-error: a path is no source.
parseCsvBatches('orders.csv');
