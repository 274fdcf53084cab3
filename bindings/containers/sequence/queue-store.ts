import { relativeIndex } from '../../checks/arguments.js';
import {
  QUEUE_CAPACITY_OFFSET,
  QUEUE_DATA_OFFSET,
  QUEUE_HEAD_OFFSET,
  QUEUE_SIZE_OFFSET,
  type QueueExports,
} from '../../generated/sequence.js';
import { IndexIterator } from './iterators.js';
import { ELEMENT, SequenceStore } from './sequence-store.js';

/** A ring buffer: the first element lies at the place `head`, and the rest wrap around the end of the block. */
export class QueueStore<T> extends SequenceStore<T> {
  declare readonly exports: QueueExports;

  place(index: number): number {
    const { i32 } = this.heap;
    const struct = this.address >>> 2;
    const head = i32[struct + QUEUE_HEAD_OFFSET / 4];
    const beforeWrap = (i32[struct + QUEUE_CAPACITY_OFFSET / 4] - head) >>> 0;
    return (index < beforeWrap ? head + index : index - beforeWrap) >>> 0;
  }

  override iteratesAsGathered(): boolean {
    return true;
  }

  items(): ArrayIterator<T> {
    return new IndexIterator(this, 0, 1);
  }

  reversed(): ArrayIterator<T> {
    return new IndexIterator(this, this.count() - 1, -1);
  }

  at(index: number): T | undefined {
    const position = relativeIndex(index, this.count());
    return position < 0 ? undefined : this.read(this.place(position));
  }

  push(value: T): number {
    const { heap, direct } = this;
    const { i32 } = heap;
    const struct = this.address >>> 2;
    const length = i32[struct + QUEUE_SIZE_OFFSET / 4];
    const capacity = i32[struct + QUEUE_CAPACITY_OFFSET / 4];
    if (struct === 0 || length === capacity || direct === undefined || !direct.fits(value))
      return this.pushThroughCodec(value);
    const end = i32[struct + QUEUE_HEAD_OFFSET / 4] + length;
    direct.writeAt(heap, i32[struct + QUEUE_DATA_OFFSET / 4], end < capacity ? end : end - capacity, value);
    i32[struct + QUEUE_SIZE_OFFSET / 4] = length + 1;
    return length + 1;
  }

  unshift(value: T): number {
    const { codec } = this;
    const checked = codec.check(value, ELEMENT);
    this.finish(this.exports.PushHead(this.type, this.live(), codec.stage(checked)));
    return this.count();
  }

  unshiftSeveral(...values: T[]): number {
    const { codec } = this;
    const checked = codec.checkAll(values, ELEMENT);
    this.finish(this.exports.PushAllHead(this.type, this.live(), codec.stageAll(checked), checked.length));
    return this.count();
  }

  pop(): T | undefined {
    const length = this.count();
    return length === 0 ? undefined : this.takeLast(this.place(length - 1));
  }

  shift(): T | undefined {
    const { heap, direct } = this;
    const { i32 } = heap;
    const struct = this.liveInLoop() >>> 2;
    const length = i32[struct + QUEUE_SIZE_OFFSET / 4];
    if (length === 0) return undefined;
    if (direct === undefined) return this.shiftThroughCodec();
    const head = i32[struct + QUEUE_HEAD_OFFSET / 4];
    const value = direct.takeAt(heap, i32[struct + QUEUE_DATA_OFFSET / 4], head);
    i32[struct + QUEUE_HEAD_OFFSET / 4] = head + 1 === i32[struct + QUEUE_CAPACITY_OFFSET / 4] ? 0 : head + 1;
    i32[struct + QUEUE_SIZE_OFFSET / 4] = length - 1;
    return value;
  }

  protected endPlace(length: number): number {
    return this.place(length);
  }

  private shiftThroughCodec(): T {
    const { address, heap } = this;
    const value = this.read(this.place(0));
    if (this.codec.plain) {
      heap.i32[(address + QUEUE_HEAD_OFFSET) >>> 2] = this.place(1);
      heap.i32[(address + QUEUE_SIZE_OFFSET) >>> 2]--;
    } else {
      this.exports.DropFirst(this.type, address);
    }
    return value;
  }
}
