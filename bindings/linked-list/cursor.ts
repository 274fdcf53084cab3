import { wrongType } from '../runtime/errors.js';
import { type Inspect, Printable } from '../runtime/printable.js';
import type { NodeList } from './node-list.js';
import type { Tracker } from './tracker.js';

/**
 * A position in a `LinkedList`: an element, or the end. It follows its element wherever that moves,
 * and throws once the element is gone.
 */
export class Cursor<T> extends Printable {
  /** @internal 0 for the end. */
  readonly node: number;
  /** @internal Unset for the end, and once the element is removed. */
  tracker: Tracker<T> | undefined;
  /** The end stays with its list, whatever moves. */
  private readonly endOf: NodeList<T> | undefined;

  /** @internal */
  constructor(node: number, tracker: Tracker<T> | undefined, endOf?: NodeList<T>) {
    super();
    this.node = node;
    this.tracker = tracker;
    this.endOf = endOf;
  }

  /** The element, which can be assigned. At the end it is `undefined`, as past an array's. O(1). */
  get value(): T {
    const list = this.list();
    return this.node === 0 ? (undefined as T) : list.read(this.node);
  }

  set value(value: T) {
    const checked = this.list().codec.check(value, 'An element');
    this.list().overwrite(this.elementNode('assign to'), checked);
  }

  /** The cursor after this one, which stays where it is. O(1). */
  next(): Cursor<T> {
    const list = this.list();
    return list.cursorAt(list.after(this.elementNode('step past')));
  }

  /** The cursor before this one, which stays where it is. O(1). */
  prev(): Cursor<T> {
    const list = this.list();
    const node = list.before(this.node);
    if (node === 0) throw new RangeError('A cursor cannot step back from the beginning of its list');
    return list.cursorAt(node);
  }

  /** Whether both are at the same element, or at the end of the same list. O(1). */
  equals(other: Cursor<T>): boolean {
    this.list();
    checkCursor('The other cursor', other).list();
    return this === other;
  }

  /** @internal */
  print(_depth: number | null, options: object, inspect: Inspect): string {
    const { tracker } = this;
    if (this.node === 0) return 'Cursor <end>';
    if (!tracker || tracker.list.address === 0 || !tracker.isCurrent()) return 'Cursor <gone>';
    return `Cursor { value: ${inspect(this.value, { ...options, depth: 0, customInspect: false })} }`;
  }

  /** @internal The list that the cursor is in now. */
  list(): NodeList<T> {
    const { tracker, endOf } = this;
    if (tracker?.isCurrent()) return tracker.list;
    if (!endOf) throw new Error("This cursor's element is no longer in a list");
    endOf.live();
    return endOf;
  }

  /** @internal */
  elementNode(action: string): number {
    if (this.node === 0) throw new RangeError(`Cannot ${action} the end of a list`);
    return this.node;
  }
}

function checkCursor<T>(what: string, cursor: Cursor<T>): Cursor<T> {
  if (cursor instanceof Cursor) return cursor;
  throw wrongType(what, 'a cursor of a LinkedList', cursor);
}

/** @internal The node of a cursor that must be in `list`; 0 for the end. */
export function nodeIn<T>(list: NodeList<T>, what: string, cursor: Cursor<T>): number {
  if (checkCursor(what, cursor).list() === list) return cursor.node;
  throw new RangeError(`${what} belongs to another list`);
}
