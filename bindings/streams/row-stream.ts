import { hasMethod } from '../checks/arguments.js';
import { wrongType } from '../checks/errors.js';
import { isTable } from '../elements/tables.js';
import type { RowWriter } from '../text/rows/append-rows.js';
import { Table } from '../text/rows/table.js';
import { type Draft, emptyDraft, listOnTape } from '../text/rows/tape.js';
import { bodySize } from '../text/storage/storage.js';
import type { TextStore } from '../text/storage/text-store.js';
import { Pacer } from './pacer.js';
import {
  checkSyncSource,
  ignore,
  isAsyncSource,
  iteratorOf,
  openSource,
  type Source,
  type Step,
} from './sources.js';

/** A chunk is handed over once it has this many bytes. */
const CHUNK_BYTES = 49152;

type Chunk = Uint8Array<ArrayBuffer>;
type Controller = ReadableStreamDefaultController<Chunk>;

/** Rows that are available synchronously, so they can go on the tape with no `await` between them. */
interface Batch {
  readonly rows: Iterator<unknown>;
  write(row: never): void;
}

export function rowStream(given: unknown, writer: RowWriter, hasBatches: boolean): ReadableStream<Chunk> {
  let pump: Pump;
  if (hasBatches || isAsyncSource(given)) {
    pump = new Pump(writer, openSource(given), hasBatches, undefined);
  } else {
    // A synchronous iterable is one batch. If the writer has a `preview`, it is read twice: to preview, then to write.
    const rows = checkSyncSource(given);
    const { preview } = writer;
    const first = { rows: iteratorOf(rows), write: preview ?? writing(writer) };
    pump = new Pump(writer, openSource(preview ? [rows] : []), true, first);
  }
  // With no queue, a row is read only for a chunk that the consumer has asked for.
  return new ReadableStream<Chunk>(pump, { highWaterMark: 0 });
}

function writing(writer: RowWriter): (row: unknown) => void {
  return (row) => writer.write(row);
}

/** Moves rows from a source to a stream. Between chunks it holds no WebAssembly memory. */
class Pump {
  private readonly writer: RowWriter;
  /** The text of the next chunk. */
  private readonly chunk: Draft;
  private readonly source: Source;
  private readonly hasBatches: boolean;
  private readonly pacer = new Pacer();
  private controller!: Controller;
  /** The batch being read. Undefined once its iterator has ended or thrown, since that then needs no `return()`. */
  private batch: Batch | undefined;
  private batchCount = 0;
  private sourceNeedsClosing = true;
  private pending: Step | Promise<Step> | undefined = undefined;
  /** Whether the consumer is waiting for a chunk. */
  private isChunkWanted = false;
  private isReading = false;
  /** Whether the stream has ended, failed or been cancelled. */
  private isOver = false;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(writer: RowWriter, source: Source, hasBatches: boolean, first: Batch | undefined) {
    this.writer = writer;
    this.chunk = emptyDraft(writer);
    this.source = source;
    this.hasBatches = hasBatches;
    this.batch = first;
  }

  start(controller: Controller): void {
    this.controller = controller;
    this.source.watch?.((error) => this.fail(error));
  }

  pull(): void {
    this.isChunkWanted = true;
    this.deliverSoon();
    if (!this.isReading) this.read();
  }

  cancel(reason: unknown): Promise<void> {
    this.isOver = true;
    // If a row's getter or the source cancels during a read, wait for that call to return before closing anything.
    return this.isReading ? Promise.resolve().then(() => this.close(reason)) : this.close(reason);
  }

  /** Writes each row as it comes, because a source may reuse one object for all. */
  private async read(): Promise<void> {
    const { source, pacer } = this;
    let item: unknown;
    const listItem = (): void => this.listItem(item);
    const listBatch = (): void => this.listBatch();
    this.isReading = true;
    try {
      while (this.isChunkWanted && !this.isOver) {
        if (pacer.isTurnOver()) {
          this.clearTimer();
          await pacer.yieldToEventLoop();
          this.deliverSoon();
          continue;
        }
        if (this.batch) {
          listOnTape(this.chunk, listBatch);
        } else {
          this.sourceNeedsClosing = false;
          this.pending = source.next();
          const { done, value } = await this.pending;
          this.pending = undefined;
          this.sourceNeedsClosing = !done;
          if (this.isOver) return;
          if (done) return this.finish();
          item = value;
          listOnTape(this.chunk, listItem);
        }
        if (this.chunkSize() >= CHUNK_BYTES) this.deliver();
        else this.deliverSoon();
      }
    } catch (error) {
      this.pending = undefined;
      this.fail(error);
    } finally {
      this.isReading = false;
    }
  }

  /** In bytes, without what is still on the tape. */
  private chunkSize(): number {
    const address = this.chunk.text?.address ?? 0;
    return address === 0 ? 0 : bodySize(address);
  }

  private listItem(item: unknown): void {
    if (this.hasBatches) this.batch = this.openBatch(item, `The batch at index ${this.batchCount++}`);
    else this.writer.write(item);
  }

  private openBatch(item: unknown, name: string): Batch {
    const { writer } = this;
    if (hasMethod(item, Symbol.iterator))
      return { rows: iteratorOf(item as Iterable<unknown>), write: writing(writer) };
    if (!isTable(item)) throw wrongType(name, 'an iterable of rows, or an object of columns', item);
    const table = new Table(item, `${name} is not iterable`);
    return { rows: new Array(table.rowCount).keys(), write: writer.openTable(table) };
  }

  private listBatch(): void {
    const { pacer } = this;
    const { rows, write } = this.batch as Batch;
    let isOpen = false;
    try {
      do {
        isOpen = false;
        const { done, value } = rows.next();
        if (done) return;
        isOpen = true;
        write(value as never);
      } while (this.chunkSize() < CHUNK_BYTES && !this.isOver && !pacer.isTurnOver());
    } finally {
      if (!isOpen) this.batch = undefined;
    }
  }

  /** Hands over what is written, if the consumer is waiting for it. */
  private deliver(): void {
    if (!this.isChunkWanted || this.isOver || this.chunkSize() === 0) return;
    const bytes = (this.chunk.text as TextStore).takeBytes();
    this.dropChunk();
    this.isChunkWanted = false;
    this.controller.enqueue(bytes);
  }

  /** Delivers a partial chunk if the source stalls. Ready rows arrive as microtasks, before the timer fires. */
  private deliverSoon(): void {
    if (this.timer !== undefined || !this.isChunkWanted || !this.source.isAsync || this.chunkSize() === 0)
      return;
    this.timer = setTimeout(() => {
      try {
        this.deliver();
      } catch (error) {
        this.fail(error);
      }
    });
  }

  private clearTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private dropChunk(): void {
    this.clearTimer();
    this.chunk.text?.dispose();
    this.chunk.text = undefined;
  }

  private finish(): void {
    listOnTape(this.chunk, () => this.writer.end());
    // Enqueue the last chunk even if the consumer has not asked for it yet.
    this.isChunkWanted = true;
    this.deliver();
    this.isOver = true;
    this.dropChunk();
    this.source.release?.();
    this.controller.close();
  }

  /** The first error is the one to report. */
  private fail(error: unknown): void {
    if (this.isOver) return;
    this.cancel(error).catch(ignore);
    this.controller.error(error);
  }

  private async close(reason: unknown): Promise<void> {
    const { source, pending } = this;
    let closed: Promise<unknown> | undefined;
    this.dropChunk();
    try {
      this.batch?.rows.return?.(reason);
    } finally {
      if (this.sourceNeedsClosing || pending) closed = Promise.resolve(source.close(reason, pending));
      closed?.catch(ignore);
      source.release?.();
    }
    // An async generator handles `return()` only after its pending `next()`, which may never settle, so do not wait.
    if (!pending) await closed;
  }
}
