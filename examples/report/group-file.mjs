// Reads a CSV of orders, sums the price by city, and writes the totals, highest first.
import { readFileSync, writeFileSync } from 'node:fs';
import { stringify } from 'csv-stringify/sync';
import { inferSchema, initParser } from 'udsv';
import { HashMap, parseCsv, StringBuilder } from 'wasm-collections';

function ours(output, input) {
  const { city, price } = parseCsv(readFileSync(input), { columns: { city: 'string', price: 'f64' } });
  const totals = new HashMap('string', 'f64').incrementAll(city, price);
  const columns = ['city', { key: 'total', digits: 2 }];
  const csv = new StringBuilder().appendCsv(totals.top(Infinity), { columns });
  writeFileSync(output, csv.toBytes());
  totals.dispose();
  csv.dispose();
}

/** uDSV is the fastest CSV library that we found, and a callback for each row is its fastest form. */
function byUdsv(output, input) {
  const text = readFileSync(input, 'utf8');
  const schema = inferSchema(text);
  const [city, price] = ['city', 'price'].map((wanted) =>
    schema.cols.findIndex(({ name }) => name === wanted),
  );
  const totals = new Map();
  initParser(schema).stringArrs(text, (row) => {
    totals.set(row[city], (totals.get(row[city]) ?? 0) + Number(row[price]));
  });
  const rows = [...totals]
    .sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1))
    .map(([name, total]) => [name, total.toFixed(2)]);
  writeFileSync(output, stringify([['city', 'total'], ...rows]));
}

export const GROUPERS = { 'wasm-collections': ours, 'uDSV and Map': byUdsv };
