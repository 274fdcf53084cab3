import { expectTypeOf } from 'vitest';
import { StringBuilder, splitUtf8, sprintf, Vector } from 'wasm-collections';
import { csvStream, jsonStream, ndjsonStream } from 'wasm-collections/streams';

const builder = new StringBuilder('a');

expectTypeOf(
  builder.append(1).append(1n).append(true).append(builder).appendLine(),
).toEqualTypeOf<StringBuilder>();
expectTypeOf(builder.toBytes()).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
expectTypeOf([...builder, ...builder.reversed()]).toEqualTypeOf<string[]>();
expectTypeOf(sprintf('%d %s', 1, builder)).toEqualTypeOf<string>();
expectTypeOf(builder).toExtend<Disposable>();

builder.appendRows('%d %d %s %f', [new Int32Array(), new BigInt64Array(), ['a'], new Vector('f64')]);
const words = splitUtf8(new Uint8Array(), ' ');
builder.appendRows('%d %s', [[1], words]).appendJoin(words);
builder.appendJoin([1, 'a', null], ', ').appendEscaped('a', 'csv', { defuseFormulas: true });

interface Order {
  id: number;
  placed: Date | null;
}
declare const orders: Order[];
declare const cursor: AsyncGenerator<Order>;
builder.appendCsv(orders, { columns: ['placed', { key: 'id', header: 'No.', digits: 0 }], decimal: ',' });
builder
  .appendCsv({ ids: new Int32Array() })
  .appendCsv([[1, 'a']])
  .appendJson(orders)
  .appendNdjson(new Set(orders));
builder.appendRounded(1.5, 2).appendEscaped('a b', 'url').appendHtml`<b>${1}${'a'}${null}${builder}</b>`;
expectTypeOf([csvStream(cursor), jsonStream(orders), ndjsonStream(cursor)]).toExtend<
  ReadableStream<Uint8Array>[]
>();

// @ts-expect-error
builder.appendHtml`${new Date()}`;
// @ts-expect-error
builder.appendCsv(orders, { seperator: ';' });
// @ts-expect-error Nothing is coerced.
builder.append(null);
// @ts-expect-error
sprintf('%s', new Date());
// @ts-expect-error A set is no column.
builder.appendJoin(new Set([1]), ',');
// @ts-expect-error
builder.appendEscaped('a', 'xml');
// @ts-expect-error
builder.length = 0;
