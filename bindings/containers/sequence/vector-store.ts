import { checkCount, checkFunction, checkIndex, clampIndex, relativeIndex } from '../../checks/arguments.js';
import { outOfRange } from '../../checks/errors.js';
import { COLUMN } from '../../elements/bulk-arguments.js';
import { NO_MATCH } from '../../elements/codecs/codec.js';
import type { TypedArray } from '../../elements/typed-array.js';
import { VECTOR_DATA_OFFSET, VECTOR_SIZE_OFFSET } from '../../generated/layouts.js';
import type { VectorExports } from '../../generated/sequence.js';
import type { Heap } from '../../module/heap.js';
import { sortedOrder, stageOrder } from '../base/sorted-order.js';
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

  override iteratesAsGathered(): boolean {
    return true;
  }

  items(): ArrayIterator<T> {
    return new VectorIterator(this);
  }

  // `at` and `set` make one call: on the access for a number at a valid index, and otherwise on the store's own
  // `readAt` or `writeAt`. A separate branch for the slow case would slow the caller's loop, as a `throw` does (see
  // `Accept` in base/container-store.ts).

  at(index: number): T | undefined {
    const { heap, elements } = this;
    const data = heap.i32[(this.address + VECTOR_DATA_OFFSET) >>> 2];
    return (this.isPlainIndex(index) && elements.isNumeric ? elements : this).readAt(heap, data, index);
  }

  set(index: number, value: T): void {
    const { heap, elements } = this;
    const data = heap.i32[(this.address + VECTOR_DATA_OFFSET) >>> 2];
    (this.isPlainIndex(index) && elements.fits(value) ? elements : this).writeAt(
      heap,
      data,
      index,
      value as T & number,
    );
  }

  readAt(_heap: Heap, _data: number, index: number): T | undefined {
    const position = relativeIndex(index, this.count());
    return position < 0 ? undefined : this.read(position);
  }

  writeAt(_heap: Heap, _data: number, index: number, value: T): void {
    const { codec } = this;
    this.existing(index);
    const checked = codec.check(value, ELEMENT);
    const position = this.existing(index);
    if (codec.handles) codec.handles.overwrite(this.slot(position), checked);
    else if (codec.plain) codec.write(this.slot(position), checked);
    else this.finish(this.exports.Set(this.type, this.address, position, codec.stage(checked)));
  }

  slice(start: number, end: number): T[] {
    const from = checkIndex('The start', start);
    const to = checkIndex('The end', end);
    const length = this.count();
    const index = clampIndex(from, length);
    return this.codec.readAll(this.slot(index), Math.max(clampIndex(to, length) - index, 0));
  }

  lastIndexOf(value: T, fromIndex: number): number {
    const { codec } = this;
    const given = checkIndex('fromIndex', fromIndex);
    const what = codec.probe(value);
    const length = this.count();
    const end = given < 0 ? Math.max(length + given + 1, 0) : Math.min(given + 1, length);
    if (what === NO_MATCH || Number.isNaN(value)) return -1;
    if (!codec.comparesInC) {
      let index = end - 1;
      while (index >= 0 && this.read(index) !== value) index--;
      return index;
    }
    const index = this.exports.LastIndexOf(this.type, this.address, codec.stage(what), end) >>> 0;
    this.heap.unstage();
    return index < length ? index : -1;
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

    const staged = codec.stageAll(checked);
    const handles = this.handlesOf(index, count);
    this.finish(this.exports.Splice(this.type, this.address, index, count, staged, checked.length));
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

  argsort(): Uint32Array {
    const { exports, heap } = this;
    const length = this.count();
    try {
      const order = heap.stage(4 * length);
      const outcome = this.codec.comparesInC && exports.ArgSortIfOrdered?.(this.type, this.address, order);
      if (!outcome) throw new TypeError(`The elements of a ${this.name} have no order for argsort() to use`);
      if (outcome < 0) throw heap.outOfMemory();
      return heap.u32.slice(order >>> 2, (order >>> 2) + length);
    } finally {
      heap.unstage();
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

  private isPlainIndex(index: unknown): boolean {
    const { address } = this;
    return (
      typeof index === 'number' &&
      index >>> 0 === index &&
      address !== 0 &&
      index < this.heap.i32[(address + VECTOR_SIZE_OFFSET) >>> 2]
    );
  }

  private existing(index: number): number {
    const length = this.count();
    const position = relativeIndex(index, length);
    if (position >= 0 && Number.isInteger(index)) return position;
    throw outOfRange('The index', `that of one of the ${length} elements`, index);
  }

  private fillRange(index: number, count: number, checked: unknown): void {
    const { codec } = this;
    const { handles } = codec;
    if (!handles) {
      this.finish(this.exports.Fill(this.type, this.address, index, count, codec.stage(checked)));
      return;
    }
    // Each element needs a handle of its own.
    if (checked !== undefined) handles.checkRoom(count);
    for (let i = index; i < index + count; i++) handles.overwrite(this.slot(i), checked);
  }

  /** A copy of the handles of `'any'` elements; undefined for other types. */
  private handlesOf(index: number, count: number): Int32Array | undefined {
    if (this.codec.comparesInC || count <= 0) return undefined;
    const start = this.slot(index) >>> 2;
    return this.heap.i32.slice(start, start + count);
  }

  private releaseEach(handles: Int32Array | undefined): void {
    if (handles) for (const handle of handles) this.codec.handles?.release(handle);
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
