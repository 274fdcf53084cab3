import type { ElementType, KeyType } from '../../elements/element-types.js';
import { SEQUENCE_IMAGE } from '../../generated/sequence-image.js';
import { ownStore, REPORT_STORE, reportStore, storeBehind } from '../../object/front.js';
import { checkingReceivers } from '../../object/receivers.js';
import type { Binding } from '../base/binding.js';
import type { GenericClass, SequenceConstructor } from '../base/constructors.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { StoreFactory } from '../base/store-factory.js';
import { removeMatches, replaceMatches, search } from './matching.js';
import { QueueStore } from './queue-store.js';
import { fillSequence, pushSeveral, Sequence } from './sequence.js';

/** A queue that is open at both ends, in a ring of WebAssembly memory. */
class Queue<T> extends Sequence<T> {
  readonly #store = ownStore<QueueStore<T>>(this);

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(stores.create(new.target, type));
    if (items != null) fillSequence(this, items);
  }

  static fromBytes(type: KeyType, bytes: SavedBytes): Queue<unknown> {
    return loadInto(new Queue(type), bytes);
  }

  get length(): number {
    return (#store in this ? this.#store : behind<T>(this)).count();
  }

  /** Adds `values` at the back, or none if one is refused, and returns the new length. Amortised O(1) each. */
  push(...values: T[]): number;
  push(value: T): number {
    const store = #store in this ? this.#store : behind<T>(this);
    // biome-ignore lint/complexity/noArguments: a rest parameter would cost an array on every call
    return arguments.length === 1 ? store.push(value) : pushSeveral.apply(this, arguments as unknown as T[]);
  }

  /** Adds `values` at the front, in their order, or none if one is refused. Returns the new length. Amortised O(1) each. */
  unshift(...values: T[]): number;
  unshift(value: T): number {
    const store = #store in this ? this.#store : behind<T>(this);
    // biome-ignore lint/complexity/noArguments: as in `push`
    if (arguments.length !== 1) return store.unshiftSeveral.apply(store, arguments as unknown as T[]);
    return store.unshift(value);
  }

  /** Removes and returns the last element, or `undefined` if there is none. O(1). */
  pop(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).pop();
  }

  /** Removes and returns the first element, or `undefined` if there is none. O(1). */
  shift(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).shift();
  }

  /** The first element, which `shift` would remove, or `undefined` if there is none. O(1). */
  peek(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).at(0);
  }

  /** The element at `index`, counted from the back if negative, or `undefined`. O(1). */
  at(index: number): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).at(index);
  }

  /** Whether an element from `fromIndex` on equals `value`, as `Array`'s `includes` tells. O(n). */
  includes(value: T, fromIndex = 0): boolean {
    return search(behind(this), value, fromIndex) >= 0;
  }

  /** Removes the first `count` elements that equal `value`, and returns how many. `Infinity` means all. O(n). */
  remove(value: T, count = 1): number {
    return removeMatches(behind(this), value, count);
  }

  /** Puts `replacement` in place of the first `count` elements that equal `value`, and returns how many. O(n). */
  replace(value: T, replacement: T, count = 1): number {
    return replaceMatches(behind(this), value, replacement, count);
  }

  [Symbol.iterator](): ArrayIterator<T> {
    return (#store in this ? this.#store : behind<T>(this)).items();
  }

  /** The elements from the back to the front. It follows changes by index. O(1) a step. */
  reversed(): ArrayIterator<T> {
    return behind(this).reversed();
  }

  dispose(): void {
    (#store in this ? this.#store : behind<T>(this)).dispose();
  }

  /** @internal */
  [REPORT_STORE](): void {
    if (#store in this) reportStore(this.#store);
  }
}

const stores = /* @__PURE__ */ new StoreFactory({
  kind: 'Queue',
  Class: Queue,
  image: SEQUENCE_IMAGE,
  newStore: (binding) => new QueueStore(binding),
});

function behind<T>(receiver: Queue<T>): QueueStore<T> {
  return storeBehind(receiver, QueueStore<T>, 'Queue');
}

export interface GenericQueue extends GenericClass {
  readonly instance: TypedQueue<this['first']>;
}

const TypedQueue = /* @__PURE__ */ checkingReceivers(Queue, behind) as SequenceConstructor<GenericQueue>;
interface TypedQueue<T> extends Queue<T> {}

export { TypedQueue as Queue };
