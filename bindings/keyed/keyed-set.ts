import type { ContainerExports } from '../binding.js';
import type { Codec } from '../codecs/codec.js';
import type { HashSetExports } from '../generated/hash.js';
import { checkFunction } from '../runtime/arguments.js';
import { EntryIterator } from './iterators.js';
import { Keyed } from './keyed.js';
import { recordOf, type SetLike } from './set-like.js';

type Algebra = 'Include' | 'Exclude' | 'Retain' | 'Invert';

/** @internal The exports that every kind of set has. */
export type SetExports = ContainerExports &
  Pick<HashSetExports, 'View' | 'Put' | 'PutAll' | 'Remove' | 'AllAreIn' | Algebra>;

/**
 * The members of `Set`, for `HashSet` and `TreeSet`.
 *
 * With n keys here and m in the other set, the costs below are a hash table's; a tree's are log n times as much.
 */
export abstract class KeyedSet<T> extends Keyed<T, T> {
  /** @internal */
  declare readonly exports: SetExports;
  /** @internal */
  declare readonly codec: Codec<T>;

  /** Adds `value` unless it is there. Amortised O(1). */
  add(value: T): this {
    if (this.admit(value) < 0) throw this.heap.outOfMemory();
    return this;
  }

  /** Adds all `values`, or none if one is refused. O(k). */
  addAll(values: Iterable<T>): this {
    const checked = this.codec.checkAll(values, 'A key');
    const self = this.live();
    const { length } = checked;
    this.finish(
      this.exports.PutAll(this.type, self, this.codec.stageAll(checked), length, this.heap.stage(length)),
    );
    return this;
  }

  /** Calls `callback` with each key, twice over as `Set` does. O(n). */
  forEach(callback: (value: T, key: T, set: this) => void, thisArg?: unknown): void {
    checkFunction('The callback', callback);
    for (const cursor = this.cursor(); cursor.advance(); ) {
      const key = cursor.readKey() as T;
      callback.call(thisArg, key, key, this);
    }
  }

  /** The same as `keys()`. O(1) a step. */
  values(): SetIterator<T> {
    return this.keys();
  }

  /** `[key, key]` for each key. O(1) a step. */
  entries(): SetIterator<[T, T]> {
    this.live();
    return new EntryIterator(this.codec, this.codec, this.cursor());
  }

  /** The same as `keys()`. O(1) a step. */
  [Symbol.iterator](): SetIterator<T> {
    return this.keys();
  }

  /** A new set of the keys that either has. Those of `other` must be of this set's type. O(n + m). */
  union(other: SetLike<T>): this;
  union<U>(other: SetLike<U>): Set<T | U>;
  union(other: SetLike<unknown>): unknown {
    if (this.isSameKind(other)) return this.combined('Include', other);
    const added = [...recordOf(other).keys()] as T[];
    return completed(this.clone(), (result) => result.addAll(added));
  }

  /** A new set of the keys that both have. O(min(n, m)). */
  intersection(other: SetLike<T>): this;
  intersection<U>(other: SetLike<U>): Set<T & U>;
  intersection(other: SetLike<unknown>): unknown {
    if (this.isSameKind(other)) {
      return this.size <= other.size ? this.combined('Retain', other) : other.combined('Retain', this);
    }
    const record = recordOf(other);
    return this.withKeys(
      this.size <= record.size
        ? this.toArray().filter(record.has)
        : ([...record.keys()] as T[]).filter((key) => this.has(key)),
    );
  }

  /** A new set of the keys that `other` lacks. O(n). */
  difference(other: SetLike<unknown>): this {
    if (this.isSameKind(other) && this.size > other.size / 2) return this.combined('Exclude', other);
    const record = recordOf(other);
    if (this.size <= record.size) return this.withKeys(this.toArray().filter((key) => !record.has(key)));
    return completed(this.clone(), (result) => {
      for (const key of record.keys()) result.delete(key as T);
    });
  }

  /** A new set of the keys that just one has. Those of `other` must be of this set's type. O(n + m). */
  symmetricDifference(other: SetLike<T>): this;
  symmetricDifference<U>(other: SetLike<U>): Set<T | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    if (this.isSameKind(other)) return this.combined('Invert', other);
    return completed(this.withKeys([...recordOf(other).keys()] as T[]), (result) =>
      result.combine('Invert', this),
    );
  }

  /** Whether `other` has every key of this set. O(n). */
  isSubsetOf(other: SetLike<unknown>): boolean {
    if (this.isSameKind(other)) return this.size <= other.size && this.allAreIn(other, true);
    const record = recordOf(other);
    return this.size <= record.size && all(this, record.has);
  }

  /** Whether this set has every key of `other`. O(m). */
  isSupersetOf(other: SetLike<unknown>): boolean {
    if (this.isSameKind(other)) return other.isSubsetOf(this);
    const record = recordOf(other);
    return this.size >= record.size && all(record.keys(), (key) => this.has(key as T));
  }

  /** Whether no key is in both. O(min(n, m)). */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    if (this.isSameKind(other)) {
      return this.size <= other.size ? this.allAreIn(other, false) : other.allAreIn(this, false);
    }
    const record = recordOf(other);
    return this.size <= record.size
      ? all(this, (key) => !record.has(key))
      : all(record.keys(), (key) => !this.has(key as T));
  }

  /** @internal Adds a constructor's items, and frees the set if that throws. */
  protected fillFrom(items: Iterable<T> | null | undefined): void {
    if (items != null) this.fillOrDispose(() => this.addAll(items));
  }

  /** @internal */
  protected override forDisplay(items: T[]): unknown {
    return new Set(items);
  }

  /** Whether C can work on both sets at once. */
  private isSameKind(other: unknown): other is this {
    this.live();
    return other instanceof KeyedSet && other.binding === this.binding;
  }

  private allAreIn(other: this, expected: boolean): boolean {
    return this.exports.AllAreIn(this.type, this.live(), other.live(), Number(expected)) !== 0;
  }

  private combine(operation: Algebra, other: this): void {
    // The operations that cannot fail return nothing.
    this.finish(this.exports[operation](this.type, this.live(), other.live()) !== 0);
  }

  private combined(operation: Algebra, other: this): this {
    return completed(this.clone(), (result) => result.combine(operation, other));
  }

  private withKeys(keys: T[]): this {
    this.live();
    return completed(this.binding.create() as this, (result) => result.addAll(keys));
  }
}

/** Runs the step that finishes a new set, and frees the set if that throws. */
function completed<Result extends { dispose(): void }>(
  result: Result,
  step: (result: Result) => void,
): Result {
  try {
    step(result);
    return result;
  } catch (error) {
    result.dispose();
    throw error;
  }
}

function all<T>(values: Iterable<T>, test: (value: T) => boolean): boolean {
  for (const value of values) if (!test(value)) return false;
  return true;
}
