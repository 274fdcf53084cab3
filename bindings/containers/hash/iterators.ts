// Each `next` has one object literal for its result. V8 can then skip allocating it; with two it could not.
import type { Access } from '../../elements/codecs/access.js';
import type { Heap } from '../../module/heap.js';
import { FrontIterator, nextBehind } from '../../object/iterator.js';
import type { Table } from './table.js';
import { TableWalk } from './walk.js';

/** Yields one part of each entry: its key, or with `values` its value. */
export class PartIterator<T> extends FrontIterator<T> {
  readonly #walk: TableWalk;
  readonly #heap: Heap;
  readonly #access: Access<unknown>;
  readonly #offset: number;

  constructor(table: Table, values?: Access<T>) {
    super();
    this.#walk = new TableWalk(table);
    this.#heap = table.heap;
    this.#access = values ?? table.keys;
    this.#offset = values ? this.#walk.valueOffset : 0;
  }

  override next(): IteratorResult<T, undefined> {
    if (!(#walk in this)) return nextBehind(this, PartIterator<T>);
    const entry = this.#walk.nextEntry();
    const done = entry === 0;
    const value = done ? undefined : this.#access.read(this.#heap, (entry + this.#offset) | 0);
    return { value, done } as IteratorResult<T, undefined>;
  }
}

export class PairIterator<K, V> extends FrontIterator<[K, V]> {
  readonly #walk: TableWalk;
  readonly #heap: Heap;
  readonly #keys: Access<unknown>;
  readonly #values: Access<V>;

  constructor(table: Table, values: Access<V>) {
    super();
    this.#walk = new TableWalk(table);
    this.#heap = table.heap;
    this.#keys = table.keys;
    this.#values = values;
  }

  override next(): IteratorResult<[K, V], undefined> {
    if (!(#walk in this)) return nextBehind(this, PairIterator<K, V>);
    const walk = this.#walk;
    const heap = this.#heap;
    const entry = walk.nextEntry();
    const done = entry === 0;
    const value = done
      ? undefined
      : [this.#keys.read(heap, entry), this.#values.read(heap, (entry + walk.valueOffset) | 0)];
    return { value, done } as IteratorResult<[K, V], undefined>;
  }
}
