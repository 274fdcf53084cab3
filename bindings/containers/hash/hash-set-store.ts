import type { HashSetExports } from '../../generated/hash.js';
import { sortedByText } from '../../object/snapshot.js';
import type { Walk } from '../keyed/keyed-store.js';
import { SetStore } from '../keyed/set-store.js';
import { PartIterator } from './iterators.js';
import { isWord, sizeOf } from './table.js';
import { TableWalk } from './walk.js';

export class HashSetStore<T> extends SetStore<T> {
  declare readonly exports: HashSetExports;
  firstSlot = 0;
  /**
   * The keys are 32-bit integers. A subclass for those would be a fifth class of table, and V8 reads a field slowly
   * where it has seen more than four, as each step of a walk does.
   */
  private readonly hasWords = isWord(this.keyCodec);

  count(): number {
    return sizeOf(this);
  }

  override find(key: unknown): number {
    return this.hasWords && this.keys.fits(key)
      ? this.exports.ViewWord(this.type, this.live(), key)
      : super.find(key);
  }

  override insert(key: unknown): number {
    return this.hasWords && this.keys.fits(key)
      ? this.exports.PutWord(this.type, this.live(), key)
      : super.insert(key);
  }

  override remove(key: unknown): boolean {
    return this.hasWords && this.keys.fits(key) ? this.callRemove(this.live(), key) !== 0 : super.remove(key);
  }

  items(): SetIterator<T> {
    return new PartIterator(this);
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

  protected override inCanonicalOrder(items: T[]): T[] {
    return sortedByText(items, (key) => key);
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
