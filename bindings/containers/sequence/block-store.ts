import type { CheckedColumn } from '../../elements/codecs/codec.js';
import { VECTOR_CAPACITY_OFFSET, VECTOR_DATA_OFFSET, VECTOR_SIZE_OFFSET } from '../../generated/layouts.js';
import type { VectorExports } from '../../generated/sequence.js';
import { SequenceStore } from './sequence-store.js';

/** What the stores of Vector and List share: a block that fills from its start. */
export abstract class BlockStore<T> extends SequenceStore<T> {
  declare readonly exports: SequenceStore['exports'] & Pick<VectorExports, 'ReserveMore'>;

  push(value: T): number {
    const { heap, direct } = this;
    const { i32 } = heap;
    const struct = this.address >>> 2;
    const length = i32[struct + VECTOR_SIZE_OFFSET / 4];
    if (
      struct === 0 ||
      length === i32[struct + VECTOR_CAPACITY_OFFSET / 4] ||
      direct === undefined ||
      !direct.fits(value)
    )
      return this.pushThroughCodec(value);
    direct.writeAt(heap, i32[struct + VECTOR_DATA_OFFSET / 4], length, value);
    i32[struct + VECTOR_SIZE_OFFSET / 4] = length + 1;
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
  protected override pushChecked(checked: CheckedColumn): void {
    const length = this.count();
    const added = checked.length;
    if (added >= 2 ** 32 || !this.exports.ReserveMore(this.type, this.address, added))
      throw this.heap.outOfMemory();
    if (!this.elements.isNumeric) {
      super.pushChecked(checked);
      return;
    }
    this.codec.writeAll(this.slot(length), checked);
    this.heap.i32[(this.address + VECTOR_SIZE_OFFSET) >>> 2] = length + added;
  }
}
