// SQLite's cursor never waits, so only the stream itself can let the server answer another request.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { DatabaseSync } from 'node:sqlite';
import { pipeline } from 'node:stream/promises';
import { csvStream, ndjsonStream } from 'wasm-collections/streams';

const ROW_COUNT = 3e6;
const database = new DatabaseSync(':memory:');

const one = database.prepare(`select 9007199254740993 id, x'00ff' bytes, 86400000 at, null none, '' empty`);
one.setReadBigInts(true);
const columns = ['id', 'bytes', { key: 'at', date: 'yyyy-MM-dd' }, 'none', 'empty'];
const csv = await new Response(
  csvStream(one.iterate(), { columns, binary: 'base64', quote: 'strings' }),
).text();
const ndjson = await new Response(ndjsonStream(one.iterate(), { columns: ['id'], bigint: 'number' })).text();

let rowsRead = 0;
database.function('counted', (id) => {
  rowsRead = id;
  return id;
});
const many = database.prepare(`
  with recursive ids(id) as (select 1 union all select id + 1 from ids where id < ${ROW_COUNT})
  select counted(id) id from ids`);
const server = createServer((_, response) => response.end(`${rowsRead}`)).listen(0, '127.0.0.1');
await once(server, 'listening');

// No socket is as fast as this consumer, which never makes the stream wait.
let lineCount = 0;
const exported = pipeline(csvStream(many.iterate()), async (chunks) => {
  for await (const chunk of chunks) for (const byte of chunk) lineCount += byte === 10;
});
const answeredAt = await (await fetch(`http://127.0.0.1:${server.address().port}`)).json();
await exported;
server.close();
console.log(
  JSON.stringify({ csv, ndjson, lineCount, answeredMeanwhile: answeredAt > 0 && answeredAt < ROW_COUNT }),
);
