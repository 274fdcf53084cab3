// Ten million rows, from the packed package to a real client.
import { createHash } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { chromiumLog, serve } from '../support/browsers.js';
import { run } from '../support/native.js';
import { installedProject } from '../support/packed.js';

const ROW_COUNT = 1e7;

const ROWS = `
  const state = { given: 0, isClosed: false };
  function* rows() {
    Object.assign(state, { given: 0, isClosed: false });
    try {
      for (let id = 0; id < ${ROW_COUNT}; id++) {
        state.given++;
        yield { id, name: id % 3 ? 'Зоя' : 'Miller, Inc.', price: id % 7 ? (id % 4000) / 4 : null };
      }
    } finally {
      state.isClosed = true;
    }
  }`;

const expected = { size: 0, digest: '', checksum: 0 };

/** Cheap enough for a page, which has no hash that takes chunks. */
function addToChecksum(checksum, bytes) {
  let sum = checksum;
  for (let i = 0; i < bytes.length; i++) sum = (Math.imul(sum, 31) + bytes[i]) | 0;
  return sum;
}

beforeAll(() => {
  const hash = createHash('sha256');
  let text = 'id,name,price\n';
  for (let id = 0; id < ROW_COUNT; id++) {
    text += `${id},${id % 3 ? 'Зоя' : '"Miller, Inc."'},${id % 7 ? (id % 4000) / 4 : ''}\n`;
    if (text.length < 30_000 && id < ROW_COUNT - 1) continue;
    const bytes = Buffer.from(text);
    hash.update(bytes);
    expected.size += bytes.length;
    expected.checksum = addToChecksum(expected.checksum, bytes);
    text = '';
  }
  expected.digest = hash.digest('hex');
});

test('an HTTP server streams to a slow client in flat memory, and stops when the client goes', async () => {
  const program = `
    import { createHash } from 'node:crypto';
    import { once } from 'node:events';
    import { createServer, get } from 'node:http';
    import { pipeline } from 'node:stream/promises';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { memoryUsage } from 'wasm-collections';
    import { csvStream } from 'wasm-collections/streams';
    ${ROWS}
    let served;
    const server = createServer((_, response) => {
      served = pipeline(csvStream(rows()), response).then(() => 'whole', () => 'aborted');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');

    async function download(mostBytes) {
      const [response] = await once(get({ host: '127.0.0.1', port: server.address().port }), 'response');
      const hash = createHash('sha256');
      let [size, chunks, lead, held] = [0, 0, 0, 0];
      for await (const chunk of response) {
        hash.update(chunk);
        size += chunk.length;
        if (size > mostBytes) break;
        if (chunks++ % 200 !== 0) continue;
        await sleep(100);
        gc();
        const { heapUsed, arrayBuffers } = process.memoryUsage();
        held = Math.max(held, heapUsed + arrayBuffers + memoryUsage().reserved);
        lead = Math.max(lead, state.given / ${ROW_COUNT} - size / ${expected.size});
      }
      const outcome = await served;
      while (!state.isClosed) await sleep(10);
      return { outcome, size, digest: hash.digest('hex'), lead, held, given: state.given, used: memoryUsage().used };
    }
    console.log(JSON.stringify([await download(Infinity), await download(${expected.size / 2})]));
    server.close();`;
  const cwd = await installedProject({ files: { 'main.mjs': program } });
  const [whole, half] = JSON.parse(await run(process.execPath, ['--expose-gc', 'main.mjs'], { cwd }));
  expect(whole).toMatchObject({ outcome: 'whole', size: expected.size, digest: expected.digest, used: 0 });
  expect(whole.held).toBeLessThan(expected.size / 5);
  // The sockets' buffers hold some megabytes.
  expect(whole.lead).toBeLessThan(0.2);
  expect(half).toMatchObject({ outcome: 'aborted', used: 0 });
  expect(half.given).toBeLessThan(0.7 * ROW_COUNT);
});

test('a Response in Chromium streams them in flat memory', async () => {
  const program = `
    import { memoryUsage } from './node_modules/wasm-collections/dist/esm/index.js';
    import { csvStream } from './node_modules/wasm-collections/dist/esm/streams.js';
    ${ROWS}
    ${addToChecksum}
    let [size, checksum] = [0, 0];
    for await (const chunk of new Response(csvStream(rows())).body) {
      size += chunk.length;
      checksum = addToChecksum(checksum, chunk);
    }
    console.log(JSON.stringify({ size, checksum, ...memoryUsage() }));`;
  const page = '<!doctype html><meta charset="utf-8"><script type="module" src="main.js"></script>';
  const folder = await installedProject({ files: { 'main.js': program, 'index.html': page } });
  const result = JSON.parse(await chromiumLog(await serve(folder)));
  expect(result).toMatchObject({ size: expected.size, checksum: expected.checksum, used: 0 });
  expect(result.reserved).toBeLessThan(8e6);
});
