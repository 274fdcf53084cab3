import { packOrdered, refuseComparator } from '../../elements/tuples/ordered.js';
import type { OrderedType, Prefix } from '../../elements/tuples/types.js';
import { TREE_IMAGE } from '../../generated/tree-image.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import type { HasForEach } from '../../object/iterator.js';
import { checkingReceivers } from '../../object/receivers.js';
import type { Binding } from '../base/binding.js';
import type { GenericClass, KeyedSetConstructor } from '../base/constructors.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import { fillSet, KeyedSet } from '../keyed/keyed-set.js';
import { type Bounds, cutAt, EVERYTHING, type RangeOptions, spanOf } from './cut.js';
import { RangeKeys } from './iterators.js';
import { deleteBetween } from './range.js';
import { itemAt, nearest, rankOf, takeEnd } from './tree.js';
import { TreeSetStore } from './tree-set-store.js';

/** A `Set` that keeps its keys in order, as a B+ tree in WebAssembly memory. */
class TreeSet<T> extends KeyedSet<T> {
  readonly #store = ownStore<TreeSetStore<T>>(this);

  /** @internal */
  constructor(type: OrderedType | Binding, items?: Iterable<T> | null, extra?: unknown) {
    refuseComparator('TreeSet', type, items, new.target === TreeSet && extra);
    super(stores.create(new.target, type));
    if (items != null) fillSet(this, items);
  }

  /** @internal */
  static fromBytes(type: OrderedType, bytes: SavedBytes): TreeSet<unknown> {
    return loadInto(new TreeSet(type), bytes);
  }

  get size(): number {
    return (#store in this ? this.#store : behind<T>(this)).count();
  }

  has(key: T): boolean {
    return (#store in this ? this.#store : behind<T>(this)).find(key) !== 0;
  }

  delete(key: T): boolean {
    return (#store in this ? this.#store : behind<T>(this)).remove(key);
  }

  add(value: T): this {
    (#store in this ? this.#store : behind<T>(this)).add(value);
    return this;
  }

  /** The lowest key, or `undefined`. O(log n). */
  first(): T | undefined {
    return itemAt(#store in this ? this.#store : behind<T>(this), 0);
  }

  /** The highest key, or `undefined`. O(log n). */
  last(): T | undefined {
    return itemAt(#store in this ? this.#store : behind<T>(this), -1);
  }

  /** Removes and returns the first key, or `undefined`. O(log n). */
  shift(): T | undefined {
    return takeEnd(#store in this ? this.#store : behind<T>(this), 'first');
  }

  /** Removes and returns the last key, or `undefined`. O(log n). */
  pop(): T | undefined {
    return takeEnd(#store in this ? this.#store : behind<T>(this), 'last');
  }

  /** The highest key that is not above `bound`, or `undefined`. O(log n). */
  floor(bound: T | Prefix<T>): T | undefined {
    return nearest(#store in this ? this.#store : behind<T>(this), bound, false, true);
  }

  /** The lowest key that is not below `bound`, or `undefined`. O(log n). */
  ceiling(bound: T | Prefix<T>): T | undefined {
    return nearest(#store in this ? this.#store : behind<T>(this), bound, true, true);
  }

  /** The highest key below `bound`, or `undefined`. O(log n). */
  lower(bound: T | Prefix<T>): T | undefined {
    return nearest(#store in this ? this.#store : behind<T>(this), bound, false, false);
  }

  /** The lowest key above `bound`, or `undefined`. O(log n). */
  higher(bound: T | Prefix<T>): T | undefined {
    return nearest(#store in this ? this.#store : behind<T>(this), bound, true, false);
  }

  /** The key at `index` in ascending order, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): T | undefined {
    return itemAt(#store in this ? this.#store : behind<T>(this), index);
  }

  /** How many keys are below `bound`. O(log n). */
  rank(bound: T | Prefix<T>): number {
    const store = #store in this ? this.#store : behind<T>(this);
    return rankOf(store, cutAt(store.keyCodec, bound, false));
  }

  /** The keys within the bounds, ascending unless `reverse` is set. O(log n), then O(1) a step. */
  range(options: RangeOptions<T | Prefix<T>> = {}): SetIterator<T> & HasForEach<T> {
    const store = #store in this ? this.#store : behind<T>(this);
    return new RangeKeys(store, spanOf(store.keyCodec, options));
  }

  /** The keys, ascending. O(1) a step. */
  keys(): SetIterator<T> {
    return new RangeKeys(#store in this ? this.#store : behind<T>(this), EVERYTHING);
  }

  /** Removes the keys within `bounds`, and returns how many there were. O(log n + k). */
  deleteRange(bounds: Bounds<T | Prefix<T>>): number {
    return deleteBetween(behind(this), bounds);
  }

  [Symbol.iterator](): SetIterator<T> {
    if (!(#store in this)) behind(this);
    return this.keys();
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
  kind: 'TreeSet',
  Class: TreeSet,
  image: TREE_IMAGE,
  newStore: (binding) => new TreeSetStore(binding),
  packers: [packOrdered],
});

function behind<T>(receiver: TreeSet<T>): TreeSetStore<T> {
  return storeBehind(receiver, TreeSetStore<T>, 'TreeSet');
}

export interface GenericTreeSet extends GenericClass {
  readonly instance: TypedTreeSet<this['first']>;
}

const TypedTreeSet = /* @__PURE__ */ checkingReceivers(TreeSet, behind) as KeyedSetConstructor<
  GenericTreeSet,
  'ordered'
>;
interface TypedTreeSet<T> extends TreeSet<T> {}

export { TypedTreeSet as TreeSet };
