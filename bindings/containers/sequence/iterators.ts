import { FrontIterator, nextBehind } from '../../object/iterator.js';
import type { SequenceStore } from './sequence-store.js';

/** Walks by index until that lies outside the sequence, and then stays finished. */
export class IndexIterator<T> extends FrontIterator<T> {
  readonly #store: SequenceStore<T>;
  #index: number;
  readonly #step: number;

  constructor(store: SequenceStore<T>, index: number, step: 1 | -1) {
    super();
    store.live();
    this.#store = store;
    this.#index = index;
    this.#step = step;
  }

  override next(): IteratorResult<T, undefined> {
    if (!(#store in this)) return nextBehind(this, IndexIterator<T>);
    const store = this.#store;
    let index = this.#index;
    let value: T | undefined;
    if (index >= 0) {
      const length = store.count();
      if (index >= length) index = this.#step < 0 ? length - 1 : -1;
      if (index >= 0) value = store.read(store.place(index));
      this.#index = index < 0 ? -1 : index + this.#step;
    }
    // With one literal for both outcomes, V8 can skip allocating the result.
    return { value, done: index < 0 } as IteratorResult<T, undefined>;
  }
}

/** A faster forward `IndexIterator` for a Vector, whose indices need no translation to places in its block. */
export class VectorIterator<T> extends FrontIterator<T> {
  readonly #store: SequenceStore<T>;
  /** -1 once finished. */
  #index = 0;

  constructor(store: SequenceStore<T>) {
    super();
    store.live();
    this.#store = store;
  }

  override next(): IteratorResult<T, undefined> {
    if (!(#store in this)) return nextBehind(this, VectorIterator<T>);
    const store = this.#store;
    const index = this.#index;
    const done = index < 0 || index >= store.count();
    const value = done ? undefined : store.read(index);
    this.#index = done ? -1 : index + 1;
    return { value, done } as IteratorResult<T, undefined>;
  }
}
