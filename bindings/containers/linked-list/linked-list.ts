import { checkFunction } from '../../checks/arguments.js';
import { type ElementType, isSameValue, type KeyType } from '../../elements/element-types.js';
import { LINKED_LIST_IMAGE } from '../../generated/linkedList-image.js';
import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import type { Binding } from '../base/binding.js';
import type { GenericClass, SequenceConstructor } from '../base/constructors.js';
import { Container } from '../base/container.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import type { Cursor } from './cursor.js';
import { ListIterator } from './iterator.js';
import { LinkedListStore } from './linked-list-store.js';

type Compare<T> = (left: T, right: T) => number;

/** A doubly linked list with cursors, after C++'s `std::list`. */
class LinkedList<T> extends Container<T> {
  readonly #store = ownStore<LinkedListStore<T>>(this);

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(stores.create(new.target, type));
    if (items != null) fillOrDispose(this.#store, () => this.#store.insertAll(items, false));
  }

  static fromBytes(type: KeyType, bytes: SavedBytes): LinkedList<unknown> {
    return loadInto(new LinkedList(type), bytes);
  }

  /** The number of elements. O(1). */
  get length(): number {
    return (#store in this ? this.#store : behind<T>(this)).count();
  }

  /** Appends `values`, or none if one is refused, and returns the new length. O(1) each. */
  push(...values: T[]): number;
  push(value: T): number {
    const store = #store in this ? this.#store : behind<T>(this);
    // biome-ignore lint/complexity/noArguments: a rest parameter would cost an array on every call
    if (arguments.length !== 1) return store.pushSeveral.apply(store, arguments as unknown as T[]);
    return store.push(value);
  }

  /** Prepends `values`, or none if one is refused, and returns the new length. O(1) each. */
  unshift(...values: T[]): number;
  unshift(value: T): number {
    const store = #store in this ? this.#store : behind<T>(this);
    // biome-ignore lint/complexity/noArguments: as in `push`
    if (arguments.length !== 1) return store.unshiftSeveral.apply(store, arguments as unknown as T[]);
    return store.unshift(value);
  }

  /** Removes and returns the last element, or `undefined` if there is none. O(1). */
  pop(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).pop();
  }

  /** Removes and returns the first element, or `undefined` if there is none. O(1). */
  shift(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).shift();
  }

  /** The cursor at the first element; `end()` if there is none. O(1). */
  begin(): Cursor<T> {
    return (#store in this ? this.#store : behind<T>(this)).begin();
  }

  /** The cursor after the last element. O(1). */
  end(): Cursor<T> {
    return (#store in this ? this.#store : behind<T>(this)).end();
  }

  /** Inserts `value` before `cursor`, and returns the cursor at it. O(1). */
  insert(cursor: Cursor<T>, value: T): Cursor<T> {
    return (#store in this ? this.#store : behind<T>(this)).insert(cursor, value);
  }

  /** Removes the element at `cursor`, or those from there up to `last`, and returns the cursor after. O(k). */
  erase(cursor: Cursor<T>, last?: Cursor<T>): Cursor<T> {
    return (#store in this ? this.#store : behind<T>(this)).erase(cursor, last);
  }

  /**
   * Moves elements of `other` to before `cursor`: all of them, the one at `first`, or those from `first` up to
   * `last`. With `first`, `other` may be this list. O(1), or O(k) for a range. Moving a whole list also takes a
   * step for each cursor and `'any'` value of the side that has fewer.
   */
  splice(cursor: Cursor<T>, other: LinkedList<T>, first?: Cursor<T>, last?: Cursor<T>): this {
    (#store in this ? this.#store : behind<T>(this)).splice(cursor, other, first, last);
    return this;
  }

  /** Moves all elements of `other` into their places here. Both must be sorted. Ties go to this list. O(n + m). */
  merge(other: LinkedList<T>, compare?: Compare<T>): this {
    behind(this).merge(other, compare);
    return this;
  }

  /** Sorts stably: ascending, or by `compare`, which `'any'` needs. O(n log n); O(n) for numbers without `compare`. */
  sort(compare?: Compare<T>): this {
    behind(this).sort(compare);
    return this;
  }

  /** Reverses the order of the elements. O(n). */
  reverse(): this {
    behind(this).reverse();
    return this;
  }

  /** Keeps only the first of each run of equal elements, or of those that `same` accepts. Returns how many went. O(n). */
  unique(same?: (kept: T, value: T) => unknown): number {
    const store = behind(this);
    if (same === undefined && store.codec.comparesInC) return store.removeRepeats();
    if (same !== undefined) checkFunction('The comparator', same);
    const isSame = same ?? isSameValue;
    let kept: T;
    return this.removeIf((value, index) => {
      if (index > 0 && isSame(kept, value)) return true;
      kept = value;
      return false;
    });
  }

  /** Removes every element that equals `value`, and returns how many. O(n). */
  remove(value: T): number {
    const store = behind(this);
    if (store.codec.comparesInC) return store.removeEqual(value);
    return this.removeIf((element) => isSameValue(element, value));
  }

  /** Removes every element that `matches` accepts, and returns how many. It asks about all before it removes any. O(n). */
  removeIf(matches: (value: T, index: number) => unknown): number {
    return behind(this).removeIf(matches);
  }

  /** Replaces the contents with `items`, or with `count` times `value`. O(n + k). */
  assign(items: Iterable<T>): this;
  assign(count: number, value: T): this;
  assign(source: Iterable<T> | number, value?: T): this {
    behind(this).assign(source, value);
    return this;
  }

  /** Drops elements from the end, or appends `value` or else the type's default, to reach `length`. O(k). */
  resize(length: number, value?: T): this {
    behind(this).resize(length, value);
    return this;
  }

  /** Exchanges the contents of two lists. Cursors follow their elements. O(1). */
  swap(other: LinkedList<T>): this {
    behind(this).swap(other);
    return this;
  }

  /** Calls `callback` for each element in order, and at most as often as there were elements. O(n). */
  forEach(callback: (value: T, index: number, list: this) => void, thisArg?: unknown): void {
    checkFunction('The callback', callback);
    let index = 0;
    const length = behind(this).count();
    for (const value of this) {
      callback.call(thisArg, value, index++, this);
      if (index === length) return;
    }
  }

  /** The elements in order, as an array. O(n). */
  override toArray(): T[] {
    return behind(this).toArray();
  }

  /** The elements in order. It follows insertions and removals, and throws after other changes. O(1) a step. */
  [Symbol.iterator](): ArrayIterator<T> {
    return (#store in this ? this.#store : behind<T>(this)).items();
  }

  /** The elements from the last to the first. O(1) a step. */
  reversed(): ArrayIterator<T> {
    return new ListIterator(behind(this), false);
  }

  dispose(): void {
    (#store in this ? this.#store : behind<T>(this)).dispose();
  }

  /** @internal */
  [REPORT_STORE](): void {
    if (#store in this) reportStore(this.#store);
  }
}

const stores = /* @__PURE__ */ new StoreFactory({
  kind: 'LinkedList',
  Class: LinkedList,
  image: LINKED_LIST_IMAGE,
  newStore: (binding) => new LinkedListStore(binding),
});

function behind<T>(receiver: LinkedList<T>): LinkedListStore<T> {
  return storeBehind(receiver, LinkedListStore<T>, 'LinkedList');
}

export interface GenericLinkedList extends GenericClass {
  readonly instance: TypedLinkedList<this['first']>;
}

const TypedLinkedList = /* @__PURE__ */ checkingReceivers(
  LinkedList,
  behind,
) as SequenceConstructor<GenericLinkedList>;
interface TypedLinkedList<T> extends LinkedList<T> {}

export { TypedLinkedList as LinkedList };
