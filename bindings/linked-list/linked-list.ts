import { type Binding, PrebuiltBindings } from '../binding.js';
import { NO_MATCH } from '../codecs/codec.js';
import { fitsForm } from '../codecs/number-codec.js';
import {
  type ElementType,
  type ElementTypeFor,
  isSameValue,
  type KeyType,
  type ValueOf,
} from '../element-types.js';
import { LINKED_LIST_IMAGE } from '../generated/linkedList-image.js';
import { checkCount, checkFunction } from '../runtime/arguments.js';
import { wrongType } from '../runtime/errors.js';
import { sortedOrder, stageOrder } from '../sorted-order.js';
import { type Cursor, nodeIn } from './cursor.js';
import { ListIterator } from './iterator.js';
import { NodeList } from './node-list.js';

type Compare<T> = (left: T, right: T) => number;

const bindings: PrebuiltBindings = /* @__PURE__ */ new PrebuiltBindings(
  LINKED_LIST_IMAGE,
  'LinkedList',
  (binding) => new LinkedList(binding.codecs[0]().name as ElementType),
);

/** A doubly linked list with cursors, after C++'s `std::list`. */
class LinkedList<T> extends NodeList<T> {
  /** In a user's own module, C code may hold positions that the class knows nothing of. */
  private readonly isPrebuilt: boolean;

  /** @internal */
  constructor(type: ElementType | Binding, items?: Iterable<T>) {
    super(bindings.get(type));
    this.isPrebuilt = typeof type === 'string';
    if (items != null) this.fillOrDispose(() => this.insertAll(items, false));
  }

  /** The number of elements. O(1). */
  get length(): number {
    return this.count();
  }

  /** Appends `values`, or none if one is refused, and returns the new length. O(1) each. */
  push(...values: T[]): number;
  push(value: T): number {
    // biome-ignore lint/complexity/noArguments: a rest parameter would cost an array on every call
    if (arguments.length !== 1) return this.pushSeveral.apply(this, arguments as unknown as T[]);
    if (fitsForm(this.form, value)) this.insertNumber(0, value);
    else this.insertNode(0, this.codec.check(value, 'An element'));
    return this.count();
  }

  /** Prepends `values`, or none if one is refused, and returns the new length. O(1) each. */
  unshift(...values: T[]): number;
  unshift(value: T): number {
    // biome-ignore lint/complexity/noArguments: as in `push`
    if (arguments.length !== 1) return this.unshiftSeveral.apply(this, arguments as unknown as T[]);
    if (fitsForm(this.form, value)) this.insertNumber(this.after(0), value);
    else this.prepend(this.codec.check(value, 'An element'));
    return this.count();
  }

  /** Removes and returns the last element, or `undefined` if there is none. O(1). */
  pop(): T | undefined {
    return this.extract(this.before(0));
  }

  /** Removes and returns the first element, or `undefined` if there is none. O(1). */
  shift(): T | undefined {
    return this.extract(this.after(0));
  }

  /** The cursor at the first element; `end()` if there is none. O(1). */
  begin(): Cursor<T> {
    return this.cursorAt(this.after(0));
  }

  /** The cursor after the last element. O(1). */
  end(): Cursor<T> {
    this.live();
    return this.cursorAt(0);
  }

  /** Inserts `value` before `cursor`, and returns the cursor at it. O(1). */
  insert(cursor: Cursor<T>, value: T): Cursor<T> {
    const checked = this.codec.check(value, 'An element');
    this.live();
    return this.cursorAt(this.insertNode(nodeIn(this, 'The cursor', cursor), checked));
  }

  /** Removes the element at `cursor`, or those from there up to `last`, and returns the cursor after. O(k). */
  erase(cursor: Cursor<T>, last?: Cursor<T>): Cursor<T> {
    this.live();
    const end = this.endOfRange(cursor, last, 0);
    this.eraseNodes(cursor.node, end);
    return this.cursorAt(end);
  }

  /**
   * Moves elements of `other` to before `cursor`: all of them, the one at `first`, or those from `first` up to
   * `last`. With `first`, `other` may be this list. O(1), or O(k) for a range. Moving a whole list also takes a
   * step for each cursor and `'any'` value of the side that has fewer.
   */
  splice(cursor: Cursor<T>, other: LinkedList<T>, first?: Cursor<T>, last?: Cursor<T>): this {
    const source = this.checkPeer(other);
    const position = nodeIn(this, 'The cursor', cursor);
    if (first === undefined && last === undefined) {
      if (source === this) throw new RangeError('A whole list cannot be spliced into itself');
      this.takeAll(source, (self) => this.exports.Splice(this.type, self, position, source.address));
    } else {
      const end = source.endOfRange(first as Cursor<T>, last, position);
      const start = (first as Cursor<T>).node;
      if (start !== end && start !== position) this.takeRange(position, source, start, end);
    }
    return this;
  }

  /** Moves all elements of `other` into their places here. Both must be sorted. Ties go to this list. O(n + m). */
  merge(other: LinkedList<T>, compare?: Compare<T>): this {
    const source = this.checkPeer(other);
    this.checkOrder(compare);
    if (source === this) return this;
    if (!compare) {
      this.takeAll(source, (self) => this.exports.Merge(this.type, self, source.address));
      return this;
    }
    const checks = [this.watch(), source.watch()];
    const [left, right, leftNodes, rightNodes] = [
      this.toArray(),
      source.toArray(),
      this.nodes(),
      source.nodes(),
    ];
    const merged = new Int32Array(left.length + right.length);
    for (let i = 0, j = 0; i + j < merged.length; ) {
      const takesRight = i === left.length || (j < right.length && compare(right[j], left[i]) < 0);
      merged[i + j] = takesRight ? rightNodes[j++] : leftNodes[i++];
    }
    for (const check of checks) check();
    const order = stageOrder(this.heap, merged);
    this.takeAll(source, (self) => {
      this.exports.Splice(this.type, self, 0, source.address);
      this.exports.Arrange(this.type, self, order);
    });
    this.heap.unstage();
    return this;
  }

  /** Sorts stably: ascending, or by `compare`, which `'any'` needs. O(n log n); O(n) for numbers without `compare`. */
  sort(compare?: Compare<T>): this {
    const { exports, type } = this;
    this.checkOrder(compare);
    if (!compare) {
      this.rearrange((self) => {
        if (!this.mayMoveElements() || !exports.SortElements(type, self)) exports.Sort(type, self);
      });
      return this;
    }
    const check = this.watch();
    const [values, nodes] = [this.toArray(), this.nodes()];
    const indices = sortedOrder(values, compare);
    check();
    const order = stageOrder(
      this.heap,
      indices.map((index) => nodes[index]),
    );
    this.rearrange((self) => {
      if (!this.mayMoveElements() || !exports.ArrangeElements(type, self, order))
        exports.Arrange(type, self, order);
    });
    this.heap.unstage();
    return this;
  }

  /** Reverses the order of the elements. O(n). */
  reverse(): this {
    this.rearrange((self) => this.exports.Reverse(this.type, self));
    return this;
  }

  /** Keeps only the first of each run of equal elements, or of those that `same` accepts. Returns how many went. O(n). */
  unique(same?: (kept: T, value: T) => unknown): number {
    if (same === undefined && this.codec.comparesInC) {
      return this.eraseFound((from) => this.exports.FindRepeat(this.type, from));
    }
    if (same !== undefined) checkFunction('The comparator', same);
    const isSame = same ?? isSameValue;
    let kept: T;
    return this.removeIf((value, index) => {
      if (index > 0 && isSame(kept, value)) return true;
      kept = value;
      return false;
    });
  }

  /** Removes every element that equals `value`, and returns how many. O(n). */
  remove(value: T): number {
    if (!this.codec.comparesInC) return this.removeIf((element) => isSameValue(element, value));
    const checked = this.codec.probe(value);
    this.live();
    if (checked === NO_MATCH) return 0;
    const what = this.codec.stage(checked);
    const removed = this.eraseFound((from) => this.exports.FindEqual(this.type, from, what));
    this.heap.unstage();
    return removed;
  }

  /** Removes every element that `matches` accepts, and returns how many. It asks about all before it removes any. O(n). */
  removeIf(matches: (value: T, index: number) => unknown): number {
    checkFunction('The predicate', matches);
    const check = this.watch();
    const values = this.toArray();
    const doomed = this.nodes().filter((_, index) => matches(values[index], index));
    check();
    for (const node of doomed) this.eraseNode(node);
    return doomed.length;
  }

  /** Replaces the contents with `items`, or with `count` times `value`. O(n + k). */
  assign(items: Iterable<T>): this;
  assign(count: number, value: T): this;
  assign(source: Iterable<T> | number, value?: T): this {
    let old: number;
    if (typeof source === 'number') {
      const checked = this.codec.check(value, 'An element');
      old = this.after(0);
      this.insertCopies(old, checkCount('The count', source), checked);
    } else {
      old = this.insertAll(source, true);
    }
    this.rearrange(() => this.eraseNodes(old, 0));
    return this;
  }

  /** Drops elements from the end, or appends `value` or else the type's default, to reach `length`. O(k). */
  resize(length: number, value?: T): this {
    checkCount('The length', length);
    const checked = value === undefined ? undefined : this.codec.check(value, 'An element');
    while (this.count() > length) this.eraseNode(this.before(0));
    this.insertCopies(0, length - this.count(), checked);
    return this;
  }

  /** Exchanges the contents of two lists. Cursors follow their elements. O(1). */
  swap(other: LinkedList<T>): this {
    const peer = this.checkPeer(other);
    if (peer !== this) this.tradeNodes(peer);
    return this;
  }

  /** Calls `callback` for each element in order, and at most as often as there were elements. O(n). */
  forEach(callback: (value: T, index: number, list: this) => void, thisArg?: unknown): void {
    checkFunction('The callback', callback);
    let index = 0;
    const length = this.count();
    for (const value of this) {
      callback.call(thisArg, value, index++, this);
      if (index === length) return;
    }
  }

  /** The elements in order. It follows insertions and removals, and throws after other changes. O(1) a step. */
  [Symbol.iterator](): ArrayIterator<T> {
    return new ListIterator(this, true);
  }

  /** The elements from the last to the first. O(1) a step. */
  reversed(): ArrayIterator<T> {
    return new ListIterator(this, false);
  }

  /** @internal */
  protected override hasSameContents(other: this): boolean {
    if (this.codec.comparesInC) return super.hasSameContents(other);
    if (this.count() !== other.count()) return false;
    const theirs = other.toArray();
    return this.toArray().every((value, index) => isSameValue(value, theirs[index]));
  }

  /** While no position is held, a sort need not relink, which would scatter the list over its memory. */
  private mayMoveElements(): boolean {
    return this.isPrebuilt && !this.hasCursors();
  }

  private extract(node: number): T | undefined {
    if (node === 0) return undefined;
    const value = this.read(node);
    this.eraseNode(node);
    return value;
  }

  private eraseNodes(first: number, end: number): void {
    for (let node = first; node !== end; ) node = this.eraseNode(node);
  }

  private eraseFound(find: (from: number) => number): number {
    const before = this.count();
    for (let node = find(this.after(0)); node !== 0; ) node = find(this.eraseNode(node));
    return before - this.count();
  }

  private pushSeveral(...values: T[]): number {
    this.insertAll(values, false);
    return this.count();
  }

  private unshiftSeveral(...values: T[]): number {
    this.insertAll(values, true);
    return this.count();
  }

  private prepend(checked: unknown): void {
    this.insertNode(this.after(0), checked);
  }

  /** Returns the node after the new ones. */
  private insertAll(items: Iterable<T>, atFront: boolean): number {
    const checked = this.codec.checkAll(items, 'An element');
    const position = atFront ? this.after(0) : 0;
    this.finish(
      this.exports.InsertArray(
        this.type,
        this.live(),
        position,
        this.codec.stageAll(checked),
        checked.length,
      ),
    );
    return position;
  }

  /** Without `checked`, the copies are of the default element. */
  private insertCopies(position: number, count: number, checked: unknown): void {
    const { codec, exports, type, address } = this;
    if (count >= 2 ** 32) throw this.heap.outOfMemory();
    if (checked !== undefined && codec.comparesInC) {
      this.finish(exports.InsertCopies(type, address, position, count, codec.stage(checked)));
      return;
    }
    if (checked !== undefined) codec.expect(count);
    if (!exports.InsertDefaults(type, address, position, count)) throw this.heap.outOfMemory();
    for (let i = 0, node = position; checked !== undefined && i < count; i++) {
      node = this.before(node);
      codec.write(node + this.elementOffset, checked);
    }
  }

  /** Checks a range of this list, or without `last` one element, and returns the node after it. */
  private endOfRange(first: Cursor<T>, last: Cursor<T> | undefined, outsider: number): number {
    const start = nodeIn(this, 'The first cursor', first);
    if (last === undefined) return this.after(first.elementNode('remove'));
    const end = nodeIn(this, 'The last cursor', last);
    for (let node = start; node !== end; node = this.after(node)) {
      if (node === 0) throw new RangeError('The last cursor of a range must not come before its first');
      if (node === outsider && node !== start) throw new RangeError('A range cannot be spliced into itself');
    }
    return end;
  }

  private checkPeer(other: LinkedList<T>): this {
    this.live();
    if (!(other instanceof LinkedList)) throw wrongType('The other list', `a ${this.binding.name}`, other);
    if (other.binding !== this.binding) {
      throw new TypeError(`The other list must be a ${this.binding.name}, not a ${other.binding.name}`);
    }
    other.live();
    return other as this;
  }

  private checkOrder(compare: unknown): void {
    this.live();
    if (compare !== undefined) checkFunction('The comparator', compare);
    else if (!this.codec.comparesInC || !this.exports.IsOrdered(this.type)) {
      throw new TypeError(`The elements of a ${this.binding.name} have no order; give a comparator`);
    }
  }
}

export interface LinkedListConstructor {
  /** A list of `type`, with `items` if given. O(k). */
  new <Type extends KeyType>(
    type: Type,
    items?: Iterable<NoInfer<ValueOf<Type>>>,
  ): TypedLinkedList<ValueOf<Type>>;
  new <T = unknown>(type: NoInfer<ElementTypeFor<T>>, items?: Iterable<T>): TypedLinkedList<T>;
  readonly prototype: TypedLinkedList<unknown>;
}

const TypedLinkedList = LinkedList as LinkedListConstructor;
// An interface, since users' declaration files cannot name the class behind an alias.
interface TypedLinkedList<T> extends LinkedList<T> {}

export { TypedLinkedList as LinkedList };
