import type { CheckedColumn } from '../../elements/codecs/codec.js';
import type { TreeSetExports } from '../../generated/tree.js';
import type { Walk } from '../keyed/keyed-store.js';
import { SetStore } from '../keyed/set-store.js';
import { EVERYTHING } from './cut.js';
import { RangeKeys } from './iterators.js';
import { RangeWalk } from './range.js';
import { isWorthSorting } from './repeats.js';
import { sizeOf } from './tree.js';

export class TreeSetStore<T> extends SetStore<T> {
  declare readonly exports: TreeSetExports;

  count(): number {
    return sizeOf(this);
  }

  items(): SetIterator<T> {
    return new RangeKeys(this, EVERYTHING);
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

  itemOf(key: T): T {
    return key;
  }

  protected callFind(self: number, key: number): number {
    return this.exports.View(this.type, self, key);
  }

  protected callInsert(self: number, key: number): number {
    return this.exports.Put(this.type, self, key);
  }

  protected callRemove(self: number, key: number): number {
    return this.exports.Remove(this.type, self, key);
  }
}
