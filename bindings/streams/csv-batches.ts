import { hasMethod } from '../checks/arguments.js';
import { wrongType } from '../checks/errors.js';
import { checkBytes, isBytes } from '../elements/utf8/runs.js';
import { Transcoder } from '../reading/encodings.js';
import { checkSettings, type Settings } from '../reading/options.js';
import { CsvReader } from '../reading/reader.js';
import type { CsvTable, ParseCsvColumns, ParseCsvOptions } from '../reading/types.js';
import { Pacer } from './pacer.js';
import { ignore, isAsyncSource, openSource, type Source, type Step } from './sources.js';

const BLOB_SLICE_BYTES = 2 ** 20;

type Bytes = Uint8Array | ArrayBuffer;

/** A Node or web stream, a `Blob`, or chunks that are cut anywhere. */
type ByteSource = Iterable<Bytes> | AsyncIterable<Bytes> | ReadableStream<Bytes> | Blob | Bytes;

/**
 * Reads a CSV file of any size as a series of tables, each as `parseCsv` gives it, in flat memory. A table has at
 * least one row, and stays valid after later ones. Leaving the loop, or an error, closes the source.
 */
export function parseCsvBatches<Columns extends ParseCsvColumns = Record<string, 'string'>>(
  source: ByteSource,
  options?: ParseCsvOptions<Columns>,
): AsyncGenerator<CsvTable<Columns>, void, undefined>;
export function parseCsvBatches(
  source: unknown,
  options?: unknown,
): AsyncGenerator<unknown, void, undefined> {
  const settings = checkSettings(options);
  const chunks = new Chunks(openSource(checkSource(source)));
  const tables = readTables(chunks, settings);
  // A generator that has not started, or that waits for a chunk, would not get to its `finally`.
  const { return: end, throw: fail } = tables;
  tables.return = (value) => chunks.close(undefined).then(() => end.call(tables, value));
  tables.throw = (error) =>
    chunks
      .close(error)
      .catch(ignore)
      .then(() => fail.call(tables, error));
  return tables;
}

function checkSource(source: unknown): unknown {
  if (isBytes(source)) return [source];
  if (isAsyncSource(source) || hasMethod(source, Symbol.iterator)) return source;
  if (hasMethod(source, 'arrayBuffer') && Number.isFinite((source as Blob).size))
    return slicesOf(source as Blob);
  if (hasMethod(source, 'then')) throw new TypeError('The source is a promise; await it first');
  throw wrongType(
    'The source',
    "bytes: a stream such as createReadStream(path) or a response's body, a Blob, or an iterable of Uint8Array",
    source,
  );
}

/** Node's `blob.stream()` copies a whole part at once, which for a large one holds up the event loop. */
async function* slicesOf(blob: Blob): AsyncGenerator<ArrayBuffer> {
  for (let at = 0; at < blob.size; at += BLOB_SLICE_BYTES)
    yield blob.slice(at, at + BLOB_SLICE_BYTES).arrayBuffer();
}

async function* readTables(chunks: Chunks, settings: Settings): AsyncGenerator<unknown, void, undefined> {
  const transcoder = new Transcoder(settings.encoding);
  const reader = new CsvReader(settings, transcoder);
  const pacer = new Pacer();
  try {
    for (let isLast = false; !isLast; ) {
      if (pacer.isTurnOver()) await pacer.yieldToEventLoop();
      const chunk = await chunks.next();
      if (chunks.isCancelled) return;
      isLast = chunk === undefined;
      for (const _ of reader.read(transcoder.convert(chunk ?? new Uint8Array(0), isLast), isLast)) {
        if (reader.rowCount > 0) yield reader.takeTable();
        if (pacer.isTurnOver()) await pacer.yieldToEventLoop();
      }
    }
  } catch (error) {
    if (chunks.isCancelled) return;
    chunks.close(error).catch(ignore);
    throw error;
  }
}

/** A source of bytes that is closed at most once, and only if it has not ended or failed by itself. */
class Chunks {
  /** Whether it was closed before its end. */
  isCancelled = false;
  private isOver = false;
  private pending: Step | Promise<Step> | undefined = undefined;
  private count = 0;

  constructor(private readonly source: Source) {
    // A source that fails before the loop starts must not end the process. The first read reports its error.
    source.watch?.(ignore);
  }

  /** Undefined at the end. */
  async next(): Promise<Uint8Array | undefined> {
    if (this.isOver) return undefined;
    let step: Step | undefined;
    try {
      this.pending = this.source.next();
      step = await this.pending;
    } finally {
      this.pending = undefined;
      if (!step || step.done) this.release();
    }
    if (step.done) return undefined;
    const advice = typeof step.value === 'string' ? ' (open the stream with no encoding)' : '';
    return checkBytes(`The chunk at index ${this.count++}${advice}`, step.value);
  }

  async close(reason: unknown): Promise<void> {
    if (this.isOver) return;
    const { pending } = this;
    this.isCancelled = true;
    const closed = Promise.resolve(this.source.close(reason, pending));
    this.release();
    // An async generator handles `return()` only after its pending `next()`, which may never settle.
    if (pending) closed.catch(ignore);
    else await closed;
  }

  private release(): void {
    if (!this.isOver) this.source.release?.();
    this.isOver = true;
  }
}
