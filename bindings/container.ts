import { ContainerStore } from './container-store.js';
import { Front, findStore, storeBehind } from './runtime/front.js';
import { siblingOf } from './siblings.js';

let newStore: ContainerStore | undefined;

/** What all containers share. `Item` is what iteration yields: an element, or a map's `[key, value]`. */
export abstract class Container<Item> extends Front implements Iterable<Item> {
  /** @internal */
  constructor(store: ContainerStore) {
    super(store);
    newStore = store;
  }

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

  /** `toArray()`, for `JSON.stringify`. O(n). */
  toJSON(): Item[] {
    return this.toArray();
  }
}

/**
 * @internal The store that was just passed to `super`, for `readonly #store = takeNewStore()`. V8 treats a field as a
 * constant of known class if its initializer sets it, but not if the constructor does.
 */
export function takeNewStore<Own extends ContainerStore>(): Own {
  const store = newStore;
  newStore = undefined;
  return store as Own;
}

function storeOf(container: unknown): ContainerStore {
  return storeBehind(container, ContainerStore, 'container');
}
