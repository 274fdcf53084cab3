import { type Binding, PrebuiltBindings } from '../binding.js';
import { FORM_OTHER } from '../codecs/codec.js';
import type { ElementType, ElementTypeFor, KeyType, ValueOf } from '../element-types.js';
import {
  QUEUE_CAPACITY_OFFSET,
  QUEUE_HEAD_OFFSET,
  QUEUE_SIZE_OFFSET,
  type QueueExports,
} from '../generated/sequence.js';
import { SEQUENCE_IMAGE } from '../generated/sequence-image.js';
import { relativeIndex } from '../runtime/arguments.js';
import { removeMatches, replaceMatches, search } from './matching.js';
import { ELEMENT, IndexIterator, Sequence } from './sequence.js';

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  SEQUENCE_IMAGE,
  'Queue',
  (binding) => new Queue(binding),
);

/** A queue that is open at both ends, in a ring of WebAssembly memory. */
class Queue<T> extends Sequence<T> {
  /** @internal */
  declare readonly exports: QueueExports;

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(bindings.get(type), items);
  }

  /** Adds `values` at the back, or none if one is refused, and returns the new length. Amortised O(1) each. */
  push(...values: T[]): number;
  push(value: T): number {
    // biome-ignore lint/complexity/noArguments: a rest parameter would cost an array on every call
    if (arguments.length !== 1) return this.pushSeveral.apply(this, arguments as unknown as T[]);
    const { address } = this;
    const { i32 } = this.heap;
    const length = i32[(address + QUEUE_SIZE_OFFSET) >>> 2];
    const capacity = i32[(address + QUEUE_CAPACITY_OFFSET) >>> 2];
    const end = (i32[(address + QUEUE_HEAD_OFFSET) >>> 2] + length) | 0;
    const place = end < capacity ? end : (end - capacity) | 0;
    if (address === 0 || length === capacity || !this.storeNumber(place, value)) return this.pushOne(value);
    i32[(address + QUEUE_SIZE_OFFSET) >>> 2] = length + 1;
    return length + 1;
  }

  /** Adds `values` at the front, in their order, or none if one is refused. Returns the new length. Amortised O(1) each. */
  unshift(...values: T[]): number;
  unshift(value: T): number {
    // biome-ignore lint/complexity/noArguments: as in `push`
    if (arguments.length !== 1) return this.unshiftSeveral.apply(this, arguments as unknown as T[]);
    const { codec } = this;
    const checked = codec.check(value, ELEMENT);
    this.finish(this.exports.PushHead(this.type, this.live(), codec.stage(checked)));
    return this.count();
  }

  /** Removes and returns the last element, or `undefined` if there is none. O(1). */
  pop(): T | undefined {
    const length = this.count();
    return length === 0 ? undefined : this.takeLast(this.place(length - 1));
  }

  /** Removes and returns the first element, or `undefined` if there is none. O(1). */
  shift(): T | undefined {
    const address = this.live();
    const { i32 } = this.heap;
    const length = i32[(address + QUEUE_SIZE_OFFSET) >>> 2];
    if (length === 0) return undefined;
    const head = i32[(address + QUEUE_HEAD_OFFSET) >>> 2];
    const isNumber = this.form !== FORM_OTHER;
    const value = isNumber ? this.read(head) : this.take(head);
    if (isNumber || this.codec.plain) {
      const next = (head + 1) | 0;
      i32[(address + QUEUE_HEAD_OFFSET) >>> 2] =
        next === i32[(address + QUEUE_CAPACITY_OFFSET) >>> 2] ? 0 : next;
      i32[(address + QUEUE_SIZE_OFFSET) >>> 2] = (length - 1) | 0;
    } else {
      this.exports.DropFirst(this.type, address);
    }
    return value;
  }

  /** The element at `index`, counted from the back if negative, or `undefined`. O(1). */
  at(index: number): T | undefined {
    const position = relativeIndex(index, this.count());
    return position < 0 ? undefined : this.read(this.place(position));
  }

  /** Whether an element from `fromIndex` on equals `value`, as `Array`'s `includes` tells. O(n). */
  includes(value: T, fromIndex = 0): boolean {
    return search(this, value, fromIndex) >= 0;
  }

  /** Removes the first `count` elements that equal `value`, and returns how many. `Infinity` means all. O(n). */
  remove(value: T, count = 1): number {
    return removeMatches(this, value, count);
  }

  /** Puts `replacement` in place of the first `count` elements that equal `value`, and returns how many. O(n). */
  replace(value: T, replacement: T, count = 1): number {
    return replaceMatches(this, value, replacement, count);
  }

  /** The elements from the back to the front. It follows changes by index. O(1) a step. */
  reversed(): ArrayIterator<T> {
    return new IndexIterator(this, this.count() - 1, -1);
  }

  /** @internal */
  place(index: number): number {
    const { address } = this;
    const { i32 } = this.heap;
    const head = i32[(address + QUEUE_HEAD_OFFSET) >>> 2];
    const beforeWrap = (i32[(address + QUEUE_CAPACITY_OFFSET) >>> 2] - head) >>> 0;
    return (index < beforeWrap ? head + index : index - beforeWrap) >>> 0;
  }

  /** @internal */
  protected freePlace(length: number): number {
    return length < this.heap.u32[(this.address + QUEUE_CAPACITY_OFFSET) >>> 2] ? this.place(length) : -1;
  }

  private unshiftSeveral(...values: T[]): number {
    const { codec } = this;
    const checked = codec.checkAll(values, ELEMENT);
    this.finish(this.exports.PushAllHead(this.type, this.live(), codec.stageAll(checked), checked.length));
    return this.count();
  }
}

export interface QueueConstructor {
  /** A queue of `type`, with `items` if given. O(k). */
  new <Type extends KeyType>(type: Type, items?: Iterable<NoInfer<ValueOf<Type>>>): TypedQueue<ValueOf<Type>>;
  new <T = unknown>(type: NoInfer<ElementTypeFor<T>>, items?: Iterable<T>): TypedQueue<T>;
  readonly prototype: TypedQueue<unknown>;
}

const TypedQueue = Queue as QueueConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedQueue<T> extends Queue<T> {}

export { TypedQueue as Queue };
