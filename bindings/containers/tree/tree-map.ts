import type { ElementType, KeyType } from '../../elements/element-types.js';
import { packOrdered, refuseComparator } from '../../elements/tuples/ordered.js';
import type { OrderedType, Prefix } from '../../elements/tuples/types.js';
import type { MapOfNumbers } from '../../elements/type-names.js';
import { TREE_IMAGE } from '../../generated/tree-image.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import type { HasForEach } from '../../object/iterator.js';
import { checkingReceivers } from '../../object/receivers.js';
import type { Binding } from '../base/binding.js';
import type { GenericClass, KeyedMapConstructor } from '../base/constructors.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import { fillMap } from '../keyed/fill-map.js';
import { KeyedMap } from '../keyed/keyed-map.js';
import { type Bounds, cutAt, EVERYTHING, type RangeOptions, spanOf } from './cut.js';
import { RangeEntries, RangeKeys } from './iterators.js';
import { deleteBetween } from './range.js';
import { itemAt, nearest, rankOf, takeEnd } from './tree.js';
import { TreeMapStore } from './tree-map-store.js';

/** A `Map` that keeps its keys in order, as a B+ tree in WebAssembly memory. */
class TreeMap<K, V> extends KeyedMap<K, V> {
  readonly #store = ownStore<TreeMapStore<K, V>>(this);

  /** @internal */
  constructor(
    keyType: OrderedType | Binding,
    valueType?: ElementType,
    entries?: Iterable<readonly [K, V]> | null,
    extra?: unknown,
  ) {
    refuseComparator('TreeMap', keyType, valueType, entries, new.target === TreeMap && extra);
    super(stores.create(new.target, keyType, valueType));
    if (entries != null) fillMap(this, entries);
  }

  /** @internal */
  static fromBytes(keyType: OrderedType, valueType: KeyType, bytes: SavedBytes): TreeMap<unknown, unknown> {
    return loadInto(new TreeMap(keyType, valueType), bytes);
  }

  get size(): number {
    return (#store in this ? this.#store : behind<K, V>(this)).count();
  }

  has(key: K): boolean {
    return (#store in this ? this.#store : behind<K, V>(this)).find(key) !== 0;
  }

  delete(key: K): boolean {
    return (#store in this ? this.#store : behind<K, V>(this)).remove(key);
  }

  get(key: K): V | undefined {
    return (#store in this ? this.#store : behind<K, V>(this)).get(key);
  }

  set(key: K, value: V): this {
    (#store in this ? this.#store : behind<K, V>(this)).set(key, value);
    return this;
  }

  put(key: K, value: V): boolean {
    return (#store in this ? this.#store : behind<K, V>(this)).setIf(false, key, value);
  }

  replace(key: K, value: V): boolean {
    return (#store in this ? this.#store : behind<K, V>(this)).setIf(true, key, value);
  }

  getOrInsert(key: K, value: V): V {
    return (#store in this ? this.#store : behind<K, V>(this)).getOrInsert(key, value);
  }

  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    return (#store in this ? this.#store : behind<K, V>(this)).getOrInsertComputed(key, compute);
  }

  increment<Now = true>(this: MapOfNumbers<V, Now>, key: K, by?: V & (number | bigint)): V;
  increment(key: K, by?: V & (number | bigint)): V {
    return (#store in this ? this.#store : behind<K, V>(this)).increment(key, by);
  }

  /** The entry of the lowest key, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return itemAt(#store in this ? this.#store : behind<K, V>(this), 0);
  }

  /** The entry of the highest key, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return itemAt(#store in this ? this.#store : behind<K, V>(this), -1);
  }

  /** Removes and returns the entry of the first key, or `undefined`. O(log n). */
  shift(): [K, V] | undefined {
    return takeEnd(#store in this ? this.#store : behind<K, V>(this), 'first');
  }

  /** Removes and returns the entry of the last key, or `undefined`. O(log n). */
  pop(): [K, V] | undefined {
    return takeEnd(#store in this ? this.#store : behind<K, V>(this), 'last');
  }

  /** The entry of the highest key that is not above `bound`, or `undefined`. O(log n). */
  floor(bound: K | Prefix<K>): [K, V] | undefined {
    return nearest(#store in this ? this.#store : behind<K, V>(this), bound, false, true);
  }

  /** The entry of the lowest key that is not below `bound`, or `undefined`. O(log n). */
  ceiling(bound: K | Prefix<K>): [K, V] | undefined {
    return nearest(#store in this ? this.#store : behind<K, V>(this), bound, true, true);
  }

  /** The entry of the highest key below `bound`, or `undefined`. O(log n). */
  lower(bound: K | Prefix<K>): [K, V] | undefined {
    return nearest(#store in this ? this.#store : behind<K, V>(this), bound, false, false);
  }

  /** The entry of the lowest key above `bound`, or `undefined`. O(log n). */
  higher(bound: K | Prefix<K>): [K, V] | undefined {
    return nearest(#store in this ? this.#store : behind<K, V>(this), bound, true, false);
  }

  /** The entry at `index` in ascending order, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): [K, V] | undefined {
    return itemAt(#store in this ? this.#store : behind<K, V>(this), index);
  }

  /** How many keys are below `bound`. O(log n). */
  rank(bound: K | Prefix<K>): number {
    const store = #store in this ? this.#store : behind<K, V>(this);
    return rankOf(store, cutAt(store.keyCodec, bound, false));
  }

  /** The entries within the bounds, ascending unless `reverse` is set. O(log n), then O(1) a step. */
  range(options: RangeOptions<K | Prefix<K>> = {}): MapIterator<[K, V]> & HasForEach<[K, V]> {
    const store = #store in this ? this.#store : behind<K, V>(this);
    return new RangeEntries(store, spanOf(store.keyCodec, options));
  }

  /** The keys, ascending. O(1) a step. */
  keys(): SetIterator<K> {
    return new RangeKeys(#store in this ? this.#store : behind<K, V>(this), EVERYTHING);
  }

  /** `[key, value]` for each entry, ascending. O(1) a step. */
  entries(): MapIterator<[K, V]> {
    return new RangeEntries(#store in this ? this.#store : behind<K, V>(this), EVERYTHING);
  }

  /** Removes the entries within `bounds`, and returns how many there were. O(log n + k). */
  deleteRange(bounds: Bounds<K | Prefix<K>>): number {
    return deleteBetween(behind(this), bounds);
  }

  [Symbol.iterator](): MapIterator<[K, V]> {
    if (!(#store in this)) behind(this);
    return this.entries();
  }

  dispose(): void {
    (#store in this ? this.#store : behind<K, V>(this)).dispose();
  }

  /** @internal */
  [REPORT_STORE](): void {
    if (#store in this) reportStore(this.#store);
  }
}

const stores = /* @__PURE__ */ new StoreFactory({
  kind: 'TreeMap',
  Class: TreeMap,
  image: TREE_IMAGE,
  newStore: (binding) => new TreeMapStore(binding),
  packers: [packOrdered],
});

function behind<K, V>(receiver: TreeMap<K, V>): TreeMapStore<K, V> {
  return storeBehind(receiver, TreeMapStore<K, V>, 'TreeMap');
}

export interface GenericTreeMap extends GenericClass {
  readonly instance: TypedTreeMap<this['first'], this['second']>;
}

const TypedTreeMap = /* @__PURE__ */ checkingReceivers(TreeMap, behind) as KeyedMapConstructor<
  GenericTreeMap,
  'ordered'
>;
interface TypedTreeMap<K, V> extends TreeMap<K, V> {}

export { TypedTreeMap as TreeMap };
