import { type Binding, PrebuiltBindings } from '../binding.js';
import type { ElementType, ElementTypeFor, KeyType, ValueOf } from '../element-types.js';
import type { VectorExports } from '../generated/sequence.js';
import { SEQUENCE_IMAGE } from '../generated/sequence-image.js';
import { checkCount, checkFunction, checkIndex, clampIndex, relativeIndex } from '../runtime/arguments.js';
import { outOfRange } from '../runtime/errors.js';
import { sortedOrder, stageOrder } from '../sorted-order.js';
import type { TypedArray, TypedArrayFor, TypedArrays } from '../typed-array.js';
import { BlockSequence } from './block-sequence.js';
import { search } from './matching.js';
import { ELEMENT } from './sequence.js';

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  SEQUENCE_IMAGE,
  'Vector',
  (binding) => new Vector(binding),
);

/** Keeps a vector alive for as long as one of its views is. */
const viewOwners = /* @__PURE__ */ new WeakMap<TypedArray, unknown>();

/** A growing array in one block of WebAssembly memory. `Elements` is the typed array with the same bytes. */
class Vector<T, Elements = TypedArrayFor<T>> extends BlockSequence<T> {
  /** @internal */
  declare readonly exports: VectorExports;

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(bindings.get(type), items);
  }

  /** The element at `index`, counted from the end if negative, or `undefined`. O(1). */
  at(index: number): T | undefined {
    const position = relativeIndex(index, this.count());
    return position < 0 ? undefined : this.read(position);
  }

  /** Replaces the element at `index`, counted from the end if negative. There must be one. O(1). */
  set(index: number, value: T): this {
    if (!this.storeNumber(this.existing(index), value)) this.setThroughCodec(index, value);
    return this;
  }

  /** Removes `deleteCount` elements from `start` on, inserts `items` there, and returns the removed ones. O(n + k). */
  splice(start: number, deleteCount?: number, ...items: T[]): T[];
  splice(...args: unknown[]): T[] {
    const { codec } = this;
    const [start = 0, deleteCount = args.length === 1 ? Infinity : 0] = args;
    const from = checkIndex('The start', start);
    const most = checkIndex('deleteCount', deleteCount);
    const checked = codec.checkAll(args.slice(2), ELEMENT);
    const length = this.count();
    const index = clampIndex(from, length);
    const count = Math.max(Math.min(most, length - index), 0);
    const removed = codec.readAll(this.slot(index), count);
    // Room comes first: once the old elements are released, nothing may fail.
    const added = checked.length;
    const staged = codec.stageAll(checked);
    const hasRoom = added <= count || this.exports.ReserveMore(this.type, this.address, added - count);
    if (hasRoom) this.releaseRange(index, count);
    this.finish(hasRoom && this.exports.Splice(this.type, this.address, index, count, staged, added));
    return removed;
  }

  /** Drops elements from the end, or adds copies of `value`; by default 0, `0n`, `''` or `undefined`. O(k). */
  resize(length: number, value?: T): this {
    checkCount('The length', length);
    const checked = value === undefined ? undefined : this.codec.check(value, ELEMENT);
    const before = this.count();
    this.releaseRange(length, before - length);
    if (length >= 2 ** 32 || !this.exports.Resize(this.type, this.address, length))
      throw this.heap.outOfMemory();
    if (value === undefined || length <= before) return this;
    try {
      this.fillRange(before, length - before, checked);
    } catch (error) {
      this.exports.Resize(this.type, this.address, before);
      throw error;
    }
    return this;
  }

  /** Makes room for `capacity` elements in all. O(n). */
  reserve(capacity: number): this {
    checkCount('The capacity', capacity);
    const self = this.live();
    if (capacity >= 2 ** 32 || !this.exports.Reserve(this.type, self, capacity))
      throw this.heap.outOfMemory();
    return this;
  }

  /** Stores `value` from `start` up to `end`, as `Array`'s `fill` does. O(k). */
  fill(value: T, start = 0, end = Infinity): this {
    const from = checkIndex('The start', start);
    const to = checkIndex('The end', end);
    const checked = this.codec.check(value, ELEMENT);
    const length = this.count();
    const index = clampIndex(from, length);
    const count = clampIndex(to, length) - index;
    if (count > 0) this.fillRange(index, count, checked);
    return this;
  }

  /** Whether an element from `fromIndex` on equals `value`. NaN equals NaN. O(n). */
  includes(value: T, fromIndex = 0): boolean {
    return search(this, value, fromIndex) >= 0;
  }

  /** The first index from `fromIndex` on whose element equals `value`, or -1. NaN is never found. O(n). */
  indexOf(value: T, fromIndex = 0): number {
    const index = search(this, value, fromIndex);
    return Number.isNaN(value) ? -1 : index;
  }

  /**
   * Sorts in place. Without `compare`, numbers go by value with NaN last, in O(n), and strings as `<` orders them.
   * With it, the sort is `Array`'s: stable, with `undefined` last. O(n log n).
   */
  sort(compare?: (left: T, right: T) => number): this {
    const self = this.live();
    if (compare !== undefined) {
      this.sortBy(compare);
    } else if (!this.codec.comparesInC || !this.exports.SortIfOrdered?.(this.type, self)) {
      throw new TypeError(
        `The elements of a ${this.binding.name} have no order of their own; give sort() a comparator`,
      );
    }
    return this;
  }

  /** Reverses in place. O(n). */
  reverse(): this {
    this.exports.Reverse(this.type, this.live());
    return this;
  }

  /** A copy of the numbers, in a typed array with its own buffer. O(n). */
  toTypedArray(this: Iterable<number | bigint>): Elements;
  toTypedArray(): Elements {
    return this.numbers().slice() as Elements;
  }

  /**
   * The numbers themselves, as a typed array over WebAssembly memory. O(1).
   *
   * The view dies when this vector changes its length or capacity or is disposed of, and when any Vector, List or
   * Queue allocates. A dead view is empty or shows memory that is no longer the vector's: never write to it.
   */
  view(this: Iterable<number | bigint>): Elements;
  view(): Elements {
    const view = this.numbers();
    viewOwners.set(view, this);
    return view as Elements;
  }

  /** @internal */
  place(index: number): number {
    return index;
  }

  /** @internal */
  asColumn(): ArrayLike<unknown> {
    return this.codec.arrayType ? this.numbers() : this.toArray();
  }

  private numbers(): TypedArray {
    const length = this.count();
    const { arrayType } = this.codec;
    if (!arrayType) throw new TypeError(`No typed array holds the elements of a ${this.binding.name}`);
    return new arrayType(this.heap.u8.buffer, this.slot(0) >>> 0, length);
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
    const staged = codec.stage(checked);
    codec.release(this.slot(position));
    this.finish(this.exports.Set(this.type, this.address, position, staged));
  }

  private fillRange(index: number, count: number, checked: unknown): void {
    const { codec } = this;
    if (codec.comparesInC) {
      this.finish(this.exports.Fill(this.type, this.address, index, count, codec.stage(checked)));
      return;
    }
    // Each element needs a handle of its own.
    if (checked !== undefined) codec.expect(count);
    for (let i = index; i < index + count; i++) {
      codec.release(this.slot(i));
      codec.write(this.slot(i), checked);
    }
  }

  private releaseRange(index: number, count: number): void {
    const { codec } = this;
    if (!codec.comparesInC) for (let i = index; i < index + count; i++) codec.release(this.slot(i));
  }

  /** The comparator sees a snapshot, and the vector is not touched until it has answered for the last time. */
  private sortBy(compare: (left: T, right: T) => number): void {
    checkFunction('The comparator', compare);
    const order = sortedOrder(this.toArray(), compare);
    if (this.count() !== order.length) {
      throw new Error(`The comparator changed the length of the ${this.binding.name} that it was sorting`);
    }
    this.exports.Permute(this.type, this.address, stageOrder(this.heap, order));
    this.heap.unstage();
  }
}

export interface VectorConstructor {
  /** A vector of `type`, with `items` if given. O(k). */
  new <Type extends KeyType>(
    type: Type,
    items?: Iterable<NoInfer<ValueOf<Type>>>,
  ): TypedVector<ValueOf<Type>, TypedArrays[Type]>;
  new <T = unknown>(type: 'any', items?: Iterable<T>): TypedVector<T, never>;
  new <T = unknown>(type: NoInfer<ElementTypeFor<T>>, items?: Iterable<T>): TypedVector<T>;
  readonly prototype: TypedVector<unknown>;
}

// A class alone cannot infer `number` from 'i32', so users get it under the constructor type above.
const TypedVector = Vector as unknown as VectorConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedVector<T, Elements = TypedArrayFor<T>> extends Vector<T, Elements> {}

export { TypedVector as Vector };
