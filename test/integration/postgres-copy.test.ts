// The packed package reads what a real PostgreSQL's COPY wrote.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { run } from '../support/native.js';
import { installedProject } from '../support/packed.js';
import { startPostgres } from '../support/postgres.js';

const ROW_COUNT = 3000;

// The first rows have the edge cases, then a null. An index past an array's end gives the later rows random values.
const TABLE = String.raw`
  select setseed(0.25);
  create table samples as select
    id,
    (array[null, '', '\.', 'a,b;"c"|', E'two\r\nlines\n\n\r', '"', E'\t', ' Зоя 😀 ', repeat('é"', 200)])[1 + id % 9] note,
    (array['Müller; Jörg', '€ 5 – “Œuvre”', null, 'ÿ,ß'])[1 + id % 4] western,
    coalesce((array[-2147483648, 2147483647, 0])[id], (random() - 0.5) * 4e9)::int4 small,
    coalesce((array[-9223372036854775808, 9223372036854775807, 9007199254740993])[id],
      ((random() - 0.5) * 10 ^ (id % 20))::int8 + id) big,
    coalesce(('{NaN, Infinity, -Infinity, -0, 5e-324, 2.225073858507201e-308, 1.7976931348623157e308}'::float8[])[id],
      (1 + random()) * (-1) ^ id * 10 ^ (id % 630 - 322)) ratio,
    coalesce(('{NaN, 9007199254740993, 9007199254740993.00000000000000000000000000000000000001, 1.250}'::numeric[])[id],
      round((random() - 0.5)::numeric(1000, 400) / 7 * 10::numeric ^ (id % 60 - 25), id % 400)) amount,
    coalesce(('{infinity, -infinity, 4713-01-01 BC, 0001-02-29 BC, 0001-01-01, 10000-01-01, 275760-09-13}'::date[])[id],
      date '1500-01-01' + id * 97) "day",
    moment::timestamp clock,
    moment instant
  from generate_series(1, ${ROW_COUNT}) id, lateral (select coalesce(
    ('{infinity, -infinity, 0044-03-15 12:00:00.5 BC, 0001-12-31 23:59:59.999999 BC, 1969-12-31 23:59:59.9995,
      9999-12-31 23:59:59.99, 123456-07-08 09:10:11.000001}'::timestamptz[])[id],
    timestamptz '1850-01-01' + random() * interval '200 years') moment) moments;
  update samples set (small, big, ratio, amount, "day", clock, instant) = (null, null, null, null, null, null, null)
    where id % 8 = 0;`;

let server = null;
beforeAll(async () => {
  server = await startPostgres();
  await server.query(TABLE);
});
afterAll(() => server?.stop());

async function runProgram(...args) {
  const cwd = await installedProject({ from: 'test/integration/databases', tools: ['postgres'] });
  // The process's own zone must not matter. A program that hangs fails at the timeout.
  const env = { ...process.env, DATABASE_URL: server.url, TZ: 'America/Los_Angeles' };
  return run(process.execPath, args, { cwd, env, timeout: 60_000 });
}

const ALL = ['id', 'note', 'western', 'small', 'big', 'ratio', 'amount', 'day', 'clock', 'instant'];

// `shows` is text that COPY must have written, lest a case miss what it is there for.
test.each([
  ['the defaults', { shows: '0044-03-15 12:00:00.5+00 BC' }],
  ['an offset with minutes', { zone: 'Asia/Kolkata', shows: '+05:30\n' }],
  ['an offset with seconds', { zone: 'America/St_Johns', shows: '-03:30:52\n' }],
  ['semicolons and FORCE_QUOTE', { copy: `, delimiter ';', force_quote *`, shows: ';"-Infinity";' }],
  ['tabs', { zone: 'Pacific/Apia', copy: `, delimiter E'\\t'`, shows: '\t5e-324\t' }],
  ['bars', { copy: `, delimiter '|'`, shows: '|9223372036854775807|' }],
  ['spaces', { copy: `, delimiter ' '`, options: { delimiter: ' ' }, shows: ' "4713-01-01 BC" ' }],
  ['a single column of text', { names: ['note'], shows: '\n"\\."\n' }],
  ['a single column of text with semicolons', { names: ['western'], shows: '\nMüller; Jörg\n' }],
  ['a single column of integers', { names: ['big'], shows: '\n\n' }],
  ['a single column of dates', { names: ['instant'], shows: '\n\n' }],
  [
    'WIN1252',
    {
      names: ['id', 'western'],
      copy: `, encoding 'WIN1252'`,
      options: { encoding: 'windows-1252' },
      shows: 'M\ufffdller',
    },
  ],
])('COPY with %s gives the values that PostgreSQL has', async (_, given) => {
  const job = { zone: 'UTC', names: ALL, copy: '', ...given };
  expect(await runProgram('read-copy.mjs', JSON.stringify(job))).toBe(`${ROW_COUNT} rows\n`);
});

test('after leaving the loop, or an error, the connection is free and the program ends', async () => {
  expect(await runProgram('leave-copy.mjs')).toBe('passed\n');
});
