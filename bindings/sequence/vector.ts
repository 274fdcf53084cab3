import { type Binding, PrebuiltBindings } from '../binding.js';
import type { Codec } from '../codecs/codec.js';
import { Container } from '../container.js';
import {
  type ElementType,
  type ElementTypeFor,
  isSameValue,
  type KeyType,
  type ValueOf,
} from '../element-types.js';
import {
  VECTOR_CAPACITY_OFFSET,
  VECTOR_DATA_OFFSET,
  VECTOR_SIZE_OFFSET,
  type VectorExports,
} from '../generated/sequence.js';
import { SEQUENCE_IMAGE } from '../generated/sequence-image.js';
import { checkCount, checkIndex } from '../runtime/arguments.js';
import { BaseIterator } from '../runtime/iterator.js';

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  SEQUENCE_IMAGE,
  'Vector',
  (binding) => new Vector(binding),
);

/** A growing array in one block of WebAssembly memory. */
class Vector<T> extends Container<T> {
  /** @internal */
  declare readonly exports: VectorExports;
  /** @internal */
  declare readonly codec: Codec<T>;

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(bindings.get(type));
    if (items != null) this.fillOrDispose(() => this.pushAll(items));
  }

  /** The number of elements. O(1). */
  get length(): number {
    return this.count();
  }

  /** Appends `value` and returns the new length. Amortised O(1). */
  push(value: T): number {
    const { codec, heap } = this;
    const checked = codec.check(value, 'An element');
    const self = this.live();
    const length = heap.u32[(self + VECTOR_SIZE_OFFSET) >>> 2];
    if (codec.plain && length < heap.u32[(self + VECTOR_CAPACITY_OFFSET) >>> 2]) {
      codec.write(this.slot(length), checked);
      heap.u32[(self + VECTOR_SIZE_OFFSET) >>> 2] = length + 1;
    } else {
      this.finish(this.exports.Push(this.type, self, codec.stage(checked)));
    }
    return length + 1;
  }

  /** Appends all `values`, or none if one is refused, and returns the new length. O(k). */
  pushAll(values: Iterable<T>): number {
    const checked = this.codec.checkAll(values, 'An element');
    this.finish(this.exports.PushAll(this.type, this.live(), this.codec.stageAll(checked), checked.length));
    return this.count();
  }

  /** Removes and returns the last element, or `undefined` if there is none. O(1). */
  pop(): T | undefined {
    const last = this.count() - 1;
    if (last < 0) return undefined;
    const value = this.codec.read(this.slot(last));
    this.codec.release(this.slot(last));
    this.exports.EraseRange(this.type, this.address, last, 1);
    return value;
  }

  /** The element at `index`, counted from the end if negative, or `undefined`. O(1). */
  at(index: number): T | undefined {
    const length = this.count();
    const given = checkIndex('The index', index);
    const position = given < 0 ? given + length : given;
    return position >= 0 && position < length ? this.codec.read(this.slot(position)) : undefined;
  }

  /** Makes room for `capacity` elements in all. O(n). */
  reserve(capacity: number): this {
    checkCount('The capacity', capacity);
    const self = this.live();
    if (capacity >= 2 ** 32 || !this.exports.Reserve(this.type, self, capacity))
      throw this.heap.outOfMemory();
    return this;
  }

  /** The elements in order. Like an array's iterator, it follows changes by index. O(1) a step. */
  [Symbol.iterator](): ArrayIterator<T> {
    this.live();
    return new VectorIterator(this);
  }

  /** @internal */
  count(): number {
    return this.heap.u32[(this.live() + VECTOR_SIZE_OFFSET) >>> 2];
  }

  /** @internal */
  slots(): ArrayLike<number> {
    return new Int32Array(this.count()).map((_, index) => this.slot(index));
  }

  /** @internal */
  asColumn(): ArrayLike<unknown> {
    const { codec, heap } = this;
    const length = this.count();
    const first = this.slot(0) >>> 0;
    return codec.arrayType
      ? new codec.arrayType(heap.u8.buffer, first, length)
      : codec.readAll(first, length);
  }

  /** @internal */
  slot(index: number): number {
    return this.heap.i32[(this.address + VECTOR_DATA_OFFSET) >>> 2] + index * this.codec.size;
  }

  /** @internal */
  protected override hasSameContents(other: this): boolean {
    if (this.codec.comparesInC) return super.hasSameContents(other);
    return (
      this.length === other.length && this.toArray().every((value, i) => isSameValue(value, other.at(i)))
    );
  }
}

class VectorIterator<T> extends BaseIterator<T> {
  private readonly vector: Vector<T>;
  private index = 0;

  constructor(vector: Vector<T>) {
    super();
    this.vector = vector;
  }

  override next(): IteratorResult<T, undefined> {
    const { vector } = this;
    const done = this.index < 0 || this.index >= vector.count();
    const value = done ? undefined : vector.codec.read(vector.slot(this.index));
    this.index = done ? -1 : this.index + 1;
    return { value, done } as IteratorResult<T, undefined>;
  }
}

export interface VectorConstructor {
  /** A vector of `type`, with `items` if given. O(k). */
  new <Type extends KeyType>(type: Type, items?: Iterable<NoInfer<ValueOf<Type>>>): Vector<ValueOf<Type>>;
  new <T = unknown>(type: NoInfer<ElementTypeFor<T>>, items?: Iterable<T>): Vector<T>;
  readonly prototype: Vector<unknown>;
}

// A class alone cannot infer `number` from 'i32', so users get it under the constructor type above.
const TypedVector = Vector as VectorConstructor;
type TypedVector<T> = Vector<T>;

export { TypedVector as Vector };
