import { checkCount, checkFunction } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';
import { NO_MATCH } from '../../elements/codecs/codec.js';
import { findStore } from '../../object/front.js';
import { sortedOrder, stageOrder } from '../base/sorted-order.js';
import { type Cursor, checkCursor, elementNode, nodeIn } from './cursor.js';
import { ListIterator } from './iterator.js';
import { NodeStore } from './node-store.js';

type Compare<T> = (left: T, right: T) => number;

/** The operations of a LinkedList, built from the steps on nodes that `NodeStore` has. */
export class LinkedListStore<T> extends NodeStore<T> {
  items(): ArrayIterator<T> {
    return new ListIterator(this, true);
  }

  push(value: T): number {
    if (this.elements.fits(value)) this.insertNumber(0, value);
    else this.insertNode(0, this.codec.check(value, 'An element'));
    return this.count();
  }

  unshift(value: T): number {
    if (this.elements.fits(value)) this.insertNumber(this.after(0), value);
    else this.prepend(this.codec.check(value, 'An element'));
    return this.count();
  }

  pushSeveral(...values: T[]): number {
    this.insertAll(values, false);
    return this.count();
  }

  unshiftSeveral(...values: T[]): number {
    this.insertAll(values, true);
    return this.count();
  }

  pop(): T | undefined {
    return this.extract(this.before(0));
  }

  shift(): T | undefined {
    return this.extract(this.after(0));
  }

  begin(): Cursor<T> {
    return this.cursorAt(this.after(0));
  }

  end(): Cursor<T> {
    this.live();
    return this.cursorAt(0);
  }

  insert(given: Cursor<T>, value: T): Cursor<T> {
    const checked = this.codec.check(value, 'An element');
    this.live();
    const cursor = checkCursor('The cursor', given);
    return this.cursorAt(this.insertNode(nodeIn(this, 'The cursor', cursor), checked));
  }

  erase(givenFirst: Cursor<T>, givenLast: Cursor<T> | undefined): Cursor<T> {
    this.live();
    const first = checkCursor('The first cursor', givenFirst);
    if (givenLast !== undefined) return this.eraseRange(first, checkCursor('The last cursor', givenLast));
    return this.cursorAt(this.eraseNode(elementNode(nodeIn(this, 'The first cursor', first), 'remove')));
  }

  private eraseRange(first: Cursor<T>, last: Cursor<T>): Cursor<T> {
    const start = nodeIn(this, 'The first cursor', first);
    const end = this.endOfRange(start, last, 0);
    this.eraseNodes(start, end);
    return this.cursorAt(end);
  }

  splice(given: Cursor<T>, other: unknown, givenFirst?: Cursor<T>, givenLast?: Cursor<T>): void {
    const source = this.checkPeer(other);
    const isWhole = givenFirst === undefined && givenLast === undefined;
    // A proxy's trap could remove a node, so no node is read until all cursors are unwrapped.
    const cursor = checkCursor('The cursor', given);
    const first = isWhole ? undefined : checkCursor('The first cursor', givenFirst);
    const last = givenLast === undefined ? undefined : checkCursor('The last cursor', givenLast);
    const position = nodeIn(this, 'The cursor', cursor);
    if (first === undefined) {
      if (source === this) throw new RangeError('A whole list cannot be spliced into itself');
      this.takeAll(source, (self) => this.exports.Splice(this.type, self, position, source.address));
      return;
    }
    const start = nodeIn(source, 'The first cursor', first);
    const end = source.endOfRange(start, last, position);
    if (start !== end && start !== position) this.takeRange(position, source, start, end);
  }

  merge(other: unknown, compare?: Compare<T>): void {
    const source = this.checkPeer(other);
    this.checkOrder(compare);
    if (source === this) return;
    if (!compare) {
      this.takeAll(source, (self) => this.exports.Merge(this.type, self, source.address));
      return;
    }
    const checks = [this.watch(), source.watch()];
    const [left, right, leftNodes, rightNodes] = [
      this.toArray(),
      source.toArray(),
      this.nodes(),
      source.nodes(),
    ];
    const merged = new Int32Array(left.length + right.length);
    for (let i = 0, j = 0; i + j < merged.length; ) {
      const takesRight = i === left.length || (j < right.length && compare(right[j], left[i]) < 0);
      merged[i + j] = takesRight ? rightNodes[j++] : leftNodes[i++];
    }
    for (const check of checks) check();
    const order = stageOrder(this.heap, merged);
    this.takeAll(source, (self) => {
      this.exports.Splice(this.type, self, 0, source.address);
      this.exports.Arrange(this.type, self, order);
    });
    this.heap.unstage();
  }

  sort(compare?: Compare<T>): void {
    const { exports, type } = this;
    this.checkOrder(compare);
    if (!compare) {
      this.rearrange((self) => {
        if (!this.mayMoveElements() || !exports.SortElements(type, self)) exports.Sort(type, self);
      });
      return;
    }
    const check = this.watch();
    const [values, nodes] = [this.toArray(), this.nodes()];
    const indices = sortedOrder(values, compare);
    check();
    const order = stageOrder(
      this.heap,
      indices.map((index) => nodes[index]),
    );
    this.rearrange((self) => {
      if (!this.mayMoveElements() || !exports.ArrangeElements(type, self, order))
        exports.Arrange(type, self, order);
    });
    this.heap.unstage();
  }

  reverse(): void {
    this.rearrange((self) => this.exports.Reverse(this.type, self));
  }

  /** `unique` for elements that C can compare. */
  removeRepeats(): number {
    return this.eraseFound((from) => this.exports.FindRepeat(this.type, from));
  }

  /** `remove` for elements that C can compare. */
  removeEqual(value: T): number {
    const checked = this.codec.probe(value);
    this.live();
    if (checked === NO_MATCH) return 0;
    const what = this.codec.stage(checked);
    const removed = this.eraseFound((from) => this.exports.FindEqual(this.type, from, what));
    this.heap.unstage();
    return removed;
  }

  removeIf(matches: (value: T, index: number) => unknown): number {
    checkFunction('The predicate', matches);
    const check = this.watch();
    const values = this.toArray();
    const matching = this.nodes().filter((_, index) => matches(values[index], index));
    check();
    for (const node of matching) this.eraseNode(node);
    return matching.length;
  }

  assign(source: Iterable<T> | number, value?: T): void {
    let old: number;
    if (typeof source === 'number') {
      const checked = this.codec.check(value, 'An element');
      old = this.after(0);
      this.insertCopies(old, checkCount('The count', source), checked);
    } else {
      old = this.insertAll(source, true);
    }
    this.rearrange(() => this.eraseNodes(old, 0));
  }

  resize(length: number, value?: T): void {
    checkCount('The length', length);
    const checked = value === undefined ? undefined : this.codec.check(value, 'An element');
    while (this.count() > length) this.eraseNode(this.before(0));
    this.insertCopies(0, length - this.count(), checked);
  }

  swap(other: unknown): void {
    const peer = this.checkPeer(other);
    if (peer !== this) this.tradeNodes(peer);
  }

  override iteratesAsGathered(): boolean {
    return true;
  }

  load(items: Iterable<T>): void {
    this.insertAll(items, false);
  }

  /** Returns the node after the new ones. */
  insertAll(items: Iterable<T>, atFront: boolean): number {
    const checked = this.codec.checkAll(items, 'An element');
    const position = atFront ? this.after(0) : 0;
    const { codec, exports, type } = this;
    const before = this.count();
    try {
      codec.forEachBatch(checked, (batch) =>
        this.finish(exports.InsertArray(type, this.address, position, codec.stageAll(batch), batch.length)),
      );
    } catch (error) {
      while (this.count() > before) this.eraseNode(this.before(position));
      throw error;
    }
    return position;
  }

  /**
   * Whether a sort may move elements between nodes rather than relink them, which would scatter the list over its
   * memory. It may not if a cursor, or a user's C code, could be holding a node.
   */
  private mayMoveElements(): boolean {
    return this.binding.isPrebuilt && !this.hasCursors();
  }

  private extract(node: number): T | undefined {
    if (node === 0) return undefined;
    const value = this.read(node);
    this.eraseNode(node);
    return value;
  }

  private eraseNodes(first: number, end: number): void {
    for (let node = first; node !== end; ) node = this.eraseNode(node);
  }

  private eraseFound(find: (from: number) => number): number {
    const before = this.count();
    for (let node = find(this.after(0)); node !== 0; ) node = find(this.eraseNode(node));
    return before - this.count();
  }

  private prepend(checked: unknown): void {
    this.insertNode(this.after(0), checked);
  }

  /** Without `checked`, the copies are of the default element. */
  private insertCopies(position: number, count: number, checked: unknown): void {
    const { codec, exports, type, address } = this;
    if (count >= 2 ** 32) throw this.heap.outOfMemory();
    if (checked !== undefined && codec.comparesInC) {
      this.finish(exports.InsertCopies(type, address, position, count, codec.stage(checked)));
      return;
    }
    if (checked !== undefined) codec.handles?.checkRoom(count);
    if (!exports.InsertDefaults(type, address, position, count)) throw this.heap.outOfMemory();
    for (let i = 0, node = position; checked !== undefined && i < count; i++) {
      node = this.before(node);
      codec.write(node + this.elementOffset, checked);
    }
  }

  /** Checks a range of this list, or without `last` one element, and returns the node after it. */
  private endOfRange(start: number, last: Cursor<T> | undefined, destination: number): number {
    if (last === undefined) return this.after(elementNode(start, 'remove'));
    const end = nodeIn(this, 'The last cursor', last);
    for (let node = start; node !== end; node = this.after(node)) {
      if (node === 0) throw new RangeError('The last cursor of a range must not come before its first');
      if (node === destination && node !== start)
        throw new RangeError('A range cannot be spliced into itself');
    }
    return end;
  }

  private checkPeer(other: unknown): this {
    const peer = findStore(other);
    this.live();
    if (!(peer instanceof LinkedListStore)) throw wrongType('The other list', `a ${this.name}`, other);
    if (peer.binding !== this.binding) {
      throw new TypeError(`The other list must be a ${this.name}, not a ${peer.name}`);
    }
    peer.live();
    return peer as this;
  }

  private checkOrder(compare: unknown): void {
    this.live();
    if (compare !== undefined) checkFunction('The comparator', compare);
    else if (!this.codec.comparesInC || !this.exports.IsOrdered(this.type)) {
      throw new TypeError(`The elements of a ${this.name} have no order; give a comparator`);
    }
  }
}
