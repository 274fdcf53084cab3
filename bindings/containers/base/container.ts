import { checkBoolean, checkOptions } from '../../checks/options.js';
import type { ColumnsOf, ItemRole, WithUtf8 } from '../../elements/columns.js';
import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { Front, findStore, storeBehind } from '../../object/front.js';
import { emptyInstanceLike } from '../../object/subclasses.js';
import { ContainerStore } from './container-store.js';
import { columnsOf } from './gather.js';
import { toBytes } from './to-bytes.js';

/** What all containers share. `Item` is what iteration yields: an element, or a map's `[key, value]`. */
export abstract class Container<Item, Role extends ItemRole = 'elements'>
  extends Front
  implements Iterable<Item>
{
  /** The class's name, as `Object.prototype.toString` shows it. O(1). */
  get [Symbol.toStringTag](): string {
    return (findStore(this) as ContainerStore | undefined)?.binding.className ?? 'Object';
  }

  abstract [Symbol.iterator](): IterableIterator<Item>;

  /** Removes everything and frees its memory. O(n). */
  clear(): void {
    storeOf(this).clear();
  }

  /** An independent copy; `'any'` values are shared. O(n). */
  clone(): this {
    const store = storeOf(this);
    return siblingOf(this, store, (copy) => copy.copyFrom(store));
  }

  /** Whether `other` has the same class, types and contents. Values compare as `Map`'s keys do. O(n). */
  equals(other: unknown): boolean {
    return storeOf(this).equals(other);
  }

  /** A 32-bit hash that is the same for equal containers. `'any'` values do not enter it. O(n). */
  hashCode(): number {
    return storeOf(this).hashCode();
  }

  /** What iteration yields, as an array. O(n). */
  toArray(): Item[] {
    return [...this];
  }

  /**
   * A copy of the contents in the order of iteration: one column, or `{ keys, values }` for entries. Numbers come as
   * a typed array. The constructor takes it back. O(n).
   */
  // `Exact` is the result that the class of a user's own type declares in a further overload. `Own` stands for `Item`,
  // which in a conditional type would keep a `Vector<number>` from being a `Vector<unknown>`.
  toColumns<Own, Exact>(
    this: Iterable<Own> & { toColumns(): Exact },
  ): unknown extends Exact ? ColumnsOf<Own, Role> : Exact;
  /** With `utf8`, each column of strings comes as a `Utf8Column`. A lone surrogate is then a RangeError. O(n). */
  toColumns<Own, Exact, Utf8 extends boolean | undefined = false>(
    this: Iterable<Own> & { toColumns(): Exact },
    options: { readonly utf8?: Utf8 } | undefined,
  ): WithUtf8<unknown extends Exact ? ColumnsOf<Own, Role> : Exact, Utf8>;
  toColumns(): unknown;
  toColumns(options?: unknown): unknown {
    const [keys, values] = columnsOf(storeOf(this), wantsUtf8(options));
    return values ? { keys, values } : keys;
  }

  /** The contents as bytes, which `fromBytes` loads in this and every later release. Not for `'any'`. O(n). */
  toBytes(): Uint8Array<ArrayBuffer> {
    return toBytes(storeOf(this));
  }

  /** `toArray()`, for `JSON.stringify`. O(n). */
  toJSON(): Item[] {
    return this.toArray();
  }
}

/** @internal A new container of the class and types of `front`. `fill` gets its empty store. */
export function siblingOf<Self extends Front, Own extends ContainerStore>(
  front: Self,
  own: Own,
  fill: (store: Own) => void,
): Self {
  own.live();
  const { binding } = own;
  const sibling =
    Object.getPrototypeOf(front) === binding.Class.prototype
      ? binding.newContainer()
      : emptyInstanceLike(front, own.sibling(), () => binding.newContainer());
  const store = findStore(sibling) as Own;
  fillOrDispose(store, () => fill(store));
  return sibling as Self;
}

/** What is no object is ignored, such as the index that a callback gets. */
function wantsUtf8(options: unknown): boolean {
  if (typeof options !== 'object' || options === null) return false;
  const { utf8 = false } = checkOptions('The options of toColumns', options, ['utf8']);
  return checkBoolean('utf8', utf8);
}

function storeOf(container: unknown): ContainerStore {
  return storeBehind(container, ContainerStore, 'container');
}
