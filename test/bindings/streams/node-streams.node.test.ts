import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { expect, test } from 'vitest';
import { csvStream, ndjsonStream } from 'wasm-collections/streams';
import { expectNoLeaks } from '../../support/leaks.js';
import { manyRows, plainCsv } from '../text/row-samples.js';
import { bytesOf, pause } from './support.js';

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

test('the reason of a cancellation destroys it', async () => {
  const source = new Readable({ objectMode: true, read() {} });
  const reader = csvStream(source).getReader();
  const reason = new Error('gone');
  reader.read();
  await pause();
  await reader.cancel(reason);
  await pause();
  expect(source.errored).toBe(reason);
});

test.each([
  ['is destroyed', (source, error) => source.destroy(error)],
  ['only emits its error', (source, error) => source.emit('error', error)],
])('a source that %s before the first read fails the stream', async (_, fail) => {
  const source = new Readable({ objectMode: true, read() {} });
  const stream = csvStream(source);
  const error = new Error('mine');
  fail(source, error);
  await pause();
  await expect(bytesOf(stream)).rejects.toBe(error);
  expect(source.destroyed).toBe(true);
});

test('so does one that had failed already', async () => {
  const error = new Error('mine');
  const source = new Readable({ objectMode: true }).on('error', () => {}).destroy(error);
  await pause();
  await expect(bytesOf(csvStream(source))).rejects.toBe(error);
});

test('so does one that never finishes destroying itself, and so emits nothing', async () => {
  const error = new Error('mine');
  const source = new Readable({
    objectMode: true,
    read: () => setImmediate(() => source.destroy(error)),
    destroy() {},
  });
  await expect(bytesOf(csvStream(source))).rejects.toBe(error);
});

test('a JSON stream can be a stage of a pipeline', async () => {
  const chunks = [];
  const write = (chunk, _, done) => done(null, chunks.push(chunk));
  await pipeline(Readable.from([{ a: 1 }]), ndjsonStream, new Writable({ write }));
  expect(`${chunks}`).toBe('{"a":1}\n');
});
