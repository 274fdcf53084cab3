import { FrontIterator, nextBehind } from '../runtime/iterator.js';
import type { NodeStore } from './node-store.js';
import type { Tracker } from './tracker.js';
import type { Position, Walks } from './walks.js';

/** Follows insertions and removals, and throws once nodes have moved. */
export class ListIterator<T> extends FrontIterator<T> {
  readonly #list: NodeStore<T>;
  readonly #tracker: Tracker<T>;
  readonly #position: Position;
  /** Undefined once the iterator has finished. */
  #walks: Walks | undefined;

  constructor(list: NodeStore<T>, isForward: boolean) {
    super();
    this.#list = list;
    this.#tracker = list.track();
    this.#position = { node: 0, isForward, delegate: undefined };
    this.#walks = this.#tracker.openWalks();
    this.#walks.activate(this.#position);
  }

  override next(): IteratorResult<T, undefined> {
    if (!(#list in this)) return nextBehind(this, ListIterator<T>);
    const node = this.#walks === undefined ? 0 : this.#advance(this.#walks);
    const done = node === 0;
    return { value: done ? undefined : this.#list.read(node), done } as IteratorResult<T, undefined>;
  }

  #advance(walks: Walks): number {
    const list = this.#list;
    const position = this.#position;
    if (walks !== this.#tracker.walks || !this.#tracker.isCurrent()) throw invalidatedError(list);
    if (position.delegate !== undefined) walks.activate(position);
    const node = position.isForward ? list.after(position.node) : list.before(position.node);
    position.node = node;
    if (node === 0) {
      this.#walks = undefined;
      walks.end(position);
    }
    return node;
  }
}

function invalidatedError<T>(list: NodeStore<T>): Error {
  list.live();
  return new Error(`This ${list.name} was cleared or rearranged during iteration`);
}
