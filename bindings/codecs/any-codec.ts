import type { Heap } from '../runtime/heap.js';
import { Codec } from './codec.js';

/**
 * Any JS value. C holds a 32-bit handle into this codec's table, which only its container refers to,
 * so the values are collected with the container. Handle 0, the default element, is `undefined`.
 */
export class AnyCodec extends Codec<unknown, unknown> {
  private values: unknown[] = [undefined];
  private freeHandles: number[] = [];
  private stagedHandle = 0;
  private stagedHandles: readonly number[] | undefined = undefined;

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
    return this.values[this.heap.i32[address >>> 2]];
  }

  write(address: number, value: unknown): void {
    this.heap.i32[address >>> 2] = this.acquire(value);
  }

  override stage(value: unknown): number {
    this.stagedHandles = undefined;
    this.stagedHandle = this.acquire(value);
    return this.stagedHandle;
  }

  override stageAll(values: ArrayLike<unknown>): number {
    const address = this.heap.stage(values.length * this.size);
    this.stagedHandle = 0;
    this.stagedHandles = Array.from(values, (value) => this.acquire(value));
    this.heap.i32.set(this.stagedHandles, address >>> 2);
    return address;
  }

  override release(address: number): void {
    this.free(this.heap.i32[address >>> 2]);
  }

  override releaseAll(): void {
    this.values = [undefined];
    this.freeHandles = [];
    this.stagedHandle = 0;
    this.stagedHandles = undefined;
  }

  override abandon(): void {
    for (const handle of this.stagedHandles ?? [this.stagedHandle]) this.free(handle);
    this.stagedHandle = 0;
    this.stagedHandles = undefined;
  }

  override copyFrom(source: this): void {
    this.values = source.values.slice();
    this.freeHandles = source.freeHandles.slice();
  }

  private acquire(value: unknown): number {
    if (value === undefined) return 0;
    const handle = this.freeHandles.pop() ?? this.values.length;
    this.values[handle] = value;
    return handle;
  }

  private free(handle: number): void {
    if (handle === 0) return;
    this.values[handle] = undefined;
    this.freeHandles.push(handle);
  }
}
