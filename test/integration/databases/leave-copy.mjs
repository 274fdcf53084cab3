// Stops reading a COPY in each way. There is one connection, so a stream that is left open would hang the next query.
import assert from 'node:assert/strict';
import postgres from 'postgres';
import { parseCsvBatches } from 'wasm-collections/streams';

const sql = postgres(process.env.DATABASE_URL, { max: 1 });

/** `stop` gets the batches of far more rows than the socket's buffers hold. */
async function stopCopy(value, stop) {
  const rows = `select ${value} as value, repeat('x', 200) padding from generate_series(1, 100000) id`;
  const stream = await sql.unsafe(`copy (${rows}) to stdout (format csv, header)`).readable();
  await stop(parseCsvBatches(stream, { columns: { value: 'u32' } }));
  assert.ok(stream.destroyed && !stream.readableEnded);
  assert.deepEqual([...(await sql`select 1 as one`)], [{ one: 1 }]);
}

async function drain(batches) {
  for await (const _ of batches);
}

await stopCopy('id', (batches) => batches.return());
await stopCopy('id', async (batches) => {
  for await (const { value } of batches) if (value.includes(5000)) break;
});
await stopCopy('5000 - id', (batches) => assert.rejects(drain(batches), /Line 5002, column "value": "-1"/));
// The server's error must not pass for the end of the file.
await stopCopy('5000 / (5000 - id)', (batches) => assert.rejects(drain(batches), /division by zero/));

await sql.end();
console.log('passed');
