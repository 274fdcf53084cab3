// Runs a bulk change in batches that stay in the cache, and undoes them all if one fails.
import { batchOf, type CheckedColumn } from '../../elements/codecs/codec.js';
import { memoryLimit } from '../../module/budget.js';
import type { KeyedStore } from './keyed-store.js';

/** The keys from `start` on, staged. For each, C logs the value that it had and whether it is new. */
export interface Batch {
  readonly start: number;
  readonly count: number;
  readonly keys: number;
  readonly previous: number;
  readonly isNew: number;
}

export interface Change {
  /** The bytes of a previous value; 0 for a change that only adds keys. */
  readonly valueBytes: number;
  /** Changes the container, or throws and leaves it as it was. */
  apply(batch: Batch): void;
  /** Takes a batch back. The batches are undone in reverse order. */
  undo(batch: Batch): void;
  /** Frees the previous values of a batch that will not be undone. It must not use the keys. */
  readonly commit?: (batch: Batch) => void;
}

/** A finished batch, whose log waits in JS memory. Undoing it stages its keys again. */
interface Finished {
  readonly start: number;
  readonly count: number;
  readonly log: Uint8Array;
}

/** The batch size for an empty container. Its batches are never staged again, so they need not fit the scratch area. */
const UNLOGGED_BATCH = 1024;
/** The last batch needs no log either. At this size it takes all of a usual table from `parseCsvBatches`. */
const LAST_BATCH = 2048;

export function changeAll(
  store: KeyedStore,
  keys: CheckedColumn,
  { valueBytes, apply, undo, commit }: Change,
): void {
  const { heap, keyCodec } = store;
  const { length } = keys;
  // An empty container needs no log, since clearing it undoes everything.
  const isLogged = store.count() > 0;
  const finished: Finished[] = [];
  const stage = (start: number, count: number, withKeys: boolean, log?: Uint8Array): Batch => {
    const previous = heap.stage(count * (valueBytes + 1)) >>> 0;
    if (log) heap.u8.set(log, previous);
    const staged = withKeys ? keyCodec.stageAll(batchOf(keys, start, start + count)) : 0;
    return { start, count, keys: staged, previous, isNew: previous + count * valueBytes };
  };
  const most = !isLogged ? UNLOGGED_BATCH : store.binding.canUndo ? keyCodec.batchLength : length;
  // A large last batch needs room outside the scratch area, which a program near its limit may not have.
  const mostInLast = memoryLimit() === Infinity ? LAST_BATCH : 0;
  let start = 0;
  try {
    for (let wanted = most; start < length; heap.unstage()) {
      const count = length - start <= mostInLast ? length - start : Math.min(wanted, length - start);
      const batch = stage(start, count, true);
      const needsLog = isLogged && start + count < length;
      if (needsLog && heap.hasAllocated()) {
        // Undoing must not allocate, so take fewer keys. If even one is too large, the rest is the last batch.
        wanted = count > 1 ? count >>> 1 : length;
        continue;
      }
      apply(batch);
      if (needsLog) finished.push({ start, count, log: heap.u8.slice(batch.previous, batch.isNew + count) });
      start += count;
      if (!needsLog) commit?.(batch);
      wanted = Math.min(count + (count >>> 3) + 1, most);
    }
  } catch (error) {
    heap.unstage();
    // The stack has overflowed in the last `commit`, after which nothing can be undone.
    if (start === length) throw error;
    if (!isLogged && start > 0) store.clear();
    for (const each of finished.reverse()) {
      undo(stage(each.start, each.count, true, each.log));
      heap.unstage();
    }
    throw error;
  }
  if (!commit) return;
  for (const each of finished) {
    commit(stage(each.start, each.count, false, each.log));
    heap.unstage();
  }
}
