import { StringCodec } from '../../elements/codecs/string-codec.js';
import type { ManyEntries } from '../../elements/columns.js';
import type {
  ElementType,
  ElementTypeFor,
  IfNamed,
  KeyType,
  MapOfNumbers,
  Name,
  Named,
  ValueOf,
} from '../../elements/element-types.js';
import { packOrdered, refuseComparator } from '../../elements/tuples/ordered.js';
import type { KeyOf, OrderedType, OrderedTypeFor, Prefix } from '../../elements/tuples/types.js';
import { TREE_IMAGE } from '../../generated/tree-image.js';
import { storeBehind, withOwnMethods } from '../../object/front.js';
import { LEND, lend } from '../../object/handle.js';
import type { HasForEach } from '../../object/iterator.js';
import type { Binding } from '../base/binding.js';
import { takeNewStore } from '../base/container.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { PrebuiltBindings } from '../base/prebuilt-bindings.js';
import { reservedStore } from '../base/siblings.js';
import { fillMap } from '../keyed/fill-map.js';
import { KeyedMap } from '../keyed/keyed-map.js';
import { type Bounds, cutAt, EVERYTHING, type RangeOptions, spanOf } from './cut.js';
import { RangeEntries, RangeKeys } from './iterators.js';
import { deleteBetween } from './range.js';
import { itemAt, nearest, rankOf, takeEnd } from './tree.js';
import { TreeMapStore } from './tree-map-store.js';

/** A `Map` that keeps its keys in order, as a B+ tree in WebAssembly memory. */
class TreeMap<K, V> extends KeyedMap<K, V> {
  readonly #store = takeNewStore<TreeMapStore<K, V>>();

  /** @internal */
  constructor(
    keyType: OrderedType | Binding,
    valueType?: ElementType,
    entries?: Iterable<readonly [K, V]> | null,
    extra?: unknown,
  ) {
    // A subclass may pass on all its arguments, with a callback of its own among them.
    refuseComparator('TreeMap', keyType, valueType, entries, new.target === TreeMap && extra);
    super(
      reservedStore<TreeMapStore<K, V>>(new.target) ??
        new TreeMapStore<K, V>(bindings.get(keyType, valueType)),
    );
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

  dispose(): void {
    (#store in this ? this.#store : behind<K, V>(this)).dispose();
  }

  /** @internal */
  [LEND](): void {
    if (#store in this) lend(this.#store);
  }
}

const bindings = /* @__PURE__ */ new PrebuiltBindings(TREE_IMAGE, 'TreeMap', TreeMap, StringCodec, [
  packOrdered,
]);

function behind<K, V>(receiver: TreeMap<K, V>): TreeMapStore<K, V> {
  return storeBehind(receiver, TreeMapStore<K, V>, 'TreeMap');
}

export interface TreeMapConstructor {
  /** A map from `keyType` to `valueType`, with `entries` if given. O(k log k). */
  new <Key extends KeyType, Value extends KeyType, _Spare>(
    keyType: Key,
    valueType: Value,
    entries?:
      | Iterable<NoInfer<readonly [ValueOf<Key>, ValueOf<Value>]>>
      | NoInfer<ManyEntries<ValueOf<Key>, ValueOf<Value>>>
      | null,
  ): TypedTreeMap<ValueOf<Key>, ValueOf<Value>>;
  new <Key extends KeyType, V, _Spare>(
    keyType: Key,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<ValueOf<Key>>, V]> | ManyEntries<NoInfer<ValueOf<Key>>, V> | null,
  ): TypedTreeMap<ValueOf<Key>, V>;
  /** With tuples as keys, or in descending order. */
  new <Key extends OrderedType, Value extends KeyType, _Spare>(
    keyType: Key,
    valueType: Value,
    entries?:
      | Iterable<NoInfer<readonly [KeyOf<Key>, ValueOf<Value>]>>
      | NoInfer<ManyEntries<KeyOf<Key>, ValueOf<Value>>>
      | null,
  ): TypedTreeMap<KeyOf<Key>, ValueOf<Value>>;
  new <Key extends OrderedType, V, _Spare>(
    keyType: Key,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<KeyOf<Key>>, V]> | ManyEntries<NoInfer<KeyOf<Key>>, V> | null,
  ): TypedTreeMap<KeyOf<Key>, V>;
  new <Key, Value, Now = true>(
    keyType: Name<Key, Now>,
    valueType: Name<Value, Now>,
    entries?: Iterable<NoInfer<readonly [Named<Key, Now>, Named<Value, Now>]>> | null,
  ): TypedTreeMap<Named<Key, Now>, IfNamed<Key, Now, Named<Value, Now>, Value>>;
  new <Key, V = unknown, Now = true>(
    keyType: Name<Key, Now>,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<Named<Key, Now>>, V]> | null,
  ): TypedTreeMap<Named<Key, Now>, V>;
  new <K, V>(
    keyType: NoInfer<OrderedTypeFor<K>>,
    valueType: NoInfer<ElementTypeFor<V>>,
    entries?: Iterable<readonly [K, V]> | NoInfer<ManyEntries<K, V>> | null,
  ): TypedTreeMap<K, V>;
  /** TypeScript reports a failed call against the last signature. This one blames the argument that is wrong. */
  new <Key extends OrderedType, Value extends KeyType | 'any', _Spare>(
    keyType: Key,
    valueType: Value,
    entries?: NoInfer<
      Iterable<readonly [KeyOf<Key>, ValueOf<Value>]> | ManyEntries<KeyOf<Key>, ValueOf<Value>>
    > | null,
  ): TypedTreeMap<unknown, unknown>;
  /** The map that `toBytes()` of a hash map or tree map with these types has saved. O(n log n); O(n) if in order. */
  fromBytes<Key extends OrderedType, Value extends KeyType>(
    keyType: Key,
    valueType: Value,
    bytes: SavedBytes,
  ): TypedTreeMap<KeyOf<Key>, ValueOf<Value>>;
  readonly prototype: TypedTreeMap<unknown, unknown>;
}

const TypedTreeMap = /* @__PURE__ */ withOwnMethods(TreeMap, behind) as TreeMapConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedTreeMap<K, V> extends TreeMap<K, V> {}

export { TypedTreeMap as TreeMap };
