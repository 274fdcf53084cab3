import { BaseIterator } from '../runtime/iterator.js';
import type { NodeList } from './node-list.js';
import type { Tracker } from './tracker.js';

/** @internal Follows insertions and removals, and throws once nodes have moved. */
export class ListIterator<T> extends BaseIterator<T> {
  private readonly list: NodeList<T>;
  private readonly tracker: Tracker<T>;
  private readonly isForward: boolean;
  private version: number;
  /** The node that was yielded last; 0 at the start. */
  private node = 0;
  private isDone = false;

  constructor(list: NodeList<T>, isForward: boolean) {
    super();
    this.list = list;
    this.tracker = list.track();
    this.isForward = isForward;
    this.version = this.tracker.version;
    this.tracker.follow(this);
  }

  override next(): IteratorResult<T, undefined> {
    const node = this.isDone ? 0 : this.advance();
    const done = node === 0;
    return { value: done ? undefined : this.list.read(node), done } as IteratorResult<T, undefined>;
  }

  /** `node` is about to be removed. */
  avoid(node: number): void {
    this.version = this.tracker.version;
    if (this.node === node) this.node = this.isForward ? this.list.before(node) : this.list.after(node);
  }

  private advance(): number {
    const { list, tracker } = this;
    if (this.version !== tracker.version || !tracker.isCurrent()) throw this.lostError();
    const node = this.isForward ? list.after(this.node) : list.before(this.node);
    this.node = node;
    if (node === 0) this.close();
    return node;
  }

  private close(): void {
    this.isDone = true;
    this.tracker.unfollow(this);
  }

  private lostError(): Error {
    this.list.live();
    return new Error(`This ${this.list.binding.name} was cleared or rearranged during iteration`);
  }
}
