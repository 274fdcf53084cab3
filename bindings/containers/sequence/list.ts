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
import { ListStore } from './list-store.js';
import { replaceMatches, search } from './matching.js';
import { fillSequence, pushSeveral, Sequence } from './sequence.js';

/** A stack: last in, first out. It iterates and searches from the newest element. */
class List<T> extends Sequence<T> {
  readonly #store = takeNewStore<ListStore<T>>();

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(reservedStore<ListStore<T>>(new.target) ?? new ListStore<T>(bindings.get(type)));
    if (items != null) fillSequence(this, items);
  }

  static fromBytes(type: KeyType, bytes: SavedBytes): List<unknown> {
    return loadInto(new List(type), bytes);
  }

  get length(): number {
    return (#store in this ? this.#store : behind<T>(this)).count();
  }

  /** Adds `values`, or none if one is refused, and returns the new length. Amortised O(1) each. */
  push(...values: T[]): number;
  push(value: T): number {
    const store = #store in this ? this.#store : behind<T>(this);
    // biome-ignore lint/complexity/noArguments: a rest parameter would cost an array on every call
    return arguments.length === 1 ? store.push(value) : pushSeveral.apply(this, arguments as unknown as T[]);
  }

  /** Removes and returns the element that was pushed last, or `undefined` if there is none. O(1). */
  pop(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).pop();
  }

  /** The newest element, or `undefined` if there is none. O(1). */
  peek(): T | undefined {
    return (#store in this ? this.#store : behind<T>(this)).peek();
  }

  /** Whether an element equals `value`, as `Map`'s keys do. O(n). */
  includes(value: T): boolean {
    return search(behind(this), value, 0) >= 0;
  }

  /** Removes the newest `count` elements that equal `value`, and returns how many. `Infinity` means all. O(n). */
  remove(value: T, count = 1): number {
    return behind(this).remove(value, count);
  }

  /** Puts `replacement` in place of the newest `count` elements that equal `value`, and returns how many. O(n). */
  replace(value: T, replacement: T, count = 1): number {
    return replaceMatches(behind(this), value, replacement, count);
  }

  /**
   * The elements from the newest to the oldest. O(1) a step. Meanwhile it is safe to push, pop, replace, and remove
   * the current element; after any other `remove` the next step throws.
   */
  [Symbol.iterator](): ArrayIterator<T> {
    return (#store in this ? this.#store : behind<T>(this)).items();
  }

  dispose(): void {
    (#store in this ? this.#store : behind<T>(this)).dispose();
  }

  /** @internal */
  [LEND](): void {
    if (#store in this) lend(this.#store);
  }
}

const bindings = /* @__PURE__ */ new PrebuiltBindings(SEQUENCE_IMAGE, 'List', List);

function behind<T>(receiver: List<T>): ListStore<T> {
  return storeBehind(receiver, ListStore<T>, 'List');
}

export interface ListConstructor {
  /** A list of `type`, onto which `items` are pushed if given, so that the last is the newest. O(k). */
  new <Type extends KeyType, _Spare>(
    type: Type,
    items?: NoInfer<Many<ValueOf<Type>>>,
  ): TypedList<ValueOf<Type>>;
  new <Type, Now = true>(
    type: Name<Type, Now>,
    items?: Iterable<NoInfer<Named<Type, Now>>>,
  ): TypedList<Named<Type, Now>>;
  new <T = unknown>(type: NoInfer<ElementTypeFor<T>>, items?: Iterable<T> | NoInfer<Many<T>>): TypedList<T>;
  /** The list that `toBytes()` saved. Bytes that are damaged, or of another type, are refused. O(n). */
  fromBytes<Type extends KeyType>(type: Type, bytes: SavedBytes): TypedList<ValueOf<Type>>;
  readonly prototype: TypedList<unknown>;
}

const TypedList = /* @__PURE__ */ withOwnMethods(List, behind) as ListConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedList<T> extends List<T> {}

export { TypedList as List };
