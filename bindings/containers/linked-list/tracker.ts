import { LINKED_LIST_SEAL_OFFSET } from '../../generated/linkedList.js';
import type { Heap } from '../../module/heap.js';
import { Cursor, type CursorList, moveCursor, nodeOf } from './cursor.js';
import { CursorTable } from './cursor-table.js';
import { Walks } from './walks.js';

interface TrackedList<T> extends CursorList<T> {
  readonly heap: Heap;
}

let lastSeal = 0;

/**
 * The cursors and open iterators of one list, made with the first of them. A node has at most one cursor, which is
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
  private readonly seal: number;
  private cursors: CursorTable<T> | undefined = undefined;

  constructor(list: TrackedList<T>) {
    lastSeal = (lastSeal + 1) | 0 || 1;
    this.seal = lastSeal;
    this.list = list;
    this.reseal();
  }

  get cursorCount(): number {
    return this.cursors?.size ?? 0;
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
    if (node === 0) return this.list.cursorAt(0);
    const cursors = this.table();
    return cursors.get(node) ?? cursors.add(node, new Cursor(node, this));
  }

  /** `node` is about to be removed. */
  forget(node: number): void {
    this.changes++;
    this.cursors?.take(node);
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
    const cursor = this.cursors?.take(node);
    if (cursor) moveCursor(receiver.table().add(node, cursor), receiver);
  }

  handOverAll(receiver: Tracker<T>): void {
    for (const cursor of this.cursors?.toArray() ?? []) this.handOver(nodeOf(cursor), receiver);
  }

  /** The list has lost all its nodes. */
  close(): void {
    this.cursors?.wipe();
  }

  private table(): CursorTable<T> {
    this.cursors ??= new CursorTable();
    return this.cursors;
  }
}
