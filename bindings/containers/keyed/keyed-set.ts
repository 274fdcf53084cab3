import { boundCallback } from '../../checks/arguments.js';
import type { ManyKeys } from '../../elements/columns.js';
import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { storeBehind } from '../../object/front.js';
import { Container, siblingOf } from '../base/container.js';
import { recordFor } from './by-value.js';
import { EntryIterator } from './iterators.js';
import { hasAll } from './look-up-all.js';
import type { SetLike } from './set-like.js';
import { type Algebra, SetStore } from './set-store.js';

/**
 * The members of `Set`, for `HashSet` and `TreeSet`. Each of those implements the hot ones itself.
 *
 * With n keys here and m in the other set, the costs below are a hash table's; a tree's are log n times as much.
 */
export abstract class KeyedSet<T> extends Container<T, 'keys'> {
  /** The number of keys. O(1). */
  abstract get size(): number;

  /** Whether `key` is there. O(1). */
  abstract has(key: T): boolean;

  /** Removes `key`, and tells whether it was there. O(1). */
  abstract delete(key: T): boolean;

  /** Adds `value` unless it is there. Amortised O(1). */
  abstract add(value: T): this;

  /** The keys: ascending in a tree, in no particular order in a hash table. O(1) a step. */
  abstract keys(): SetIterator<T>;

  /** Adds all `values`, or none if one is refused. O(k). */
  addAll(values: ManyKeys<T>): this {
    storeOf(this).addAll(values);
    return this;
  }

  /** For each of `keys`, 1 if it is there and 0 if not. O(k). */
  hasAll(keys: ManyKeys<T>): Uint8Array<ArrayBuffer> {
    return hasAll(storeOf(this), keys);
  }

  /** Calls `callback` with each key, twice over as `Set` does. O(n). */
  forEach(callback: (value: T, key: T, set: this) => void, thisArg?: unknown): void {
    const visit = boundCallback(callback, thisArg);
    for (const walk = storeOf(this).walk(); walk.advance(); ) {
      const key = walk.readKey() as T;
      visit(key, key, this);
    }
  }

  /** The same as `keys()`. O(1) a step. */
  values(): SetIterator<T> {
    return this.keys();
  }

  /** `[key, key]` for each key. O(1) a step. */
  entries(): SetIterator<[T, T]> {
    const store = storeOf(this);
    return new EntryIterator(store, store.keys);
  }

  /** The same as `keys()`. O(1) a step. */
  abstract override [Symbol.iterator](): SetIterator<T>;

  /** A new set of the keys that either has. Those of `other` must be of this set's type. O(n + m). */
  union(other: SetLike<T>): this;
  union<U>(other: SetLike<U>): Set<T | U>;
  union(other: SetLike<unknown>): unknown {
    const peer = peerOf(this, other);
    if (peer) return combined(this, 'Include', peer);
    const { keyCodec } = storeOf(this);
    // As in `Set`, the copy is taken after `other.keys()` is called, and before its first step.
    const added = recordFor(keyCodec, other).keys() as Iterable<T>;
    // A subclass's `addAll` may read its argument twice, so it gets an array. Tuples go one at a time, since the
    // iterator may yield the same array each time.
    return changedCopy(this, (result) => {
      if (keyCodec.isComposite) for (const key of added) result.addAll([key]);
      else result.addAll([...added]);
    });
  }

  /** A new set of the keys that both have. O(min(n, m)). */
  intersection(other: SetLike<T>): this;
  intersection<U>(other: SetLike<U>): Set<T & U>;
  intersection(other: SetLike<unknown>): unknown {
    const store = storeOf(this);
    const peer = peerOf(this, other);
    if (peer) {
      if (store.count() <= peer.count()) return combined(this, 'Retain', peer);
      return siblingOf(this, store, (result) => {
        result.copyFrom(peer);
        result.combine('Retain', store);
      });
    }
    const record = recordFor(storeOf(this).keyCodec, other);
    if (this.size <= record.size) return withKeys(this, this.toArray().filter(record.has));
    return withKeys(this, keysIn(this, record.keys() as Iterable<T>));
  }

  /** A new set of the keys that `other` lacks. O(n). */
  difference(other: SetLike<unknown>): this {
    const peer = peerOf(this, other);
    if (peer && this.size > peer.count() / 2) return combined(this, 'Exclude', peer);
    const record = recordFor(storeOf(this).keyCodec, other);
    if (this.size <= record.size) {
      const kept = this.toArray().filter((key) => !record.has(key));
      return withKeys(this, kept);
    }
    return changedCopy(this, (result) => {
      for (const key of record.keys()) result.delete(key as T);
    });
  }

  /** A new set of the keys that just one has. Those of `other` must be of this set's type. O(n + m). */
  symmetricDifference(other: SetLike<T>): this;
  symmetricDifference<U>(other: SetLike<U>): Set<T | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    const peer = peerOf(this, other);
    if (peer) return combined(this, 'Invert', peer);
    const keys = recordFor(storeOf(this).keyCodec, other).keys() as Iterable<T>;
    return changedCopy(this, (result) => {
      for (const key of keys) {
        if (this.has(key)) result.delete(key);
        else result.add(key);
      }
    });
  }

  /** Whether `other` has every key of this set. O(n). */
  isSubsetOf(other: SetLike<unknown>): boolean {
    const peer = peerOf(this, other);
    if (peer) return isWithin(storeOf(this), peer);
    const record = recordFor(storeOf(this).keyCodec, other);
    return this.size <= record.size && all(this, record.has);
  }

  /** Whether this set has every key of `other`. O(m). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    const peer = peerOf(this, other);
    if (peer) return isWithin(peer, storeOf(this));
    const record = recordFor(storeOf(this).keyCodec, other);
    return this.size >= record.size && all(record.keys(), (key) => this.has(key as T));
  }

  /** Whether no key is in both. O(min(n, m)). */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    const store = storeOf(this);
    const peer = peerOf(this, other);
    if (peer)
      return store.count() <= peer.count() ? store.allAreIn(peer, false) : peer.allAreIn(store, false);
    const record = recordFor(storeOf(this).keyCodec, other);
    return this.size <= record.size
      ? all(this, (key) => !record.has(key))
      : all(record.keys(), (key) => !this.has(key as T));
  }
}

/** @internal Adds a constructor's items, and frees the set if that throws. */
export function fillSet<T>(set: KeyedSet<T>, items: ManyKeys<T>): void {
  fillOrDispose(storeOf(set), () => set.addAll(items));
}

function storeOf<T>(set: KeyedSet<T>): SetStore<T> {
  return storeBehind(set, SetStore<T>, 'set');
}

/** The store of `other`, if C can work on both sets at once. */
function peerOf<T>(set: KeyedSet<T>, other: unknown): SetStore<T> | undefined {
  const store = storeOf(set);
  store.live();
  return store.peerOf(other);
}

function isWithin<T>(inner: SetStore<T>, outer: SetStore<T>): boolean {
  return inner.count() <= outer.count() && inner.allAreIn(outer, true);
}

function changedCopy<T, Self extends KeyedSet<T>>(
  set: Self & KeyedSet<T>,
  change: (copy: Self) => void,
): Self {
  const copy = set.clone();
  fillOrDispose(storeOf<T>(copy), () => change(copy));
  return copy;
}

function combined<T, Self extends KeyedSet<T>>(set: Self, operation: Algebra, other: SetStore<T>): Self {
  return changedCopy<T, Self>(set, (copy) => storeOf<T>(copy).combine(operation, other));
}

function withKeys<T, Self extends KeyedSet<T>>(set: Self, keys: Iterable<T>): Self {
  return siblingOf(set, storeOf<T>(set), (result) => result.addAll(keys));
}

/** Lazy, since an iterator may reuse one array for all its tuples. */
function* keysIn<T>(set: KeyedSet<T>, keys: Iterable<T>): Iterable<T> {
  for (const key of keys) if (set.has(key)) yield key;
}

function all<T>(values: Iterable<T>, test: (value: T) => boolean): boolean {
  for (const value of values) if (!test(value)) return false;
  return true;
}
