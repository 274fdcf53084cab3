// Reads a COPY of the table `samples`, streamed and whole, and compares each value with PostgreSQL's own.
import assert from 'node:assert/strict';
import { buffer } from 'node:stream/consumers';
import postgres from 'postgres';
import { parseCsv, toRows } from 'wasm-collections';
import { parseCsvBatches } from 'wasm-collections/streams';

const { zone, names, copy, options, shows } = JSON.parse(process.argv[2]);
const sql = postgres(process.env.DATABASE_URL, { max: 1, connection: { TimeZone: zone } });

// Each kind has its column's options, SQL for the expected value, and a conversion of what the driver makes of that.
const text = { column: { type: 'string' }, select: (name) => `coalesce(${name}, '')`, convert: String };
const int4 = { column: { type: 'i32', missing: -1 }, select: (name) => name, convert: Number };
const int8 = { column: { type: 'i64', missing: -1n }, select: (name) => name, convert: BigInt };
const float = {
  column: { type: 'f64', missing: -1 },
  select: (name) => `float8send(${name}::float8)`,
  convert: (bytes) => bytes.readDoubleBE(),
};
// Digits past the millisecond are dropped from the text, which rounds down also before 1970.
const date = {
  column: { type: 'date', missing: 0.5 },
  select: (name) => `floor(extract(epoch from ${name}) * 1000)`,
  convert: Number,
};
const KINDS = {
  id: int4,
  note: text,
  western: text,
  small: int4,
  big: int8,
  ratio: float,
  amount: float,
  day: date,
  clock: date,
  instant: date,
};

const byName = (make) => Object.fromEntries(names.map((name) => [name, make(KINDS[name], name)]));
const listed = (sqlOf) => Object.values(byName((kind, name) => sqlOf(kind, `"${name}"`))).join(', ');

const rows = await sql.unsafe(
  `select ${listed(({ select }, name) => `${select(name)} as ${name}`)} from samples order by samples.id`,
);
const expected = rows.map((row) =>
  byName(({ column, convert }, name) => (row[name] === null ? column.missing : convert(row[name]))),
);

function check(found) {
  for (const [index, row] of expected.entries())
    assert.deepEqual({ index, ...found[index] }, { index, ...row });
  assert.equal(found.length, expected.length);
}

const query = `select ${listed((_, name) => name)} from samples order by id`;
const open = () => sql.unsafe(`copy (${query}) to stdout (format csv, header ${copy})`).readable();
const settings = { ...options, columns: byName(({ column }) => column) };

const bytes = await buffer(await open());
assert.ok(bytes.toString().includes(shows), `COPY did not write ${JSON.stringify(shows)}`);
check([...toRows(parseCsv(bytes, settings))]);

const tables = [];
for await (const table of parseCsvBatches(await open(), settings)) tables.push(table);
check(tables.flatMap((table) => [...toRows(table)]));

await sql.end();
console.log(`${expected.length} rows`);
