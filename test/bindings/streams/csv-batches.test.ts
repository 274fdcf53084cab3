import { expect, test } from 'vitest';
import { memoryUsage, releaseMemory } from 'wasm-collections';
import { csvStream, parseCsvBatches } from 'wasm-collections/streams';
import { expectNoLeaks } from '../../support/leaks.js';
import { encode, plain, readBatches } from '../reading/support.js';
import { pause, textOf, watched } from './support.js';

expectNoLeaks();

const TEXT = 'a,b\n1,x\n2,y\n';
const TABLE = { a: ['1', '2'], b: ['x', 'y'] };
const pieces = () => [encode(TEXT.slice(0, 9)), encode(TEXT.slice(9)).buffer];

/** A web stream that gives `chunks` and then waits. */
function idleStream(...chunks) {
  const state = { reasons: [] };
  state.stream = new ReadableStream({
    start(controller) {
      state.controller = controller;
      for (const chunk of chunks) controller.enqueue(encode(chunk));
    },
    cancel: (reason) => state.reasons.push(reason),
  });
  return state;
}

test.each([
  ['an array', pieces],
  [
    'an async generator',
    async function* () {
      yield* pieces();
    },
  ],
  ['a Blob', () => new Blob(pieces())],
  ["a response's body", () => new Response(TEXT).body],
  ['a web stream with no async iterator', () => ({ getReader: () => new Blob([TEXT]).stream().getReader() })],
  ['one Uint8Array', () => encode(TEXT)],
])('reads %s', async (_, open) => {
  expect(await readBatches(open())).toEqual(TABLE);
});

test('gives each row as soon as it has come, and holds no WebAssembly memory meanwhile', async () => {
  const { stream, controller } = idleStream('a,b\n1.250,x\n2');
  const { used } = memoryUsage();
  const tables = parseCsvBatches(stream, { columns: { a: 'f64' } });
  expect(plain((await tables.next()).value)).toEqual({ a: [1.25] });
  expect(memoryUsage().used).toBe(used);
  releaseMemory();
  controller.enqueue(encode(',y\n'));
  expect(plain((await tables.next()).value)).toEqual({ a: [2] });
  controller.close();
  expect([await tables.next(), stream.locked]).toEqual([{ done: true, value: undefined }, false]);
});

test('files can be read in turns', async () => {
  const files = ['x;y\n1,5;2\n3,5;4\n', 'y,x\n2,5.5\n4,6.5\n'].map((text) =>
    parseCsvBatches(text.match(/.*\n/g).map(encode), { columns: { x: 'f64' } }),
  );
  const seen = [];
  for (const file of [...files, ...files]) seen.push(...(await file.next()).value.x);
  expect(seen).toEqual([1.5, 5.5, 3.5, 6.5]);
});

test('leaving the loop closes the source, which is read only as far as needed', async () => {
  const source = watched((index) => encode(index === 0 ? 'a,b\n' : '1,2\n'));
  for await (const _ of parseCsvBatches(source.rows)) break;
  expect(source).toMatchObject({ given: 2, isClosed: true });
  const idle = idleStream(TEXT);
  for await (const _ of parseCsvBatches(idle.stream)) break;
  expect([idle.reasons, idle.stream.locked]).toEqual([[undefined], false]);
});

test.each([
  ['before the first read', () => undefined],
  ['during a read', (tables) => tables.next()],
])('return() %s cancels an idle source at once, and reads no half row', async (_, start) => {
  const { stream, reasons } = idleStream('a,b\n1,2');
  const tables = parseCsvBatches(stream);
  const pending = start(tables);
  await pause();
  expect((await tables.return()).done).toBe(true);
  expect([(await pending)?.value, reasons.length, stream.locked]).toEqual([undefined, 1, false]);
});

test('a bad file closes the source with its error, and so does throw()', async () => {
  const bad = idleStream(`${TEXT}3\n`);
  const error = await readBatches(bad.stream).catch((caught) => caught);
  expect([error.message, bad.reasons, bad.stream.locked]).toEqual([
    expect.stringMatching(/^Line 4/),
    [error],
    false,
  ]);
  const idle = idleStream();
  await expect(parseCsvBatches(idle.stream).throw(error)).rejects.toBe(error);
  expect(idle.reasons).toEqual([error]);
});

test("the source's error comes through, and not a table of what had arrived", async () => {
  const failure = new Error('lost');
  const { stream, controller } = idleStream('a,b\n1,2');
  const reading = readBatches(stream);
  await pause();
  controller.error(failure);
  await expect(reading).rejects.toBe(failure);
  expect(stream.locked).toBe(false);
});

test('lets timers run although its source is always ready', async () => {
  let hasFired = false;
  setTimeout(() => {
    hasFired = true;
  });
  const chunk = encode('1,2\n'.repeat(1000));
  const source = watched(() => chunk);
  for await (const _ of parseCsvBatches(source.rows, { header: false }))
    if (hasFired || source.given > 1e6) break;
  expect(hasFired).toBe(true);
});

test('feeds csvStream', async () => {
  expect(await textOf(csvStream(parseCsvBatches(pieces()), { batches: true, delimiter: ';' }))).toBe(
    TEXT.replaceAll(',', ';'),
  );
});

test('a bad source or option throws at once, and a bad chunk when it comes', async () => {
  expect(() => parseCsvBatches('orders.csv')).toThrow(
    /source must be bytes: a stream such as createReadStream/,
  );
  expect(() => parseCsvBatches(Promise.resolve([]))).toThrow(/await it first/);
  const { stream } = idleStream();
  expect(() => parseCsvBatches(stream, { delimiter: '' })).toThrow(RangeError);
  expect(stream.locked).toBe(false);
  const source = watched(() => TEXT);
  await expect(readBatches(source.rows)).rejects.toThrow(
    /chunk at index 0 \(open the stream with no encoding\)/,
  );
  expect(source.isClosed).toBe(true);
});
