import {
  QUEUE_CAPACITY_OFFSET,
  QUEUE_DATA_OFFSET,
  QUEUE_HEAD_OFFSET,
  QUEUE_SIZE_OFFSET,
  type QueueExports,
} from '../generated/sequence.js';
import { relativeIndex } from '../runtime/arguments.js';
import { IndexIterator } from './iterators.js';
import { ELEMENT, SequenceStore } from './sequence-store.js';

/** A ring buffer: the first element lies at the place `head`, and the rest wrap around the end of the block. */
export class QueueStore<T> extends SequenceStore<T> {
  declare readonly exports: QueueExports;

  place(index: number): number {
    const { address } = this;
    const { i32 } = this.heap;
    const head = i32[(address + QUEUE_HEAD_OFFSET) >>> 2];
    const beforeWrap = (i32[(address + QUEUE_CAPACITY_OFFSET) >>> 2] - head) >>> 0;
    return (index < beforeWrap ? head + index : index - beforeWrap) >>> 0;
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
    const { address, heap, elements } = this;
    const { i32 } = heap;
    const length = i32[(address + QUEUE_SIZE_OFFSET) >>> 2];
    const capacity = i32[(address + QUEUE_CAPACITY_OFFSET) >>> 2];
    if (address === 0 || length === capacity || !elements.fits(value)) return this.pushThroughCodec(value);
    const end = (i32[(address + QUEUE_HEAD_OFFSET) >>> 2] + length) | 0;
    const place = end < capacity ? end : (end - capacity) | 0;
    elements.writeAt(heap, i32[(address + QUEUE_DATA_OFFSET) >>> 2], place, value);
    i32[(address + QUEUE_SIZE_OFFSET) >>> 2] = length + 1;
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
    const address = this.live();
    const { heap, elements } = this;
    const { i32 } = heap;
    const length = i32[(address + QUEUE_SIZE_OFFSET) >>> 2];
    if (length === 0) return undefined;
    const head = i32[(address + QUEUE_HEAD_OFFSET) >>> 2];
    const { isNumeric } = elements;
    const value = isNumeric
      ? elements.readAt(heap, i32[(address + QUEUE_DATA_OFFSET) >>> 2], head)
      : this.take(head);
    if (isNumeric || this.codec.plain) {
      const next = (head + 1) | 0;
      i32[(address + QUEUE_HEAD_OFFSET) >>> 2] =
        next === i32[(address + QUEUE_CAPACITY_OFFSET) >>> 2] ? 0 : next;
      i32[(address + QUEUE_SIZE_OFFSET) >>> 2] = (length - 1) | 0;
    } else {
      this.exports.DropFirst(this.type, address);
    }
    return value;
  }

  protected endPlace(length: number): number {
    return this.place(length);
  }
}
