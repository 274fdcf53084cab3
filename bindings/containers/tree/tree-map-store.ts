import type { CheckedColumn } from '../../elements/codecs/codec.js';
import type { TreeMapExports } from '../../generated/tree.js';
import type { Walk } from '../keyed/keyed-store.js';
import { MapStore } from '../keyed/map-store.js';
import { EVERYTHING } from './cut.js';
import { RangeEntries } from './iterators.js';
import { RangeWalk } from './range.js';
import { isWorthSorting } from './repeats.js';
import { sizeOf } from './tree.js';

export class TreeMapStore<K, V> extends MapStore<K, V> {
  declare readonly exports: TreeMapExports;

  count(): number {
    return sizeOf(this);
  }

  items(): MapIterator<[K, V]> {
    return new RangeEntries(this, EVERYTHING);
  }

  walk(): Walk {
    return new RangeWalk(this, EVERYTHING);
  }

  override shouldFill(keys: CheckedColumn): boolean {
    return this.count() === 0 && isWorthSorting(keys, this.keyCodec);
  }

  override find(key: unknown): number {
    return this.keys.fits(key) ? this.callFind(this.live(), key) : super.find(key);
  }

  override insert(key: unknown): number {
    return this.keys.fits(key) ? this.callInsert(this.live(), key + 0) : super.insert(key);
  }

  itemOf(key: K, value: number): [K, V] {
    return [key, this.values.read(this.heap, value)];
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
