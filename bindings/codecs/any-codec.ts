import { OutOfMemoryError } from '../runtime/errors.js';
import type { Heap } from '../runtime/heap.js';
import { Codec } from './codec.js';

/** An array that grows much beyond this ends a V8 process, with no error to catch. */
const MAX_VALUES = 100_000_000;
/** A table this small is cheaper to keep than to grow again. */
const KEPT_TABLE = 4096;

/**
 * Any JS value. C holds a 32-bit handle into this codec's table, which only its container refers to,
 * so the values are collected with the container. Handle 0, the default element, is `undefined`.
 */
export class AnyCodec extends Codec<unknown, unknown> {
  /** The entry of a free handle is the next free handle. */
  private table: unknown[] = [undefined];
  private firstFree = 0;
  private used = 0;
  /** What was staged last: one handle, or else `stagedCount` of them at an address. */
  private staged = 0;
  private stagedCount = -1;

  constructor(heap: Heap) {
    super(heap, { name: 'any', size: 4, plain: true, comparesInC: false });
  }

  check(value: unknown): unknown {
    return value;
  }

  probe(value: unknown): unknown {
    return value;
  }

  read(address: number): unknown {
    return this.table[this.heap.i32[address >>> 2]];
  }

  write(address: number, value: unknown): void {
    this.heap.i32[address >>> 2] = this.acquire(value);
  }

  override stage(value: unknown): number {
    this.stagedCount = -1;
    this.staged = this.acquire(value);
    return this.staged;
  }

  override stageAll(values: ArrayLike<unknown>): number {
    this.expect(values.length);
    this.staged = super.stageAll(values) | 0;
    this.stagedCount = values.length;
    return this.staged;
  }

  override expect(count: number): void {
    if (this.used + count <= MAX_VALUES) return;
    this.heap.unstage();
    throw new OutOfMemoryError(`One container holds at most ${MAX_VALUES} values of type 'any'`);
  }

  override release(address: number): void {
    this.free(this.heap.i32[address >>> 2]);
  }

  override releaseAll(): void {
    if (this.table.length > 1) this.table = [undefined];
    this.firstFree = this.used = this.staged = 0;
    this.stagedCount = -1;
  }

  override abandon(): void {
    const { staged, stagedCount } = this;
    this.staged = 0;
    this.stagedCount = -1;
    if (stagedCount < 0) this.free(staged);
    for (let i = 0; i < stagedCount; i++) this.release(staged + i * this.size);
  }

  override copyFrom(source: this): void {
    this.table = source.table.slice();
    this.firstFree = source.firstFree;
    this.used = source.used;
  }

  private acquire(value: unknown): number {
    if (value === undefined) return 0;
    const { table, firstFree } = this;
    if (firstFree === 0) return this.append(value);
    this.firstFree = table[firstFree] as number;
    this.used++;
    table[firstFree] = value;
    return firstFree;
  }

  private append(value: unknown): number {
    if (this.used === MAX_VALUES) this.expect(1);
    this.table.push(value);
    return ++this.used;
  }

  private free(handle: number): void {
    if (handle === 0) return;
    const { table } = this;
    table[handle] = this.firstFree;
    this.firstFree = handle;
    if (--this.used === 0 && table.length > KEPT_TABLE) this.releaseAll();
  }
}
