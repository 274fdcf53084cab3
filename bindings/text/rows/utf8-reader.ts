// Copies the strings of a `Utf8Column` to linear memory, and makes no JS string of them.

import { checkUtf8Column, type Utf8Runs } from '../../elements/utf8/runs.js';
import { SLACK } from '../../generated/text.js';
import { heap, outOfMemory, wasm } from '../storage/engine.js';
import { emptyTempBuilder, takeTempText } from '../storage/storage.js';

/** Up to this size a plain loop beats making a view to copy from. */
const LOOP_BYTES = 48;

export class Utf8Reader {
  readonly length: number;
  /** The size in bytes of the current string, which `seek` selects. */
  size = 0;
  private start = 0;
  private index = 0;
  private readonly runs: Utf8Runs;
  private readonly name: string;

  constructor(runs: Utf8Runs, name: string) {
    this.length = runs.length;
    this.runs = runs;
    this.name = name;
  }

  seek(index: number): this {
    const { runs } = this;
    const start = runs.starts[index];
    const end = runs.ends[index];
    if (!(start >= 0 && start <= end && end <= runs.bytes.length)) throw this.named(runs.outside(index));
    this.index = index;
    this.start = start;
    this.size = end - start;
    return this;
  }

  /** Copies the current string, or unstages everything and throws if it is not UTF-8. */
  copyTo(address: number): void {
    const { start, size } = this;
    const { bytes } = this.runs;
    const { u8 } = heap;
    if (size > LOOP_BYTES) {
      u8.set(bytes.subarray(start, start + size), address);
    } else {
      let bits = 0;
      for (let i = 0; i < size; i++) {
        const byte = bytes[start + i];
        u8[address + i] = byte;
        bits |= byte;
      }
      if (bits < 0x80) return;
    }
    const valid = wasm.validPrefix(address, size) >>> 0;
    if (valid === size) return;
    heap.unstage();
    throw this.named(this.runs.notUtf8(this.index, valid));
  }

  /** The current string as a JS string, for row objects and error messages. */
  text(): string {
    const tempBuilder = emptyTempBuilder();
    const address = heap.stage(this.size + SLACK) >>> 0;
    this.copyTo(address);
    if (!wasm.appendBytes(tempBuilder, address, this.size)) throw outOfMemory();
    heap.unstage();
    return takeTempText();
  }

  private named({ message }: RangeError): RangeError {
    return new RangeError(`${this.name}: ${message}`);
  }
}

/** Undefined unless `column` is meant as a `Utf8Column`. `name` is for messages. */
export function utf8ReaderOf(column: unknown, name: string): Utf8Reader | undefined {
  const runs = checkUtf8Column(column);
  return runs && new Utf8Reader(runs, name);
}
