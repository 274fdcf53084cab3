// Serves a query's rows as CSV or NDJSON without holding them in memory, and downloads both from itself.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { csvStream, ndjsonStream } from 'wasm-collections/streams';

const ROW_COUNT = 100_000;

/** Stands for a database cursor, which fetches a page of rows at a time. */
async function* queryOrders() {
  for (let id = 1; id <= ROW_COUNT; id++) {
    if (id % 1000 === 1) await nextTurn();
    yield {
      id,
      customer: id % 2 ? 'Müller, Jörg' : null,
      total: id / 8,
      placed: new Date(1.7e12 + id * 6e4),
    };
  }
}

const columns = ['id', 'customer', { key: 'total', header: 'total (€)', digits: 2 }, 'placed'];

const EXPORTS = new Map([
  ['/orders.csv', ['text/csv; charset=utf-8', () => csvStream(queryOrders(), { columns, bom: true })]],
  ['/orders.ndjson', ['application/x-ndjson', () => ndjsonStream(queryOrders())]],
]);

const server = createServer((request, response) => {
  const [type, open] = EXPORTS.get(request.url) ?? [];
  if (!open) return response.writeHead(404).end();
  response.writeHead(200, { 'Content-Type': type });
  if (request.method === 'HEAD') return response.end();
  // If the client leaves, pipeline cancels the stream, and that closes the cursor.
  pipeline(open(), response).catch((error) => console.error(`${request.url} stopped: ${error.message}`));
});
await once(server.listen(0, '127.0.0.1'), 'listening');

for (const path of EXPORTS.keys()) {
  const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`);
  const lines = (await response.text()).trimEnd().split('\n');
  if (lines.length !== ROW_COUNT + (path.endsWith('.csv') ? 1 : 0)) throw new Error(`${path} is incomplete`);
  console.log(`${path}: ${lines.length.toLocaleString('en')} lines`);
  for (const line of lines.slice(0, 3)) console.log(`  | ${line}`);
}
server.close();
