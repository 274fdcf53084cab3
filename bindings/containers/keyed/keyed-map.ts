import { boundCallback } from '../../checks/arguments.js';
import { entryColumns } from '../../elements/bulk-arguments.js';
import type { Column, Many, ManyEntries, ManyKeys } from '../../elements/columns.js';
import type { MapOfNumbers } from '../../elements/type-names.js';
import { storeBehind } from '../../object/front.js';
import { Container } from '../base/container.js';
import { ValueIterator } from './iterators.js';
import { hasAll, lookUpAll } from './look-up-all.js';
import { countAll, incrementAll, indexAll, setAll } from './map-changes.js';
import { MapStore } from './map-store.js';
import { topEntries } from './top.js';

/**
 * The members of `Map`, for `HashMap` and `TreeMap`. Each of those implements the hot ones itself.
 *
 * The costs below are a hash table's. In a tree each key that is looked up or stored costs O(log n).
 */
export abstract class KeyedMap<K, V> extends Container<[K, V], 'entries'> {
  /** The number of keys. O(1). */
  abstract get size(): number;

  /** Whether `key` is there. O(1). */
  abstract has(key: K): boolean;

  /** Removes `key`, and tells whether it was there. O(1). */
  abstract delete(key: K): boolean;

  /** The value of `key`, or `undefined`. O(1). */
  abstract get(key: K): V | undefined;

  /** Gives `key` the `value`, whether or not it had one. Amortised O(1). */
  abstract set(key: K, value: V): this;

  /** Adds the entry only if `key` has none, and tells whether it did. Amortised O(1). */
  abstract put(key: K, value: V): boolean;

  /** Changes the value only if `key` has one, and tells whether it did. O(1). */
  abstract replace(key: K, value: V): boolean;

  /** The value of `key`, which gets `value` first if it has none. Amortised O(1). */
  abstract getOrInsert(key: K, value: V): V;

  /** The value of `key`, which gets `compute(key)` first if it has none. Amortised O(1). */
  abstract getOrInsertComputed(key: K, compute: (key: K) => V): V;

  /** Adds `by`, or 1, to the number of `key`, which starts at 0, and returns the sum. Amortised O(1). */
  abstract increment<Now = true>(this: MapOfNumbers<V, Now>, key: K, by?: V & (number | bigint)): V;

  /** The keys: ascending in a tree, in no particular order in a hash table. O(1) a step. */
  abstract keys(): SetIterator<K>;

  /** `[key, value]` for each entry, in the order of `keys()`. O(1) a step. */
  abstract entries(): MapIterator<[K, V]>;

  /**
   * Gives each of `keys` the value at its position in `values`, or changes nothing if one is refused. It also takes
   * both as `toColumns()` gives them. O(k).
   */
  setAll(...columns: [keys: ManyKeys<K>, values: Many<V>] | [columns: ManyEntries<K, V>]): this;
  setAll(keys: unknown, values?: unknown): this {
    const store = storeOf(this);
    setAll(store, ...((values === undefined && entryColumns(keys)) || [keys, values]));
    return this;
  }

  /**
   * The value of each of `keys`, or `fallback` where it has none. O(k).
   * The result is a typed array if the values are numbers and it can hold `fallback`, and otherwise an `Array`.
   */
  getAll<Fallback = V>(keys: ManyKeys<K>, fallback: Fallback): Column<V | Fallback> {
    return lookUpAll(storeOf(this), keys, fallback);
  }

  /** For each of `keys`, 1 if it is there and 0 if not. O(k). */
  hasAll(keys: ManyKeys<K>): Uint8Array<ArrayBuffer> {
    return hasAll(storeOf(this), keys);
  }

  /**
   * The value of each of `keys`. A new key first gets the map's size as its value, which numbers the keys 0, 1, 2 and
   * so on. Changes nothing if a key is refused, or a value does not fit both the map and the result. O(k).
   */
  indexAll<Now = true>(this: MapOfNumbers<V, Now>, keys: ManyKeys<K>): Uint32Array<ArrayBuffer>;
  indexAll(keys: ManyKeys<K>): Uint32Array<ArrayBuffer> {
    return indexAll(storeOf(this), keys);
  }

  /** Increments each of `keys` by 1, or changes nothing if a key or a sum is refused. O(k). */
  countAll<Now = true>(this: MapOfNumbers<V, Now>, keys: ManyKeys<K>): this;
  countAll(keys: ManyKeys<K>): this {
    countAll(storeOf(this), keys);
    return this;
  }

  /** Increments each of `keys` by the amount at its position, or changes nothing if one or a sum is refused. O(k). */
  incrementAll(keys: ManyKeys<K>, amounts: Iterable<V & (number | bigint)>): this {
    incrementAll(storeOf(this), keys, amounts);
    return this;
  }

  /** The `count` entries with the highest numbers, highest first; of equal ones, the lowest key. O(n log count). */
  top<Now = true>(this: MapOfNumbers<V, Now>, count: number): [K, V][];
  top(count: number): [K, V][] {
    return topEntries(storeOf(this), count);
  }

  /** Calls `callback` with each value and its key. O(n). */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    const visit = boundCallback(callback, thisArg);
    const store = storeOf(this);
    const { heap, values } = store;
    for (const walk = store.walk(); walk.advance(); ) {
      visit(values.read(heap, walk.value), walk.readKey() as K, this);
    }
  }

  /** The values, in the order of `keys()`. O(1) a step. */
  values(): MapIterator<V> {
    const store = storeOf(this);
    return new ValueIterator(store, store.values);
  }

  /** The same as `entries()`. O(1) a step. */
  abstract override [Symbol.iterator](): MapIterator<[K, V]>;
}

function storeOf<K, V>(map: KeyedMap<K, V>): MapStore<K, V> {
  return storeBehind(map, MapStore<K, V>, 'map');
}
