import type { ListExports } from '../../generated/sequence.js';
import { FrontIterator, nextBehind } from '../../object/iterator.js';
import { BlockStore } from './block-store.js';
import { removeMatches } from './matching.js';

export class ListStore<T> extends BlockStore<T> {
  declare readonly exports: ListExports;
  /** How many elements `remove` has taken. Each moves the newer ones, which an iterator must know. */
  removals = 0;
  /** Where the first match of the last `remove` was. */
  removedPlace = 0;

  place(index: number): number {
    return this.count() - 1 - index;
  }

  items(): ArrayIterator<T> {
    return new ListIterator(this);
  }

  peek(): T | undefined {
    const length = this.count();
    return length === 0 ? undefined : this.read(length - 1);
  }

  remove(value: T, count: number): number {
    return removeMatches(this, value, count, (index, removed) => {
      this.removals += removed;
      this.removedPlace = this.place(index) + removed;
    });
  }
}

class ListIterator<T> extends FrontIterator<T> {
  readonly #store: ListStore<T>;
  /** The elements below this place are still to come. */
  #place: number;
  #removals: number;

  constructor(store: ListStore<T>) {
    super();
    this.#store = store;
    this.#place = store.count();
    this.#removals = store.removals;
  }

  override next(): IteratorResult<T, undefined> {
    if (!(#store in this)) return nextBehind(this, ListIterator<T>);
    const store = this.#store;
    let value: T | undefined;
    const place = this.#place > 0 ? Math.min(this.#place, store.count()) - 1 : -1;
    if (place >= 0) {
      if (store.removals !== this.#removals) this.#acceptRemoval();
      value = store.read(place);
    }
    this.#place = place;
    return { value, done: place < 0 } as IteratorResult<T, undefined>;
  }

  #acceptRemoval(): void {
    const store = this.#store;
    if (store.removals !== this.#removals + 1 || store.removedPlace < this.#place) {
      throw new Error(`During iteration, only the current element of a ${store.name} may be removed`);
    }
    this.#removals++;
  }
}
