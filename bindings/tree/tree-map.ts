import { type Binding, PrebuiltBindings } from '../binding.js';
import type { ElementType, ElementTypeFor, KeyType, KeyTypeFor, ValueOf } from '../element-types.js';
import type { TreeMapExports } from '../generated/tree.js';
import { TREE_IMAGE } from '../generated/tree-image.js';
import type { Cursor } from '../keyed/iterators.js';
import { KeyedMap } from '../keyed/keyed-map.js';
import type { HasForEach } from '../runtime/iterator.js';
import { type Bounds, cutAt, EVERYTHING, type RangeOptions, spanOf } from './cut.js';
import { deleteBetween, RangeIterator } from './range.js';
import { itemAt, nearest, rankOf, sizeOf } from './tree.js';

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  TREE_IMAGE,
  'TreeMap',
  (binding) => new TreeMap(binding),
);

/** A `Map` that keeps its keys in ascending order, as a B+ tree in WebAssembly memory. */
class TreeMap<K, V> extends KeyedMap<K, V> {
  /** @internal */
  declare readonly exports: TreeMapExports;

  /** @internal */
  constructor(
    keyType: KeyType | Binding,
    valueType?: ElementType,
    entries?: Iterable<readonly [K, V]> | null,
  ) {
    super(bindings.get(keyType, valueType));
    this.fillFrom(entries);
  }

  /** The entry of the lowest key, or `undefined`. O(log n). */
  first(): [K, V] | undefined {
    return itemAt(this, 0);
  }

  /** The entry of the highest key, or `undefined`. O(log n). */
  last(): [K, V] | undefined {
    return itemAt(this, -1);
  }

  /** The entry of the highest key that is not above `bound`, or `undefined`. O(log n). */
  floor(bound: K): [K, V] | undefined {
    return nearest(this, bound, false, true);
  }

  /** The entry of the lowest key that is not below `bound`, or `undefined`. O(log n). */
  ceiling(bound: K): [K, V] | undefined {
    return nearest(this, bound, true, true);
  }

  /** The entry of the highest key below `bound`, or `undefined`. O(log n). */
  lower(bound: K): [K, V] | undefined {
    return nearest(this, bound, false, false);
  }

  /** The entry of the lowest key above `bound`, or `undefined`. O(log n). */
  higher(bound: K): [K, V] | undefined {
    return nearest(this, bound, true, false);
  }

  /** The entry at `index` in ascending order, counted from the end if negative, or `undefined`. O(log n). */
  at(index: number): [K, V] | undefined {
    return itemAt(this, index);
  }

  /** How many keys are below `bound`. O(log n). */
  rank(bound: K): number {
    return rankOf(this, cutAt(this.keyCodec, bound, false));
  }

  /** The entries within the bounds, ascending unless `reverse` is set. O(log n), then O(1) a step. */
  range(options: RangeOptions<K> = {}): MapIterator<[K, V]> & HasForEach<[K, V]> {
    return new RangeIterator(this, spanOf(this.keyCodec, options), true);
  }

  /** The keys, ascending. O(1) a step. */
  override keys(): SetIterator<K> {
    return new RangeIterator(this, EVERYTHING);
  }

  /** `[key, value]` for each entry, ascending. O(1) a step. */
  override entries(): MapIterator<[K, V]> {
    return new RangeIterator(this, EVERYTHING, true);
  }

  /** Removes the entries within `bounds`, and returns how many there were. O(log n + k). */
  deleteRange(bounds: Bounds<K>): number {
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
  readItem(key: number, value: number): [K, V] {
    return [this.keyCodec.read(key), this.codec.read(value)];
  }

  /** @internal */
  protected find(self: number, key: number): number {
    return this.exports.View(this.type, self, key);
  }

  /** @internal */
  protected insert(self: number, key: number): number {
    return this.exports.Claim(this.type, self, key);
  }

  /** @internal */
  protected override erase(self: number, key: number): number {
    return this.exports.Remove(this.type, self, key);
  }
}

export interface TreeMapConstructor {
  /** A map from `keyType` to `valueType`, with `entries` if given. O(k log k). */
  new <Key extends KeyType, Value extends KeyType>(
    keyType: Key,
    valueType: Value,
    entries?: Iterable<NoInfer<readonly [ValueOf<Key>, ValueOf<Value>]>> | null,
  ): TypedTreeMap<ValueOf<Key>, ValueOf<Value>>;
  new <Key extends KeyType, V = unknown>(
    keyType: Key,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<ValueOf<Key>>, V]> | null,
  ): TypedTreeMap<ValueOf<Key>, V>;
  new <K, V>(
    keyType: NoInfer<KeyTypeFor<K>>,
    valueType: NoInfer<ElementTypeFor<V>>,
    entries?: Iterable<readonly [K, V]> | null,
  ): TypedTreeMap<K, V>;
  readonly prototype: TypedTreeMap<unknown, unknown>;
}

const TypedTreeMap = TreeMap as TreeMapConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedTreeMap<K, V> extends TreeMap<K, V> {}

export { TypedTreeMap as TreeMap };
