import { OutOfMemoryError } from '../../checks/errors.js';
import type { Heap } from '../../module/heap.js';
import type { DirectAccess } from './access.js';
import { Codec } from './codec.js';
import type { HandleTable } from './handle-table.js';

/** The table then takes 800 MB of the JS heap. Exhausting that heap ends the process, with no error to catch. */
const MAX_VALUES = 100_000_000;
// The table comes in pages, so that growing copies nothing.
const PAGE_BITS = 12;
const PAGE_LENGTH = 1 << PAGE_BITS;

/** V8 changes an array's class when it first holds more than numbers. Storing `undefined` does so at once, for all. */
function newPage(length: number): unknown[] {
  const page = new Array<unknown>(length);
  page[0] = undefined;
  return page;
}

function definedCount(values: ArrayLike<unknown>): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] !== undefined) count++;
  return count;
}

/**
 * Any JS value. C holds a 32-bit handle into this codec's table, which only its container refers to,
 * so the values are collected with the container. Handle 0, the default element, is `undefined`.
 */
export class AnyCodec extends Codec<unknown, unknown> implements DirectAccess<unknown>, HandleTable {
  /** The values by handle. Free handles form a linked list: the entry of each holds the next. */
  private pages = [newPage(1)];
  private firstFree = 0;
  private used = 0;
  /** What was staged last: a handle if `stagedCount` is -1, and otherwise the address of that many handles. */
  private staged = 0;
  private stagedCount = -1;

  constructor(heap: Heap) {
    super(heap, { name: 'any', size: 4, plain: true });
  }

  override get handles(): HandleTable {
    return this;
  }

  check(value: unknown): unknown {
    return value;
  }

  probe(value: unknown): unknown {
    return value;
  }

  read(address: number): unknown {
    const handle = this.heap.i32[address >>> 2];
    return this.pages[handle >>> PAGE_BITS][handle & (PAGE_LENGTH - 1)];
  }

  write(address: number, value: unknown): void {
    this.heap.i32[address >>> 2] = this.acquire(value);
  }

  fits(): boolean {
    return true;
  }

  writeAt(heap: Heap, start: number, index: number, value: unknown): void {
    heap.i32[(start >>> 2) + index] = this.acquire(value);
  }

  takeAt(heap: Heap, start: number, index: number): unknown {
    return this.release(heap.i32[(start >>> 2) + index]);
  }

  override stage(value: unknown): number {
    this.stagedCount = -1;
    this.staged = this.acquire(value);
    return this.staged;
  }

  override stageAll(values: ArrayLike<unknown>): number {
    if (this.used + values.length > MAX_VALUES) this.checkRoom(definedCount(values));
    this.staged = super.stageAll(values) | 0;
    this.stagedCount = values.length;
    return this.staged;
  }

  checkRoom(count: number): void {
    if (this.used + count <= MAX_VALUES) return;
    this.heap.unstage();
    throw new OutOfMemoryError(`One container holds at most ${MAX_VALUES} values of type 'any'`);
  }

  overwrite(address: number, value: unknown): void {
    const handle = this.at(address);
    if (handle !== 0 && value !== undefined) {
      this.pages[handle >>> PAGE_BITS][handle & (PAGE_LENGTH - 1)] = value;
    } else {
      this.write(address, value);
      this.release(handle);
    }
  }

  at(address: number): number {
    return this.heap.i32[address >>> 2];
  }

  /** Returns the value that the handle had. */
  release(handle: number): unknown {
    if (handle === 0) return undefined;
    const page = this.pages[handle >>> PAGE_BITS];
    const entry = handle & (PAGE_LENGTH - 1);
    const value = page[entry];
    page[entry] = this.firstFree;
    this.firstFree = handle;
    if (--this.used === 0 && this.pages.length > 1) this.releaseAll();
    return value;
  }

  releaseAll(): void {
    if (this.pages[0].length > 1) this.pages = [newPage(1)];
    this.firstFree = this.used = this.staged = 0;
    this.stagedCount = -1;
  }

  releaseStaged(): void {
    const { staged, stagedCount } = this;
    this.staged = 0;
    this.stagedCount = -1;
    if (stagedCount < 0) this.release(staged);
    for (let i = 0; i < stagedCount; i++) this.release(this.at(staged + i * this.size));
  }

  copyFrom(source: this): void {
    this.pages = source.pages.map((page) => page.slice());
    this.firstFree = source.firstFree;
    this.used = source.used;
  }

  private acquire(value: unknown): number {
    if (value === undefined) return 0;
    const { firstFree, used } = this;
    if (used === MAX_VALUES) this.checkRoom(1);
    const handle = firstFree === 0 ? used + 1 : firstFree;
    const entry = handle & (PAGE_LENGTH - 1);
    if (entry === 0 && firstFree === 0) this.addPage();
    const page = this.pages[handle >>> PAGE_BITS];
    if (firstFree !== 0) this.firstFree = page[entry] as number;
    page[entry] = value;
    this.used = used + 1;
    return handle;
  }

  private addPage(): void {
    this.pages.push(newPage(PAGE_LENGTH));
  }
}
