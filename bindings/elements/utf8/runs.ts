// Checks the offsets of a `Utf8Column`, and copies parts of it to WebAssembly memory, where C checks the encoding.
// A run is the bytes of one string.

import { typedArrayName } from '../../checks/arguments.js';
import { outOfRange, wrongType } from '../../checks/errors.js';
import type { StringExports } from '../../generated/layouts.js';
import type { Heap } from '../../module/heap.js';
import { isColumnsWith } from '../bulk-arguments.js';

type Offsets = Uint32Array | Int32Array;

/** Runs in WebAssembly memory. Run `i` lies from `base + starts[i]` to `base + ends[i]`, in 32-bit arithmetic. */
export interface StagedRuns {
  readonly base: number;
  readonly starts: number;
  readonly ends: number;
  /** The sum of the runs' lengths. */
  readonly byteCount: number;
}

/** C loads 16 bytes at once, even from a shorter run, so that much room must follow the last one. */
const OVERREAD_BYTES = 16;

/** A checked column. The user's code can still change its arrays, so each offset is checked when it is used. */
export class Utf8Runs {
  readonly [index: number]: never;

  /** Only saved bytes may hold lone surrogates. The runs are `length` of those in the arrays, from `first` on. */
  constructor(
    readonly bytes: Uint8Array,
    readonly starts: Offsets,
    readonly ends: Offsets,
    readonly allowsSurrogates = false,
    readonly length = starts.length,
    private readonly first = 0,
  ) {}

  slice(from: number, to: number): Utf8Runs {
    const { bytes, starts, ends, allowsSurrogates, length, first } = this;
    return new Utf8Runs(bytes, starts, ends, allowsSurrogates, Math.min(to, length) - from, first + from);
  }

  /** The bytes of a run, unchecked. */
  bytesAt(index: number): Uint8Array {
    return this.bytes.subarray(this.starts[this.first + index], this.ends[this.first + index]);
  }

  /** `index` counts in the arrays, and not from `first`. */
  isWithinBytes(index: number): boolean {
    const { starts, ends, bytes } = this;
    return starts[index] >= 0 && starts[index] <= ends[index] && ends[index] <= bytes.length;
  }

  /** Stages the runs, or throws if one lies outside the bytes. */
  stage(heap: Heap, exports: Pick<StringExports, 'measureRuns'>): StagedRuns {
    const { bytes, length, first } = this;
    const last = first + length;
    const starts = heap.stage(8 * length + 8) >>> 0;
    const ends = starts + 4 * length;
    const span = ends + 4 * length;
    const { u32 } = heap;
    u32.set(this.starts.subarray(first, last), starts / 4);
    u32.set(this.ends.subarray(first, last), ends / 4);
    const byteCount = exports.measureRuns(starts, ends, length, span);
    const low = u32[span / 4];
    const high = u32[span / 4 + 1];
    const hasShrunk = Math.min(this.starts.length, this.ends.length) < last;
    // Each run is checked only if the totals from C look wrong. To C, a negative offset is one of 2 ** 31 or more.
    if (byteCount < 0 || high > Math.min(bytes.length, 2 ** 31 - 1) || hasShrunk) this.checkEach();
    if (byteCount < 0 || high > bytes.length)
      throw new RangeError('Another thread changed a UTF-8 column during the call');
    // Runs that lie close together are copied at once, with what is between them.
    const isDense = high - low <= 2 * byteCount + 16 * length;
    const copy = heap.stage((isDense ? high - low : byteCount) + OVERREAD_BYTES) >>> 0;
    if (isDense) heap.u8.set(bytes.subarray(low, high), copy);
    else this.copyEach(heap, copy, starts >>> 2, ends >>> 2);
    return { base: isDense ? copy - low : copy, starts, ends, byteCount };
  }

  /** The error for the run at `index`, which is not UTF-8 from `offset` bytes after its start. */
  notUtf8(index: number, offset: number): RangeError {
    const cause = `string ${this.first + index} has another encoding, or its start or end cuts a character in two`;
    return notUtf8(this.bytes, this.starts[this.first + index] + offset, cause);
  }

  outside(index: number): RangeError {
    const { starts, ends, bytes } = this;
    return new RangeError(
      `String ${index} of a UTF-8 column runs from ${starts[index]} to ${ends[index]}, ` +
        `which is no range within its ${bytes.length} bytes`,
    );
  }

  private checkEach(): void {
    const { first, length } = this;
    for (let i = first; i < first + length; i++) if (!this.isWithinBytes(i)) throw this.outside(i);
  }

  /** Puts the runs one after another at `target`, and changes their staged offsets to match. */
  private copyEach({ u8, u32 }: Heap, target: number, starts: number, ends: number): void {
    const { bytes } = this;
    for (let i = 0, used = 0; i < this.length; i++) {
      const end = u32[ends + i];
      let at = u32[starts + i];
      u32[starts + i] = used;
      while (at < end) u8[target + used++] = bytes[at++];
      u32[ends + i] = used;
    }
  }
}

/** The error for `bytes` that are not UTF-8 at `offset`. A byte order mark tells the cause better than `guess`. */
export function notUtf8(bytes: Uint8Array, offset: number, guess: string): RangeError {
  const mark = (bytes[0] << 8) | bytes[1];
  const cause = mark === 0xfffe || mark === 0xfeff ? 'they start with the byte order mark of UTF-16' : guess;
  return new RangeError(`The bytes are not UTF-8 at offset ${offset}: ${cause}`);
}

export function isBytes(value: unknown): value is Uint8Array | ArrayBuffer {
  return (
    typedArrayName(value) === 'Uint8Array' || Object.prototype.toString.call(value) === '[object ArrayBuffer]'
  );
}

/** A Uint8Array or ArrayBuffer as a plain Uint8Array, which stays valid when `heap` grows. */
export function checkBytes(what: string, given: unknown, heap?: Heap): Uint8Array {
  if (!isBytes(given)) throw wrongType(what, 'a Uint8Array', given);
  const value = ArrayBuffer.isView(given) ? given : new Uint8Array(given);
  const { buffer, byteOffset, length } = value;
  // Copying an empty array throws if its buffer is detached.
  return length === 0 || buffer === heap?.u8.buffer
    ? new Uint8Array(value)
    : new Uint8Array(buffer, byteOffset, length);
}

/** The runs of a `Utf8Column`, for use in `heap`. Undefined if `value` is iterable, or has no `bytes`. */
export function checkUtf8Column(value: unknown, heap?: Heap): Utf8Runs | undefined {
  if (value instanceof Utf8Runs) return value;
  if (!isColumnsWith('bytes', value)) return undefined;
  const { bytes, starts, ends } = value;
  const checkedStarts = checkOffsets('starts', starts, heap);
  const checkedEnds = checkOffsets('ends', ends, heap);
  if (checkedEnds.length !== checkedStarts.length)
    throw outOfRange('The number of ends', `${checkedStarts.length}, as of starts`, checkedEnds.length);
  return new Utf8Runs(checkBytes('The bytes of a UTF-8 column', bytes, heap), checkedStarts, checkedEnds);
}

function checkOffsets(name: string, value: unknown, heap?: Heap): Offsets {
  const kind = typedArrayName(value);
  if (kind === 'Uint32Array' || kind === 'Int32Array') {
    const offsets = value as Offsets;
    return offsets.length === 0 || offsets.buffer === heap?.u8.buffer ? offsets.slice() : offsets;
  }
  const what = `The ${name} of a UTF-8 column`;
  if (!kind && !Array.isArray(value)) throw wrongType(what, 'a typed array or an array', value);
  const given = value as ArrayLike<unknown>;
  const offsets = new Uint32Array(given.length);
  for (let i = 0; i < offsets.length; i++) {
    const item = given[i];
    const offset = typeof item === 'bigint' ? Number(item) : item;
    if (typeof offset !== 'number') throw wrongType(what, 'numbers', item);
    if (offset >>> 0 !== offset) throw outOfRange(what, 'whole numbers from 0 to 4294967295', item);
    offsets[i] = offset;
  }
  return offsets;
}
