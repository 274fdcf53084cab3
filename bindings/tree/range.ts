import type { Access } from '../codecs/access.js';
import { TREE_MAP_IT_LEAF_OFFSET, TREE_MAP_STAMP_OFFSET } from '../generated/tree.js';
import type { Walk } from '../keyed/keyed-store.js';
import { checkFunction } from '../runtime/arguments.js';
import type { Heap } from '../runtime/heap.js';
import { FrontIterator, iteratorBehind, nextBehind } from '../runtime/iterator.js';
import { type Bounds, type Span, spanOf } from './cut.js';
import { keyAt, rankOf, stageIterator, type Tree, valueAt } from './tree.js';

const STAMP_COUNT = 2 ** 30 - 1;
let newestStamp = 0;

/**
 * Walks a span of a tree. It writes a stamp into the tree's struct, which C zeroes when a key is added or removed.
 * While the stamp is there, the walk steps through a leaf by addresses alone. Otherwise it finds its place again
 * from the last key that it gave.
 */
export class RangeWalk implements Walk {
  key = 0;
  value = 0;
  private readonly tree: Tree;
  private readonly heap: Heap;
  private readonly keys: Access<unknown>;
  private readonly values: Access<unknown>;
  private readonly span: Span;
  private readonly keyStep: number;
  private readonly valueStep: number;
  private stamp = -1;
  private leaf = 0;
  private leftInRun = 0;
  /** The entries of the span that lie past the current run. */
  private leftBeyond = 0;
  private lastKey: unknown = undefined;
  private isDone = false;

  constructor(tree: Tree, span: Span) {
    tree.live();
    const direction = span.ascending ? 1 : -1;
    this.tree = tree;
    this.heap = tree.heap;
    this.keys = tree.keys;
    this.values = tree.codec.access;
    this.span = span;
    this.keyStep = direction * tree.keyCodec.size;
    this.valueStep = direction * tree.codec.size;
  }

  advance(): boolean {
    // `isCurrent`, written out: V8 may run out of its inlining budget before it reaches that call.
    if (
      this.leftInRun > 0 &&
      this.heap.i32[(this.tree.live() + TREE_MAP_STAMP_OFFSET) >>> 2] === this.stamp
    ) {
      this.leftInRun--;
      this.key = (this.key + this.keyStep) | 0;
      this.value = (this.value + this.valueStep) | 0;
    } else if (!this.nextRun()) {
      return false;
    }
    const { keys } = this;
    this.lastKey = keys.isNumeric ? keys.read(this.heap, this.key) : this.tree.keyCodec.read(this.key);
    return true;
  }

  readKey(): unknown {
    // The caller may change an object, so it gets one of its own.
    return typeof this.lastKey === 'object' ? this.tree.keyCodec.read(this.key) : this.lastKey;
  }

  readEntry(): [unknown, unknown] {
    const { values, value } = this;
    return [this.readKey(), values.isNumeric ? values.read(this.heap, value) : this.tree.codec.read(value)];
  }

  private isCurrent(): boolean {
    return this.heap.i32[(this.tree.live() + TREE_MAP_STAMP_OFFSET) >>> 2] === this.stamp;
  }

  private nextRun(): boolean {
    if (this.isDone) return false;
    const { tree, heap } = this;
    const ascending = +this.span.ascending;
    const resumeAt = this.isCurrent() ? -1 : this.findPlace();
    this.leftInRun = 0;
    this.isDone = this.leftBeyond <= 0;
    if (this.isDone) return false;
    const it = stageIterator(tree);
    const length =
      resumeAt < 0
        ? tree.exports.RunBeyond(tree.type, it, this.leaf, ascending)
        : tree.exports.RunAt(tree.type, it, tree.address, resumeAt, ascending);
    this.leftInRun = Math.min(length, this.leftBeyond) - 1;
    this.leftBeyond -= length;
    this.leaf = heap.i32[(it + TREE_MAP_IT_LEAF_OFFSET) >>> 2];
    this.key = keyAt(tree, it);
    this.value = valueAt(tree, it);
    heap.unstage();
    return true;
  }

  /** Counts what is left of the span, stamps the tree, and returns the rank of the next entry. */
  private findPlace(): number {
    const { tree, lastKey } = this;
    const { low, high, ascending } = this.span;
    const passed =
      lastKey === undefined ? undefined : { key: tree.keyCodec.check(lastKey, 'A key'), isAfter: ascending };
    const start = rankOf(tree, ascending ? (passed ?? low) : low);
    const end = rankOf(tree, ascending ? high : (passed ?? high));
    const { i32 } = this.heap;
    const stampIndex = (tree.address + TREE_MAP_STAMP_OFFSET) >>> 2;
    if (i32[stampIndex] === 0) {
      newestStamp = (newestStamp % STAMP_COUNT) + 1;
      i32[stampIndex] = newestStamp;
    }
    this.stamp = i32[stampIndex];
    this.leftBeyond = end - start;
    return ascending ? start : end - 1;
  }
}

/** Yields the keys of a span, or its `[key, value]` entries. */
export class RangeIterator<Item> extends FrontIterator<Item> {
  readonly #walk: RangeWalk;
  readonly #yieldsEntries: boolean;

  constructor(tree: Tree, span: Span, yieldsEntries = false) {
    super();
    this.#walk = new RangeWalk(tree, span);
    this.#yieldsEntries = yieldsEntries;
  }

  override next(): IteratorResult<Item, undefined> {
    if (!(#walk in this)) return nextBehind(this, RangeIterator<Item>);
    const walk = this.#walk;
    const done = !walk.advance();
    const value = done ? undefined : this.#yieldsEntries ? walk.readEntry() : walk.readKey();
    return { value, done } as IteratorResult<Item, undefined>;
  }

  /** The standard helper. It is faster than `next`, because V8 can skip allocating a `[key, value]` for each entry. */
  override forEach(callback: (item: Item, index: number) => void): void {
    const self = #walk in this ? this : iteratorBehind(this, RangeIterator<Item>);
    checkFunction('The callback', callback);
    const walk = self.#walk;
    const yieldsEntries = self.#yieldsEntries;
    for (let index = 0; walk.advance(); index++) {
      callback((yieldsEntries ? walk.readEntry() : walk.readKey()) as Item, index);
    }
  }
}

/** `deleteRange`. */
export function deleteBetween(tree: Tree, bounds: Bounds<unknown>): number {
  const span = spanOf(tree.keyCodec, bounds);
  const start = rankOf(tree, span.low);
  const count = rankOf(tree, span.high) - start;
  if (count <= 0) return 0;
  const { codec } = tree;
  const handles: number[] = [];
  if (!codec.comparesInC) {
    for (const walk = new RangeWalk(tree, span); walk.advance(); ) handles.push(codec.handleAt(walk.value));
  }
  tree.exports.EraseRange(tree.type, tree.address, start, count);
  for (const handle of handles) codec.release(handle);
  return count;
}
