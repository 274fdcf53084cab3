import type { ContainerExports } from '../binding.js';
import type { HashSetExports } from '../generated/hash.js';
import { KeyIterator } from './iterators.js';
import { KeyedStore } from './keyed-store.js';

/** The exports that change one set by the keys of another. */
export type Algebra = 'Include' | 'Exclude' | 'Retain' | 'Invert';

/** What the stores of `HashSet` and `TreeSet` share. */
export abstract class SetStore<T = unknown> extends KeyedStore<T, T> {
  declare readonly exports: ContainerExports & Pick<HashSetExports, 'PutAll' | 'AllAreIn' | Algebra>;

  add(key: T): void {
    if (this.insert(key) < 0) throw this.heap.outOfMemory();
  }

  addAll(keys: Iterable<T>): void {
    const checked = this.keyCodec.checkAll(keys, 'A key');
    const self = this.live();
    const { length } = checked;
    const staged = this.keyCodec.stageAll(checked);
    const isNew = this.heap.stage(length);
    this.finish(this.exports.PutAll(this.type, self, staged, length, isNew));
  }

  items(): SetIterator<T> {
    return new KeyIterator(this);
  }

  /** Whether `other` has every key of this set, or if `expected` is false, none. */
  allAreIn(other: this, expected: boolean): boolean {
    return this.exports.AllAreIn(this.type, this.live(), other.live(), Number(expected)) !== 0;
  }

  combine(operation: Algebra, other: this): void {
    // The operations that cannot fail return nothing.
    this.finish(this.exports[operation](this.type, this.live(), other.live()) !== 0);
  }

  protected override asBuiltIn(items: T[]): unknown {
    return new Set(items);
  }
}
