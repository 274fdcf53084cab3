import { wrongType } from '../../checks/errors.js';
import type { Codec } from '../../elements/codecs/codec.js';
import { addSelfHandle, handleOf } from '../../object/handle.js';
import { INSPECT, type Inspect } from '../../object/printable.js';

/** @internal What a cursor needs of the store of its list. A node is its address, and 0 is the end. */
export interface CursorList<T> {
  readonly address: number;
  readonly codec: Codec<T>;
  live(): number;
  after(node: number): number;
  before(node: number): number;
  read(node: number): T;
  overwrite(node: number, checked: unknown): void;
  cursorAt(node: number): Cursor<T>;
}

/** @internal Tells a cursor which list it is in, and whether it is still valid. */
export interface CursorHome<T> {
  readonly list: CursorList<T>;
  isCurrent(): boolean;
  cursorAt(node: number): Cursor<T>;
}

// The class hands out these functions, so that no member of a cursor leads to its private fields.

/** @internal */
export let nodeOf: <T>(cursor: Cursor<T>) => number;
/** @internal Undefined invalidates the cursor. */
export let moveCursor: <T>(cursor: Cursor<T>, home: CursorHome<T> | undefined) => void;
let homeOf: <T>(cursor: Cursor<T>) => CursorHome<T> | undefined;
let isCursor: (value: object) => boolean;

/**
 * A position in a `LinkedList`: an element, or the end. It follows its element wherever that moves,
 * and throws once the element is gone.
 */
export class Cursor<T> {
  readonly #node: number;
  #home: CursorHome<T> | undefined;

  static {
    nodeOf = (cursor) => cursor.#node;
    moveCursor = (cursor, home) => {
      cursor.#home = home;
    };
    homeOf = (cursor) => cursor.#home;
    isCursor = (value) => #node in value;
  }

  /** @internal */
  constructor(node: number, home: CursorHome<T>) {
    this.#node = node;
    this.#home = home;
    addSelfHandle(this);
  }

  /** The element, which can be assigned. At the end it is `undefined`, as past an array's. O(1). */
  get value(): T {
    const self = #node in this ? this : behind<T>(this);
    const { list } = currentHome(self.#home);
    return self.#node === 0 ? (undefined as T) : list.read(self.#node);
  }

  set value(value: T) {
    const self = #node in this ? this : behind<T>(this);
    const checked = listOf(self).codec.check(value, 'An element');
    listOf(self).overwrite(elementNode(self.#node, 'assign to'), checked);
  }

  /** The cursor after this one, which stays where it is. O(1). */
  next(): Cursor<T> {
    const self = #node in this ? this : behind<T>(this);
    const home = currentHome(self.#home);
    return home.cursorAt(home.list.after(elementNode(self.#node, 'step past')));
  }

  /** The cursor before this one, which stays where it is. O(1). */
  prev(): Cursor<T> {
    const self = #node in this ? this : behind<T>(this);
    const home = currentHome(self.#home);
    const node = home.list.before(self.#node);
    if (node === 0) throw new RangeError('A cursor cannot step back from the beginning of its list');
    return home.cursorAt(node);
  }

  /** Whether both are at the same element, or at the end of the same list. O(1). */
  equals(other: Cursor<T>): boolean {
    const self = #node in this ? this : behind<T>(this);
    listOf(self);
    const theirs = checkCursor('The other cursor', other);
    listOf(theirs);
    return self === theirs;
  }

  /** @internal Vue does not proxy, and lodash does not copy, an object with a tag that they do not know. */
  get [Symbol.toStringTag](): string {
    return 'Cursor';
  }

  /** @internal */
  [INSPECT](_depth: number | null, options: object, inspect: Inspect): string {
    const self = behind(this);
    const home = self.#home;
    if (self.#node === 0) return 'Cursor <end>';
    if (!home || home.list.address === 0 || !home.isCurrent()) return 'Cursor <gone>';
    return `Cursor { value: ${inspect(self.value, { ...options, depth: 0, customInspect: false })} }`;
  }
}

/** @internal The end stays with its list, whatever moves. */
export function endCursorOf<T>(list: CursorList<T>): Cursor<T> {
  return new Cursor(0, { list, isCurrent: () => list.live() !== 0, cursorAt: (node) => list.cursorAt(node) });
}

/** @internal The cursor that `value` is, or is a proxy of. It may run that proxy's traps. */
export function checkCursor<T>(what: string, value: Cursor<T> | undefined): Cursor<T> {
  return typeof value === 'object' && value !== null && isCursor(value) ? value : unwrapped(what, value);
}

/** @internal The node of a checked cursor that must be in `list`. */
export function nodeIn<T>(list: CursorList<T>, what: string, cursor: Cursor<T>): number {
  if (listOf(cursor) === list) return nodeOf(cursor);
  throw new RangeError(`${what} belongs to another list`);
}

/** @internal Refuses the end. */
export function elementNode(node: number, action: string): number {
  if (node === 0) throw new RangeError(`Cannot ${action} the end of a list`);
  return node;
}

function behind<T>(receiver: Cursor<T>): Cursor<T> {
  return checkCursor("The receiver of a cursor's method", receiver);
}

function unwrapped<T>(what: string, value: unknown): Cursor<T> {
  const owner = handleOf(value);
  if (owner && isCursor(owner)) return owner as Cursor<T>;
  throw wrongType(what, 'a cursor of a LinkedList', value);
}

/** The list that the cursor is in now. */
function listOf<T>(cursor: Cursor<T>): CursorList<T> {
  return currentHome(homeOf(cursor)).list;
}

function currentHome<T>(home: CursorHome<T> | undefined): CursorHome<T> {
  if (home?.isCurrent()) return home;
  throw new Error("This cursor's element is no longer in a list");
}
