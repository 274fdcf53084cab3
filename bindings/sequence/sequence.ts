import type { Binding } from '../binding.js';
import { type Codec, FORM_F64, FORM_I32, FORM_OTHER, FORM_U32 } from '../codecs/codec.js';
import { Container } from '../container.js';
import { isSameValue } from '../element-types.js';
import { VECTOR_DATA_OFFSET, VECTOR_SIZE_OFFSET, type VectorExports } from '../generated/sequence.js';
import { checkFunction } from '../runtime/arguments.js';
import { BaseIterator } from '../runtime/iterator.js';

/** @internal */
export type SequenceExports = Container<unknown>['exports'] &
  Pick<VectorExports, 'Push' | 'PushAll' | 'DropLast' | 'IndexOf'>;

/** @internal How messages name an element. */
export const ELEMENT = 'An element';

/** What Vector, List and Queue share. Their structs all start with a Vector's fields. */
export abstract class Sequence<T> extends Container<T> {
  /** @internal */
  declare readonly exports: SequenceExports;
  /** @internal */
  declare readonly codec: Codec<T>;
  /** @internal The codec's form. A hot method finds it here, where it does not depend on the codec's class. */
  readonly form: number;

  /** @internal */
  constructor(binding: Binding, items: Iterable<T> | undefined) {
    super(binding);
    this.form = this.codec.form;
    if (items != null) this.fillOrDispose(() => this.pushAll(items));
  }

  /** The number of elements. O(1). */
  get length(): number {
    return this.count();
  }

  /** Pushes all `values`, or none if one is refused, and returns the new length. O(k). */
  pushAll(values: Iterable<T>): number {
    this.append(this.codec.checkAll(values, ELEMENT));
    return this.count();
  }

  /** Calls `callback` for each element, in the order of iteration, and at most as often as there were elements. O(n). */
  forEach(callback: (value: T, index: number, sequence: this) => void, thisArg?: unknown): void {
    const length = this.count();
    checkFunction('The callback', callback);
    const iterator = this[Symbol.iterator]();
    for (let index = 0; index < length; index++) {
      const step = iterator.next();
      if (step.done) return;
      callback.call(thisArg, step.value, index, this);
    }
  }

  /** The elements in order. Like an array's iterator, it follows changes by index. O(1) a step. */
  [Symbol.iterator](): ArrayIterator<T> {
    this.live();
    return new IndexIterator(this, 0, 1);
  }

  /** The elements in the order of iteration. O(n). */
  override toArray(): T[] {
    const values = new Array<T>(this.count());
    for (let i = 0; i < values.length; i++) values[i] = this.read(this.place(i));
    return values;
  }

  /** @internal */
  count(): number {
    return this.heap.i32[(this.live() + VECTOR_SIZE_OFFSET) >>> 2] >>> 0;
  }

  /** @internal */
  slots(): ArrayLike<number> {
    return new Int32Array(this.count()).map((_, index) => this.slot(this.place(index)));
  }

  /** @internal Where in the block the element lies that iteration reaches at `index`. */
  abstract place(index: number): number;

  /** @internal The address of a place in the block. */
  slot(place: number): number {
    return (this.heap.i32[(this.address + VECTOR_DATA_OFFSET) >>> 2] + Math.imul(place, this.codec.size)) | 0;
  }

  /** @internal */
  read(place: number): T {
    const { form, heap } = this;
    if (form === FORM_OTHER) return this.codec.read(this.slot(place));
    const { i32 } = heap;
    const data = i32[(this.address + VECTOR_DATA_OFFSET) >>> 2];
    if (form === FORM_F64) return heap.f64[(data + (place << 3)) >>> 3] as T;
    const word = i32[(data + (place << 2)) >>> 2];
    // Joined in one expression, both would go through a double.
    if (form === FORM_I32) return word as T;
    return (word >>> 0) as T;
  }

  /** @internal Stores `value` if the elements are numbers and it fits. The codec deals with everything else. */
  protected storeNumber(place: number, value: unknown): boolean {
    if (typeof value !== 'number') return false;
    const { form, heap } = this;
    const { i32 } = heap;
    const data = i32[(this.address + VECTOR_DATA_OFFSET) >>> 2];
    if (form === FORM_I32 ? (value | 0) === value : form === FORM_U32 && value >>> 0 === value) {
      i32[(data + (place << 2)) >>> 2] = value;
      return true;
    }
    if (form !== FORM_F64) return false;
    heap.f64[(data + (place << 3)) >>> 3] = value;
    return true;
  }

  /** @internal Reads an element that is about to be removed. */
  protected take(place: number): T {
    const { codec } = this;
    const slot = this.slot(place);
    const value = codec.read(slot);
    codec.release(slot);
    return value;
  }

  /** @internal Removes and returns the element that was pushed last, which lies at `place`. */
  protected takeLast(place: number): T {
    const isNumber = this.form !== FORM_OTHER;
    const value = isNumber ? this.read(place) : this.take(place);
    if (isNumber || this.codec.plain) this.heap.i32[(this.address + VECTOR_SIZE_OFFSET) >>> 2]--;
    else this.exports.DropLast(this.type, this.address);
    return value;
  }

  /** @internal `push` for one value of any type, at any fill. */
  protected pushOne(value: T): number {
    const { codec, heap } = this;
    const checked = codec.check(value, ELEMENT);
    const length = this.count();
    const place = codec.plain ? this.freePlace(length) : -1;
    if (place < 0) {
      this.finish(this.exports.Push(this.type, this.address, codec.stage(checked)));
    } else {
      codec.write(this.slot(place), checked);
      heap.i32[(this.address + VECTOR_SIZE_OFFSET) >>> 2] = length + 1;
    }
    return length + 1;
  }

  /** @internal */
  protected pushSeveral(...values: T[]): number {
    return this.pushAll(values);
  }

  /** @internal The place after the `length` elements, or -1 if the block is full. */
  protected abstract freePlace(length: number): number;

  /** @internal Pushes what `checkAll` returned. */
  protected append(checked: ArrayLike<unknown>): void {
    this.finish(this.exports.PushAll(this.type, this.live(), this.codec.stageAll(checked), checked.length));
  }

  /** @internal */
  protected override hasSameContents(other: this): boolean {
    if (this.codec.comparesInC) return super.hasSameContents(other);
    const length = this.count();
    if (length !== other.count()) return false;
    for (let i = 0; i < length; i++) {
      if (!isSameValue(this.read(this.place(i)), other.read(other.place(i)))) return false;
    }
    return true;
  }
}

/** @internal Walks by index until that lies outside the sequence, and then stays finished. */
export class IndexIterator<T> extends BaseIterator<T> {
  private readonly sequence: Sequence<T>;
  private index: number;
  private readonly step: number;

  constructor(sequence: Sequence<T>, index: number, step: 1 | -1) {
    super();
    this.sequence = sequence;
    this.index = index;
    this.step = step;
  }

  override next(): IteratorResult<T, undefined> {
    const { sequence, step } = this;
    let { index } = this;
    let value: T | undefined;
    if (index >= 0) {
      const length = sequence.count();
      if (index >= length) index = step < 0 ? length - 1 : -1;
      if (index >= 0) value = sequence.read(sequence.place(index));
      this.index = index < 0 ? -1 : index + step;
    }
    // One literal for both outcomes lets an engine do without the object.
    return { value, done: index < 0 } as IteratorResult<T, undefined>;
  }
}
