// An HTTP server whose handler disposes of nothing, with its own clients. It prints what they saw, as JSON.
// Arguments: the number of requests, and a memory limit in bytes.
import { once } from 'node:events';
import { createServer } from 'node:http';
import {
  configure,
  HashMap,
  memoryUsage,
  OutOfMemoryError,
  StringBuilder,
  TreeSet,
  Vector,
} from 'wasm-collections';

const [requestCount, memoryLimit] = process.argv.slice(2).map(Number);
const CLIENTS = 8;
const ids = Int32Array.from({ length: 5000 }, (_, i) => i);
const padding = 'x'.repeat(2 ** 18);

configure({ memoryLimit });
/** It lives on, and must come through every collection whole. */
const served = new Vector('i32');
const report = { wrong: 0, refused: 0, used: 0, reserved: 0, rss: 0 };

async function answer(id) {
  const samples = new Vector('f64').resize(2 ** 17, id);
  const counts = new HashMap('i32', 'i32').countAll(ids);
  // Other requests, and collections, get their turn while these two are still needed.
  await new Promise(setImmediate);
  const sorted = new TreeSet('i32', ids);
  const text = new StringBuilder(padding).append(samples.at(-1) + counts.size + sorted.last());
  served.push(id);
  return text.slice(padding.length);
}

const server = createServer(async (request, response) => {
  try {
    response.end(await answer(Number(request.url.slice(1))));
  } catch (error) {
    if (!(error instanceof OutOfMemoryError)) throw error;
    response.writeHead(503).end();
  }
});
await once(server.listen(0, '127.0.0.1'), 'listening');

let nextId = 0;
async function client() {
  while (nextId < requestCount) {
    const id = nextId++;
    const response = await fetch(`http://127.0.0.1:${server.address().port}/${id}`);
    const body = await response.text();
    if (response.status === 503) report.refused++;
    else if (body !== `${id + 2 * ids.length - 1}`) report.wrong++;
    const { used, reserved } = memoryUsage();
    report.used = Math.max(report.used, used);
    report.reserved = Math.max(report.reserved, reserved);
    report.rss = Math.max(report.rss, process.memoryUsage.rss());
  }
}
await Promise.all(Array.from({ length: CLIENTS }, client));
server.close().closeAllConnections();
console.log(JSON.stringify({ ...report, served: new Set(served).size }));
