import { COLUMN } from '../../elements/bulk-arguments.js';
import type { ElementType, KeyType } from '../../elements/element-types.js';
import type { TypedArrayFor } from '../../elements/typed-array.js';
import { SEQUENCE_IMAGE } from '../../generated/sequence-image.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import type { Binding } from '../base/binding.js';
import type { GenericClass, SequenceConstructor } from '../base/constructors.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import {
  anyGives,
  filter,
  findEntry,
  join,
  map,
  type Reducer,
  reduce,
  type Visitor,
} from './array-methods.js';
import { search } from './matching.js';
import { fillSequence, pushSeveral, Sequence } from './sequence.js';
import { VectorStore } from './vector-store.js';

/** A growing array in one block of WebAssembly memory. `Elements` is the typed array with the same bytes. */
class Vector<T, Elements = TypedArrayFor<T>> extends Sequence<T> {
  readonly #store = ownStore<VectorStore<T>>(this);

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(stores.create(new.target, type));
    if (items != null) fillSequence(this, items);
  }

  static fromBytes(type: KeyType, bytes: SavedBytes): Vector<unknown> {
    return loadInto(new Vector(type), bytes);
  }

  get length(): number {
    return (#store in this ? this.#store : behind<T>(this)).count();
  }

  /** Adds `values`, or none if one is refused, and returns the new length. Amortised O(1) each. */
  push(...values: T[]): number;
  push(value: T): number {
    const store = #store in this ? this.#store : behind<T>(this);
    // biome-ignore lint/complexity/noArguments: a rest parameter would cost an array on every call
    return arguments.length === 1 ? store.push(value) : pushSeveral.apply(this, arguments as unknown as T[]);
  }

  /** Removes and returns the element that was pushed last, or `undefined` if there is none. O(1). */
  pop(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).pop();
  }

  /** The element at `index`, counted from the end if negative, or `undefined`. O(1). */
  at(index: number): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).at(index);
  }

  /** Replaces the element at `index`, counted from the end if negative. There must be one. O(1). */
  set(index: number, value: T): this {
    (#store in this ? this.#store : behind<T>(this)).set(index, value);
    return this;
  }

  /** Removes `deleteCount` elements from `start` on, inserts `items` there, and returns the removed ones. O(n + k). */
  splice(start: number, deleteCount?: number, ...items: T[]): T[];
  splice(...args: unknown[]): T[] {
    const [start = 0, deleteCount = args.length === 1 ? Infinity : 0] = args;
    return behind(this).splice(start, deleteCount, args.slice(2));
  }

  /** Drops elements from the end, or adds copies of `value`; by default 0, `0n`, `''` or `undefined`. O(k). */
  resize(length: number, value?: T): this {
    (#store in this ? this.#store : behind<T>(this)).resize(length, value);
    return this;
  }

  /** Makes room for `capacity` elements in all. O(n). */
  reserve(capacity: number): this {
    behind(this).reserve(capacity);
    return this;
  }

  /** Stores `value` from `start` up to `end`, as `Array`'s `fill` does. O(k). */
  fill(value: T, start = 0, end = Infinity): this {
    behind(this).fill(value, start, end);
    return this;
  }

  /** Whether an element from `fromIndex` on equals `value`. NaN equals NaN. O(n). */
  includes(value: T, fromIndex = 0): boolean {
    return search(behind(this), value, fromIndex) >= 0;
  }

  /** The first index from `fromIndex` on whose element equals `value`, or -1. NaN is never found. O(n). */
  indexOf(value: T, fromIndex = 0): number {
    const index = search(behind(this), value, fromIndex);
    return Number.isNaN(value) ? -1 : index;
  }

  /** The last index up to `fromIndex` whose element equals `value`, or -1. NaN is never found. O(n). */
  lastIndexOf(value: T, fromIndex?: number): number;
  lastIndexOf(value: T, ...rest: (number | undefined)[]): number {
    const [fromIndex = rest.length === 0 ? Infinity : 0] = rest;
    return behind(this).lastIndexOf(value, fromIndex);
  }

  /** The elements from `start` up to `end`, in an array. Negative bounds count from the end. O(k). */
  slice(start = 0, end = Infinity): T[] {
    return behind(this).slice(start, end);
  }

  /** What `callback` returns for each element, in an array. O(n). */
  map<Result>(callback: Visitor<T, this, Result>, thisArg?: unknown): Result[] {
    return map(behind(this), this, callback, thisArg);
  }

  /** The elements that pass `test`, in an array. O(n). */
  filter<Kept extends T>(
    test: (value: T, index: number, vector: this) => value is Kept,
    thisArg?: unknown,
  ): Kept[];
  filter(test: Visitor<T, this>, thisArg?: unknown): T[];
  filter(test: Visitor<T, this>, thisArg?: unknown): T[] {
    return filter(behind(this), this, test, thisArg);
  }

  /** Folds the elements into one value, starting from `initial`, or else from the first element. O(n). */
  reduce(callback: Reducer<T, this, T>): T;
  reduce(callback: Reducer<T, this, T>, initial: T): T;
  reduce<Result>(callback: Reducer<T, this, Result>, initial: Result): Result;
  reduce(callback: unknown, ...initial: unknown[]): unknown {
    return reduce(behind(this), this, callback as Reducer<T, this, unknown>, initial);
  }

  /** The first element that passes `test`, or `undefined`. O(n). */
  find<Found extends T>(
    test: (value: T, index: number, vector: this) => value is Found,
    thisArg?: unknown,
  ): Found | undefined;
  find(test: Visitor<T, this>, thisArg?: unknown): T | undefined;
  find(test: Visitor<T, this>, thisArg?: unknown): T | undefined {
    return findEntry(behind(this), this, test, thisArg).value;
  }

  /** The index of the first element that passes `test`, or -1. O(n). */
  findIndex(test: Visitor<T, this>, thisArg?: unknown): number {
    return findEntry(behind(this), this, test, thisArg).index;
  }

  /** Whether any element passes `test`. O(n). */
  some(test: Visitor<T, this>, thisArg?: unknown): boolean {
    return anyGives(true, behind(this), this, test, thisArg);
  }

  /** Whether all elements pass `test`. O(n). */
  every(test: Visitor<T, this>, thisArg?: unknown): boolean {
    return !anyGives(false, behind(this), this, test, thisArg);
  }

  /** The elements as text, with `separator` between them. `null` and `undefined` give none. O(n). */
  join(separator = ','): string {
    return join(behind(this), separator);
  }

  /**
   * Sorts in place. Without `compare`, numbers go by value with NaN last, in O(n), and strings as `<` orders them.
   * With it, the sort is `Array`'s: stable, with `undefined` last. O(n log n).
   */
  sort(compare?: (left: T, right: T) => number): this {
    behind(this).sort(compare);
    return this;
  }

  /** The indices in the order that `sort()` would give their elements. Stable. O(n) for numbers, or else O(n log n). */
  argsort(): Uint32Array {
    return behind(this).argsort();
  }

  /** Reverses in place. O(n). */
  reverse(): this {
    behind(this).reverse();
    return this;
  }

  /** A copy of the numbers, in a typed array with its own buffer. O(n). */
  toTypedArray(this: Iterable<number | bigint>): Elements;
  toTypedArray(): Elements {
    return behind(this).numbers().slice() as Elements;
  }

  /**
   * The numbers themselves, as a typed array over WebAssembly memory. O(1).
   *
   * The view dies when this vector changes its length or capacity or is disposed of, and when any Vector, List or
   * Queue allocates. A dead view is empty or shows memory that is no longer the vector's: never write to it.
   */
  view(this: Iterable<number | bigint>): Elements;
  view(): Elements {
    return behind(this).view() as Elements;
  }

  [Symbol.iterator](): ArrayIterator<T> {
    return (#store in this ? this.#store : behind<T>(this)).items();
  }

  dispose(): void {
    (#store in this ? this.#store : behind<T>(this)).dispose();
  }

  /** @internal */
  [REPORT_STORE](): void {
    if (#store in this) reportStore(this.#store);
  }

  /** @internal */
  [COLUMN](): ArrayLike<unknown> {
    return behind(this)[COLUMN]();
  }
}

const stores = /* @__PURE__ */ new StoreFactory({
  kind: 'Vector',
  Class: Vector,
  image: SEQUENCE_IMAGE,
  newStore: (binding) => new VectorStore(binding),
});

function behind<T>(receiver: Vector<T, unknown>): VectorStore<T> {
  return storeBehind(receiver, VectorStore<T>, 'Vector');
}

export interface GenericVector extends GenericClass {
  readonly instance: TypedVector<this['first'], this['second']>;
}

const TypedVector = /* @__PURE__ */ checkingReceivers(Vector, behind) as SequenceConstructor<
  GenericVector,
  'any'
>;
interface TypedVector<T, Elements = TypedArrayFor<T>> extends Vector<T, Elements> {}

export { TypedVector as Vector };
