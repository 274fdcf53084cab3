import { wrongType } from '../../checks/errors.js';
import type { StringExports } from '../../generated/layouts.js';
import type { Heap, HeapExports } from '../../module/heap.js';
import { type Form, startSection } from '../saving/forms.js';
import type { Utf8Result } from '../utf8/column.js';
import { Utf8ColumnWriter } from '../utf8/column-writer.js';
import { checkUtf8Column, Utf8Runs } from '../utf8/runs.js';
import { type CheckedColumn, Codec, NO_MATCH } from './codec.js';

/** `encodeInto` stages no more than this for several strings at once. */
const MAX_BATCH_BYTES = 1 << 20;

/** What all types of string share: C converts them from and to columns of UTF-8. */
export abstract class TextCodec extends Codec<string, string> {
  /** The bytes of a character in C; 0 for a compact string. */
  private readonly width: number;

  constructor(heap: Heap, name: string, size: number, width: number) {
    super(heap, { name, size, plain: false });
    this.width = width;
  }

  /** Whether C may encode the stored strings unread. C code may have left invalid ones in UTF-8 and UTF-32. */
  get canEncodeStored(): boolean {
    return this.width === 0 || this.width === 2;
  }

  check(value: unknown, what: string): string {
    if (typeof value === 'string') return value;
    throw wrongType(what, 'a string', value);
  }

  probe(value: unknown): string | typeof NO_MATCH {
    return typeof value === 'string' ? value : NO_MATCH;
  }

  /** Also takes a `Utf8Column`. */
  override checkAll(values: unknown, what: string): CheckedColumn<string> {
    return checkUtf8Column(values, this.heap) ?? super.checkAll(values, what);
  }

  override writeAll(address: number, values: ArrayLike<string>, stride = this.size): void {
    if (values instanceof Utf8Runs) this.decodeAll(address, values, stride);
    else super.writeAll(address, values, stride);
  }

  override toValues(column: ArrayLike<string>): ArrayLike<string> {
    return column instanceof Utf8Runs ? this.readAll(this.stageAll(column), column.length) : column;
  }

  override readColumn(slots: ArrayLike<number>, offset: number, asUtf8: boolean): unknown {
    if (asUtf8 && this.canEncodeStored)
      return this.encodeBatches(slots.length, (start, end) => this.stageStored(slots, offset, start, end));
    const texts = super.readColumn(slots, offset, false) as string[];
    return asUtf8 ? this.encodeColumn(texts) : texts;
  }

  encodeColumn(texts: readonly string[]): Utf8Result {
    return this.encodeBatches(texts.length, (start, end) => this.stageAll(texts.slice(start, end)));
  }

  /** Adds the C array of strings at `address` to `writer`. What is staged stays so. */
  encodeInto(writer: Utf8ColumnWriter, address: number, count: number): void {
    const { heap } = this;
    const exports = heap.exports as HeapExports & StringExports;
    if (count > 1 && exports.measureStrings(this.width, address, count) > MAX_BATCH_BYTES) {
      const half = count >>> 1;
      this.encodeInto(writer, address, half);
      this.encodeInto(writer, address + half * this.size, count - half);
      return;
    }
    const [lengths, text] = heap.keepStaged(() => {
      try {
        return this.encodeAll(address, count);
      } finally {
        heap.unstage();
      }
    });
    writer.add(new Uint32Array(lengths.buffer), text);
  }

  override savedForm(): Form {
    return {
      type: 'string',
      startColumn: (sections) => {
        const targets = [startSection(sections), startSection(sections)];
        const addStored = (address: number, count: number): void => {
          for (const [i, piece] of this.encodeAll(address, count).entries()) targets[i].push(piece);
        };
        return { add: (values) => addStored(this.stageAll(values as string[]), values.length), addStored };
      },
      readColumn(frame, count) {
        const offsets = frame.offsets(count);
        const runs = new Utf8Runs(
          frame.section(offsets[count]),
          offsets.subarray(0, count),
          offsets.subarray(1),
          true,
        );
        return (start, end) => runs.slice(start, end);
      },
    };
  }

  /** `stage` lays out the strings from `start` up to `end` as a C array. */
  private encodeBatches(count: number, stage: (start: number, end: number) => number): Utf8Result {
    const writer = new Utf8ColumnWriter(count);
    for (let start = 0; start < count; start += this.batchLength) {
      const end = Math.min(start + this.batchLength, count);
      try {
        this.encodeInto(writer, stage(start, end), end - start);
      } finally {
        this.heap.unstage();
      }
    }
    return writer.finish();
  }

  /** Stages shallow copies of the strings that lie `offset` bytes past some of `slots`. */
  private stageStored(slots: ArrayLike<number>, offset: number, start: number, end: number): number {
    const address = this.heap.stage((end - start) * this.size);
    const { i32 } = this.heap;
    const words = this.size / 4;
    for (let i = start, to = address >>> 2; i < end; i++) {
      const from = (slots[i] + offset) >>> 2;
      for (let word = 0; word < words; word++) i32[to++] = i32[from + word];
    }
    return address;
  }

  /** The C array of strings at `address` as UTF-8: the length of each in four bytes, and all their text. */
  private encodeAll(address: number, count: number): [lengths: Uint8Array, text: Uint8Array] {
    const { heap, width } = this;
    const exports = heap.exports as HeapExports & StringExports;
    const lengths = heap.stage(4 * count) >>> 0;
    const text = heap.stage(exports.measureStrings(width, address, count)) >>> 0;
    const end = exports.encodeStrings(width, address, count, lengths, text) >>> 0;
    return [heap.u8.slice(lengths, lengths + 4 * count), heap.u8.slice(text, end)];
  }

  private decodeAll(address: number, runs: Utf8Runs, stride: number): void {
    const { heap, width } = this;
    const { length } = runs;
    const exports = heap.exports as HeapExports & StringExports;
    const { base, starts, ends, byteCount } = runs.stage(heap, exports);
    const room = heap.stage((byteCount + length) * (width || 2));
    const allowsSurrogates = Number(runs.allowsSurrogates);
    const done = exports.decodeStrings(
      width,
      address,
      length,
      stride,
      room,
      base,
      starts,
      ends,
      allowsSurrogates,
    );
    if (done < length) throw runs.notUtf8(done, heap.u32[(ends >>> 2) + done]);
  }
}
