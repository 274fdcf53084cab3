import { CompactStringCodec } from '../../elements/codecs/compact-string-codec.js';
import type { ManyKeys } from '../../elements/columns.js';
import type { KeyType, Name, Named, ValueOf } from '../../elements/element-types.js';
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
import { fillSet, KeyedSet } from '../keyed/keyed-set.js';
import { HashSetStore, hashSetStore } from './hash-set-store.js';
import { reserve } from './table.js';

/** A `Set` of one type of key, in a hash table in WebAssembly memory. Its order is unspecified. */
class HashSet<T> extends KeyedSet<T> {
  readonly #store = takeNewStore<HashSetStore<T>>();

  /** @internal */
  constructor(type: HashedType | Binding, items?: Iterable<T> | null) {
    super(reservedStore<HashSetStore<T>>(new.target) ?? hashSetStore<T>(bindings.get(type)));
    if (items != null) fillSet(this, items);
  }

  /** @internal */
  static fromBytes(type: HashedType, bytes: SavedBytes): HashSet<unknown> {
    return loadInto(new HashSet(type), bytes);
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

  keys(): SetIterator<T> {
    return (#store in this ? this.#store : behind<T>(this)).items();
  }

  /** Makes room for `size` keys in all, so that adding them need not grow the table. O(n + size). */
  reserve(size: number): this {
    reserve(behind(this), size);
    return this;
  }

  dispose(): void {
    (#store in this ? this.#store : behind<T>(this)).dispose();
  }

  /** @internal */
  [LEND](): void {
    if (#store in this) lend(this.#store);
  }
}

const bindings = /* @__PURE__ */ new PrebuiltBindings(HASH_IMAGE, 'HashSet', HashSet, CompactStringCodec, [
  packHashed,
]);

function behind<T>(receiver: HashSet<T>): HashSetStore<T> {
  return storeBehind(receiver, HashSetStore<T>, 'HashSet');
}

export interface HashSetConstructor {
  /** A set of `type`, with `items` if given. O(k). */
  new <Type extends KeyType, _Spare>(
    type: Type,
    items?: NoInfer<ManyKeys<ValueOf<Type>>> | null,
  ): TypedHashSet<ValueOf<Type>>;
  /** With tuples as keys. */
  new <Type extends HashedType, _Spare>(
    type: Type,
    items?: NoInfer<ManyKeys<KeyOf<Type>>> | null,
  ): TypedHashSet<KeyOf<Type>>;
  new <Type, Now = true>(
    type: Name<Type, Now>,
    items?: Iterable<NoInfer<Named<Type, Now>>> | null,
  ): TypedHashSet<Named<Type, Now>>;
  new <T>(
    type: NoInfer<HashedTypeFor<T>>,
    items?: Iterable<T> | NoInfer<ManyKeys<T>> | null,
  ): TypedHashSet<T>;
  /** The set that `toBytes()` of a hash set or tree set with these types has saved. O(n). */
  fromBytes<Type extends HashedType>(type: Type, bytes: SavedBytes): TypedHashSet<KeyOf<Type>>;
  readonly prototype: TypedHashSet<unknown>;
}

const TypedHashSet = /* @__PURE__ */ withOwnMethods(
  /* @__PURE__ */ comparedUnordered(HashSet, 'SET'),
  behind,
) as HashSetConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedHashSet<T> extends HashSet<T> {}

export { TypedHashSet as HashSet };
