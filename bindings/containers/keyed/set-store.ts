import type { HashSetExports } from '../../generated/hash.js';
import type { ContainerExports } from '../../generated/kinds.js';
import type { TreeSetExports } from '../../generated/tree.js';
import { changeAll } from './change-all.js';
import { KeyedStore } from './keyed-store.js';

/** The exports that change one set by the keys of another. */
export type Algebra = 'Include' | 'Exclude' | 'Retain' | 'Invert';

/** What the stores of `HashSet` and `TreeSet` share. */
export abstract class SetStore<T = unknown> extends KeyedStore<T, T> {
  declare readonly exports: ContainerExports &
    Pick<HashSetExports, 'PutAll' | 'ContainsEach' | 'AllAreIn' | 'Undo' | Algebra> &
    Partial<Pick<TreeSetExports, 'Fill'>>;

  add(key: T): void {
    if (this.insert(key) < 0) throw this.heap.outOfMemory();
  }

  addAll(values: unknown): void {
    const { exports, heap, keyCodec, type } = this;
    const checked = keyCodec.checkAll(values, 'A key');
    const self = this.live();
    const { Fill } = exports;
    if (Fill && this.shouldFill?.(checked)) {
      this.finish(Fill(type, self, keyCodec.stageAll(checked), checked.length));
      return;
    }
    changeAll(this, checked, {
      valueBytes: 0,
      apply({ keys, count, isNew }) {
        if (!exports.PutAll(type, self, keys, count, isNew)) throw heap.outOfMemory();
      },
      undo: ({ keys, count, isNew }) => exports.Undo(type, self, keys, count, isNew),
    });
  }

  load(keys: unknown, count: number): void {
    this.reserveFor(count);
    this.addAll(keys);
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
