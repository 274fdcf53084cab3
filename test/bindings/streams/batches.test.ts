import { describe, expect, test } from 'vitest';
import { memoryUsage, splitUtf8 } from 'wasm-collections';
import { csvStream } from 'wasm-collections/streams';
import { expectNoLeaks } from '../../support/leaks.js';
import { manyRows } from '../text/row-samples.js';
import { bytesOf, pause, SOURCES, STREAMS, textOf, watched } from './support.js';

expectNoLeaks();

const batches = true;
const columnsOf = (rows) =>
  Object.fromEntries(Object.keys(rows[0]).map((key) => [key, rows.map((row) => row[key])]));

describe.each(SOURCES)('from %s', (_, sourceOf) => {
  describe.each(STREAMS)('%s', (_, stream, plain) => {
    test('batches of every form and size give the text of their rows', async () => {
      const rows = manyRows(9000);
      const [a, b, c, d] = [[0, 1], [1, 4000], [4000, 4005], [4005]].map((bounds) => rows.slice(...bounds));
      for (const given of [
        [[], a, {}, columnsOf(b), new Set(c), { id: [] }, d.values(), []],
        [columnsOf(a), b, columnsOf(c), columnsOf(d)],
      ]) {
        expect((await textOf(stream(sourceOf(given), { batches }))) === plain(rows)).toBe(true);
      }
      expect(await textOf(stream(sourceOf([[], []]), { batches }))).toBe(plain([]));
    });

    test('a batch of any size leaves in chunks, and a cancellation closes it and the source', async () => {
      const { used } = memoryUsage();
      const endless = watched();
      for (const batch of [{ id: new Int32Array(1e6) }, endless.rows]) {
        const source = watched(() => batch);
        const reader = stream(sourceOf(source.rows), { batches }).getReader();
        for (let i = 0; i < 3; i++) expect((await reader.read()).value.length).toBeLessThan(100_000);
        expect(memoryUsage().used).toBe(used);
        await reader.cancel();
        expect([source.given, source.isClosed]).toEqual([1, true]);
      }
      expect(endless.isClosed).toBe(true);
    });

    test.each([
      [[[{ id: 1 }], 'ab'], /The batch at index 1 must be an iterable of rows, or an object of columns/],
      [[{ id: 1 }], /The batch at index 0 is not iterable, so column "id" must be an array/],
      [[{ id: [1], b: [] }], /equally long/],
      [[[{ id: 1 }, { id: 2 }], { id: [3, [4n]] }], /row at index 3/],
    ])('refusal %# names its place, and closes the source', async (given, message) => {
      const source = watched((index) => given[index]);
      await expect(bytesOf(stream(sourceOf(source.rows), { batches }))).rejects.toThrow(message);
      await pause();
      expect(source.isClosed).toBe(true);
    });

    test('columns may be UTF-8', async () => {
      const tables = ['é b', 'c'].map((text) => ({ name: splitUtf8(new TextEncoder().encode(text), ' ') }));
      expect(await textOf(stream(sourceOf(tables), { batches }))).toBe(
        plain([...'ébc'].map((name) => ({ name }))),
      );
    });

    test('without the option, batches are refused where columns show them', async () => {
      const given = [[{ id: 1 }, { id: 2 }, { id: 3 }]];
      await expect(bytesOf(stream(sourceOf(given), { columns: ['id'] }))).rejects.toThrow(/batches: true/);
    });
  });

  test('the first batch fixes the columns of CSV', async () => {
    const first = { a: [1], b: [2] };
    expect(await textOf(csvStream(sourceOf([first, { b: [3] }]), { batches }))).toBe('a,b\n1,2\n,3\n');
    await expect(bytesOf(csvStream(sourceOf([first, { c: [3] }]), { batches }))).rejects.toThrow(
      /row at index 1 has the column "c"/,
    );
    await expect(bytesOf(csvStream(sourceOf([[[1]], first]), { batches }))).rejects.toThrow(
      /first row is an array/,
    );
  });
});
