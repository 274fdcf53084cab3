import { checkFunction } from '../../checks/arguments.js';
import type { Access } from '../../elements/codecs/access.js';
import { type Codec, NO_MATCH } from '../../elements/codecs/codec.js';
import { isSameValue } from '../../elements/element-types.js';
import type { HashMapExports } from '../../generated/hash.js';
import type { Binding } from '../base/binding.js';
import { KeyedStore } from './keyed-store.js';
import { type ChangeableMap, setAll } from './map-changes.js';

/** What the stores of `HashMap` and `TreeMap` share. */
export abstract class MapStore<K = unknown, V = unknown> extends KeyedStore<K, [K, V]> {
  declare readonly exports: ChangeableMap['exports'] &
    Pick<HashMapExports, 'ViewAll' | 'ContainsEach' | 'Store'>;
  declare codec: Codec<V>;
  readonly values: Access<V>;

  constructor(binding: Binding) {
    super(binding);
    this.values = this.codec.access;
  }

  get(key: K): V | undefined {
    const slot = this.find(key);
    return slot === 0 ? undefined : this.values.read(this.heap, slot);
  }

  set(key: K, value: V): void {
    const { values } = this;
    if (values.fits(value)) {
      const slot = this.insert(key);
      if (slot === 0) throw this.heap.outOfMemory();
      values.write(this.heap, slot, value);
    } else {
      this.setChecked(this.keyCodec.check(key, 'A key', true), this.codec.check(value, 'A value'));
    }
  }

  /** Sets the value only if `key` has one, or if `isThere` is false, only if it has none. Tells whether it did. */
  setIf(isThere: boolean, key: K, value: V): boolean {
    const checkedKey = this.keyCodec.check(key, 'A key');
    const checked = this.codec.check(value, 'A value');
    if ((this.findChecked(checkedKey) !== 0) !== isThere) return false;
    this.setChecked(checkedKey, checked);
    return true;
  }

  getOrInsert(key: K, value: V): V {
    const checkedKey = this.keyCodec.check(key, 'A key');
    const checked = this.codec.check(value, 'A value');
    const slot = this.findChecked(checkedKey);
    return slot === 0 ? this.setAndRead(checkedKey, checked) : this.values.read(this.heap, slot);
  }

  getOrInsertComputed(key: K, compute: (key: K) => V): V {
    checkFunction('The callback', compute);
    const checkedKey = this.keyCodec.check(key, 'A key');
    const slot = this.findChecked(checkedKey);
    if (slot !== 0) return this.values.read(this.heap, slot);
    return this.setAndRead(checkedKey, this.codec.check(compute(key === 0 ? (0 as K) : key), 'A value'));
  }

  increment(key: K, by: unknown): V {
    const { values, heap } = this;
    const amount = by === undefined ? 1 : by;
    if (!values.fits(amount)) return this.incrementThroughCodec(this.keyCodec.check(key, 'A key'), by);
    // The amount fits, so the sum can be refused only for a key that was there: no new entry is left behind.
    const slot = this.insert(key);
    if (slot === 0) throw heap.outOfMemory();
    const sum = (values.read(heap, slot) as number) + amount;
    if (!values.fits(sum)) this.codec.check(sum, 'The sum');
    values.write(heap, slot, sum);
    return sum as V;
  }

  load({ keys, values }: Record<string, unknown>, count: number): void {
    this.reserveFor(count);
    setAll(this, keys, values);
  }

  /** Throws unless the values are numbers or bigints. */
  holdsBigInts(method: string): boolean {
    const { codec } = this;
    this.live();
    if (codec.arrayType && codec.probe(0) !== NO_MATCH) return false;
    if (codec.arrayType && codec.probe(0n) !== NO_MATCH) return true;
    throw new TypeError(`${method} needs numbers as values, and this is a ${this.name}`);
  }

  protected override hasSameValues(other: this): boolean {
    if (this.count() !== other.count()) return false;
    for (const walk = this.walk(); walk.advance(); ) {
      const slot = other.find(walk.readKey());
      if (slot === 0 || !isSameValue(this.codec.read(walk.value), other.codec.read(slot))) return false;
    }
    return true;
  }

  protected override asBuiltIn(items: [K, V][]): unknown {
    return new Map(items);
  }

  // The methods below take keys and values as their codecs' `check` returned them.

  private setChecked(key: unknown, value: unknown): void {
    const { codec } = this;
    if (codec.plain) {
      const { handles } = codec;
      handles?.checkRoom(1);
      const slot = this.insertChecked(key);
      if (slot === 0) throw this.heap.outOfMemory();
      if (handles) handles.overwrite(slot, value);
      else codec.write(slot, value);
    } else {
      this.finish(this.exports.Store(this.type, this.live(), this.stageKey(key), codec.stage(value)));
    }
  }

  private setAndRead(key: unknown, value: unknown): V {
    this.setChecked(key, value);
    return this.codec.read(this.findChecked(key));
  }

  /** The general `increment`: for bigints, narrow types, and an amount that the type cannot hold, as -1 for 'u32'. */
  private incrementThroughCodec(key: unknown, by: unknown): V {
    const { codec } = this;
    const [zero, one] = this.holdsBigInts('increment') ? [0n, 1n] : [0, 1];
    const amount = by === undefined ? one : by;
    if (typeof amount !== typeof one || !Number.isInteger(Number(amount))) codec.check(amount, 'The amount');
    const slot = this.findChecked(key);
    const sum = ((slot === 0 ? zero : codec.read(slot)) as number) + (amount as number);
    return this.setAndRead(key, codec.check(sum, 'The sum'));
  }
}
