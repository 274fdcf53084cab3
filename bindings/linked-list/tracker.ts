import { LINKED_LIST_SEAL_OFFSET } from '../generated/linkedList.js';
import { Cursor } from './cursor.js';
import type { ListIterator } from './iterator.js';
import type { NodeList } from './node-list.js';

// Cursors are kept by address, in pages, since neighbouring nodes tend to be visited together.
const NODE_SHIFT = 4;
const PAGE_SHIFT = 9;
const PAGE_NODES = 1 << (PAGE_SHIFT - NODE_SHIFT);
/** An abandoned iterator never says so. Older ones than this many throw after a removal. */
const MAX_FOLLOWED = 8;

interface Page<T> {
  readonly key: number;
  readonly cursors: (Cursor<T> | undefined)[];
  count: number;
}

let lastSeal = 0;

/**
 * The cursors and open iterators of one list, made when the first is. There is one cursor for a node,
 * which learns here that the node has gone, and so never reads freed memory.
 *
 * C zeroes the list's seal when a node leaves or moves. The class seals it again after each change
 * that it told the tracker of, so any other change, such as by the user's C code, ends the tracker.
 * @internal
 */
export class Tracker<T> {
  list: NodeList<T>;
  /** Counts removals and moves. */
  version = 0;
  /** Counts assignments through cursors. */
  writes = 0;
  cursorCount = 0;
  private readonly seal: number;
  private pages: Map<number, Page<T>> | undefined = undefined;
  private lastPage: Page<T> | undefined = undefined;
  private iterators: ListIterator<T>[] = [];

  constructor(list: NodeList<T>) {
    lastSeal = (lastSeal + 1) | 0 || 1;
    this.seal = lastSeal;
    this.list = list;
    this.reseal();
  }

  isCurrent(): boolean {
    const { list } = this;
    return list.heap.i32[(list.live() + LINKED_LIST_SEAL_OFFSET) >>> 2] === this.seal;
  }

  reseal(): void {
    const { list } = this;
    list.heap.i32[(list.live() + LINKED_LIST_SEAL_OFFSET) >>> 2] = this.seal;
  }

  cursorAt(node: number): Cursor<T> {
    const page = this.pageOf(node);
    return page.cursors[indexOf(node)] ?? this.keep(page, new Cursor(node, this));
  }

  /** `node` is about to be removed. */
  forget(node: number): void {
    this.version++;
    if (this.cursorCount > 0) this.takeCursor(node);
    const { iterators } = this;
    for (let i = 0; i < iterators.length; i++) iterators[i].avoid(node);
  }

  /** Nodes are about to move, which no iterator can follow. */
  interrupt(): void {
    this.version++;
    if (this.iterators.length > 0) this.iterators = [];
  }

  /** Passes on the cursor of `node`, if it has one. */
  handOver(node: number, heir: Tracker<T>): void {
    const cursor = this.takeCursor(node);
    if (cursor) heir.keep(heir.pageOf(node), cursor);
  }

  handOverAll(heir: Tracker<T>): void {
    for (const { cursors } of this.pages?.values() ?? []) {
      for (const cursor of cursors) if (cursor) this.handOver(cursor.node, heir);
    }
  }

  follow(iterator: ListIterator<T>): void {
    if (this.iterators.push(iterator) > MAX_FOLLOWED) this.iterators.shift();
  }

  unfollow(iterator: ListIterator<T>): void {
    const { iterators } = this;
    if (iterators[iterators.length - 1] === iterator) iterators.pop();
    else this.iterators = iterators.filter((other) => other !== iterator);
  }

  private findPage(node: number): Page<T> | undefined {
    const key = node >>> PAGE_SHIFT;
    if (this.lastPage?.key !== key) this.lastPage = this.pages?.get(key);
    return this.lastPage;
  }

  private pageOf(node: number): Page<T> {
    return this.findPage(node) ?? this.addPage(node >>> PAGE_SHIFT);
  }

  private addPage(key: number): Page<T> {
    const page = { key, cursors: new Array(PAGE_NODES), count: 0 };
    this.pages ??= new Map();
    this.pages.set(key, page);
    return page;
  }

  private keep(page: Page<T>, cursor: Cursor<T>): Cursor<T> {
    page.cursors[indexOf(cursor.node)] = cursor;
    page.count++;
    this.cursorCount++;
    cursor.tracker = this;
    return cursor;
  }

  private takeCursor(node: number): Cursor<T> | undefined {
    const page = this.findPage(node);
    const cursor = page?.cursors[indexOf(node)];
    if (!page || !cursor) return undefined;
    page.cursors[indexOf(node)] = undefined;
    if (--page.count === 0) {
      this.pages?.delete(page.key);
      this.lastPage = undefined;
    }
    this.cursorCount--;
    cursor.tracker = undefined;
    return cursor;
  }
}

/** No node is smaller than 16 bytes, so no two share an index. */
function indexOf(node: number): number {
  return (node >>> NODE_SHIFT) & (PAGE_NODES - 1);
}
