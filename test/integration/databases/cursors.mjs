// What happens to a driver's cursor and its connection. Each driver has one connection, so a leak would hang it.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import QueryStream from 'pg-query-stream';
import postgres from 'postgres';
import { csvStream, jsonStream, ndjsonStream } from 'wasm-collections/streams';

const sql = postgres(process.env.DATABASE_URL, { max: 1 });
const client = new pg.Client(process.env.DATABASE_URL);
await client.connect();

const DRIVERS = [
  { batches: true, open: (text) => sql.unsafe(text).cursor(100), ask: () => sql`select 1` },
  {
    batches: false,
    open: (text) => client.query(new QueryStream(text)),
    ask: () => client.query('select 1'),
  },
];
const textOf = (stream) => new Response(stream).text();
const IDS = 'select id from generate_series(1, 3000) id';
// The second fetch takes a while.
const SLOW = 'select id, pg_sleep(case when id = 150 then 0.5 else 0 end) from generate_series(1, 100000) id';

for (const { batches, open, ask } of DRIVERS) {
  const ids = Array.from({ length: 3000 }, (_, i) => ({ id: i + 1 }));
  assert.equal(
    await textOf(csvStream(open(IDS), { batches })),
    `id\n${ids.map(({ id }) => `${id}\n`).join('')}`,
  );
  assert.equal(await textOf(jsonStream(open(IDS), { batches })), JSON.stringify(ids));
  assert.equal((await textOf(ndjsonStream(open(IDS), { batches }))).split('\n').length, 3001);

  for (const moment of ['before the first read', 'between fetches', 'during a fetch']) {
    const reader = csvStream(open(SLOW), { batches }).getReader();
    if (moment !== 'before the first read') await reader.read();
    if (moment === 'during a fetch') {
      reader.read();
      await sleep(100);
    }
    await reader.cancel(new Error(moment));
    await ask();
  }

  const format = (id) => (id === 150 ? Symbol() : id);
  await assert.rejects(
    textOf(csvStream(open(IDS), { batches, columns: [{ key: 'id', format }] })),
    /row at index 149/,
  );
  await assert.rejects(
    textOf(csvStream(open('select 1 / (id - 150) from generate_series(1, 200) id'), { batches })),
    /division by zero/,
  );
  const unread = csvStream(open('select * from nowhere'), { batches });
  await sleep(100);
  await assert.rejects(textOf(unread), /nowhere/);
  await ask();
}

for (const options of [undefined, { columns: ['id'] }])
  await assert.rejects(textOf(csvStream(DRIVERS[0].open(IDS), options)), /Pass batches: true/);
await DRIVERS[0].ask();

await Promise.all([sql.end(), client.end()]);
console.log('passed');
