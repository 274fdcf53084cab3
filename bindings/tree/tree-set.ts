import { type Binding, PrebuiltBindings } from '../binding.js';
import type { KeyType, KeyTypeFor, ValueOf } from '../element-types.js';
import type { TreeSetExports } from '../generated/tree.js';
import { TREE_IMAGE } from '../generated/tree-image.js';
import type { Cursor } from '../keyed/iterators.js';
import { KeyedSet } from '../keyed/keyed-set.js';
import type { HasForEach } from '../runtime/iterator.js';
import { type Bounds, cutAt, EVERYTHING, type RangeOptions, spanOf } from './cut.js';
import { deleteBetween, RangeIterator } from './range.js';
import { itemAt, nearest, rankOf, sizeOf } from './tree.js';

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  TREE_IMAGE,
  'TreeSet',
  (binding) => new TreeSet(binding),
);

/** A `Set` that keeps its keys in ascending order, as a B+ tree in WebAssembly memory. */
class TreeSet<T> extends KeyedSet<T> {
  /** @internal */
  declare readonly exports: TreeSetExports;

  /** @internal */
  constructor(type: KeyType | Binding, items?: Iterable<T> | null) {
    super(bindings.get(type));
    this.fillFrom(items);
  }

  /** The lowest key, or `undefined`. O(log n). */
  first(): T | undefined {
    return itemAt(this, 0);
  }

  /** The highest key, or `undefined`. O(log n). */
  last(): T | undefined {
    return itemAt(this, -1);
  }

  /** The highest key that is not above `bound`, or `undefined`. O(log n). */
  floor(bound: T): T | undefined {
    return nearest(this, bound, false, true);
  }

  /** The lowest key that is not below `bound`, or `undefined`. O(log n). */
  ceiling(bound: T): T | undefined {
    return nearest(this, bound, true, true);
  }

  /** The highest key below `bound`, or `undefined`. O(log n). */
  lower(bound: T): T | undefined {
    return nearest(this, bound, false, false);
  }

  /** The lowest key above `bound`, or `undefined`. O(log n). */
  higher(bound: T): T | undefined {
    return nearest(this, bound, true, false);
  }

  /** The key at `index` in ascending order, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): T | undefined {
    return itemAt(this, index);
  }

  /** How many keys are below `bound`. O(log n). */
  rank(bound: T): number {
    return rankOf(this, cutAt(this.keyCodec, bound, false));
  }

  /** The keys within the bounds, ascending unless `reverse` is set. O(log n), then O(1) a step. */
  range(options: RangeOptions<T> = {}): SetIterator<T> & HasForEach<T> {
    return new RangeIterator(this, spanOf(this.keyCodec, options));
  }

  /** The keys, ascending. O(1) a step. */
  override keys(): SetIterator<T> {
    return new RangeIterator(this, EVERYTHING);
  }

  /** Removes the keys within `bounds`, and returns how many there were. O(log n + k). */
  deleteRange(bounds: Bounds<T>): number {
    return deleteBetween(this, bounds);
  }

  /** @internal */
  count(): number {
    return sizeOf(this);
  }

  /** @internal */
  cursor(): Cursor {
    return new RangeIterator(this, EVERYTHING);
  }

  /** @internal */
  readItem(key: number): T {
    return this.codec.read(key);
  }

  /** @internal */
  protected find(self: number, key: number): number {
    return this.exports.View(this.type, self, key);
  }

  /** @internal */
  protected insert(self: number, key: number): number {
    return this.exports.Put(this.type, self, key);
  }

  /** @internal */
  protected override erase(self: number, key: number): number {
    return this.exports.Remove(this.type, self, key);
  }
}

export interface TreeSetConstructor {
  /** A set of `type`, with `items` if given. O(k log k). */
  new <Type extends KeyType>(
    type: Type,
    items?: Iterable<NoInfer<ValueOf<Type>>> | null,
  ): TypedTreeSet<ValueOf<Type>>;
  new <T>(type: NoInfer<KeyTypeFor<T>>, items?: Iterable<T> | null): TypedTreeSet<T>;
  readonly prototype: TypedTreeSet<unknown>;
}

const TypedTreeSet = TreeSet as TreeSetConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedTreeSet<T> extends TreeSet<T> {}

export { TypedTreeSet as TreeSet };
