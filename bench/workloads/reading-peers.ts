// The peers that sum a price by city and make no JS value for each cell. Each gives the groups, and the first's sum.
import { doubled, GOLDEN_RATIO, SLOT_WORDS } from './bulk-peers.js';
import type { SalesFile } from './reading-data.js';

const LINE_FEED = 10;
const QUOTE = 34;
const COMMA = 44;
const POINT = 46;
const ZERO = 48;
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => 10 ** power);

/** A byte scanner and a table that are written for this one file. It checks nothing, and knows no signs or exponents. */
export function sumByScanning(
  bytes: Uint8Array,
  cityField: number,
  priceField: number,
): [size: number, firstSum: number] {
  // A slot holds a city's hash, start, length, and its index in the sums plus one.
  let slots: Int32Array = new Int32Array(64 * SLOT_WORDS);
  const sums: number[] = [];
  for (let at = bytes.indexOf(LINE_FEED) + 1; at < bytes.length; ) {
    let hash = 0;
    let start = 0;
    let length = 0;
    let price = 0;
    for (let field = 0, byte = 0; byte !== LINE_FEED; field++) {
      const first = at;
      if (field === priceField) {
        let digits = 0;
        let point = 0;
        for (byte = bytes[at++]; byte > COMMA; byte = bytes[at++]) {
          if (byte === POINT) point = at;
          else digits = 10 * digits + byte - ZERO;
        }
        price = point === 0 ? digits : digits / POWERS_OF_TEN[at - point - 1];
        continue;
      }
      for (byte = bytes[at++]; byte === QUOTE; byte = bytes[at++]) while (bytes[at++] !== QUOTE);
      while (byte > COMMA || (byte !== COMMA && byte !== LINE_FEED)) byte = bytes[at++];
      if (field !== cityField) continue;
      start = first;
      length = at - 1 - first;
      for (let i = start; i < at - 1; i++) hash = Math.imul(hash ^ bytes[i], GOLDEN_RATIO);
    }
    const mask = slots.length - SLOT_WORDS;
    let slot = (hash >>> 8) & mask;
    for (; slots[slot + 3] !== 0; slot = (slot + SLOT_WORDS) & mask) {
      if (slots[slot] !== hash || slots[slot + 2] !== length) continue;
      let same = 0;
      for (const other = slots[slot + 1]; same < length && bytes[other + same] === bytes[start + same]; )
        same++;
      if (same === length) break;
    }
    if (slots[slot + 3] !== 0) {
      sums[slots[slot + 3] - 1] += price;
      continue;
    }
    slots.set([hash, start, length, sums.push(price)], slot);
    if (sums.length * 2 * SLOT_WORDS > slots.length) slots = doubled(slots);
  }
  return [sums.length, sums[0]];
}

/** The part of `@duckdb/node-api` that is used here. It is too large for the checkout, so test/tools has it. */
interface DuckDb {
  DuckDBInstance: {
    create(path: string, options: Record<string, string>): Promise<{ connect(): Promise<Connection> }>;
  };
}

interface Connection {
  runAndReadAll(sql: string, values: string[]): Promise<{ getRows(): unknown[][] }>;
}

/** DuckDB reads only files, so this writes one, which stays in the page cache. It is told the columns' types. */
export function sumByDuckDb({
  bytes,
  firstCity,
}: SalesFile): () => Promise<[size: number, firstSum: number]> {
  const { mkdirSync, writeFileSync } = process.getBuiltinModule('node:fs');
  const fromRoot = (path: string): string =>
    process.getBuiltinModule('node:url').fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const require = process.getBuiltinModule('node:module').createRequire(fromRoot('test/tools/'));
  const { DuckDBInstance } = require('@duckdb/node-api') as DuckDb;
  const file = fromRoot('build/bench/sales.csv');
  mkdirSync(fromRoot('build/bench'), { recursive: true });
  writeFileSync(file, bytes);
  const connection = DuckDBInstance.create(':memory:', { threads: '1' }).then((instance) =>
    instance.connect(),
  );
  const sql = `
    select count(*), max(total) filter (city = $2) from (
      select city, sum(price) as total
      from read_csv($1, auto_detect = false, header = true, quote = '"', escape = '"', columns = {
        id: 'integer', placed: 'timestamptz', city: 'varchar', customer: 'varchar', product: 'varchar',
        quantity: 'integer', price: 'double', state: 'varchar' })
      group by city)`;
  return async () => {
    const [[size, firstSum]] = await (
      await (await connection).runAndReadAll(sql, [file, firstCity])
    ).getRows();
    return [Number(size), Number(firstSum)];
  };
}
