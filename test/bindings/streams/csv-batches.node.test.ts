import { createReadStream, mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { createGunzip, gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { take } from 'wasm-collections';
import { parseCsvBatches } from 'wasm-collections/streams';
import { read, readBatches } from '../reading/support.js';
import { pause } from './support.js';

const folder = mkdtempSync(join(tmpdir(), 'csv-batches-'));
afterAll(() => rmSync(folder, { recursive: true }));

const ids = Array.from({ length: 90_000 }, (_, id) => id);
const text = `id,name\n${ids.map((id) => `${id},Зоя\n`).join('')}`;
const options = { columns: { id: 'u32' } };

test('reads a file, also as a Blob and through gunzip', async () => {
  writeFileSync(join(folder, 'a.csv'), text);
  writeFileSync(join(folder, 'a.gz'), gzipSync(text));
  expect(await readBatches(await openAsBlob(join(folder, 'a.csv')), options)).toEqual({ id: ids });
  expect(await readBatches(createReadStream(join(folder, 'a.csv')), options)).toEqual({ id: ids });
  expect(await readBatches(createReadStream(join(folder, 'a.gz')).pipe(createGunzip()), options)).toEqual({
    id: ids,
  });
});

test('leaving the loop destroys the stream', async () => {
  writeFileSync(join(folder, 'b.csv'), text);
  const stream = createReadStream(join(folder, 'b.csv'));
  for await (const _ of parseCsvBatches(stream)) break;
  expect([stream.destroyed, stream.readableEnded]).toEqual([true, false]);
});

test('a stream that fails before the loop starts fails the loop, and not the process', async () => {
  const stream = createReadStream(join(folder, 'absent.csv'));
  const tables = parseCsvBatches(stream);
  while (!stream.closed) await pause();
  await expect(tables.next()).rejects.toMatchObject({ code: 'ENOENT' });
});

test('takes a Buffer, and arrays of another realm', () => {
  for (const bytes of [
    Buffer.from('a\n1'),
    runInNewContext('Uint8Array.of(97, 10, 49)'),
    runInNewContext('Uint8Array.of(97, 10, 49).buffer'),
  ])
    expect(read(bytes)).toEqual({ a: ['1'] });
  expect(take(runInNewContext('Int32Array.of(4, 5)'), [1])).toStrictEqual(Int32Array.of(5));
});
