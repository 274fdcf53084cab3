import { CompactStringCodec } from '../../elements/codecs/compact-string-codec.js';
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
import { packHashed } from '../../elements/tuples/hashed.js';
import type { HashedType, HashedTypeFor, KeyOf } from '../../elements/tuples/types.js';
import { HASH_IMAGE } from '../../generated/hash-image.js';
import { storeBehind, withOwnMethods } from '../../object/front.js';
import { LEND, lend } from '../../object/handle.js';
import { comparedUnordered } from '../../object/unordered.js';
import type { Binding } from '../base/binding.js';
import { takeNewStore } from '../base/container.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { PrebuiltBindings } from '../base/prebuilt-bindings.js';
import { reservedStore } from '../base/siblings.js';
import { fillMap } from '../keyed/fill-map.js';
import { KeyIterator } from '../keyed/iterators.js';
import { KeyedMap } from '../keyed/keyed-map.js';
import { HashMapStore, hashMapStore } from './hash-map-store.js';
import { reserve } from './table.js';

/** A `Map` with one type of key and one of value, in a hash table in WebAssembly memory. Its order is unspecified. */
class HashMap<K, V> extends KeyedMap<K, V> {
  readonly #store = takeNewStore<HashMapStore<K, V>>();

  /** @internal */
  constructor(
    keyType: HashedType | Binding,
    valueType?: ElementType,
    entries?: Iterable<readonly [K, V]> | null,
  ) {
    super(
      reservedStore<HashMapStore<K, V>>(new.target) ?? hashMapStore<K, V>(bindings.get(keyType, valueType)),
    );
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
    return new KeyIterator(#store in this ? this.#store : behind<K, V>(this));
  }

  entries(): MapIterator<[K, V]> {
    return (#store in this ? this.#store : behind<K, V>(this)).items();
  }

  /** Makes room for `size` entries in all, so that adding them need not grow the table. O(n + size). */
  reserve(size: number): this {
    reserve(behind(this), size);
    return this;
  }

  dispose(): void {
    (#store in this ? this.#store : behind<K, V>(this)).dispose();
  }

  /** @internal */
  [LEND](): void {
    if (#store in this) lend(this.#store);
  }
}

const bindings = /* @__PURE__ */ new PrebuiltBindings(HASH_IMAGE, 'HashMap', HashMap, CompactStringCodec, [
  packHashed,
]);

function behind<K, V>(receiver: HashMap<K, V>): HashMapStore<K, V> {
  return storeBehind(receiver, HashMapStore<K, V>, 'HashMap');
}

export interface HashMapConstructor {
  /** A map from `keyType` to `valueType`, with `entries` if given. O(k). */
  new <Key extends KeyType, Value extends KeyType, _Spare>(
    keyType: Key,
    valueType: Value,
    entries?:
      | Iterable<NoInfer<readonly [ValueOf<Key>, ValueOf<Value>]>>
      | NoInfer<ManyEntries<ValueOf<Key>, ValueOf<Value>>>
      | null,
  ): TypedHashMap<ValueOf<Key>, ValueOf<Value>>;
  new <Key extends KeyType, V, _Spare>(
    keyType: Key,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<ValueOf<Key>>, V]> | ManyEntries<NoInfer<ValueOf<Key>>, V> | null,
  ): TypedHashMap<ValueOf<Key>, V>;
  /** With tuples as keys. */
  new <Key extends HashedType, Value extends KeyType, _Spare>(
    keyType: Key,
    valueType: Value,
    entries?:
      | Iterable<NoInfer<readonly [KeyOf<Key>, ValueOf<Value>]>>
      | NoInfer<ManyEntries<KeyOf<Key>, ValueOf<Value>>>
      | null,
  ): TypedHashMap<KeyOf<Key>, ValueOf<Value>>;
  new <Key extends HashedType, V, _Spare>(
    keyType: Key,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<KeyOf<Key>>, V]> | ManyEntries<NoInfer<KeyOf<Key>>, V> | null,
  ): TypedHashMap<KeyOf<Key>, V>;
  new <Key, Value, Now = true>(
    keyType: Name<Key, Now>,
    valueType: Name<Value, Now>,
    entries?: Iterable<NoInfer<readonly [Named<Key, Now>, Named<Value, Now>]>> | null,
  ): TypedHashMap<Named<Key, Now>, IfNamed<Key, Now, Named<Value, Now>, Value>>;
  new <Key, V = unknown, Now = true>(
    keyType: Name<Key, Now>,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<Named<Key, Now>>, V]> | null,
  ): TypedHashMap<Named<Key, Now>, V>;
  new <K, V>(
    keyType: NoInfer<HashedTypeFor<K>>,
    valueType: NoInfer<ElementTypeFor<V>>,
    entries?: Iterable<readonly [K, V]> | NoInfer<ManyEntries<K, V>> | null,
  ): TypedHashMap<K, V>;
  /** TypeScript reports a failed call against the last signature. This one blames the argument that is wrong. */
  new <Key extends HashedType, Value extends KeyType | 'any', _Spare>(
    keyType: Key,
    valueType: Value,
    entries?: NoInfer<
      Iterable<readonly [KeyOf<Key>, ValueOf<Value>]> | ManyEntries<KeyOf<Key>, ValueOf<Value>>
    > | null,
  ): TypedHashMap<unknown, unknown>;
  /** The map that `toBytes()` of a hash map or tree map with these types has saved. O(n). */
  fromBytes<Key extends HashedType, Value extends KeyType>(
    keyType: Key,
    valueType: Value,
    bytes: SavedBytes,
  ): TypedHashMap<KeyOf<Key>, ValueOf<Value>>;
  readonly prototype: TypedHashMap<unknown, unknown>;
}

const TypedHashMap = /* @__PURE__ */ withOwnMethods(
  /* @__PURE__ */ comparedUnordered(HashMap, 'KEYED'),
  behind,
) as HashMapConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedHashMap<K, V> extends HashMap<K, V> {}

export { TypedHashMap as HashMap };
