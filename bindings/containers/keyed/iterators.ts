// Iterators over any `Walk`. Hash tables and trees have faster ones of their own for their usual loops.
// Each `next` has one object literal for its result. V8 can then skip allocating it; with two it could not.
import type { Access } from '../../elements/codecs/access.js';
import type { Heap } from '../../module/heap.js';
import { FrontIterator, nextBehind } from '../../object/iterator.js';
import type { KeyedStore, Walk } from './keyed-store.js';

export class ValueIterator<V> extends FrontIterator<V> {
  readonly #walk: Walk;
  readonly #heap: Heap;
  readonly #values: Access<V>;

  constructor(store: KeyedStore, values: Access<V>) {
    super();
    this.#walk = store.walk();
    this.#heap = store.heap;
    this.#values = values;
  }

  override next(): IteratorResult<V, undefined> {
    if (!(#walk in this)) return nextBehind(this, ValueIterator<V>);
    const walk = this.#walk;
    const done = !walk.advance();
    const value = done ? undefined : this.#values.read(this.#heap, walk.value);
    return { value, done } as IteratorResult<V, undefined>;
  }
}

export class EntryIterator<K, V> extends FrontIterator<[K, V]> {
  readonly #walk: Walk;
  readonly #heap: Heap;
  readonly #keys: Access<K>;
  readonly #values: Access<V>;

  constructor(store: KeyedStore<K>, values: Access<V>) {
    super();
    this.#walk = store.walk();
    this.#heap = store.heap;
    this.#keys = store.keys;
    this.#values = values;
  }

  override next(): IteratorResult<[K, V], undefined> {
    if (!(#walk in this)) return nextBehind(this, EntryIterator<K, V>);
    const walk = this.#walk;
    const heap = this.#heap;
    const done = !walk.advance();
    const value = done ? undefined : [this.#keys.read(heap, walk.key), this.#values.read(heap, walk.value)];
    return { value, done } as IteratorResult<[K, V], undefined>;
  }
}
