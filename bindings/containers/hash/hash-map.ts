import { boundCallback } from '../../checks/arguments.js';
import { CompactStringCodec } from '../../elements/codecs/compact-string-codec.js';
import type { ElementType, KeyType } from '../../elements/element-types.js';
import { packHashed } from '../../elements/tuples/hashed.js';
import type { HashedType } from '../../elements/tuples/types.js';
import type { MapOfNumbers } from '../../elements/type-names.js';
import { HASH_IMAGE } from '../../generated/hash-image.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import { comparedUnordered } from '../../object/unordered.js';
import type { Binding } from '../base/binding.js';
import type { GenericClass, KeyedMapConstructor } from '../base/constructors.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import { fillMap } from '../keyed/fill-map.js';
import { KeyedMap } from '../keyed/keyed-map.js';
import { HashMapStore, hashMapStore } from './hash-map-store.js';
import { PartIterator } from './iterators.js';
import { reserve } from './table.js';
import { TableWalk } from './walk.js';

/** A `Map` with one type of key and one of value, in a hash table in WebAssembly memory. Its order is unspecified. */
class HashMap<K, V> extends KeyedMap<K, V> {
  readonly #store = ownStore<HashMapStore<K, V>>(this);

  /** @internal */
  constructor(
    keyType: HashedType | Binding,
    valueType?: ElementType,
    entries?: Iterable<readonly [K, V]> | null,
  ) {
    super(stores.create(new.target, keyType, valueType));
    if (entries != null) fillMap(this, entries);
  }

  /** @internal */
  static fromBytes(keyType: HashedType, valueType: KeyType, bytes: SavedBytes): HashMap<unknown, unknown> {
    return loadInto(new HashMap(keyType, valueType), bytes);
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

  keys(): SetIterator<K> {
    return new PartIterator(#store in this ? this.#store : behind<K, V>(this));
  }

  entries(): MapIterator<[K, V]> {
    return (#store in this ? this.#store : behind<K, V>(this)).items();
  }

  override values(): MapIterator<V> {
    const store = #store in this ? this.#store : behind<K, V>(this);
    return new PartIterator(store, store.values);
  }

  override forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    const store = #store in this ? this.#store : behind<K, V>(this);
    const visit = boundCallback(callback, thisArg);
    new TableWalk(store).visitAll(visit, this, store.values);
  }

  /** Makes room for `size` entries in all, so that adding them need not grow the table. O(n + size). */
  reserve(size: number): this {
    reserve(behind(this), size);
    return this;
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
  kind: 'HashMap',
  Class: HashMap,
  image: HASH_IMAGE,
  newStore: hashMapStore,
  Strings: CompactStringCodec,
  packers: [packHashed],
});

function behind<K, V>(receiver: HashMap<K, V>): HashMapStore<K, V> {
  return storeBehind(receiver, HashMapStore<K, V>, 'HashMap');
}

export interface GenericHashMap extends GenericClass {
  readonly instance: TypedHashMap<this['first'], this['second']>;
}

const TypedHashMap = /* @__PURE__ */ checkingReceivers(
  /* @__PURE__ */ comparedUnordered(HashMap, 'KEYED'),
  behind,
) as KeyedMapConstructor<GenericHashMap, 'hashed'>;
interface TypedHashMap<K, V> extends HashMap<K, V> {}

export { TypedHashMap as HashMap };
