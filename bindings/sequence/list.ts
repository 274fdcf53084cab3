import { type Binding, PrebuiltBindings } from '../binding.js';
import type { ElementType, ElementTypeFor, KeyType, ValueOf } from '../element-types.js';
import type { ListExports } from '../generated/sequence.js';
import { SEQUENCE_IMAGE } from '../generated/sequence-image.js';
import { BaseIterator } from '../runtime/iterator.js';
import { BlockSequence } from './block-sequence.js';
import { removeMatches, replaceMatches, search } from './matching.js';

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  SEQUENCE_IMAGE,
  'List',
  (binding) => new List(binding),
);

/** A stack: last in, first out. It iterates and searches from the newest element. */
class List<T> extends BlockSequence<T> {
  /** @internal */
  declare readonly exports: ListExports;
  /** @internal How many elements `remove` has taken. Each moves the newer ones, which an iterator must know. */
  removals = 0;
  /** @internal Where the first match of the last `remove` was. */
  removedPlace = 0;

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(bindings.get(type), items);
  }

  /** The newest element, or `undefined` if there is none. O(1). */
  peek(): T | undefined {
    const length = this.count();
    return length === 0 ? undefined : this.read(length - 1);
  }

  /** Whether an element equals `value`, as `Map`'s keys do. O(n). */
  includes(value: T): boolean {
    return search(this, value, 0) >= 0;
  }

  /** Removes the newest `count` elements that equal `value`, and returns how many. `Infinity` means all. O(n). */
  remove(value: T, count = 1): number {
    return removeMatches(this, value, count, (index, removed) => {
      this.removals += removed;
      this.removedPlace = this.place(index) + removed;
    });
  }

  /** Puts `replacement` in place of the newest `count` elements that equal `value`, and returns how many. O(n). */
  replace(value: T, replacement: T, count = 1): number {
    return replaceMatches(this, value, replacement, count);
  }

  /**
   * The elements from the newest to the oldest. O(1) a step. Meanwhile it is safe to push, pop, replace, and remove
   * the current element; after any other `remove` the next step throws.
   */
  override [Symbol.iterator](): ArrayIterator<T> {
    return new ListIterator(this);
  }

  /** @internal */
  place(index: number): number {
    return this.count() - 1 - index;
  }
}

class ListIterator<T> extends BaseIterator<T> {
  private readonly list: List<T>;
  /** The elements below this place are still to come. */
  private place: number;
  private removals: number;

  constructor(list: List<T>) {
    super();
    this.list = list;
    this.place = list.count();
    this.removals = list.removals;
  }

  override next(): IteratorResult<T, undefined> {
    const { list } = this;
    let value: T | undefined;
    const place = this.place > 0 ? Math.min(this.place, list.count()) - 1 : -1;
    if (place >= 0) {
      if (list.removals !== this.removals) this.acceptRemoval();
      value = list.read(place);
    }
    this.place = place;
    return { value, done: place < 0 } as IteratorResult<T, undefined>;
  }

  private acceptRemoval(): void {
    const { list } = this;
    if (list.removals !== this.removals + 1 || list.removedPlace < this.place) {
      throw new Error(`During iteration, only the current element of a ${list.binding.name} may be removed`);
    }
    this.removals++;
  }
}

export interface ListConstructor {
  /** A list of `type`, onto which `items` are pushed if given, so that the last is the newest. O(k). */
  new <Type extends KeyType>(type: Type, items?: Iterable<NoInfer<ValueOf<Type>>>): TypedList<ValueOf<Type>>;
  new <T = unknown>(type: NoInfer<ElementTypeFor<T>>, items?: Iterable<T>): TypedList<T>;
  readonly prototype: TypedList<unknown>;
}

const TypedList = List as ListConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedList<T> extends List<T> {}

export { TypedList as List };
