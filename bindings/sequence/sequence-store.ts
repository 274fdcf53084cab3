import type { Binding, ContainerExports } from '../binding.js';
import type { Access } from '../codecs/access.js';
import type { Codec } from '../codecs/codec.js';
import { ContainerStore } from '../container-store.js';
import { isSameValue } from '../element-types.js';
import {
  VECTOR_CAPACITY_OFFSET,
  VECTOR_DATA_OFFSET,
  VECTOR_SIZE_OFFSET,
  type VectorExports,
} from '../generated/sequence.js';

/** How messages name an element. */
export const ELEMENT = 'An element';

/**
 * What the stores of Vector, List and Queue share. Their structs all start with a Vector's fields.
 * An element's index is its position in iteration, and its place is its position in the block of memory.
 */
export abstract class SequenceStore<T = unknown> extends ContainerStore<T> {
  declare readonly exports: ContainerExports &
    Pick<VectorExports, 'Push' | 'PushAll' | 'DropLast' | 'IndexOf'>;
  declare codec: Codec<T>;
  readonly elements: Access<T>;

  constructor(binding: Binding) {
    super(binding);
    this.elements = this.codec.access;
  }

  abstract place(index: number): number;

  count(): number {
    return this.heap.i32[(this.live() + VECTOR_SIZE_OFFSET) >>> 2] >>> 0;
  }

  /** The address of a place. */
  slot(place: number): number {
    return (this.heap.i32[(this.address + VECTOR_DATA_OFFSET) >>> 2] + Math.imul(place, this.codec.size)) | 0;
  }

  slots(): ArrayLike<number> {
    return new Int32Array(this.count()).map((_, index) => this.slot(this.place(index)));
  }

  read(place: number): T {
    const { heap, elements } = this;
    // With a call site of its own, a codec that is rarely used does not use up V8's budget for inlining.
    if (!elements.isNumeric) return this.codec.read(this.slot(place));
    return elements.readAt(heap, heap.i32[(this.address + VECTOR_DATA_OFFSET) >>> 2], place);
  }

  toArray(): T[] {
    const values = new Array<T>(this.count());
    for (let i = 0; i < values.length; i++) values[i] = this.read(this.place(i));
    return values;
  }

  pushAll(values: Iterable<T>): number {
    this.pushChecked(this.codec.checkAll(values, ELEMENT));
    return this.count();
  }

  /** Pushes what `checkAll` returned. */
  protected pushChecked(checked: ArrayLike<unknown>): void {
    this.finish(this.exports.PushAll(this.type, this.live(), this.codec.stageAll(checked), checked.length));
  }

  /** `push` for a value of any type. */
  protected pushThroughCodec(value: T): number {
    const { codec, heap } = this;
    const checked = codec.check(value, ELEMENT);
    const length = this.count();
    if (codec.plain && length < heap.u32[(this.address + VECTOR_CAPACITY_OFFSET) >>> 2]) {
      codec.write(this.slot(this.endPlace(length)), checked);
      heap.i32[(this.address + VECTOR_SIZE_OFFSET) >>> 2] = length + 1;
    } else {
      this.finish(this.exports.Push(this.type, this.address, codec.stage(checked)));
    }
    return length + 1;
  }

  /** The place after the `length` elements, in a block that has room. */
  protected abstract endPlace(length: number): number;

  /** Removes and returns the element that was pushed last, which lies at `place`. */
  protected takeLast(place: number): T {
    const { isNumeric } = this.elements;
    const value = isNumeric ? this.read(place) : this.take(place);
    if (isNumeric || this.codec.plain) this.heap.i32[(this.address + VECTOR_SIZE_OFFSET) >>> 2]--;
    else this.exports.DropLast(this.type, this.address);
    return value;
  }

  /** Reads an element that is about to be removed. */
  protected take(place: number): T {
    const { codec } = this;
    const slot = this.slot(place);
    const value = codec.read(slot);
    codec.release(codec.handleAt(slot));
    return value;
  }

  protected override hasSameValues(other: this): boolean {
    const length = this.count();
    if (length !== other.count()) return false;
    for (let i = 0; i < length; i++) {
      if (!isSameValue(this.read(this.place(i)), other.read(other.place(i)))) return false;
    }
    return true;
  }
}
