import type { Access } from '../../elements/codecs/access.js';
import type { Codec } from '../../elements/codecs/codec.js';
import {
  LINKED_LIST_HEAD_OFFSET,
  LINKED_LIST_NODE_NEXT_OFFSET,
  LINKED_LIST_NODE_PREV_OFFSET,
  LINKED_LIST_SIZE_OFFSET,
  LINKED_LIST_TAIL_OFFSET,
  type LinkedListExports,
} from '../../generated/linkedList.js';
import type { Binding } from '../base/binding.js';
import { ContainerStore } from '../base/container-store.js';
import { type Cursor, endCursorOf } from './cursor.js';
import { Tracker } from './tracker.js';

/**
 * The steps on the nodes of a LinkedList. They keep cursors, iterators and `'any'` values in step with C.
 * A node is its address, and 0 stands both before the first and after the last.
 */
export abstract class NodeStore<T> extends ContainerStore<T> {
  declare readonly exports: LinkedListExports;
  /** When two lists of `'any'` swap their nodes, they swap this too, since it holds the values. */
  declare codec: Codec<T>;
  readonly elementOffset: number;
  elements: Access<T>;
  private tracker: Tracker<T> | undefined = undefined;
  private endCursor: Cursor<T> | undefined = undefined;

  constructor(binding: Binding) {
    super(binding);
    this.elementOffset = this.exports.ElementOffset(this.type);
    this.elements = this.codec.access;
  }

  override clear(): void {
    super.clear();
    this.dropTracker();
  }

  toArray(): T[] {
    const values = new Array<T>(this.count());
    for (let node = this.after(0), i = 0; node !== 0; node = this.after(node)) values[i++] = this.read(node);
    return values;
  }

  override dispose(): void {
    super.dispose();
    this.dropTracker();
  }

  count(): number {
    return this.heap.i32[(this.live() + LINKED_LIST_SIZE_OFFSET) >>> 2];
  }

  slots(): ArrayLike<number>[] {
    return [this.nodes().map((node) => node + this.elementOffset)];
  }

  nodes(): Int32Array {
    const nodes = new Int32Array(this.count());
    for (let node = this.after(0), i = 0; node !== 0; node = this.after(node)) nodes[i++] = node;
    return nodes;
  }

  after(node: number): number {
    const link = node === 0 ? this.live() + LINKED_LIST_HEAD_OFFSET : node + LINKED_LIST_NODE_NEXT_OFFSET;
    return this.heap.i32[link >>> 2];
  }

  before(node: number): number {
    const link = node === 0 ? this.live() + LINKED_LIST_TAIL_OFFSET : node + LINKED_LIST_NODE_PREV_OFFSET;
    return this.heap.i32[link >>> 2];
  }

  read(node: number): T {
    const { elements } = this;
    const slot = (node + this.elementOffset) | 0;
    return elements.isNumeric ? elements.read(this.heap, slot) : this.codec.read(slot);
  }

  overwrite(node: number, checked: unknown): void {
    const { codec } = this;
    if (codec.handles) codec.handles.overwrite(node + this.elementOffset, checked);
    else this.finish(this.exports.Set(this.type, node, codec.stage(checked)));
    this.track().changes++;
  }

  cursorAt(node: number): Cursor<T> {
    if (node !== 0) return this.track().cursorAt(node);
    this.endCursor ??= endCursorOf(this);
    return this.endCursor;
  }

  track(): Tracker<T> {
    const tracker = this.tracked() ?? new Tracker(this);
    this.tracker = tracker;
    return tracker;
  }

  protected hasCursors(): boolean {
    return (this.tracked()?.cursorCount ?? 0) > 0;
  }

  /** Returns the new node. */
  protected insertNode(position: number, checked: unknown): number {
    const node = this.exports.Insert(this.type, this.live(), position, this.codec.stage(checked));
    this.finish(node);
    return node;
  }

  /** As `insertNode`, for a number that is known to fit. */
  protected insertNumber(position: number, value: number): void {
    if (this.exports.Insert(this.type, this.live(), position, value) === 0) throw this.heap.outOfMemory();
  }

  /** Returns the node after. */
  protected eraseNode(node: number): number {
    if (this.tracker !== undefined || !this.elements.isNumeric) return this.eraseTracked(node);
    return this.exports.Erase(this.type, this.address, node);
  }

  /** Runs C code that moves nodes within this list. */
  protected rearrange(move: (self: number) => void): void {
    const self = this.live();
    const tracker = this.tracked();
    tracker?.interrupt();
    move(self);
    tracker?.reseal();
  }

  /** Moves the nodes from `first` up to `last` in `other`, which may be this list. */
  protected takeRange(position: number, other: this, first: number, last: number): void {
    if (other !== this) other.giveValues(first, last, this);
    const movesCursors = other !== this && other.hasCursors();
    const source = other.tracked();
    const target = movesCursors ? this.track() : this.tracked();
    source?.suspend();
    target?.suspend();
    if (movesCursors && source && target) {
      for (let node = first; node !== last; node = other.after(node)) source.handOver(node, target);
    }
    this.exports.SpliceRange(this.type, this.address, position, other.address, first, last);
    source?.reseal();
    target?.reseal();
  }

  /**
   * Runs C code that moves every node of `other` here.
   * It moves the cursors and `'any'` values of whichever list has fewer.
   */
  protected takeAll(other: this, move: (self: number) => void): void {
    if (other.count() > this.count()) {
      this.giveValues(this.after(0), 0, other);
      this.tradeCodecs(other);
    } else {
      other.giveValues(other.after(0), 0, this);
    }
    other.codec.handles?.releaseAll();

    let keeper = this.tracked();
    let giver = other.tracked();
    if (giver && giver.cursorCount > (keeper?.cursorCount ?? 0)) [keeper, giver] = [giver, keeper];
    keeper?.suspend();
    giver?.suspend();
    if (keeper) giver?.handOverAll(keeper);
    move(this.address);
    this.adopt(keeper);
    other.adopt(undefined);
  }

  protected tradeNodes(other: this): void {
    const [mine, theirs] = [this.tracked(), other.tracked()];
    this.exports.Swap(this.type, this.address, other.address);
    this.tradeCodecs(other);
    this.adopt(theirs);
    other.adopt(mine);
  }

  /** Returns a check that the list is still as it is now, for after the user's callbacks. */
  protected watch(): () => void {
    const tracker = this.track();
    const [changes, count] = [tracker.changes, this.count()];
    return () => {
      if (this.count() === count && this.tracked() === tracker && tracker.changes === changes) return;
      throw new Error(`This ${this.name} was changed by a callback`);
    };
  }

  private eraseTracked(node: number): number {
    const tracker = this.tracked();
    tracker?.forget(node);
    const { handles } = this.codec;
    const handle = handles?.at(node + this.elementOffset) ?? 0;
    const next = this.exports.Erase(this.type, this.address, node);
    tracker?.reseal();
    handles?.release(handle);
    return next;
  }

  private tracked(): Tracker<T> | undefined {
    if (this.tracker?.isCurrent() === false) this.tracker = undefined;
    return this.tracker;
  }

  private dropTracker(): void {
    if (this.tracker?.list === this) this.tracker.close();
    this.tracker = undefined;
  }

  private adopt(tracker: Tracker<T> | undefined): void {
    this.tracker = tracker;
    if (!tracker) return;
    tracker.list = this;
    tracker.interrupt();
    tracker.reseal();
  }

  /** `'any'` values live in their list's codec, so they have to change lists with their nodes. */
  private giveValues(first: number, last: number, receiver: this): void {
    const { handles } = this.codec;
    if (!handles) return;
    let count = 0;
    for (let node = first; node !== last; node = this.after(node)) count++;
    receiver.codec.handles?.checkRoom(count);
    for (let node = first; node !== last; node = this.after(node)) {
      const value = this.read(node);
      handles.release(handles.at(node + this.elementOffset));
      receiver.codec.write(node + this.elementOffset, value);
    }
  }

  private tradeCodecs(other: this): void {
    if (this.codec.comparesInC) return;
    [this.codec, other.codec] = [other.codec, this.codec];
    [this.elements, other.elements] = [other.elements, this.elements];
  }
}
