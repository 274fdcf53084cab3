import { checkIterable, typedArrayName } from '../../checks/arguments.js';
import { outOfRange } from '../../checks/errors.js';
import type { Heap } from '../../module/heap.js';
import { columnOf } from '../bulk-arguments.js';
import { type Form, numberForm, type TypedArrayClass } from '../saving/forms.js';
import type { TypedArray } from '../typed-array.js';
import { type Access, CodecAccess } from './access.js';
import type { HandleTable } from './handle-table.js';

/** What `probe` returns for a value that no container of the type could hold. */
export const NO_MATCH: unique symbol = /* @__PURE__ */ Symbol('no match');

/** What `checkAll` returns. Only the codec that made it may index it, since it need not be an array. */
export interface CheckedColumn<Checked = unknown> extends ArrayLike<Checked> {
  slice(start: number, end: number): CheckedColumn<Checked>;
}

/** Part of a checked column, which shares the memory of a typed array. */
export function batchOf<Checked>(
  column: CheckedColumn<Checked>,
  start: number,
  end: number,
): CheckedColumn<Checked> {
  if (start === 0 && end === column.length) return column;
  return typedArrayName(column)
    ? ((column as unknown as TypedArray).subarray(start, end) as never)
    : column.slice(start, end);
}

/**
 * The `column` of the argument `given`, copied if it might not stay valid for the rest of the call: a view of the
 * heap is detached when staging grows the memory, and a Vector's elements move if another argument's iterator
 * changes it. An empty array is copied too, because that throws if it is a view that was detached already.
 */
export function detachedFrom<Values extends TypedArray>(heap: Heap, column: Values, given: unknown): Values {
  const isStable = column === given && column.length > 0 && column.buffer !== heap.u8.buffer;
  return isStable ? column : (column.slice() as Values);
}

/** Throws unless `column`, whose items `what` names, has one for each of `keys`. */
export function checkSameLength(what: string, { length }: CheckedColumn, keys: CheckedColumn): void {
  if (length !== keys.length) throw outOfRange(`The number of ${what}`, `${keys.length}, as of keys`, length);
}

export interface CodecTraits {
  /** The type as users name it. */
  readonly name: string;
  /** The bytes of one element in C. */
  readonly size: number;
  /** `write` makes a finished element that owns no C memory, so a class may write straight into a slot. */
  readonly plain: boolean;
  /** A value is an object whose contents `check` copies: a tuple, a record or a container. */
  readonly isComposite?: boolean;
  /** For the numbers that hot methods read and write without a call on the codec. */
  readonly access?: Access<number>;
  /** The typed array that has the same bytes, if there is one. */
  readonly arrayType?: TypedArrayClass;
}

/**
 * All that a store knows of its element type: how to check, write and read a value.
 *
 * A value goes in by two steps. `check` may run the user's code (getters, iterators) and touches no wasm memory;
 * it returns a `Checked` snapshot. `stage` and `write` run no code of the user's. So a method checks all its
 * arguments first, then reads its container's address, stages, calls C, which copies, and unstages.
 */
export abstract class Codec<T, Checked = unknown> {
  readonly heap: Heap;
  readonly name: string;
  readonly size: number;
  readonly plain: boolean;
  readonly isComposite: boolean;
  readonly access: Access<T>;
  readonly arrayType: CodecTraits['arrayType'];

  constructor(heap: Heap, traits: CodecTraits) {
    this.heap = heap;
    this.name = traits.name;
    this.size = traits.size;
    this.plain = traits.plain;
    this.isComposite = traits.isComposite ?? false;
    this.access = (traits.access as Access<T> | undefined) ?? new CodecAccess(this);
    this.arrayType = traits.arrayType;
  }

  /** Only the codec of `'any'` has one, and so belongs to a single container. V8 folds a getter, but not a field. */
  get handles(): HandleTable | undefined {
    return undefined;
  }

  /** C can compare, order and hash the elements. Only JS can compare `'any'` values, and nothing orders them. */
  get comparesInC(): boolean {
    return this.handles === undefined;
  }

  /**
   * Throws a TypeError or RangeError unless `value` can be stored. `what` names it in the message. With `mayReuse`,
   * a tuple's result is a buffer that the next such call overwrites, so stage it before any code of the user's runs.
   * Checking the value or payload that goes with a tuple runs none.
   */
  abstract check(value: unknown, what: string, mayReuse?: boolean): Checked;

  /** As `check`, for a value that is only looked up. */
  abstract probe(value: unknown, mayReuse?: boolean): Checked | typeof NO_MATCH;

  /** A JS value that is independent of the element at `address`. */
  abstract read(address: number): T;

  /** Writes the value as C lays it out. Unless the codec is plain, it points into staged memory, so C must copy it. */
  abstract write(address: number, value: Checked): void;

  /** Returns what to pass to an export for the value: the number itself, or the address of a staged copy. */
  stage(value: Checked): number {
    const address = this.heap.stage(this.size);
    this.write(address, value);
    return address;
  }

  /**
   * Checks a bulk argument. Use the result only for its length, `batchOf`, `stageAll` and `writeAll`. It survives
   * growing memory, but may be the caller's own typed array, which the user's code can still change or resize.
   */
  checkAll(values: unknown, what: string): CheckedColumn<Checked> {
    const column = columnOf(values);
    if (this.arrayType && typedArrayName(column) === this.arrayType.name)
      return detachedFrom(this.heap, column as TypedArray, values) as never;
    if (!column && this.isComposite) {
      // An iterator may yield one object again and again, so each is copied before the next step.
      const checked: Checked[] = [];
      for (const value of checkIterable(what, values)) checked.push(this.unshare(this.check(value, what)));
      return checked;
    }
    const source = Array.from(column ?? checkIterable(what, values));
    for (let i = 0; i < source.length; i++) source[i] = this.check(source[i], what);
    return source as Checked[];
  }

  /**
   * A checked value may still refer to a container or column that the caller passed inside it. This copies those, for
   * a value that came from an iterator, which may refill them at its next step.
   */
  unshare(value: Checked): Checked {
    return value;
  }

  /** Stages a C array. If that fails, everything is unstaged. */
  stageAll(values: ArrayLike<Checked>): number {
    const address = this.heap.stage(values.length * this.size);
    try {
      this.writeAll(address, values);
    } catch (error) {
      this.heap.unstage();
      throw error;
    }
    return address;
  }

  /** As `write`, for a column whose elements are to lie `stride` bytes apart. */
  writeAll(address: number, values: ArrayLike<Checked>, stride = this.size): void {
    for (let i = 0; i < values.length; i++) this.write(address + i * stride, values[i]);
  }

  /** Makes a checked column of numbers or strings indexable, which a column of UTF-8 is not. It may stage. */
  toValues(column: ArrayLike<Checked>): ArrayLike<Checked> {
    return column;
  }

  /** Calls `visit` with each batch of a checked column, and with its position. */
  forEachBatch(
    column: CheckedColumn<Checked>,
    visit: (batch: CheckedColumn<Checked>, start: number) => void,
  ): void {
    const { length } = column;
    const { batchLength } = this;
    for (let start = 0; start < length; start += batchLength)
      visit(batchOf(column, start, Math.min(start + batchLength, length)), start);
  }

  /** How many elements a bulk call stages at a time. As a rule they fit the scratch area, with their values. */
  get batchLength(): number {
    return this.plain ? 512 : 256;
  }

  readAll(address: number, count: number): T[] {
    const values = new Array<T>(count);
    for (let i = 0; i < count; i++) values[i] = this.read(address + i * this.size);
    return values;
  }

  /** A typed array if the type has one, and otherwise an `Array`. */
  newColumn(length: number): Record<number, unknown> {
    const { arrayType } = this;
    return arrayType ? new arrayType(new ArrayBuffer(length * this.size), 0, length) : new Array(length);
  }

  /**
   * Copies the elements that lie `offset` bytes past each of `slots` to a form that `checkAll` takes back. With
   * `asUtf8`, a codec of strings gives a `Utf8Column`.
   */
  readColumn(slots: ArrayLike<number>, offset: number, _asUtf8: boolean): unknown {
    const { length } = slots;
    const column = this.newColumn(length);
    for (let i = 0; i < length; i++) column[i] = this.read(slots[i] + offset);
    return column;
  }

  /** How `toBytes` and `fromBytes` treat the type. */
  savedForm(): Form {
    if (this.arrayType) return numberForm(this.name, this.arrayType);
    throw new TypeError(
      `Values of type '${this.name}' cannot be saved as bytes. Store them as strings or numbers`,
    );
  }
}

/** Gives the codec for one new container. */
export type CodecSource<T> = () => Codec<T>;
