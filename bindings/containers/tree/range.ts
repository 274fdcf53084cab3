import { PackedCodec } from '../../elements/tuples/packed-codec.js';
import { TREE_MAP_IT_LEAF_OFFSET, TREE_MAP_STAMP_OFFSET } from '../../generated/tree.js';
import type { Walk } from '../keyed/keyed-store.js';
import { type Bounds, type Span, spanOf } from './cut.js';
import { keyAt, rankOf, stageIterator, type Tree, valueAt } from './tree.js';

const STAMP_COUNT = 2 ** 30 - 1;
let newestStamp = 0;

/**
 * Walks a span of a tree. It writes a stamp into the tree's struct, which C zeroes when a key is added or removed.
 * While the stamp is there, the walk steps through a leaf by addresses alone. Otherwise it finds its place again
 * from the last key that it gave.
 */
export class RangeWalk<Item = unknown> implements Walk {
  key = 0;
  value = 0;
  private readonly tree: Tree<Item>;
  private readonly span: Span;
  private readonly keyStep: number;
  private readonly valueStep: number;
  private stamp = -1;
  private leaf = 0;
  /** The address of the current run's last key. */
  private lastOfRun = 0;
  /** The entries of the span that lie past the current run. */
  private leftBeyond = 0;
  private lastKey: unknown = undefined;
  private isDone = false;

  constructor(tree: Tree<Item>, span: Span) {
    tree.live();
    const direction = span.ascending ? 1 : -1;
    this.tree = tree;
    this.span = span;
    this.keyStep = direction * tree.keyCodec.size;
    this.valueStep = direction * tree.codec.size;
  }

  advance(): boolean {
    if ((this.key === this.lastOfRun || !this.isCurrent()) && !this.nextRun()) return false;
    this.step();
    return true;
  }

  /**
   * `advance` and `readItem` in one; undefined at the end. The step within a run has its own branch to the return,
   * so that V8 need not repeat its type checks after the two cases meet.
   */
  nextItem(): Item | undefined {
    if (this.key === this.lastOfRun || !this.isCurrent()) return this.firstOfNextRun();
    this.step();
    return this.readItem();
  }

  readKey(): unknown {
    return typeof this.lastKey === 'object' ? this.copyOfKey() : this.lastKey;
  }

  readItem(): Item {
    return this.tree.itemOf(this.readKey(), this.value);
  }

  /** The user may change a tuple or record, and the walk needs `lastKey` to find its place, so this gives a copy. */
  private copyOfKey(): unknown {
    const { keyCodec } = this.tree;
    return keyCodec instanceof PackedCodec ? (this.lastKey as unknown[]).slice() : keyCodec.read(this.key);
  }

  private firstOfNextRun(): Item | undefined {
    return this.advance() ? this.readItem() : undefined;
  }

  private step(): void {
    const { tree } = this;
    this.key = (this.key + this.keyStep) | 0;
    this.value = (this.value + this.valueStep) | 0;
    this.lastKey = tree.keys.read(tree.heap, this.key);
  }

  private isCurrent(): boolean {
    const { tree } = this;
    return tree.heap.i32[(tree.live() + TREE_MAP_STAMP_OFFSET) >>> 2] === this.stamp;
  }

  /** Moves to one step before the next run, and tells whether there is one. */
  private nextRun(): boolean {
    if (this.isDone) return false;
    const { tree } = this;
    const { heap } = tree;
    const ascending = +this.span.ascending;
    const resumeAt = this.isCurrent() ? -1 : this.findPlace();
    this.lastOfRun = this.key;
    this.isDone = this.leftBeyond <= 0;
    if (this.isDone) return false;
    const it = stageIterator(tree);
    const length =
      resumeAt < 0
        ? tree.exports.RunBeyond(tree.type, it, this.leaf, ascending)
        : tree.exports.RunAt(tree.type, it, tree.address, resumeAt, ascending);
    this.leaf = heap.i32[(it + TREE_MAP_IT_LEAF_OFFSET) >>> 2];
    this.key = (keyAt(tree, it) - this.keyStep) | 0;
    this.value = (valueAt(tree, it) - this.valueStep) | 0;
    this.lastOfRun = (this.key + this.keyStep * Math.min(length, this.leftBeyond)) | 0;
    this.leftBeyond -= length;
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
    const { i32 } = tree.heap;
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

/** `deleteRange`. */
export function deleteBetween(tree: Tree, bounds: Bounds<unknown>): number {
  const span = spanOf(tree.keyCodec, bounds);
  const start = rankOf(tree, span.low);
  const count = rankOf(tree, span.high) - start;
  if (count <= 0) return 0;
  const { handles } = tree.codec;
  const dropped: number[] = [];
  if (handles)
    for (const walk = new RangeWalk(tree, span); walk.advance(); ) dropped.push(handles.at(walk.value));
  tree.exports.EraseRange(tree.type, tree.address, start, count);
  for (const handle of dropped) handles?.release(handle);
  return count;
}
