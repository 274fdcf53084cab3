import type { Binding } from '../binding.js';
import { type Codec, FORM_F64, FORM_I32, FORM_OTHER } from '../codecs/codec.js';
import { Container } from '../container.js';
import {
  LINKED_LIST_HEAD_OFFSET,
  LINKED_LIST_NODE_NEXT_OFFSET,
  LINKED_LIST_NODE_PREV_OFFSET,
  LINKED_LIST_SIZE_OFFSET,
  LINKED_LIST_TAIL_OFFSET,
  type LinkedListExports,
} from '../generated/linkedList.js';
import { Cursor } from './cursor.js';
import { Tracker } from './tracker.js';

/**
 * The node-level half of `LinkedList`, which keeps cursors, iterators and `'any'` values in step with C.
 * A node is its address, and 0 stands both before the first and after the last.
 */
export abstract class NodeList<T> extends Container<T> {
  /** @internal */
  declare readonly exports: LinkedListExports;
  /** @internal It goes with the nodes when two lists swap. */
  declare codec: Codec<T>;
  /** @internal */
  readonly elementOffset: number;
  /** @internal The codec's, to spare hot paths a call on it. */
  readonly form: number;
  private tracker: Tracker<T> | undefined = undefined;
  private endCursor: Cursor<T> | undefined = undefined;

  /** @internal */
  constructor(binding: Binding) {
    super(binding);
    this.elementOffset = this.exports.ElementOffset(this.type);
    this.form = this.codec.form;
  }

  /** Removes everything and frees its memory. O(n). */
  override clear(): void {
    super.clear();
    this.tracker = undefined;
  }

  /** The elements in order, as an array. O(n). */
  override toArray(): T[] {
    const values = new Array<T>(this.count());
    for (let node = this.after(0), i = 0; node !== 0; node = this.after(node)) values[i++] = this.read(node);
    return values;
  }

  override dispose(): void {
    super.dispose();
    this.tracker = undefined;
  }

  /** @internal */
  count(): number {
    return this.heap.i32[(this.live() + LINKED_LIST_SIZE_OFFSET) >>> 2];
  }

  /** @internal */
  slots(): ArrayLike<number> {
    return this.nodes().map((node) => node + this.elementOffset);
  }

  /** @internal */
  nodes(): Int32Array {
    const nodes = new Int32Array(this.count());
    for (let node = this.after(0), i = 0; node !== 0; node = this.after(node)) nodes[i++] = node;
    return nodes;
  }

  /** @internal */
  after(node: number): number {
    const link = node === 0 ? this.live() + LINKED_LIST_HEAD_OFFSET : node + LINKED_LIST_NODE_NEXT_OFFSET;
    return this.heap.i32[link >>> 2];
  }

  /** @internal */
  before(node: number): number {
    const link = node === 0 ? this.live() + LINKED_LIST_TAIL_OFFSET : node + LINKED_LIST_NODE_PREV_OFFSET;
    return this.heap.i32[link >>> 2];
  }

  /** @internal */
  read(node: number): T {
    const slot = (node + this.elementOffset) | 0;
    if (this.form === FORM_I32) return this.heap.i32[slot >>> 2] as T;
    if (this.form === FORM_F64) return this.heap.f64[slot >>> 3] as T;
    return this.codec.read(slot);
  }

  /** @internal */
  overwrite(node: number, checked: unknown): void {
    const { codec } = this;
    if (codec.comparesInC) {
      this.finish(this.exports.Set(this.type, node, codec.stage(checked)));
    } else {
      codec.release(node + this.elementOffset);
      codec.write(node + this.elementOffset, checked);
    }
    this.track().writes++;
  }

  /** @internal */
  cursorAt(node: number): Cursor<T> {
    if (node !== 0) return this.track().cursorAt(node);
    this.endCursor ??= new Cursor(0, undefined, this);
    return this.endCursor;
  }

  /** @internal */
  track(): Tracker<T> {
    const tracker = this.tracked() ?? new Tracker(this);
    this.tracker = tracker;
    return tracker;
  }

  /** @internal */
  protected hasCursors(): boolean {
    return (this.tracked()?.cursorCount ?? 0) > 0;
  }

  /** @internal Returns the new node. */
  protected insertNode(position: number, checked: unknown): number {
    const node = this.exports.Insert(this.type, this.live(), position, this.codec.stage(checked));
    this.finish(node);
    return node;
  }

  /** @internal As `insertNode`, for a number that is known to fit. */
  protected insertNumber(position: number, value: number): void {
    if (this.exports.Insert(this.type, this.live(), position, value) === 0) throw this.heap.outOfMemory();
  }

  /** @internal Returns the node after. */
  protected eraseNode(node: number): number {
    if (this.tracker !== undefined || this.form === FORM_OTHER) return this.eraseAndTell(node);
    return this.exports.Erase(this.type, this.address, node);
  }

  /** @internal Runs C code that moves nodes within this list. */
  protected rearrange(move: (self: number) => void): void {
    const self = this.live();
    const tracker = this.tracked();
    tracker?.interrupt();
    move(self);
    tracker?.reseal();
  }

  /** @internal Moves the nodes from `first` up to `last` in `other`, which may be this list. */
  protected takeRange(position: number, other: this, first: number, last: number): void {
    if (other !== this) other.giveValues(first, last, this);
    const movesCursors = other !== this && other.hasCursors();
    const source = other.tracked();
    const target = movesCursors ? this.track() : this.tracked();
    source?.interrupt();
    target?.interrupt();
    if (movesCursors && source && target) {
      for (let node = first; node !== last; node = other.after(node)) source.handOver(node, target);
    }
    this.exports.SpliceRange(this.type, this.address, position, other.address, first, last);
    source?.reseal();
    target?.reseal();
  }

  /** @internal Runs C code that moves every node of `other` here. The smaller side's belongings are the ones to move. */
  protected takeAll(other: this, move: (self: number) => void): void {
    if (other.count() > this.count()) {
      this.giveValues(this.after(0), 0, other);
      this.tradeCodecs(other);
    } else {
      other.giveValues(other.after(0), 0, this);
    }
    other.codec.releaseAll();

    let keeper = this.tracked();
    let giver = other.tracked();
    if (giver && giver.cursorCount > (keeper?.cursorCount ?? 0)) [keeper, giver] = [giver, keeper];
    if (keeper) giver?.handOverAll(keeper);
    giver?.interrupt();
    move(this.address);
    this.inherit(keeper);
    other.inherit(undefined);
  }

  /** @internal */
  protected tradeNodes(other: this): void {
    const [mine, theirs] = [this.tracked(), other.tracked()];
    this.exports.Swap(this.type, this.address, other.address);
    this.tradeCodecs(other);
    this.inherit(theirs);
    other.inherit(mine);
  }

  /** @internal Returns a check that the list is still as it is now, for after the user's callbacks. */
  protected watch(): () => void {
    const tracker = this.track();
    const progress = (): number => tracker.version + tracker.writes;
    const [start, count] = [progress(), this.count()];
    return () => {
      if (this.count() === count && this.tracked() === tracker && progress() === start) return;
      throw new Error(`This ${this.binding.name} was changed by a callback`);
    };
  }

  private eraseAndTell(node: number): number {
    const tracker = this.tracked();
    tracker?.forget(node);
    if (this.form === FORM_OTHER) this.codec.release(node + this.elementOffset);
    const next = this.exports.Erase(this.type, this.address, node);
    tracker?.reseal();
    return next;
  }

  private tracked(): Tracker<T> | undefined {
    if (this.tracker?.isCurrent() === false) this.tracker = undefined;
    return this.tracker;
  }

  private inherit(tracker: Tracker<T> | undefined): void {
    this.tracker = tracker;
    if (!tracker) return;
    tracker.list = this;
    tracker.interrupt();
    tracker.reseal();
  }

  /** `'any'` values live in their list's codec, so they have to change lists with their nodes. */
  private giveValues(first: number, last: number, heir: this): void {
    if (this.codec.comparesInC) return;
    let count = 0;
    for (let node = first; node !== last; node = this.after(node)) count++;
    heir.codec.expect(count);
    for (let node = first; node !== last; node = this.after(node)) {
      const value = this.read(node);
      this.codec.release(node + this.elementOffset);
      heir.codec.write(node + this.elementOffset, value);
    }
  }

  private tradeCodecs(other: this): void {
    if (!this.codec.comparesInC) [this.codec, other.codec] = [other.codec, this.codec];
  }
}
