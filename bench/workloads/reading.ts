import Papa from 'papaparse';
import { inferSchema, initParser, type Parser, type SchemaColumnType } from 'udsv';
import { HashMap, parseCsv, toRows } from 'wasm-collections';
import { parseCsvBatches } from 'wasm-collections/streams';
import { contender, type Workload, workload } from '../workload.js';
import { disposing, mix } from './common.js';
import { SALES_COLUMNS, type SalesFile, salesFile } from './reading-data.js';
import { sumByDuckDb, sumByScanning } from './reading-peers.js';

const FILE = { size: 400_000, maxSize: 4e6, readOnly: true, prepare: salesFile } as const;
/** The chunks of Node's `createReadStream`. */
const CHUNK_BYTES = 65536;
const NAMES = Object.keys(SALES_COLUMNS);
const [CITY, PRICE] = [NAMES.indexOf('city'), NAMES.indexOf('price')];
const GROUPED = { columns: { city: 'string', price: 'f64' } } as const;
const UDSV_TYPES: Record<string, SchemaColumnType> = { i32: 'n', f64: 'n', date: 't', string: 's' };

interface Sale {
  readonly id: number;
  readonly placed: number;
  readonly city: string;
  readonly customer: string;
  readonly price: number;
}

/** Stands for all the groups: their number, and the sum of the first in cents. */
const summary = (size: number, firstSum = 0): number => size * 2 ** 32 + Math.round(100 * firstSum);

function* chunksOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
}

/** Dates become milliseconds, as ours do. */
function udsvParser(text: string): Parser {
  const schema = inferSchema(text, { encl: '"' });
  for (const [i, type] of Object.values(SALES_COLUMNS).entries()) schema.cols[i].type = UDSV_TYPES[type];
  return initParser(schema);
}

/** uDSV's fastest form: a callback for each row of strings, which keeps no rows and converts only the price. */
function adderTo(sums: Map<string, number>): (row: string[]) => void {
  return (row) => {
    sums.set(row[CITY], (sums.get(row[CITY]) ?? 0) + Number(row[PRICE]));
  };
}

function checksumOfColumns(
  ids: ArrayLike<number>,
  times: ArrayLike<number>,
  prices: ArrayLike<number>,
): number {
  let checksum = ids.length;
  for (let i = 0; i < ids.length; i += 97)
    checksum = mix(checksum, ids[i] + times[i] / 1000 + Math.round(100 * prices[i]));
  return checksum;
}

/** Every side keeps all its rows, as the peers' simplest use does. */
function checksumOfRows(rows: readonly Sale[]): number {
  let checksum = rows.length;
  for (let i = 0; i < rows.length; i += 97) {
    const { id, city, customer, price } = rows[i];
    checksum = mix(checksum, id + city.length + customer.charCodeAt(2) + Math.round(100 * price));
  }
  return checksum;
}

const decoded = ({ bytes }: SalesFile): string => new TextDecoder().decode(bytes);

export const workloads: readonly Workload[] = [
  workload({
    id: 'read-group',
    title: 'A CSV of 30 MB: sum a price by 20,000 cities, by `parseCsv` and `incrementAll`',
    ...FILE,
    target: 2,
    usualTarget: 8,
    ours: {
      name: 'parseCsv',
      run({ bytes, firstCity }) {
        const { city, price } = parseCsv(bytes, GROUPED);
        return disposing(new HashMap('string', 'f64').incrementAll(city, price), (sums) =>
          summary(sums.size, sums.get(firstCity)),
        );
      },
    },
    peers: [
      {
        name: 'uDSV, Map',
        usual: true,
        run(file) {
          const text = decoded(file);
          const sums = new Map<string, number>();
          udsvParser(text).stringArrs<string[]>(text, adderTo(sums));
          return summary(sums.size, sums.get(file.firstCity));
        },
      },
      {
        name: 'hand-written scanner and table',
        run: ({ bytes }) => summary(...sumByScanning(bytes, CITY, PRICE)),
      },
    ],
  }),
  workload({
    id: 'read-group-batches',
    title: 'The same sums from chunks of 64 KB, by `parseCsvBatches` (DuckDB reads a file in the page cache)',
    ...FILE,
    target: 1.3,
    usualTarget: 8,
    ours: {
      name: 'parseCsvBatches',
      async run({ bytes, firstCity }) {
        const sums = new HashMap('string', 'f64');
        for await (const { city, price } of parseCsvBatches(chunksOf(bytes), GROUPED))
          sums.incrementAll(city, price);
        return disposing(sums, () => summary(sums.size, sums.get(firstCity)));
      },
    },
    peers: [
      {
        name: 'uDSV, Map',
        usual: true,
        run({ bytes, firstCity }) {
          const sums = new Map<string, number>();
          const add = adderTo(sums);
          const decoder = new TextDecoder();
          let parser: Parser | undefined;
          for (const chunk of chunksOf(bytes)) {
            const text = decoder.decode(chunk, { stream: true });
            parser ??= udsvParser(text);
            parser.chunk<string[]>(text, parser.stringArrs, add);
          }
          parser?.end();
          return summary(sums.size, sums.get(firstCity));
        },
      },
      contender({
        name: 'native DuckDB, one thread',
        nodeOnly: true,
        needsTools: true,
        setUp: sumByDuckDb,
        run: async (_, query) => summary(...(await query())),
      }),
    ],
  }),
  workload({
    id: 'read-columns',
    title: 'The same CSV to eight typed columns',
    ...FILE,
    target: 4,
    ours: {
      name: 'parseCsv',
      run({ bytes }) {
        const { id, placed, price } = parseCsv(bytes, { columns: SALES_COLUMNS });
        return checksumOfColumns(id, placed, price);
      },
    },
    peers: [
      {
        name: 'uDSV',
        run(file) {
          const text = decoded(file);
          const columns = udsvParser(text).typedCols<number[]>(text);
          return checksumOfColumns(columns[0], columns[1], columns[PRICE]);
        },
      },
    ],
  }),
  workload({
    id: 'read-rows',
    title: 'The same CSV to an array of objects, by `toRows`',
    ...FILE,
    usualTarget: 2,
    ours: {
      name: 'toRows',
      run: ({ bytes }) => checksumOfRows([...toRows(parseCsv(bytes, { columns: SALES_COLUMNS }))]),
    },
    peers: [
      {
        name: 'Papa Parse',
        usual: true,
        // It leaves the dates as strings, which is less work than ours.
        run(file) {
          const dynamicTyping = { id: true, quantity: true, price: true };
          return checksumOfRows(
            Papa.parse<Sale>(decoded(file), { header: true, skipEmptyLines: true, dynamicTyping }).data,
          );
        },
      },
      {
        name: 'uDSV',
        run(file) {
          const text = decoded(file);
          return checksumOfRows(udsvParser(text).typedObjs(text) as unknown as Sale[]);
        },
      },
    ],
  }),
];
