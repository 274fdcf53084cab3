import { wrongType } from '../../checks/errors.js';
import type { StringExports } from '../../generated/layouts.js';
import type { Heap, HeapExports } from '../../module/heap.js';
import { type Form, startSection } from '../saving/forms.js';
import { checkUtf8Column, Utf8Runs } from '../utf8/runs.js';
import { type CheckedColumn, Codec, NO_MATCH } from './codec.js';

/** What all types of string share: C converts them from and to columns of UTF-8. */
export abstract class TextCodec extends Codec<string, string> {
  /** The bytes of a character in C; 0 for a compact string. */
  private readonly width: number;

  constructor(heap: Heap, name: string, size: number, width: number) {
    super(heap, { name, size, plain: false });
    this.width = width;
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
