import { expectTypeOf } from 'vitest';
import { StringBuilder, sprintf, Vector } from 'wasm-collections';

const builder = new StringBuilder('a');

expectTypeOf(
  builder.append(1).append(1n).append(true).append(builder).appendLine(),
).toEqualTypeOf<StringBuilder>();
expectTypeOf(builder.toBytes()).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
expectTypeOf([...builder, ...builder.reversed()]).toEqualTypeOf<string[]>();
expectTypeOf(sprintf('%d %s', 1, builder)).toEqualTypeOf<string>();
expectTypeOf(builder).toExtend<Disposable>();

builder.appendRows('%d %d %s %f', [new Int32Array(), new BigInt64Array(), ['a'], new Vector('f64')]);
builder.appendJoin([1, 'a', null], ', ').appendEscaped('a', 'csv', { defuseFormulas: true });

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
