// Exports the table `samples` through a driver, and loads the CSV into the table `copied` with COPY.
import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import QueryStream from 'pg-query-stream';
import postgres from 'postgres';
import { csvStream } from 'wasm-collections/streams';

const [driver, csvOptions, copyOptions] = process.argv.slice(2);
const sql = postgres(process.env.DATABASE_URL);
const client = new pg.Client(process.env.DATABASE_URL);
await client.connect();

// Each driver has its own idea of the midnight of a date.
const [rows, batches, timeZone] =
  driver === 'pg'
    ? [client.query(new QueryStream('select * from samples')), false, 'local']
    : [sql`select * from samples`.cursor(1000), true, 'UTC'];

const csv = csvStream(rows, {
  batches,
  binary: 'hex',
  defuseFormulas: false,
  columns: [
    'id',
    'note',
    { key: 'amount', numeric: true },
    { key: 'rounded', digits: 2 },
    'big',
    'ratio',
    'flag',
    { key: 'day', date: 'yyyy-MM-dd', timeZone },
    'instant',
    'bytes',
    'doc',
    'list',
  ],
  ...JSON.parse(csvOptions),
});
await pipeline(
  csv,
  await sql.unsafe(`copy copied from stdin (format csv, header, ${copyOptions})`).writable(),
);
await Promise.all([sql.end(), client.end()]);
