// One way to read, watch and close an iterable, an async iterable, a Node stream or a web stream.
import { hasMethod } from '../checks/arguments.js';
import { checkRows, isPlainArray } from '../text/rows/rows.js';

export type Step = IteratorResult<unknown> | { done: boolean; value?: unknown };

export interface Source {
  /** Whether `next` may have to wait. */
  readonly isAsync: boolean;
  next(): Step | Promise<Step>;
  /** Tells a source that has not ended that no more is wanted. `pending` is a `next` that has not settled. */
  close(reason: unknown, pending: Step | Promise<Step> | undefined): unknown;
  /** Has `fail` called if the source fails while nobody is reading it. */
  watch?(fail: (error: unknown) => void): void;
  /** Called last, however the stream ended. */
  release?(): void;
}

interface NodeStream extends AsyncIterable<unknown> {
  readonly errored?: unknown;
  readonly destroyed?: boolean;
  readonly readableLength?: number;
  on?(event: 'error', listener: (error: unknown) => void): void;
  destroy(error: unknown): void;
}

const POLL_MS = 100;

export function isAsyncSource(given: unknown): boolean {
  return hasMethod(given, Symbol.asyncIterator) || hasMethod(given, 'getReader');
}

export function openSource(given: unknown): Source {
  // Use a reader: Safari's streams have no async iterator, and elsewhere it cannot cancel until a pending read settles.
  if (hasMethod(given, 'getReader')) return webSource(given as ReadableStream<unknown>);
  if (!hasMethod(given, Symbol.asyncIterator))
    return iteratorSource(checkSyncSource(given)[Symbol.iterator](), false);
  const source = iteratorSource((given as AsyncIterable<unknown>)[Symbol.asyncIterator](), true);
  return hasMethod(given, 'pipe') && hasMethod(given, 'destroy')
    ? nodeSource(given as NodeStream, source)
    : source;
}

export function checkSyncSource(given: unknown): Iterable<unknown> {
  return checkRows(given, 'an iterable or async iterable object', '');
}

function iteratorSource(iterator: Iterator<unknown> | AsyncIterator<unknown>, isAsync: boolean): Source {
  return {
    isAsync,
    next: () => iterator.next(),
    async close(reason, pending) {
      let hasReturned = false;
      // The cursor of postgres.js ignores `return` during a fetch, and would keep its connection for good.
      const returnAgain = ({ done }: Step): unknown => hasReturned && !done && iterator.return?.(reason);
      if (pending) Promise.resolve(pending).then(returnAgain).catch(ignore);
      await iterator.return?.(reason);
      hasReturned = true;
    },
  };
}

function nodeSource(stream: NodeStream, iterated: Source): Source {
  let fail: (error: unknown) => void = ignore;
  let timer: ReturnType<typeof setTimeout> | undefined;
  // If its query fails before the first read, pg-query-stream sets `errored` and never emits anything.
  const poll = (): void => {
    timer = undefined;
    if (stream.errored) fail(stream.errored);
    else if (stream.readableLength === 0 && !stream.destroyed) pollSoon();
  };
  const pollSoon = (): void => {
    timer = setTimeout(poll, POLL_MS);
    timer.unref?.();
  };
  return {
    isAsync: true,
    next() {
      if (timer === undefined) pollSoon();
      return iterated.next();
    },
    watch(listener) {
      fail = listener;
      // An 'error' with no listener ends the process. This one is never removed, since `destroy` emits its reason too.
      stream.on?.('error', fail);
    },
    close(reason) {
      // The iterator's `return()` alone leaves the stream open if reading has not started, or a read is pending.
      stream.destroy(reason);
      return iterated.close(reason, undefined);
    },
    release: () => clearTimeout(timer),
  };
}

function webSource(stream: ReadableStream<unknown>): Source {
  const reader = stream.getReader();
  return {
    isAsync: true,
    next: () => reader.read(),
    close: (reason) => reader.cancel(reason),
    watch: (fail) => reader.closed.catch(fail),
    release: () => reader.releaseLock(),
  };
}

export function ignore(): void {}

/** V8 inlines this iterator's `next`, but an array's own only in the function that made it. */
class RowsByIndex implements Iterator<unknown> {
  private readonly rows: readonly unknown[];
  private index = 0;

  constructor(rows: readonly unknown[]) {
    this.rows = rows;
  }

  next(): IteratorResult<unknown> {
    const done = !(this.index < this.rows.length);
    return { done, value: done ? undefined : this.rows[this.index++] };
  }
}

export function iteratorOf(rows: Iterable<unknown>): Iterator<unknown> {
  return isPlainArray(rows) ? new RowsByIndex(rows) : rows[Symbol.iterator]();
}
