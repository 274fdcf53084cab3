import type { ElementType, KeyType } from '../../elements/element-types.js';
import { SEQUENCE_IMAGE } from '../../generated/sequence-image.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import type { Binding } from '../base/binding.js';
import type { GenericClass, SequenceConstructor } from '../base/constructors.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import { ListStore } from './list-store.js';
import { replaceMatches, search } from './matching.js';
import { fillSequence, pushSeveral, Sequence } from './sequence.js';

/** A stack: last in, first out. It iterates and searches from the newest element. */
class List<T> extends Sequence<T> {
  readonly #store = ownStore<ListStore<T>>(this);

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(stores.create(new.target, type));
    if (items != null) fillSequence(this, items);
  }

  static fromBytes(type: KeyType, bytes: SavedBytes): List<unknown> {
    return loadInto(new List(type), bytes);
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

  /** The newest element, or `undefined` if there is none. O(1). */
  peek(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).peek();
  }

  /** Whether an element equals `value`, as `Map`'s keys do. O(n). */
  includes(value: T): boolean {
    return search(behind(this), value, 0) >= 0;
  }

  /** Removes the newest `count` elements that equal `value`, and returns how many. `Infinity` means all. O(n). */
  remove(value: T, count = 1): number {
    return behind(this).remove(value, count);
  }

  /** Puts `replacement` in place of the newest `count` elements that equal `value`, and returns how many. O(n). */
  replace(value: T, replacement: T, count = 1): number {
    return replaceMatches(behind(this), value, replacement, count);
  }

  /**
   * The elements from the newest to the oldest. O(1) a step. Meanwhile it is safe to push, pop, replace, and remove
   * the current element; after any other `remove` the next step throws.
   */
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
}

const stores = /* @__PURE__ */ new StoreFactory({
  kind: 'List',
  Class: List,
  image: SEQUENCE_IMAGE,
  newStore: (binding) => new ListStore(binding),
});

function behind<T>(receiver: List<T>): ListStore<T> {
  return storeBehind(receiver, ListStore<T>, 'List');
}

export interface GenericList extends GenericClass {
  readonly instance: TypedList<this['first']>;
}

const TypedList = /* @__PURE__ */ checkingReceivers(List, behind) as SequenceConstructor<GenericList>;
interface TypedList<T> extends List<T> {}

export { TypedList as List };
