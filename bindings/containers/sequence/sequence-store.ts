import type { Access, DirectAccess } from '../../elements/codecs/access.js';
import { AnyCodec } from '../../elements/codecs/any-codec.js';
import type { CheckedColumn, Codec } from '../../elements/codecs/codec.js';
import { isSameValue } from '../../elements/element-types.js';
import type { ContainerExports } from '../../generated/kinds.js';
import { VECTOR_CAPACITY_OFFSET, VECTOR_DATA_OFFSET, VECTOR_SIZE_OFFSET } from '../../generated/layouts.js';
import type { VectorExports } from '../../generated/sequence.js';
import { Spares } from '../../module/spares.js';
import type { Binding } from '../base/binding.js';
import { ContainerStore } from '../base/container-store.js';

/** The largest block to keep in `Spares`. The container that takes it over may live long and stay empty. */
const MAX_SPARE_BYTES = 128;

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
  readonly direct: DirectAccess<T> | undefined;

  constructor(binding: Binding) {
    super(binding);
    const { codec } = this;
    const direct = codec.access.isNumeric ? codec.access : codec instanceof AnyCodec ? codec : undefined;
    this.elements = codec.access;
    this.direct = direct as DirectAccess<T> | undefined;
  }

  abstract place(index: number): number;

  count(): number {
    return this.heap.i32[(this.liveInLoop() + VECTOR_SIZE_OFFSET) >>> 2] >>> 0;
  }

  override dispose(): void {
    if (!this.keepAsSpare()) super.dispose();
  }

  override copyFrom(source: this): void {
    // A spare comes with a block, and C copies only into a struct that has none.
    this.clear();
    super.copyFrom(source);
  }

  /** The address of a place. */
  slot(place: number): number {
    return (this.heap.i32[(this.address + VECTOR_DATA_OFFSET) >>> 2] + Math.imul(place, this.codec.size)) | 0;
  }

  slots(): ArrayLike<number>[] {
    return [new Int32Array(this.count()).map((_, index) => this.slot(this.place(index)))];
  }

  read(place: number): T {
    const { heap, elements } = this;
    // V8 inlines only so much code into one function. Through `readAt`, every codec in use would count toward that.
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

  load(values: Iterable<T>): void {
    this.pushAll(values);
  }

  /** Pushes what `checkAll` returned. */
  protected pushChecked(checked: CheckedColumn): void {
    const { codec, exports, type } = this;
    const before = this.count();
    try {
      codec.forEachBatch(checked, (batch) =>
        this.finish(exports.PushAll(type, this.address, codec.stageAll(batch), batch.length)),
      );
    } catch (error) {
      while (this.count() > before) this.takeLast(this.endPlace(this.count() - 1));
      throw error;
    }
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
    const { heap, direct } = this;
    const struct = this.address >>> 2;
    const value =
      direct === undefined
        ? this.read(place)
        : direct.takeAt(heap, heap.i32[struct + VECTOR_DATA_OFFSET / 4], place);
    if (direct !== undefined || this.codec.plain) heap.i32[struct + VECTOR_SIZE_OFFSET / 4]--;
    else this.exports.DropLast(this.type, this.address);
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

  private keepAsSpare(): boolean {
    const { address, binding, codec } = this;
    if (address === 0 || this.direct === undefined || !binding.isPrebuilt) return false;
    const { i32 } = this.heap;
    binding.spares ??= new Spares(binding.release);
    const bytes = i32[(address + VECTOR_CAPACITY_OFFSET) >>> 2] * codec.size;
    if (bytes > MAX_SPARE_BYTES || !binding.spares.hasRoom()) return false;
    this.letGo();
    i32[(address + VECTOR_SIZE_OFFSET) >>> 2] = 0;
    binding.spares.addresses.push(address);
    codec.handles?.releaseAll();
    return true;
  }
}
