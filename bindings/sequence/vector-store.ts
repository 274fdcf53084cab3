import { VECTOR_DATA_OFFSET, VECTOR_SIZE_OFFSET, type VectorExports } from '../generated/sequence.js';
import {
  COLUMN,
  checkCount,
  checkFunction,
  checkIndex,
  clampIndex,
  relativeIndex,
} from '../runtime/arguments.js';
import { outOfRange } from '../runtime/errors.js';
import { sortedOrder, stageOrder } from '../sorted-order.js';
import type { TypedArray } from '../typed-array.js';
import { BlockStore } from './block-store.js';
import { VectorIterator } from './iterators.js';
import { ELEMENT } from './sequence-store.js';

/** Keeps a vector's memory alive for as long as one of its views is. */
const viewOwners = /* @__PURE__ */ new WeakMap<TypedArray, unknown>();

export class VectorStore<T> extends BlockStore<T> {
  declare readonly exports: VectorExports;

  place(index: number): number {
    return index;
  }

  items(): ArrayIterator<T> {
    return new VectorIterator(this);
  }

  at(index: number): T | undefined {
    const { address, heap, elements } = this;
    const { i32 } = heap;
    const isPlain = typeof index === 'number' && (index | 0) === index && index >= 0 && address !== 0;
    if (isPlain && index < i32[(address + VECTOR_SIZE_OFFSET) >>> 2] && elements.isNumeric) {
      return elements.readAt(heap, i32[(address + VECTOR_DATA_OFFSET) >>> 2], index | 0);
    }
    return this.atAnyIndex(index);
  }

  set(index: number, value: T): void {
    const { heap, elements } = this;
    const position = this.existing(index);
    if (!elements.fits(value)) this.setThroughCodec(index, value);
    else elements.writeAt(heap, heap.i32[(this.address + VECTOR_DATA_OFFSET) >>> 2], position, value);
  }

  splice(start: unknown, deleteCount: unknown, items: unknown[]): T[] {
    const { codec } = this;
    const from = checkIndex('The start', start);
    const most = checkIndex('deleteCount', deleteCount);
    const checked = codec.checkAll(items, ELEMENT);
    const length = this.count();
    const index = clampIndex(from, length);
    const count = Math.max(Math.min(most, length - index), 0);
    const removed = codec.readAll(this.slot(index), count);

    const added = checked.length;
    const staged = codec.stageAll(checked);
    const hasRoom = added <= count || this.exports.ReserveMore(this.type, this.address, added - count);
    const handles = this.handlesOf(index, count);
    this.finish(hasRoom && this.exports.Splice(this.type, this.address, index, count, staged, added));
    this.releaseEach(handles);
    return removed;
  }

  resize(length: number, value?: T): void {
    checkCount('The length', length);
    const checked = value === undefined ? undefined : this.codec.check(value, ELEMENT);
    const before = this.count();
    const handles = this.handlesOf(length, before - length);
    if (length >= 2 ** 32 || !this.exports.Resize(this.type, this.address, length))
      throw this.heap.outOfMemory();
    this.releaseEach(handles);
    if (value === undefined || length <= before) return;
    try {
      this.fillRange(before, length - before, checked);
    } catch (error) {
      this.exports.Resize(this.type, this.address, before);
      throw error;
    }
  }

  reserve(capacity: number): void {
    checkCount('The capacity', capacity);
    const self = this.live();
    if (capacity >= 2 ** 32 || !this.exports.Reserve(this.type, self, capacity))
      throw this.heap.outOfMemory();
  }

  fill(value: T, start: number, end: number): void {
    const from = checkIndex('The start', start);
    const to = checkIndex('The end', end);
    const checked = this.codec.check(value, ELEMENT);
    const length = this.count();
    const index = clampIndex(from, length);
    const count = clampIndex(to, length) - index;
    if (count > 0) this.fillRange(index, count, checked);
  }

  sort(compare: ((left: T, right: T) => number) | undefined): void {
    const self = this.live();
    if (compare !== undefined) {
      this.sortBy(compare);
    } else if (!this.codec.comparesInC || !this.exports.SortIfOrdered?.(this.type, self)) {
      throw new TypeError(
        `The elements of a ${this.name} have no order of their own; give sort() a comparator`,
      );
    }
  }

  reverse(): void {
    this.exports.Reverse(this.type, this.live());
  }

  /** The elements themselves, until the memory grows. */
  numbers(): TypedArray {
    const length = this.count();
    const { arrayType } = this.codec;
    if (!arrayType) throw new TypeError(`No typed array holds the elements of a ${this.name}`);
    return new arrayType(this.heap.u8.buffer, this.slot(0) >>> 0, length);
  }

  view(): TypedArray {
    const view = this.numbers();
    viewOwners.set(view, this);
    return view;
  }

  [COLUMN](): ArrayLike<unknown> {
    return this.codec.arrayType ? this.numbers() : this.toArray();
  }

  private atAnyIndex(index: number): T | undefined {
    const position = relativeIndex(index, this.count());
    return position < 0 ? undefined : this.read(position);
  }

  private existing(index: number): number {
    const length = this.count();
    const position = relativeIndex(index, length);
    if (position >= 0 && Number.isInteger(index)) return position;
    throw outOfRange('The index', `that of one of the ${length} elements`, index);
  }

  private setThroughCodec(index: number, value: T): void {
    const { codec } = this;
    const checked = codec.check(value, ELEMENT);
    const position = this.existing(index);
    if (!codec.comparesInC) codec.overwrite(this.slot(position), checked);
    else this.finish(this.exports.Set(this.type, this.address, position, codec.stage(checked)));
  }

  private fillRange(index: number, count: number, checked: unknown): void {
    const { codec } = this;
    if (codec.comparesInC) {
      this.finish(this.exports.Fill(this.type, this.address, index, count, codec.stage(checked)));
      return;
    }
    // Each element needs a handle of its own.
    if (checked !== undefined) codec.expect(count);
    for (let i = index; i < index + count; i++) codec.overwrite(this.slot(i), checked);
  }

  /** A copy of the handles of `'any'` elements; undefined for other types. */
  private handlesOf(index: number, count: number): Int32Array | undefined {
    if (this.codec.comparesInC || count <= 0) return undefined;
    const start = this.slot(index) >>> 2;
    return this.heap.i32.slice(start, start + count);
  }

  private releaseEach(handles: Int32Array | undefined): void {
    if (handles) for (const handle of handles) this.codec.release(handle);
  }

  /** The comparator sees a snapshot, and the vector is not touched until it has answered for the last time. */
  private sortBy(compare: (left: T, right: T) => number): void {
    checkFunction('The comparator', compare);
    const order = sortedOrder(this.toArray(), compare);
    if (this.count() !== order.length) {
      throw new Error(`The comparator changed the length of the ${this.name} that it was sorting`);
    }
    this.exports.Permute(this.type, this.address, stageOrder(this.heap, order));
    this.heap.unstage();
  }
}
