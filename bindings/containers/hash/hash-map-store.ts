import { INT32_ACCESS } from '../../elements/codecs/access.js';
import { NO_MATCH } from '../../elements/codecs/codec.js';
import type { HashMapExports } from '../../generated/hash.js';
import { sortedByText } from '../../object/snapshot.js';
import type { Binding } from '../base/binding.js';
import type { Walk } from '../keyed/keyed-store.js';
import { MapStore } from '../keyed/map-store.js';
import { PairIterator } from './iterators.js';
import { isWord, sizeOf } from './table.js';
import { TableWalk } from './walk.js';

export class HashMapStore<K, V> extends MapStore<K, V> {
  declare readonly exports: HashMapExports;
  firstSlot = 0;

  count(): number {
    return sizeOf(this);
  }

  items(): MapIterator<[K, V]> {
    return new PairIterator(this, this.values);
  }

  walk(): Walk {
    return new TableWalk(this);
  }

  override iteratesAsGathered(): boolean {
    return this.firstSlot === 0;
  }

  override copyFrom(source: this): void {
    super.copyFrom(source);
    this.firstSlot = source.firstSlot;
  }

  protected override inCanonicalOrder(items: [K, V][]): [K, V][] {
    return sortedByText(items, ([key]) => key);
  }

  protected callFind(self: number, key: number): number {
    return this.exports.View(this.type, self, key);
  }

  protected callInsert(self: number, key: number): number {
    return this.exports.Claim(this.type, self, key);
  }

  protected callRemove(self: number, key: number): number {
    return this.exports.Remove(this.type, self, key);
  }
}

/** For keys that are 32-bit integers. */
class WordHashMapStore<K, V> extends HashMapStore<K, V> {
  override find(key: unknown): number {
    return this.keys.fits(key) ? this.exports.ViewWord(this.type, this.live(), key) : super.find(key);
  }

  override insert(key: unknown): number {
    return this.keys.fits(key) ? this.exports.ClaimWord(this.type, this.live(), key) : super.insert(key);
  }

  override findChecked(key: unknown): number {
    const self = this.live();
    return key === NO_MATCH ? 0 : this.exports.ViewWord(this.type, self, key as number);
  }

  override insertChecked(key: unknown): number {
    return this.exports.ClaimWord(this.type, this.live(), key as number);
  }

  override remove(key: unknown): boolean {
    return this.keys.fits(key) ? this.removeStaged(this.live(), key) : super.remove(key);
  }
}

/** For keys and values that are both 32-bit integers. */
class WordToWordStore<K, V> extends WordHashMapStore<K, V> {
  override get(key: K): V | undefined {
    if (!this.keys.fits(key)) return super.get(key);
    const value = this.exports.GetWord(this.type, this.live(), key);
    return (Number.isNaN(value) ? undefined : this.values === INT32_ACCESS ? value | 0 : value >>> 0) as
      | V
      | undefined;
  }

  override set(key: K, value: V): void {
    if (!this.keys.fits(key) || !this.values.fits(value)) super.set(key, value);
    else if (!this.exports.SetWord(this.type, this.live(), key, value)) throw this.heap.outOfMemory();
  }
}

export function hashMapStore<K, V>(binding: Binding): HashMapStore<K, V> {
  if (!isWord(binding.keyCodec)) return new HashMapStore(binding);
  return isWord(binding.sharedCodec) ? new WordToWordStore(binding) : new WordHashMapStore(binding);
}
