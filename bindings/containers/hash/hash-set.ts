import { boundCallback } from '../../checks/arguments.js';
import { CompactStringCodec } from '../../elements/codecs/compact-string-codec.js';
import { packHashed } from '../../elements/tuples/hashed.js';
import type { HashedType } from '../../elements/tuples/types.js';
import { HASH_IMAGE } from '../../generated/hash-image.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import { comparedUnordered } from '../../object/unordered.js';
import type { Binding } from '../base/binding.js';
import type { GenericClass, KeyedSetConstructor } from '../base/constructors.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import { fillSet, KeyedSet } from '../keyed/keyed-set.js';
import { HashSetStore } from './hash-set-store.js';
import { reserve } from './table.js';
import { TableWalk } from './walk.js';

/** A `Set` of one type of key, in a hash table in WebAssembly memory. Its order is unspecified. */
class HashSet<T> extends KeyedSet<T> {
  readonly #store = ownStore<HashSetStore<T>>(this);

  /** @internal */
  constructor(type: HashedType | Binding, items?: Iterable<T> | null) {
    super(stores.create(new.target, type));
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

  override forEach(callback: (value: T, key: T, set: this) => void, thisArg?: unknown): void {
    const store = #store in this ? this.#store : behind<T>(this);
    const visit = boundCallback(callback, thisArg);
    new TableWalk(store).visitAll(visit, this);
  }

  /** Makes room for `size` keys in all, so that adding them need not grow the table. O(n + size). */
  reserve(size: number): this {
    reserve(behind(this), size);
    return this;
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
  kind: 'HashSet',
  Class: HashSet,
  image: HASH_IMAGE,
  newStore: (binding) => new HashSetStore(binding),
  Strings: CompactStringCodec,
  packers: [packHashed],
});

function behind<T>(receiver: HashSet<T>): HashSetStore<T> {
  return storeBehind(receiver, HashSetStore<T>, 'HashSet');
}

export interface GenericHashSet extends GenericClass {
  readonly instance: TypedHashSet<this['first']>;
}

const TypedHashSet = /* @__PURE__ */ checkingReceivers(
  /* @__PURE__ */ comparedUnordered(HashSet, 'SET'),
  behind,
) as KeyedSetConstructor<GenericHashSet, 'hashed'>;
interface TypedHashSet<T> extends HashSet<T> {}

export { TypedHashSet as HashSet };
