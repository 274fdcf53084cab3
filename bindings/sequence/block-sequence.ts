import { FORM_OTHER } from '../codecs/codec.js';
import type { NumberCodec } from '../codecs/number-codec.js';
import { VECTOR_CAPACITY_OFFSET, VECTOR_SIZE_OFFSET, type VectorExports } from '../generated/sequence.js';
import { Sequence, type SequenceExports } from './sequence.js';

/** What Vector and List share: a block that fills from its start. */
export abstract class BlockSequence<T> extends Sequence<T> {
  /** @internal */
  declare readonly exports: SequenceExports & Pick<VectorExports, 'ReserveMore'>;

  /** Adds `values`, or none if one is refused, and returns the new length. Amortised O(1) each. */
  push(...values: T[]): number;
  push(value: T): number {
    // biome-ignore lint/complexity/noArguments: a rest parameter would cost an array on every call
    if (arguments.length !== 1) return this.pushSeveral.apply(this, arguments as unknown as T[]);
    const { address } = this;
    const { i32 } = this.heap;
    const length = i32[(address + VECTOR_SIZE_OFFSET) >>> 2];
    const hasRoom = address !== 0 && length !== i32[(address + VECTOR_CAPACITY_OFFSET) >>> 2];
    if (!hasRoom || !this.storeNumber(length, value)) return this.pushOne(value);
    i32[(address + VECTOR_SIZE_OFFSET) >>> 2] = length + 1;
    return length + 1;
  }

  /** Removes and returns the element that was pushed last, or `undefined` if there is none. O(1). */
  pop(): T | undefined {
    const length = this.count();
    return length === 0 ? undefined : this.takeLast(length - 1);
  }

  /** @internal */
  protected freePlace(length: number): number {
    return length < this.heap.u32[(this.address + VECTOR_CAPACITY_OFFSET) >>> 2] ? length : -1;
  }

  /** @internal Numbers go straight into the block, without a staged copy. */
  protected override append(checked: ArrayLike<unknown>): void {
    if (this.form === FORM_OTHER) {
      super.append(checked);
      return;
    }
    const length = this.count();
    const added = checked.length;
    if (added >= 2 ** 32 || !this.exports.ReserveMore(this.type, this.address, added))
      throw this.heap.outOfMemory();
    (this.codec as unknown as NumberCodec).writeAll(this.slot(length), checked as ArrayLike<number>);
    this.heap.i32[(this.address + VECTOR_SIZE_OFFSET) >>> 2] = length + added;
  }
}
