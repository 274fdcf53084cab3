import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect, test } from 'vitest';
import { csvStream } from 'wasm-collections/streams';
import { expectNoLeaks } from '../../support/leaks.js';
import { manyRows, plainCsv } from '../text/row-samples.js';

expectNoLeaks();

test('a Node stream can be the source, and another the destination', async () => {
  const rows = manyRows(5000);
  const chunks = [];
  const write = (chunk, _, done) => setImmediate(done, null, chunks.push(chunk));
  await pipeline(csvStream(Readable.from(rows)), new Writable({ write }));
  expect(Buffer.concat(chunks).toString()).toBe(plainCsv(rows));
});

test.each([0, 1])(
  'cancelling after %d chunks destroys a Node stream that has nothing more to give',
  async (count) => {
    const source = new Readable({ objectMode: true, read() {} });
    source.push({ id: 1 });
    const reader = csvStream(source).getReader();
    if (count > 0) await reader.read();
    await reader.cancel();
    expect(source.destroyed).toBe(true);
  },
);
