import { checkIterable, columnOf } from '../runtime/arguments.js';
import type { Heap } from '../runtime/heap.js';
import type { TypedArray } from '../typed-array.js';
import { type Access, CodecAccess } from './access.js';

export type { TypedArray };

/** What `probe` returns for a value that no container of the type could hold. */
export const NO_MATCH: unique symbol = /* @__PURE__ */ Symbol('no match');

export interface CodecTraits {
  /** The type as users name it. */
  readonly name: string;
  /** The bytes of one element in C. */
  readonly size: number;
  /** `write` makes a finished element that owns no C memory, so a class may write straight into a slot. */
  readonly plain: boolean;
  /** C can compare, order and hash the elements. Otherwise only JS can compare them, and nothing orders them. */
  readonly comparesInC: boolean;
  /** For the numbers that hot methods read and write without a call on the codec. */
  readonly access?: Access<number>;
  /** The typed array that has the same bytes, if there is one. */
  readonly arrayType?: new (
    buffer: ArrayBufferLike,
    byteOffset: number,
    length: number,
  ) => TypedArray;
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
  readonly comparesInC: boolean;
  readonly access: Access<T>;
  readonly arrayType: CodecTraits['arrayType'];

  constructor(heap: Heap, traits: CodecTraits) {
    this.heap = heap;
    this.name = traits.name;
    this.size = traits.size;
    this.plain = traits.plain;
    this.comparesInC = traits.comparesInC;
    this.access = (traits.access as Access<T> | undefined) ?? new CodecAccess(this);
    this.arrayType = traits.arrayType;
  }

  /** Throws a TypeError or RangeError unless `value` can be stored. `what` names it in the message. */
  abstract check(value: unknown, what: string): Checked;

  /** As `check`, for a value that is only looked up. */
  abstract probe(value: unknown): Checked | typeof NO_MATCH;

  /** A JS value that is independent of the element at `address`. */
  abstract read(address: number): T;

  /** Lays the value out in raw memory. Unless the codec is plain, the result borrows staged memory. */
  abstract write(address: number, value: Checked): void;

  /** The argument by which an export takes the value: the number itself, or the address of a staged copy. */
  stage(value: Checked): number {
    const address = this.heap.stage(this.size);
    this.write(address, value);
    return address;
  }

  /**
   * Checks a bulk argument. Use the result only for its length and for `stageAll`. It survives growing memory,
   * but may be the caller's own typed array, which the user's code can still change or resize.
   */
  checkAll(values: unknown, what: string): ArrayLike<Checked> {
    const source = Array.from(columnOf(values) ?? checkIterable(what, values));
    for (let i = 0; i < source.length; i++) source[i] = this.check(source[i], what);
    return source as Checked[];
  }

  /** Stages a C array. */
  stageAll(values: ArrayLike<Checked>): number {
    const address = this.heap.stage(values.length * this.size);
    for (let i = 0; i < values.length; i++) this.write(address + i * this.size, values[i]);
    return address;
  }

  readAll(address: number, count: number): T[] {
    const values = new Array<T>(count);
    for (let i = 0; i < count; i++) values[i] = this.read(address + i * this.size);
    return values;
  }

  // The rest matters only to a codec that keeps part of its elements in JS, and so belongs to one container.

  /** Throws unless `count` more values can be written, for a caller that must not fail halfway. */
  expect(_count: number): void {}

  /** As `write`, over a plain element. */
  overwrite(address: number, value: Checked): void {
    this.write(address, value);
  }

  /** What to pass to `release` for the element at `address`. */
  handleAt(_address: number): number {
    return 0;
  }

  /** An element was removed. Call it only afterwards, since a stack overflow may prevent the removal. */
  release(_handle: number): void {}

  /** All elements were removed. */
  releaseAll(): void {}

  /** What was staged last did not get stored. Call it before `unstage`, and only after staging. */
  abandon(): void {}

  /** The container became a copy of the one that `source` belongs to. */
  copyFrom(_source: this): void {}
}

/** Gives the codec for one new container. */
export type CodecSource<T> = () => Codec<T>;
