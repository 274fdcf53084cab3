import { Readable } from 'node:stream';
import { expectTypeOf } from 'vitest';
import {
  type CsvOptions,
  type HtmlFragment,
  html,
  type JsonOptions,
  raw,
  type StringBuilder,
} from 'wasm-collections';
import {
  csvStream,
  jsonStream,
  ndjsonStream,
  type CsvOptions as StreamCsvOptions,
} from 'wasm-collections/streams';

interface Customer {
  name: string;
  address?: { city: string };
  referrer: Customer | null;
}
interface Order {
  id: number;
  total: string;
  placed: Date;
  paid: boolean;
  tags: string[];
  customer: Customer | null;
}
declare const orders: Order[];
declare const batches: AsyncIterable<Order[]>;
declare const builder: StringBuilder;

const options: CsvOptions<Order> = {
  columns: [
    'id',
    'customer.name',
    'customer.referrer.referrer.address.city',
    'tags.0',
    { key: 'total', digits: 2 },
    { key: 'placed', date: 'dd.MM.yyyy', timeZone: 'Europe/Berlin' },
    { key: 'paid', format: (paid) => expectTypeOf(paid).toEqualTypeOf<boolean>() },
    {
      key: 'customer.address.city',
      format: (city) => expectTypeOf(city).toEqualTypeOf<string | undefined>(),
    },
    { key: 'label', format: (_, row) => expectTypeOf(row).toEqualTypeOf<Order>() },
  ],
};
expectTypeOf<StreamCsvOptions<Order>>().toEqualTypeOf<CsvOptions<Order>>();
export const plain: CsvOptions = options;
builder
  .appendCsv(orders, options)
  .appendCsv(orders, plain)
  .appendCsv(orders, { columns: 'all', quote: 'all' });
csvStream(batches, { ...options, batches: true });

// The type of the rows is inferred.
builder.appendCsv(orders, { columns: ['id', { key: 'id', format: (id) => expectTypeOf(id).toBeNumber() }] });
csvStream(orders, {
  columns: [{ key: 'label', format: (_, row) => expectTypeOf(row).toEqualTypeOf<Order>() }],
});
csvStream(batches, {
  batches: true,
  columns: ['customer.name', { key: 'paid', format: (paid) => expectTypeOf(paid).toBeBoolean() }],
});

// Rows of which nothing is known, and keys that are only known to be strings.
declare const names: string[];
declare const records: Record<string, unknown>[];
builder.appendCsv(orders, { columns: names }).appendCsv(orders, { columns: ['absent', 0] });
builder.appendCsv(records, { columns: ['a.b', { key: 'c', format: (c, row) => c ?? row.d }] });
builder.appendCsv([[1, 2]], { columns: ['x', { key: 'y', format: (y, row) => y + row[0] }] });
builder.appendCsv({ id: [1] }, { columns: [{ key: 'id', format: (id, row) => id + row.id }] });
csvStream(Readable.from([]), { columns: [{ key: 'id', format: (id, row) => id + row.id }] });
csvStream(new ReadableStream<Order>());

export const refused: CsvOptions<Order>[] = [
  // @ts-expect-error
  { columns: ['totl'] },
  // @ts-expect-error
  { columns: ['customer.nmae'] },
  // @ts-expect-error
  { columns: ['placed.getTime'] },
  // @ts-expect-error Only a column with a format may have a key of its own.
  { columns: [{ key: 'label' }] },
  // @ts-expect-error
  { columns: [{ key: 'paid', format: (paid: string) => paid }] },
  // @ts-expect-error
  { quote: true },
];
// @ts-expect-error
builder.appendCsv(orders, { batches: true });

const json: JsonOptions = { columns: ['id'], bigint: 'string', indent: 2, inScript: true };
builder.appendJson(orders, json).appendNdjson(orders, { bigint: 'number' });
orders.forEach(builder.appendJson, builder);
[orders].map(jsonStream);
jsonStream(batches, { ...json, batches: true });
// @ts-expect-error
ndjsonStream(orders, { indent: 2 });
// @ts-expect-error
builder.appendJson(orders, ['id']);

const item = (order: Order) => html`<li ?hidden=${!order.paid}>${order.tags}</li>`;
expectTypeOf([item(orders[0]), raw('<hr>')]).toEqualTypeOf<HtmlFragment[]>();
builder.appendHtml`<ul>${orders.map(item)}${new Set([raw(''), 1])}</ul>`;
// @ts-expect-error
html`${orders}`;
// @ts-expect-error
raw(1);
