import { checkRows, hasMethod } from '../text/rows.js';
import { Output, type RowWriter } from '../text/tape.js';

/** A chunk is handed over once it has this many bytes. */
const CHUNK_BYTES = 49152;

type Chunk = Uint8Array<ArrayBuffer>;
type Controller = ReadableStreamDefaultController<Chunk>;

export function rowStream(rows: unknown, writer: RowWriter): ReadableStream<Chunk> {
  const source = hasMethod(rows, Symbol.asyncIterator)
    ? new AsyncSource(rows as AsyncIterable<unknown>, writer)
    : new SyncSource(checkRows(rows, 'an iterable or async iterable object', ''), writer);
  // With no queue, a row is read only for a chunk that the consumer has asked for.
  return new ReadableStream<Chunk>(source, { highWaterMark: 0 });
}

/** What the two kinds of source share. Between chunks it holds no WebAssembly memory. */
abstract class RowSource {
  protected readonly writer: RowWriter;
  protected readonly output: Output;
  /** Whether the stream has ended, failed or been cancelled. */
  protected isOver = false;

  constructor(writer: RowWriter) {
    this.writer = writer;
    this.output = new Output(writer);
  }

  /** Hands over what is written, if there is anything. */
  protected deliver(controller: Controller): void {
    const chunk = this.output.size > 0 && !this.isOver ? this.output.takeBytes() : undefined;
    this.output.dispose();
    if (chunk) controller.enqueue(chunk);
  }

  protected finish(controller: Controller): void {
    this.output.record(() => this.writer.end());
    this.deliver(controller);
    if (!this.isOver) controller.close();
    this.isOver = true;
  }

  protected stop(): void {
    this.isOver = true;
    this.output.dispose();
  }
}

class SyncSource extends RowSource {
  private readonly rows: Iterator<unknown>;
  /** Whether the source must be told that no more rows are wanted. It need not after it ended or threw. */
  private needsClosing = true;
  private isPulling = false;

  constructor(rows: Iterable<unknown>, writer: RowWriter) {
    super(writer);
    this.rows = rows[Symbol.iterator]();
  }

  pull(controller: Controller): void {
    this.isPulling = true;
    try {
      this.output.record(() => this.listChunk());
      if (this.needsClosing) this.deliver(controller);
      else this.finish(controller);
    } catch (error) {
      this.isOver = true;
      controller.error(error);
    }
    this.isPulling = false;
    if (this.isOver) this.cancel();
  }

  cancel(): void {
    this.isOver = true;
    // A getter or the source itself has cancelled. `pull` comes back here when it is safe.
    if (this.isPulling) return;
    this.stop();
    if (!this.needsClosing) return;
    this.needsClosing = false;
    this.rows.return?.();
  }

  private listChunk(): void {
    const { rows, writer, output } = this;
    while (output.size < CHUNK_BYTES && !this.isOver) {
      this.needsClosing = false;
      const { done, value } = rows.next();
      if (done) return;
      this.needsClosing = true;
      writer.write(value);
    }
  }
}

class AsyncSource extends RowSource {
  private readonly iterable: AsyncIterable<unknown>;
  private readonly rows: AsyncIterator<unknown>;
  /** Whether the consumer is waiting for a chunk. */
  private isWanted = false;
  private isReading = false;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(rows: AsyncIterable<unknown>, writer: RowWriter) {
    super(writer);
    this.iterable = rows;
    this.rows = rows[Symbol.asyncIterator]();
  }

  pull(controller: Controller): void {
    this.isWanted = true;
    if (this.output.size > 0) this.deliverSoon(controller);
    if (!this.isReading) this.read(controller);
  }

  cancel(): Promise<void> | undefined {
    this.stop();
    const closed = this.closeSource();
    if (!this.isReading) return closed;
    // A generator returns only after the row that it is waiting for, which may never come.
    closed.catch(ignore);
    return undefined;
  }

  protected override deliver(controller: Controller): void {
    this.clearTimer();
    this.isWanted = false;
    super.deliver(controller);
  }

  protected override stop(): void {
    this.clearTimer();
    super.stop();
  }

  /** Writes each row as it comes, because a source may reuse one object for all. */
  private async read(controller: Controller): Promise<void> {
    const { rows, writer, output } = this;
    let row: unknown;
    const list = (): void => writer.write(row);
    let needsClosing = false;
    this.isReading = true;
    try {
      while (this.isWanted && !this.isOver) {
        needsClosing = false;
        const { done, value } = await rows.next();
        if (this.isOver) break;
        if (done) return this.finish(controller);
        needsClosing = true;
        row = value;
        output.record(list);
        if (this.isWanted && output.size >= CHUNK_BYTES) this.deliver(controller);
        else if (this.isWanted) this.deliverSoon(controller);
      }
    } catch (error) {
      this.fail(controller, error, needsClosing);
    } finally {
      this.isReading = false;
      if (this.isOver) this.stop();
    }
  }

  /** Rows that are ready come before any timer, so this one fires only if the source has to wait. */
  private deliverSoon(controller: Controller): void {
    this.timer ??= setTimeout(() => {
      try {
        this.deliver(controller);
      } catch (error) {
        this.fail(controller, error, true);
      }
    });
  }

  private clearTimer(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private fail(controller: Controller, error: unknown, needsClosing: boolean): void {
    // The first error is the one to report.
    if (needsClosing && !this.isOver) this.closeSource().catch(ignore);
    this.stop();
    controller.error(error);
  }

  private async closeSource(): Promise<void> {
    const closed = this.rows.return?.();
    // The iterator of a Node stream leaves it open if it has not started, or is waiting.
    const { iterable } = this;
    if (hasMethod(iterable, 'pipe') && hasMethod(iterable, 'destroy')) (iterable as NodeStream).destroy();
    await closed;
  }
}

type NodeStream = AsyncIterable<unknown> & { destroy(): void };

function ignore(): void {}
