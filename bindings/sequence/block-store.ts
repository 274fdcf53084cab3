import type { NumberCodec } from '../codecs/number-codec.js';
import {
  VECTOR_CAPACITY_OFFSET,
  VECTOR_DATA_OFFSET,
  VECTOR_SIZE_OFFSET,
  type VectorExports,
} from '../generated/sequence.js';
import { SequenceStore } from './sequence-store.js';

/** What the stores of Vector and List share: a block that fills from its start. */
export abstract class BlockStore<T> extends SequenceStore<T> {
  declare readonly exports: SequenceStore['exports'] & Pick<VectorExports, 'ReserveMore'>;

  push(value: T): number {
    const { address, heap, elements } = this;
    const { i32 } = heap;
    const length = i32[(address + VECTOR_SIZE_OFFSET) >>> 2];
    const hasRoom = address !== 0 && length !== i32[(address + VECTOR_CAPACITY_OFFSET) >>> 2];
    if (!hasRoom || !elements.fits(value)) return this.pushThroughCodec(value);
    elements.writeAt(heap, i32[(address + VECTOR_DATA_OFFSET) >>> 2], length, value);
    i32[(address + VECTOR_SIZE_OFFSET) >>> 2] = length + 1;
    return length + 1;
  }

  pop(): T | undefined {
    const length = this.count();
    return length === 0 ? undefined : this.takeLast(length - 1);
  }

  protected endPlace(length: number): number {
    return length;
  }

  /** Numbers go straight into the block, without a staged copy. */
  protected override pushChecked(checked: ArrayLike<unknown>): void {
    if (!this.elements.isNumeric) {
      super.pushChecked(checked);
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
