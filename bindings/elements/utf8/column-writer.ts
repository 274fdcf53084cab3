import type { Utf8Result } from './column.js';

/** The highest offset that a `Uint32Array` holds. */
const MAX_BYTES = 2 ** 32 - 1;

/** Collects batches of encoded strings into a `Utf8Column` of `count` strings. */
export class Utf8ColumnWriter {
  private readonly starts: Uint32Array;
  private readonly ends: Uint32Array;
  private readonly pieces: Uint8Array[] = [];
  private written = 0;
  private byteCount = 0;

  constructor(count: number) {
    this.starts = new Uint32Array(count);
    this.ends = new Uint32Array(count);
  }

  /** Takes the strings that lie end to end in `text`, which it keeps. */
  add(lengths: Uint32Array, text: Uint8Array): void {
    const { starts, ends, written, byteCount } = this;
    if (byteCount + text.length > MAX_BYTES)
      throw new RangeError('The strings take 4 GiB or more as UTF-8, which is too much for one column');
    for (let i = 0, at = byteCount; i < lengths.length; i++) {
      starts[written + i] = at;
      at += lengths[i];
      ends[written + i] = at;
    }
    const fault = firstSurrogateIn(text);
    if (fault >= 0) {
      const index = ends.findIndex((end) => end > byteCount + fault);
      throw new RangeError(`String ${index} of a column has a lone surrogate, which UTF-8 cannot hold`);
    }
    this.pieces.push(text);
    this.written += lengths.length;
    this.byteCount += text.length;
  }

  finish(): Utf8Result {
    const bytes = new Uint8Array(this.byteCount);
    let at = 0;
    for (const piece of this.pieces) {
      bytes.set(piece, at);
      at += piece.length;
    }
    return { bytes, starts: this.starts, ends: this.ends };
  }
}

/** C encodes a lone surrogate for saved bytes, as 0xED and then 0xA0 or more. Returns its offset, or -1. */
function firstSurrogateIn(text: Uint8Array): number {
  let at = text.indexOf(0xed);
  while (at >= 0 && text[at + 1] < 0xa0) at = text.indexOf(0xed, at + 3);
  return at;
}
