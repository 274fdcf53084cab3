import { type Cursor, moveCursor } from './cursor.js';

/** No node is smaller than 16 bytes, so no two share a slot. */
const NODE_SHIFT = 4;
const PAGE_SHIFT = 10;
const PAGE_NODES = 1 << (PAGE_SHIFT - NODE_SHIFT);

class Page<T> {
  readonly key: number;
  readonly cursors = new Array<Cursor<T> | undefined>(PAGE_NODES);
  count = 0;

  constructor(key: number) {
    this.key = key;
  }
}

/**
 * Cursors by the address of their node. Each KiB of addresses has a page, an array with a slot for each node that
 * could lie there. Neighbouring nodes tend to be visited together, so most lookups stay in the current page. With a
 * plain `Map` in its place, stepping a cursor through a list takes two to three times as long.
 */
export class CursorTable<T> {
  size = 0;
  private readonly pages = new Map<number, Page<T>>();
  /** The page that was used last. It alone may be empty. */
  private current = new Page<T>(-1);

  get(node: number): Cursor<T> | undefined {
    return this.turnTo(node) ? this.current.cursors[slotOf(node)] : undefined;
  }

  /** `node` must have no cursor yet. */
  add(node: number, cursor: Cursor<T>): Cursor<T> {
    if (!this.turnTo(node)) this.addPage(node >>> PAGE_SHIFT);
    this.current.cursors[slotOf(node)] = cursor;
    this.current.count++;
    this.size++;
    return cursor;
  }

  /** Removes and invalidates the cursor of `node`. A stack overflow cannot come between the two. */
  take(node: number): Cursor<T> | undefined {
    const cursor = this.get(node);
    if (cursor === undefined) return undefined;
    const slot = slotOf(node);
    moveCursor(cursor, undefined);
    this.current.cursors[slot] = undefined;
    this.current.count--;
    this.size--;
    return cursor;
  }

  toArray(): Cursor<T>[] {
    return [...this.pages.values()].flatMap(({ cursors }) =>
      cursors.filter((cursor) => cursor !== undefined),
    );
  }

  /**
   * Empties the pages before the table is dropped. V8's minor collections take all that the old generation refers to
   * for alive, so a page that has moved there would keep its cursors until the next full collection.
   */
  wipe(): void {
    for (const { cursors } of this.pages.values())
      for (let i = 0; i < PAGE_NODES; i++) cursors[i] = undefined;
  }

  /** Makes the page of `node` the current one, if there is one. */
  private turnTo(node: number): boolean {
    const key = node >>> PAGE_SHIFT;
    return this.current.key === key || this.open(this.pages.get(key));
  }

  private addPage(key: number): void {
    const page = new Page<T>(key);
    this.pages.set(key, page);
    this.open(page);
  }

  private open(page: Page<T> | undefined): boolean {
    if (page === undefined) return false;
    if (this.current.count === 0) this.pages.delete(this.current.key);
    this.current = page;
    return true;
  }
}

function slotOf(node: number): number {
  return (node >>> NODE_SHIFT) & (PAGE_NODES - 1);
}
