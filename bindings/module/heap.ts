import { OutOfMemoryError } from '../checks/errors.js';
import { SCRATCH_BYTES } from '../generated/layouts.js';
import { noteFailure } from './safety-net.js';

/** The exports that every module has, without their prefix. */
export interface HeapExports {
  allocate(bytes: number): number;
  free(block: number): void;
  scratch(): number;
  seed(high: number, low: number): void;
}

const MAX_BLOCK_BYTES = 2 ** 32 - 2 ** 16;

/**
 * One module's linear memory.
 *
 * Addresses above 2 GiB come out of wasm as negative numbers, and stay so: always index with `>>>`.
 * A call that allocates may replace the views, so read a view from here after such a call, not before.
 *
 * Any call may overflow the stack. What is then left staged stays valid until the next `unstage` cleans it up.
 */
export class Heap {
  declare i8: Int8Array;
  declare u8: Uint8Array;
  declare i16: Int16Array;
  declare u16: Uint16Array;
  declare i32: Int32Array;
  declare u32: Uint32Array;
  declare i64: BigInt64Array;
  declare u64: BigUint64Array;
  declare f32: Float32Array;
  declare f64: Float64Array;
  /** For 32-bit numbers at addresses that are not multiples of 4. */
  declare view: DataView;
  readonly exports: HeapExports;
  /** The area that `stage` hands out: the module's static one, or an allocated one once that is full. */
  private scratch: number;
  private staged = 0;
  /** The bytes at the start of the area that `unstage` leaves alone, inside `keepStaged`. */
  private kept = 0;
  private cleanUps: (() => void)[] = [];

  constructor(exports: HeapExports, buffer: ArrayBufferLike) {
    this.exports = exports;
    this.scratch = exports.scratch();
    this.renewViews(buffer);
  }

  renewViews(buffer: ArrayBufferLike): void {
    this.i8 = new Int8Array(buffer);
    this.i16 = new Int16Array(buffer);
    this.u16 = new Uint16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.u32 = new Uint32Array(buffer);
    this.i64 = new BigInt64Array(buffer);
    this.u64 = new BigUint64Array(buffer);
    this.f32 = new Float32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.view = new DataView(buffer);
    // This goes last: `programHeap` tests only `u8`, and a stack overflow could stop this method halfway.
    this.u8 = new Uint8Array(buffer);
  }

  /**
   * Room for an argument, aligned to 8 bytes, until `unstage`. No code of the user's may run in between,
   * because it could stage and unstage too. On failure everything is unstaged.
   */
  stage(bytes: number): number {
    const start = this.staged;
    if (bytes > SCRATCH_BYTES - start) return this.stageElsewhere(bytes);
    this.staged = (start + bytes + 7) & ~7;
    return this.scratch + start;
  }

  /** Whether what is staged now took more than the scratch area. */
  hasAllocated(): boolean {
    return this.cleanUps.length > 0;
  }

  /** Has the next `unstage` call `cleanUp`. */
  onUnstage(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp);
  }

  unstage(): void {
    // A clean-up may read what is staged, so that stays until all have run.
    if (this.cleanUps.length > 0) this.runCleanUps();
    this.staged = this.kept;
  }

  /** Runs code that may stage and unstage, and keeps what is staged now. */
  keepStaged<Result>(run: () => Result): Result {
    const { kept, cleanUps, scratch, staged } = this;
    this.kept = this.staged;
    this.cleanUps = [];
    try {
      return run();
    } finally {
      this.kept = kept;
      this.cleanUps = cleanUps;
      this.scratch = scratch;
      this.staged = staged;
    }
  }

  /** Unstages, and makes the error for a failed allocation. */
  outOfMemory(): OutOfMemoryError {
    this.unstage();
    noteFailure();
    return new OutOfMemoryError(
      'Out of memory: the memoryLimit was reached, or WebAssembly memory cannot grow (it ends at 4 GiB)',
    );
  }

  private stageElsewhere(bytes: number): number {
    if (bytes > SCRATCH_BYTES / 4) {
      const block = this.allocate(bytes);
      this.onUnstage(() => this.exports.free(block));
      return block;
    }
    // Many small values, such as the strings of a bulk call, share a block.
    const full = this.scratch;
    const block = this.allocate(SCRATCH_BYTES);
    this.onUnstage(() => {
      this.scratch = full;
      this.staged = SCRATCH_BYTES;
      this.exports.free(block);
    });
    this.scratch = block;
    this.staged = 0;
    return this.stage(bytes);
  }

  private allocate(bytes: number): number {
    const block = bytes > MAX_BLOCK_BYTES ? 0 : this.exports.allocate(bytes);
    if (block === 0) throw this.outOfMemory();
    return block >>> 0;
  }

  /** A clean-up that a stack overflow cuts short is dropped: a leak does less harm than freeing twice. */
  private runCleanUps(): void {
    for (let cleanUp = this.cleanUps.pop(); cleanUp; cleanUp = this.cleanUps.pop()) cleanUp();
  }
}
