// The packed package with real databases, drivers and ORMs, and the recipes that use them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { filesIn } from '../support/guide.js';
import { run } from '../support/native.js';
import { installedProject } from '../support/packed.js';
import { startPostgres } from '../support/postgres.js';
import { NODES } from '../tools/nodes.js';

const ORDER_COUNT = 400_000;

const TABLES = String.raw`
  select setseed(0.5);
  create table samples as select
    id,
    (array[null, '', 'NULL', '\.', '\N', 'a,b;"c"', E'two\r\nlines\n\\.\n', '=1+2', ' Зоя 😀 '])[1 + id % 9] note,
    case id % 50 when 0 then null when 1 then 'NaN' when 2 then '-Infinity'
      else (random() - 0.5)::numeric * 10::numeric ^ (id % 60 - 25) end amount,
    round((random() - 0.5)::numeric * 10::numeric ^ (id % 22), id % 5) + 0.005 * (id % 2) rounded,
    nullif(9223372036854775807 - id, 9223372036854775800) * (1 - 2 * (id % 2)) big,
    case id % 40 when 0 then 'NaN' when 1 then 'Infinity' else random() / 3 ^ (id % 40) end::float8 ratio,
    nullif(id % 3, 2)::boolean flag,
    date '1920-01-01' + nullif(id, 7) * 13 "day",
    date_trunc('milliseconds', timestamptz '1880-01-01' + nullif(random(), 0) * interval '160 years') instant,
    (array[null, ''::bytea, decode(repeat(md5(id::text), id % 9), 'hex')])[1 + id % 3] bytes,
    case when id % 5 > 0 then jsonb_build_object('a', array[id], 'b', E'"\n', 'c', '{}'::jsonb) end doc,
    case id % 4 when 0 then null when 1 then '{}' else array['a"b', null, id::text] end list
  from generate_series(1, 3000) id;
  create table copied as
    select id, note, amount, rounded, big, ratio, flag, "day", instant, '' bytes, doc, doc list from samples;

  create table orders as select
    id,
    jsonb_build_object('name', (array['Müller; Jörg', 'Kim', null])[1 + id % 3]) customer,
    ((random() - 0.1) * 5000)::numeric(12, 3) total,
    timestamptz '2023-01-01' + id * interval '137 seconds' placed,
    date '2023-01-01' + id % 800 due,
    id % 2 = 0 paid
  from generate_series(1, ${ORDER_COUNT}) id;
  alter table orders add primary key (id);`;

let server = null;
beforeAll(async () => {
  server = await startPostgres();
  await server.query(TABLES);
});
afterAll(() => server?.stop());

const project = () =>
  installedProject({
    from: 'test/integration/databases',
    files: { ...filesIn('README.md'), ...filesIn('docs/recipes.md') },
    tools: ['pg', 'pg-query-stream', 'postgres', 'mongoose', 'sequelize'],
  });
const optionsIn = (cwd, TZ = 'UTC') => ({
  cwd,
  env: { ...process.env, DATABASE_URL: server.url, PORT: '0', TZ },
  timeout: 120_000,
});

describe.each(['pg', 'postgres.js'])('through %s', (driver) => {
  test.each([
    ['Asia/Tokyo', { quote: 'strings' }, `null ''`],
    ['America/Los_Angeles', { quote: 'all', delimiter: ';', timeZone: 'Europe/Berlin' }, `delimiter ';'`],
    ['UTC', { nullText: 'NULL', newline: '\r\n', timeZone: 'America/St_Johns' }, `null 'NULL'`],
  ])(
    'a process in %s exports a table that COPY loads back whole, with %j',
    async (zone, options, copyOptions) => {
      await server.query('truncate copied');
      await run(
        process.execPath,
        ['round-trip.mjs', driver, JSON.stringify(options), copyOptions],
        optionsIn(await project(), zone),
      );
      const original = `select id, note, amount::text, round(rounded, 2)::text, big, ratio, flag, "day", instant, bytes, doc, to_jsonb(list) from samples`;
      const copied = `select id, note, amount::text, rounded::text, big, ratio, flag, "day", instant, decode(bytes, 'hex'), doc, list from copied`;
      expect(await server.query('select count(*) from copied')).toBe('3000\n');
      expect(await server.query(`${copied} except ${original} limit 3`)).toBe('');
    },
  );
});

test('a cursor gives all its rows, and its connection is free after a cancellation or an error', async () => {
  expect(await run(process.execPath, ['cursors.mjs'], optionsIn(await project()))).toBe('passed\n');
});

test("the README's second program exports a whole table", async () => {
  const cwd = await project();
  await run(process.execPath, ['export.mjs'], optionsIn(cwd));
  const [header, ...rows] = parse(readFileSync(join(cwd, 'orders.csv')));
  expect([header.join(), rows.length]).toEqual(['id,customer,total,placed,due,paid', ORDER_COUNT]);
  const thousandths = rows.reduce((sum, [, , total]) => sum + BigInt(total.replace('.', '')), 0n);
  expect(`${thousandths}\n`).toBe(await server.query('select (1000 * sum(total))::bigint from orders'));
});

test('the documents of Mongoose and Sequelize show what their toJSON shows', async () => {
  const listed = 'name;owner.city;balance;joined\nAda;Oslo;-499,9;01.01.1970\n';
  const printed = await run(process.execPath, ['documents.mjs'], optionsIn(await project()));
  expect(printed).toBe(
    `owner;name;balance;joined\n"{""city"":""Oslo""}";Ada;"{""$numberDecimal"":""-499.86""}";1970-01-01T00:00:00.000Z\n${listed}` +
      `name;balance;joined;owner\nAda;-499.86;1970-01-01T00:00:00.000Z;"{""city"":""Oslo""}"\n${listed}`,
  );
});

test("node:sqlite's rows go in as they come, and a request is answered during a large export", async () => {
  expect(JSON.parse(await run(NODES['Node 24'], ['sqlite.mjs'], optionsIn(await project())))).toEqual({
    csv: '"id","bytes","at","none","empty"\n9007199254740993,AP8=,1970-01-02,,""\n',
    ndjson: '{"id":9007199254740993}\n',
    lineCount: 3_000_001,
    answeredMeanwhile: true,
  });
});

describe.each(['server.mjs', 'server-pg.mjs'])('the recipe %s', (recipe) => {
  async function startRecipe(zone) {
    const program = `
      const { server } = await import('./${recipe}');
      const report = () => console.log(server.address().port);
      if (server.listening) report();
      else server.on('listening', report);`;
    const child = spawn(
      process.execPath,
      ['--input-type=module', '--eval', program],
      optionsIn(await project(), zone),
    );
    onTestFinished(() => child.kill());
    const [port] = await Promise.race([
      once(child.stdout, 'data'),
      once(child, 'exit').then(() => Promise.reject(new Error(`${child.stderr.read()}`))),
    ]);
    return `http://127.0.0.1:${Number.parseInt(port, 10)}`;
  }

  const busyConnections = async () =>
    Number(
      await server.query(`
        select count(*) from pg_stat_activity
        where backend_type = 'client backend' and state <> 'idle' and pid <> pg_backend_pid()`),
    );

  test.each(['America/Los_Angeles', 'Asia/Tokyo'])(
    'gives the German CSV that PostgreSQL would, in %s',
    async (zone) => {
      const lines = await server.query(`
      select concat_ws(';', id, regexp_replace(coalesce(customer ->> 'name', ''), '.*;.*', '"\\&"'),
        case when total < 0 then '-' else '' end || replace(abs(round(total, 2))::text, '.', ','),
        to_char(placed at time zone 'Europe/Berlin', 'DD.MM.YYYY HH24:MI'), to_char(due, 'DD.MM.YYYY'),
        case when paid then 'ja' else 'nein' end)
      from orders order by id`);
      const text = Buffer.from(await (await fetch(await startRecipe(zone))).arrayBuffer()).toString();
      const expected = `\ufeffid;Kunde;total;placed;due;paid\n${lines}`.split('\n');
      const written = text.split('\n');
      expect(written).toHaveLength(ORDER_COUNT + 2);
      expect(written.filter((line, i) => line !== expected[i]).slice(0, 3)).toEqual([]);
    },
  );

  test('answers HEAD during an export and with no query, and frees the connection of a client that leaves', async () => {
    const origin = await startRecipe('UTC');
    // More than the pool has, so that it would run dry.
    for (let round = 0; round < 12; round++) {
      const [response] = await once(get(origin), 'response');
      await once(response, 'readable');
      const head = await fetch(origin, { method: 'HEAD' });
      expect(head.headers.get('content-type')).toMatch('text/csv');
      expect(await busyConnections()).toBe(1);
      response.destroy();
      await expect.poll(busyConnections, { timeout: 20_000 }).toBe(0);
    }
  });
});
