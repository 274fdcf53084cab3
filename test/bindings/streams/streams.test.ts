import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { configure, memoryUsage, OutOfMemoryError, StringBuilder } from 'wasm-collections';
import { csvStream, jsonStream } from 'wasm-collections/streams';
import { expectNoLeaks, own } from '../../support/leaks.js';
import { anyDialect, anyRows, manyRows, plainCsv } from '../text/row-samples.js';
import { isUtf8Of } from '../text/samples.js';
import { bytesOf, decode, pause, SOURCES, STREAMS, watched } from './support.js';

expectNoLeaks();

describe.each(SOURCES)('from %s', (_, sourceOf) => {
  test('csvStream takes the options of appendCsv', () =>
    fc.assert(
      fc.asyncProperty(anyRows, anyDialect, async (rows, options) =>
        isUtf8Of(await bytesOf(csvStream(sourceOf(rows), options)), plainCsv(rows, options)),
      ),
    ));

  test('several streams run at once', async () => {
    const rows = manyRows(6000);
    const results = await Promise.all(STREAMS.map(([, stream]) => bytesOf(stream(sourceOf(rows)))));
    expect(results.map((bytes, i) => isUtf8Of(bytes, STREAMS[i][2](rows)))).toEqual([true, true, true]);
  });

  describe.each(STREAMS)('%s', (_, stream, plain) => {
    test.each([0, 1, 9000])('gives %d rows through a Response', async (count) => {
      const rows = manyRows(count);
      expect((await new Response(stream(sourceOf(rows))).text()) === plain(rows)).toBe(true);
    });

    test('writes a row before the source reuses its object', async () => {
      function* reusing() {
        for (const row = { id: 0 }; row.id < 3; row.id++) yield row;
      }
      expect(decode(await bytesOf(stream(sourceOf(reusing()))))).toBe(
        plain([{ id: 0 }, { id: 1 }, { id: 2 }]),
      );
    });

    test('reads no further than the consumer, holds no memory meanwhile, and closes the source when cancelled', async () => {
      const { used } = memoryUsage();
      const source = watched();
      const reader = stream(sourceOf(source.rows)).getReader();
      await pause();
      expect(source.given).toBe(0);
      const { value } = await reader.read();
      await pause();
      expect(source.given).toBeLessThan(value.length / 2);
      expect(value.length).toBeLessThan(100_000);
      expect(memoryUsage().used).toBe(used);
      await reader.cancel();
      expect(source.isClosed).toBe(true);
    });

    test('fails with the error of the source', async () => {
      const error = new Error('mine');
      const source = watched((id) => {
        if (id === 20_000) throw error;
        return { id };
      });
      await expect(bytesOf(stream(sourceOf(source.rows)))).rejects.toBe(error);
    });

    test('fails on a bad row, and closes the source', async () => {
      const source = watched((id) => ({ id: id === 20_000 ? [1n] : id }));
      await expect(bytesOf(stream(sourceOf(source.rows)))).rejects.toThrow(/row at index 20000/);
      await pause();
      expect(source.isClosed).toBe(true);
    });

    test('gives all or fails cleanly, wherever memory runs out', async () => {
      const rows = manyRows(3000);
      const outcomes = new Set();
      for (let room = 0; room < 1e6; room = 2 * room + 16) {
        const { used } = memoryUsage();
        configure({ memoryLimit: used + room });
        const outcome = await bytesOf(stream(sourceOf(rows))).catch((error) => error);
        outcomes.add(outcome instanceof OutOfMemoryError ? 'failed' : isUtf8Of(outcome, plain(rows)));
        expect(memoryUsage().used).toBe(used);
      }
      expect([...outcomes]).toEqual(['failed', true]);
    });

    test('may be cancelled by its own source', async () => {
      const source = watched((id) => {
        if (id === 2000) reader.cancel();
        return { id };
      });
      const reader = stream(sourceOf(source.rows)).getReader();
      expect((await reader.read()).done).toBe(true);
      await pause();
      expect([source.given, source.isClosed]).toEqual([2001, true]);
    });
  });
});

test('a source that stalls does not hold back its rows, nor a cancellation', async () => {
  let resume = () => {};
  let isClosed = false;
  async function* stalling() {
    try {
      for (let id = 0; ; id++) {
        yield { id };
        await new Promise((resolve) => {
          resume = resolve;
        });
      }
    } finally {
      isClosed = true;
    }
  }
  const reader = csvStream(stalling()).getReader();
  expect(decode((await reader.read()).value)).toBe('id\n0\n');
  // This row comes while nobody is waiting for it.
  resume();
  await pause();
  expect(decode((await reader.read()).value)).toBe('1\n');
  await reader.cancel();
  resume();
  await pause();
  expect(isClosed).toBe(true);
});

test('a stream may be read in the middle of an append', async () => {
  const reader = jsonStream([1, 2]).getReader();
  await pause();
  let chunk = null;
  const reading = () => {
    chunk = reader.read();
    return 'b';
  };
  expect(
    own(new StringBuilder())
      .appendJson(['a', { toJSON: reading }, 'c'])
      .toString(),
  ).toBe('["a","b","c"]');
  expect(decode((await chunk).value)).toBe('[1,2]');
});

test('jsonStream treats rows as the elements of an array', async () => {
  const rows = [undefined, () => {}, { toJSON: (key) => key }];
  expect(decode(await bytesOf(jsonStream(rows)))).toBe(JSON.stringify(rows));
});

test('the options of the methods hold across chunks', async () => {
  const rows = [...manyRows(9000), { id: 1, late: true }];
  const columns = [...Object.keys(rows[0]), 'late'];
  expect(isUtf8Of(await bytesOf(csvStream(rows, { columns: 'all' })), plainCsv(rows, { columns }))).toBe(
    true,
  );
  const indented = await bytesOf(jsonStream(rows, { indent: 2, columns: ['name', 'id'] }));
  expect(isUtf8Of(indented, JSON.stringify(rows, ['name', 'id'], 2))).toBe(true);
  expect(decode(await bytesOf(jsonStream([], { indent: 2 })))).toBe('[]');
  expect(decode(await bytesOf([[1]].map(jsonStream)[0]))).toBe('[1]');
});

test('bad arguments throw at once', () => {
  for (const [, stream] of STREAMS)
    for (const rows of ['ab', {}, null]) expect(() => stream(rows)).toThrow(/The rows must be/);
  for (const [, stream] of STREAMS) expect(() => stream([], { batches: 1 })).toThrow(/option batches/);
  expect(() => csvStream([], { delimiter: '"' })).toThrow(/delimiter/);
  expect(() => csvStream([], { columns: 'all', batches: true })).toThrow(/'all' only for an array of rows/);
  expect(() => jsonStream([], { space: 2 })).toThrow(/option indent/);
  expect(() => STREAMS[2][1]([], { indent: 2 })).toThrow(/not for NDJSON/);
});
