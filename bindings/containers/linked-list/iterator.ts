import { FrontIterator, nextBehind } from '../../object/iterator.js';
import type { NodeStore } from './node-store.js';
import type { Tracker } from './tracker.js';
import type { Position, Walks } from './walks.js';

/** Follows insertions and removals, and throws once nodes have moved. */
export class ListIterator<T> extends FrontIterator<T> {
  readonly #walk: ListWalk<T>;

  constructor(list: NodeStore<T>, isForward: boolean) {
    super();
    this.#walk = new ListWalk(list, isForward);
  }

  override next(): IteratorResult<T, undefined> {
    if (!(#walk in this)) return nextBehind(this, ListIterator<T>);
    const walk = this.#walk;
    const node = walk.advance();
    const done = node === 0;
    return { value: done ? undefined : walk.list.read(node), done } as IteratorResult<T, undefined>;
  }
}

class ListWalk<T> implements Position {
  node = 0;
  readonly isForward: boolean;
  delegate: Position | undefined = undefined;
  readonly list: NodeStore<T>;
  private readonly tracker: Tracker<T>;
  /** Undefined once the walk has finished. */
  private walks: Walks | undefined;

  constructor(list: NodeStore<T>, isForward: boolean) {
    this.isForward = isForward;
    this.list = list;
    this.tracker = list.track();
    this.walks = this.tracker.openWalks();
    this.walks.activate(this);
  }

  /** The next node, or 0 from the end on. */
  advance(): number {
    const { list, tracker, walks } = this;
    if (walks === undefined) return 0;
    if (walks !== tracker.walks || !tracker.isCurrent()) throw invalidatedError(list);
    if (this.delegate !== undefined) walks.activate(this);
    const node = this.isForward ? list.after(this.node) : list.before(this.node);
    this.node = node;
    if (node === 0) this.finish(walks);
    return node;
  }

  private finish(walks: Walks): void {
    this.walks = undefined;
    walks.end(this);
  }
}

function invalidatedError<T>(list: NodeStore<T>): Error {
  list.live();
  return new Error(`This ${list.name} was cleared or rearranged during iteration`);
}
