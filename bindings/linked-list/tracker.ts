import { LINKED_LIST_SEAL_OFFSET } from '../generated/linkedList.js';
import type { Heap } from '../runtime/heap.js';
import { Cursor, type CursorList, moveCursor, nodeOf } from './cursor.js';
import { Walks } from './walks.js';

// Cursors are kept by address, in pages, since neighbouring nodes tend to be visited together.
const NODE_SHIFT = 4;
const PAGE_SHIFT = 9;
const PAGE_NODES = 1 << (PAGE_SHIFT - NODE_SHIFT);

interface TrackedList<T> extends CursorList<T> {
  readonly heap: Heap;
}

interface Page<T> {
  readonly key: number;
  readonly cursors: (Cursor<T> | undefined)[];
  count: number;
}

let lastSeal = 0;

/**
 * The cursors and open iterators of one list, made when the first is. A node has at most one cursor, which is
 * invalidated here when the node is removed, and so never reads freed memory.
 *
 * The tracker writes a number of its own into the field `seal` of the list's struct, and C zeroes that when a node
 * leaves or moves. The store writes it again after each change that it told the tracker of. So any other change,
 * such as by the user's C code, invalidates the tracker and all that it holds.
 */
export class Tracker<T> {
  list: TrackedList<T>;
  /** Counts removals, moves and assignments through cursors. */
  changes = 0;
  /** The iterators that have started since nodes last moved. */
  walks: Walks | undefined = undefined;
  cursorCount = 0;
  private readonly seal: number;
  private pages: Map<number, Page<T>> | undefined = undefined;
  private lastPage: Page<T> | undefined = undefined;

  constructor(list: TrackedList<T>) {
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
    this.changes++;
    if (this.cursorCount > 0) this.takeCursor(node);
    this.walks?.avoid(node, this.list);
  }

  /** Nodes are about to move, which no iterator can follow. */
  interrupt(): void {
    this.changes++;
    this.walks = undefined;
  }

  /** As `interrupt`, when cursors change lists. Should a stack overflow prevent `reseal`, they stay invalid. */
  suspend(): void {
    const { list } = this;
    this.interrupt();
    list.heap.i32[(list.live() + LINKED_LIST_SEAL_OFFSET) >>> 2] = 0;
  }

  openWalks(): Walks {
    this.walks ??= new Walks();
    return this.walks;
  }

  /** Passes on the cursor of `node`, if it has one. */
  handOver(node: number, receiver: Tracker<T>): void {
    const cursor = this.takeCursor(node);
    if (cursor) receiver.keep(receiver.pageOf(node), cursor);
  }

  handOverAll(receiver: Tracker<T>): void {
    for (const { cursors } of this.pages?.values() ?? []) {
      for (const cursor of cursors) if (cursor) this.handOver(nodeOf(cursor), receiver);
    }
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
    page.cursors[indexOf(nodeOf(cursor))] = cursor;
    page.count++;
    this.cursorCount++;
    moveCursor(cursor, this);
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
    moveCursor(cursor, undefined);
    return cursor;
  }
}

/** No node is smaller than 16 bytes, so no two share an index. */
function indexOf(node: number): number {
  return (node >>> NODE_SHIFT) & (PAGE_NODES - 1);
}
