import type { Many } from '../../elements/columns.js';
import type {
  ElementType,
  ElementTypeFor,
  KeyType,
  Name,
  Named,
  ValueOf,
} from '../../elements/element-types.js';
import { SEQUENCE_IMAGE } from '../../generated/sequence-image.js';
import { storeBehind, withOwnMethods } from '../../object/front.js';
import { LEND, lend } from '../../object/handle.js';
import type { Binding } from '../base/binding.js';
import { takeNewStore } from '../base/container.js';
import { loadInto, type SavedBytes } from '../base/from-bytes.js';
import { PrebuiltBindings } from '../base/prebuilt-bindings.js';
import { reservedStore } from '../base/siblings.js';
import { removeMatches, replaceMatches, search } from './matching.js';
import { QueueStore } from './queue-store.js';
import { fillSequence, pushSeveral, Sequence } from './sequence.js';

/** A queue that is open at both ends, in a ring of WebAssembly memory. */
class Queue<T> extends Sequence<T> {
  readonly #store = takeNewStore<QueueStore<T>>();

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(reservedStore<QueueStore<T>>(new.target) ?? new QueueStore<T>(bindings.get(type)));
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
  [LEND](): void {
    if (#store in this) lend(this.#store);
  }
}

const bindings = /* @__PURE__ */ new PrebuiltBindings(SEQUENCE_IMAGE, 'Queue', Queue);

function behind<T>(receiver: Queue<T>): QueueStore<T> {
  return storeBehind(receiver, QueueStore<T>, 'Queue');
}

export interface QueueConstructor {
  /** A queue of `type`, with `items` if given. O(k). */
  new <Type extends KeyType, _Spare>(
    type: Type,
    items?: NoInfer<Many<ValueOf<Type>>>,
  ): TypedQueue<ValueOf<Type>>;
  new <Type, Now = true>(
    type: Name<Type, Now>,
    items?: Iterable<NoInfer<Named<Type, Now>>>,
  ): TypedQueue<Named<Type, Now>>;
  new <T = unknown>(type: NoInfer<ElementTypeFor<T>>, items?: Iterable<T> | NoInfer<Many<T>>): TypedQueue<T>;
  /** The queue that `toBytes()` saved. Bytes that are damaged, or of another type, are refused. O(n). */
  fromBytes<Type extends KeyType>(type: Type, bytes: SavedBytes): TypedQueue<ValueOf<Type>>;
  readonly prototype: TypedQueue<unknown>;
}

const TypedQueue = /* @__PURE__ */ withOwnMethods(Queue, behind) as QueueConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedQueue<T> extends Queue<T> {}

export { TypedQueue as Queue };
