import { checkFunction } from '../../checks/arguments.js';
import { entryColumns } from '../../elements/bulk-arguments.js';
import type { ManyKeys } from '../../elements/columns.js';
import { packOrdered, refuseComparator, UTF16_BYTES } from '../../elements/tuples/ordered.js';
import { packer } from '../../elements/tuples/packed-type.js';
import type {
  HashedType,
  HashedTypeFor,
  KeyOf,
  OrderedType,
  OrderedTypeFor,
} from '../../elements/tuples/types.js';
import { PRIORITY_MAP_IMAGE } from '../../generated/priorityMap-image.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import { comparedUnordered } from '../../object/unordered.js';
import type { Binding } from '../base/binding.js';
import { Container } from '../base/container.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import { fillMap } from '../keyed/fill-map.js';
import { hasAll } from '../keyed/look-up-all.js';
import { PriorityMapStore } from './priority-map-store.js';

/** Unlike the values of other maps, priorities may be tuples. */
interface ManyPriorities<K, P> {
  readonly keys: ManyKeys<K>;
  readonly values: ManyKeys<P>;
}

type Entries<K, P> = Iterable<readonly [K, P]> | ManyPriorities<K, P> | null;

/** A heap with one priority for each key, which can be changed. The lowest leaves first; ties in no set order. */
class PriorityMap<K, P> extends Container<[key: K, priority: P], 'keyPriorities'> {
  readonly #store = ownStore<PriorityMapStore<K, P>>(this);

  /** @internal */
  constructor(
    keyType: HashedType | Binding,
    priorityType?: OrderedType,
    entries?: Entries<K, P>,
    extra?: unknown,
  ) {
    refuseComparator('PriorityMap', keyType, priorityType, entries, new.target === PriorityMap && extra);
    super(stores.create(new.target, keyType, priorityType));
    if (entries != null) fillMap(this, entries);
  }

  /** @internal */
  static fromBytes(keyType: HashedType, priorityType: OrderedType, bytes: SavedBytes): unknown {
    return loadInto(new PriorityMap(keyType, priorityType), bytes);
  }

  /** The number of keys. O(1). */
  get size(): number {
    return (#store in this ? this.#store : behind<K, P>(this)).count();
  }

  /** Whether `key` is there. O(1). */
  has(key: K): boolean {
    return (#store in this ? this.#store : behind<K, P>(this)).find(key) !== 0;
  }

  /** For each of `keys`, 1 if it is there and 0 if not. O(k). */
  hasAll(keys: ManyKeys<K>): Uint8Array<ArrayBuffer> {
    return hasAll(behind(this), keys);
  }

  /** The priority of `key`, or `undefined`. O(1). */
  get(key: K): P | undefined {
    return (#store in this ? this.#store : behind<K, P>(this)).get(key);
  }

  /** Adds `key` with `priority`, or moves it there, up or down. Amortised O(log n). */
  set(key: K, priority: P): this {
    (#store in this ? this.#store : behind<K, P>(this)).set(key, priority);
    return this;
  }

  /**
   * Gives each of `keys` the priority at its position in `priorities`, or changes nothing if one is refused. It also
   * takes both as `toColumns()` gives them. O(k log n).
   */
  setAll(...columns: [keys: ManyKeys<K>, priorities: ManyKeys<P>] | [columns: ManyPriorities<K, P>]): this;
  setAll(keys: unknown, priorities?: unknown): this {
    behind(this).setAll(...((priorities === undefined && entryColumns(keys)) || [keys, priorities]));
    return this;
  }

  /** Removes `key`, and tells whether it was there. O(log n). */
  delete(key: K): boolean {
    return (#store in this ? this.#store : behind<K, P>(this)).remove(key);
  }

  /** The entry of the lowest priority, or `undefined` if the map is empty. O(1). */
  peek(): [key: K, priority: P] | undefined {
    return (#store in this ? this.#store : behind<K, P>(this)).peek();
  }

  /** Removes and returns the entry of the lowest priority, or `undefined` if the map is empty. O(log n). */
  pop(): [key: K, priority: P] | undefined {
    return (#store in this ? this.#store : behind<K, P>(this)).pop();
  }

  /** The entries, lowest priority first. O(n log n). */
  override toArray(): [key: K, priority: P][] {
    return behind(this).items();
  }

  /** Calls `callback` with the priority and the key of each entry of `toArray()`. O(n log n). */
  forEach(callback: (priority: P, key: K, map: this) => void, thisArg?: unknown): void {
    behind(this);
    checkFunction('The callback', callback);
    for (const [key, priority] of this.toArray()) callback.call(thisArg, priority, key, this);
  }

  /** The keys of `toArray()`. O(n log n). */
  keys(): ArrayIterator<K> {
    return Array.from(behind(this).items(), ([key]) => key).values();
  }

  /** The priorities of `toArray()`. O(n log n). */
  values(): ArrayIterator<P> {
    return Array.from(behind(this).items(), ([, priority]) => priority).values();
  }

  /** Iterates over `toArray()`, so later changes do not show. O(n log n). */
  entries(): ArrayIterator<[key: K, priority: P]> {
    return behind(this).items().values();
  }

  /** The same as `entries()`. O(n log n). */
  [Symbol.iterator](): ArrayIterator<[key: K, priority: P]> {
    return behind(this).items().values();
  }

  dispose(): void {
    (#store in this ? this.#store : behind<K, P>(this)).dispose();
  }

  /** @internal */
  [REPORT_STORE](): void {
    if (#store in this) reportStore(this.#store);
  }
}

const stores = /* @__PURE__ */ new StoreFactory({
  kind: 'PriorityMap',
  Class: PriorityMap,
  image: PRIORITY_MAP_IMAGE,
  newStore: (binding) => new PriorityMapStore(binding),
  packers: [/* @__PURE__ */ packer('hashed', UTF16_BYTES), packOrdered],
});

/** Throws for any other receiver. */
function behind<K, P>(receiver: PriorityMap<K, P>): PriorityMapStore<K, P> {
  return storeBehind(receiver, PriorityMapStore<K, P>, 'PriorityMap');
}

/** As those of `base/constructors.ts`. Unlike the other maps, this one takes tuples as its second type. */
export interface PriorityMapConstructor {
  /** A map from keys of `keyType` to priorities of `priorityType`, with `entries` if given. O(k log k). */
  new <Key extends HashedType, Priority extends OrderedType, _Unused>(
    keyType: Key,
    priorityType: Priority,
    entries?: NoInfer<Entries<KeyOf<Key>, KeyOf<Priority>>>,
  ): TypedPriorityMap<KeyOf<Key>, KeyOf<Priority>>;
  new <K, P>(
    keyType: NoInfer<HashedTypeFor<K>>,
    priorityType: NoInfer<OrderedTypeFor<P>>,
    entries?: Entries<K, P>,
  ): TypedPriorityMap<K, P>;
  /** TypeScript reports a failed call against the last signature. This one blames the argument that is wrong. */
  new <Key extends HashedType, Priority extends OrderedType, _Unused>(
    keyType: Key,
    priorityType: Priority,
    entries?: NoInfer<Entries<KeyOf<Key>, KeyOf<Priority>>>,
  ): TypedPriorityMap<unknown, unknown>;
  /** The map that `toBytes()` of any kind of map saved. O(n log n). */
  fromBytes<Key extends HashedType, Priority extends OrderedType>(
    keyType: Key,
    priorityType: Priority,
    bytes: SavedBytes,
  ): TypedPriorityMap<KeyOf<Key>, KeyOf<Priority>>;
  readonly prototype: TypedPriorityMap<unknown, unknown>;
}

const TypedPriorityMap = /* @__PURE__ */ checkingReceivers(
  /* @__PURE__ */ comparedUnordered(PriorityMap, 'KEYED'),
  behind,
) as PriorityMapConstructor;
interface TypedPriorityMap<K, P> extends PriorityMap<K, P> {}

export { TypedPriorityMap as PriorityMap };
