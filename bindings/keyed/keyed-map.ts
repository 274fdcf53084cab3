import type { Binding, ContainerExports } from '../binding.js';
import { type Codec, FORM_F64, FORM_I32, NO_MATCH } from '../codecs/codec.js';
import { fitsForm } from '../codecs/number-codec.js';
import { isSameValue } from '../element-types.js';
import type { HashMapExports } from '../generated/hash.js';
import { checkFunction, checkIterable } from '../runtime/arguments.js';
import { outOfRange, wrongType } from '../runtime/errors.js';
import { EntryIterator, ValueIterator } from './iterators.js';
import { Keyed } from './keyed.js';
import { type Column, lookUpAll } from './look-up-all.js';

/** @internal The exports that every kind of map has. */
export type MapExports = ContainerExports &
  Pick<HashMapExports, 'View' | 'ViewAll' | 'Claim' | 'Store' | 'SetAll' | 'CountAll' | 'Remove'>;

/**
 * The members of `Map`, for `HashMap` and `TreeMap`.
 *
 * The costs below are a hash table's. In a tree each key that is looked up or stored costs O(log n).
 */
export abstract class KeyedMap<K, V> extends Keyed<K, [K, V]> {
  /** @internal */
  declare readonly exports: MapExports;
  /** @internal */
  declare readonly codec: Codec<V>;
  private readonly valueForm: number;

  /** @internal */
  constructor(binding: Binding) {
    super(binding);
    this.valueForm = this.codec.form;
  }

  /** The value of `key`, or `undefined`. O(1). */
  get(key: K): V | undefined {
    const slot = this.slotOf(key);
    return slot === 0 ? undefined : this.valueAt(slot);
  }

  /** Gives `key` the `value`, whether or not it had one. Amortised O(1). */
  set(key: K, value: V): this {
    if (fitsForm(this.valueForm, value)) this.writeNumber(this.claim(key), value);
    else this.store(this.keyCodec.check(key, 'A key'), this.codec.check(value, 'A value'));
    return this;
  }

  /** Adds the entry only if `key` has none, and tells whether it did. Amortised O(1). */
  put(key: K, value: V): boolean {
    return this.storeIf(false, key, value);
  }

  /** Changes the value only if `key` has one, and tells whether it did. O(1). */
  replace(key: K, value: V): boolean {
    return this.storeIf(true, key, value);
  }

  /** The value of `key`, which gets `value` first if it has none. Amortised O(1). */
  getOrInsert(key: K, value: V): V {
    const checkedKey = this.keyCodec.check(key, 'A key');
    const checked = this.codec.check(value, 'A value');
    return this.codec.read(this.locate(checkedKey) || this.storeAndLocate(checkedKey, checked));
  }

  /** The value of `key`, which gets `compute(key)` first if it has none. Amortised O(1). */
  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    checkFunction('The callback', compute);
    const checkedKey = this.keyCodec.check(key, 'A key');
    const slot = this.locate(checkedKey);
    if (slot !== 0) return this.codec.read(slot);
    const checked = this.codec.check(compute(key === 0 ? (0 as K) : key), 'A value');
    return this.codec.read(this.storeAndLocate(checkedKey, checked));
  }

  /** Adds `by`, or 1, to the number of `key`, which starts at 0, and returns the sum. Amortised O(1). */
  increment(key: K, by?: V & (number | bigint)): V {
    const { valueForm } = this;
    const amount = by === undefined ? 1 : by;
    if (!fitsForm(valueForm, amount)) return this.incrementWithCare(this.keyCodec.check(key, 'A key'), by);
    // The amount fits, so the sum can be refused only for a key that was there: no new entry is left behind.
    const slot = this.claim(key);
    const sum = (this.valueAt(slot) as number) + amount;
    if (!fitsForm(valueForm, sum)) this.codec.check(sum, 'The sum');
    this.writeNumber(slot, sum);
    return sum as V;
  }

  /** Gives each of `keys` the value at its position in `values`, or changes nothing if one is refused. O(k). */
  setAll(keys: Iterable<K>, values: Iterable<V>): this {
    const { keyCodec, codec, heap } = this;
    const checkedKeys = keyCodec.checkAll(keys, 'A key');
    const checked = codec.checkAll(values, 'A value');
    const self = this.live();
    const count = checkedKeys.length;
    if (checked.length !== count)
      throw outOfRange('The number of values', `${count}, as of keys`, checked.length);
    const stagedKeys = keyCodec.stageAll(checkedKeys);
    const previous = heap.stage(count * codec.size);
    const isNew = heap.stage(count);
    const stored = this.exports.SetAll(
      this.type,
      self,
      stagedKeys,
      count,
      previous,
      isNew,
      codec.stageAll(checked),
    );
    if (stored && !codec.comparesInC) {
      for (let i = 0; i < count; i++) codec.release(previous + i * codec.size);
    }
    this.finish(stored);
    return this;
  }

  /**
   * The value of each of `keys`, or `fallback` where it has none. O(k).
   * The result is a typed array if the values are numbers and it can hold `fallback`, and otherwise an `Array`.
   */
  getAll<Fallback = V>(keys: Iterable<K>, fallback: Fallback): Column<V | Fallback> {
    return lookUpAll(this, keys, fallback);
  }

  /** Increments each of `keys` by 1, or changes nothing if a key or a sum is refused. O(k). */
  countAll(keys: Iterable<K>): this {
    const { keyCodec, codec, heap } = this;
    const isSigned = codec.probe(this.holdsBigInts('countAll') ? -1n : -1) !== NO_MATCH;
    const checked = keyCodec.checkAll(keys, 'A key');
    const self = this.live();
    const count = checked.length;
    const staged = keyCodec.stageAll(checked);
    const previous = heap.stage(count * codec.size);
    const result = this.exports.CountAll(
      this.type,
      self,
      staged,
      count,
      previous,
      heap.stage(count),
      +isSigned,
    );
    this.finish(result);
    if (result < 0) throw new RangeError(`A count would pass the highest ${codec.name}`);
    return this;
  }

  /** Calls `callback` with each value and its key. O(n). */
  forEach(callback: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    checkFunction('The callback', callback);
    for (const cursor = this.cursor(); cursor.advance(); ) {
      callback.call(thisArg, this.valueAt(cursor.value), cursor.readKey() as K, this);
    }
  }

  /** The values, in the order of `keys()`. O(1) a step. */
  values(): MapIterator<V> {
    this.live();
    return new ValueIterator(this.codec, this.cursor());
  }

  /** `[key, value]` for each entry, in the order of `keys()`. O(1) a step. */
  entries(): MapIterator<[K, V]> {
    this.live();
    return new EntryIterator(this.keyCodec, this.codec, this.cursor());
  }

  /** The same as `entries()`. O(1) a step. */
  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  /** @internal Sets a constructor's entries, and frees the map if that throws. */
  protected fillFrom(entries: Iterable<readonly [K, V]> | null | undefined): void {
    if (entries == null) return;
    this.fillOrDispose(() => {
      for (const entry of checkIterable('The entries', entries) as typeof entries) {
        if (Object(entry) !== entry) throw wrongType('An entry', 'a [key, value] pair', entry);
        this.set(entry[0], entry[1]);
      }
    });
  }

  /** @internal */
  protected override forDisplay(items: [K, V][]): unknown {
    return new Map(items);
  }

  /** @internal */
  protected override hasSameContents(other: this): boolean {
    if (this.codec.comparesInC) return super.hasSameContents(other);
    if (this.size !== other.size) return false;
    for (const [key, value] of this) {
      const slot = other.slotOf(key);
      if (slot === 0 || !isSameValue(value, other.codec.read(slot))) return false;
    }
    return true;
  }

  /** @internal */
  valueAt(slot: number): V {
    const { valueForm, heap } = this;
    if (valueForm === FORM_I32) return heap.i32[slot >>> 2] as V;
    return valueForm === FORM_F64 ? (heap.f64[slot >>> 3] as V) : this.codec.read(slot);
  }

  private writeNumber(slot: number, value: number): void {
    if (this.valueForm === FORM_F64) this.heap.f64[slot >>> 3] = value;
    else this.heap.i32[slot >>> 2] = value;
  }

  /** The address of the key's value, which is all zero bytes if the key is new. */
  private claim(key: K): number {
    const slot = this.admit(key);
    if (slot === 0) throw this.heap.outOfMemory();
    return slot;
  }

  // The keys and values below are checked ones.

  private store(key: unknown, value: unknown): void {
    const { codec } = this;
    if (codec.plain) {
      codec.expect(1);
      const slot = this.admitChecked(key);
      if (slot === 0) throw this.heap.outOfMemory();
      codec.release(slot);
      codec.write(slot, value);
    } else {
      this.finish(this.exports.Store(this.type, this.live(), this.stageKey(key), codec.stage(value)));
    }
  }

  private storeAndLocate(key: unknown, value: unknown): number {
    this.store(key, value);
    return this.locate(key);
  }

  private storeIf(isThere: boolean, key: K, value: V): boolean {
    const checkedKey = this.keyCodec.check(key, 'A key');
    const checked = this.codec.check(value, 'A value');
    if ((this.locate(checkedKey) !== 0) !== isThere) return false;
    this.store(checkedKey, checked);
    return true;
  }

  /** `increment` for any type of number, and for an amount that is no value itself, such as -1 for `'u32'`. */
  private incrementWithCare(key: unknown, by: unknown): V {
    const { codec } = this;
    const [zero, one] = this.holdsBigInts('increment') ? [0n, 1n] : [0, 1];
    const amount = by === undefined ? one : by;
    if (typeof amount !== typeof one || !Number.isInteger(Number(amount))) codec.check(amount, 'The amount');
    const slot = this.locate(key);
    const sum = ((slot === 0 ? zero : codec.read(slot)) as number) + (amount as number);
    return codec.read(this.storeAndLocate(key, codec.check(sum, 'The sum')));
  }

  /** Throws unless the values are numbers or bigints. */
  private holdsBigInts(method: string): boolean {
    const { codec } = this;
    this.live();
    if (codec.arrayType && codec.probe(0) !== NO_MATCH) return false;
    if (codec.arrayType && codec.probe(0n) !== NO_MATCH) return true;
    throw new TypeError(`${method} needs numbers as values, and this is a ${this.binding.name}`);
  }
}
