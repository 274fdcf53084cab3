// Keys and entries have a class each, so that a step need not test which of the two it yields.
import { checkFunction } from '../../checks/arguments.js';
import { FrontIterator, iteratorBehind, nextBehind } from '../../object/iterator.js';
import type { Span } from './cut.js';
import { RangeWalk } from './range.js';
import type { Tree } from './tree.js';

/** Yields the keys of a span. */
export class RangeKeys<K> extends FrontIterator<K> {
  readonly #walk: RangeWalk;

  constructor(tree: Tree, span: Span) {
    super();
    this.#walk = new RangeWalk(tree, span);
  }

  override next(): IteratorResult<K, undefined> {
    if (!(#walk in this)) return nextBehind(this, RangeKeys<K>);
    const walk = this.#walk;
    const done = !walk.advance();
    return { value: done ? undefined : walk.readKey(), done } as IteratorResult<K, undefined>;
  }

  /** The standard helper, also for engines that lack it. */
  override forEach(callback: (key: K, index: number) => void): void {
    const walk = (#walk in this ? this : iteratorBehind(this, RangeKeys<K>)).#walk;
    checkFunction('The callback', callback);
    for (let index = 0; walk.advance(); index++) callback(walk.readKey() as K, index);
  }
}

/** Yields the `[key, value]` entries of a span. */
export class RangeEntries<Entry> extends FrontIterator<Entry> {
  readonly #walk: RangeWalk<Entry>;

  constructor(tree: Tree<Entry>, span: Span) {
    super();
    this.#walk = new RangeWalk(tree, span);
  }

  override next(): IteratorResult<Entry, undefined> {
    if (!(#walk in this)) return nextBehind(this, RangeEntries<Entry>);
    const value = this.#walk.nextItem();
    return { value, done: value === undefined } as IteratorResult<Entry, undefined>;
  }

  /** The standard helper. It is faster than `next`, because V8 can skip allocating a `[key, value]` for each entry. */
  override forEach(callback: (entry: Entry, index: number) => void): void {
    const walk = (#walk in this ? this : iteratorBehind(this, RangeEntries<Entry>)).#walk;
    checkFunction('The callback', callback);
    for (let index = 0; walk.advance(); index++) callback(walk.readItem(), index);
  }
}
