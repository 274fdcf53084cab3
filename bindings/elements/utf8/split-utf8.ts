import { outOfRange, wrongType } from '../../checks/errors.js';
import type { Utf8Functions } from '../../generated/utf8.js';
import { UTF8_IMAGE } from '../../generated/utf8-image.js';
import { instanceOf } from '../../module/instance.js';
import type { Utf8Column } from './column.js';
import { checkBytes, notUtf8 } from './runs.js';

/** A multiple of the block that C scans at once. A chunk and its lists of starts and ends fit the scratch area. */
const CHUNK_BYTES = 3072;
/** Every other byte may start a run, and C writes up to eight positions too many. */
const LIST_BYTES = 4 * (CHUNK_BYTES / 2 + 8);
const MAX_BYTES = 2 ** 32 - 1;

/**
 * The non-empty runs of `bytes` between any of the ASCII characters in `separators`, for a bulk call on strings.
 * A leading byte order mark is skipped. Throws a RangeError unless the bytes are UTF-8. It copies no text. O(n).
 */
export function splitUtf8(
  bytes: Uint8Array | ArrayBuffer,
  separators: string,
): Utf8Column & { readonly starts: Uint32Array; readonly ends: Uint32Array } {
  const text = checkBytes('The bytes', bytes);
  const table = separatorTable(separators);
  const { length } = text;
  if (length > MAX_BYTES) throw outOfRange('The number of bytes', `at most ${MAX_BYTES}`, length);
  const starts = new Positions();
  const ends = new Positions();
  if (length > 0) findRuns(text, table, starts, ends);
  return { bytes: ArrayBuffer.isView(bytes) ? bytes : text, starts: starts.trimmed(), ends: ends.trimmed() };
}

/** Bit `code / 16` of byte `code % 16` is set for each separator. */
function separatorTable(separators: unknown): Uint8Array {
  if (typeof separators !== 'string') throw wrongType('The separators', 'a string', separators);
  const table = new Uint8Array(16);
  for (const separator of separators) {
    const code = separator.charCodeAt(0);
    if (code > 0x7f) throw outOfRange('A separator', 'an ASCII character', separator);
    table[code & 15] |= 1 << (code >> 4);
  }
  return table;
}

function findRuns(text: Uint8Array, table: Uint8Array, starts: Positions, ends: Positions): void {
  const instance = instanceOf(UTF8_IMAGE);
  const wasm = instance.exportsOf<Utf8Functions>('call_');
  const { heap } = instance;
  heap.unstage();
  const [separators, chunk, newStarts, newEnds] = [16, CHUNK_BYTES, LIST_BYTES, LIST_BYTES].map((size) =>
    heap.stage(size),
  );
  const { u8, u32 } = heap;
  const listAt = (address: number, count: number): Uint32Array =>
    u32.subarray(address / 4, address / 4 + count);
  u8.set(table, separators);
  const { length } = text;
  let at = text[0] === 0xef && text[1] === 0xbb && text[2] === 0xbf ? 3 : 0;
  while (at < length) {
    const size = Math.min(CHUNK_BYTES, length - at);
    u8.set(text.subarray(at, at + size), chunk);
    // A chunk may end within a character, which then starts the next. So the bytes are wrong only if none is valid.
    const valid = wasm.validPrefix(chunk, size);
    if (valid === 0)
      throw notUtf8(text, at, 'they have another encoding, such as Windows-1252, or are cut short');
    const isInRun = starts.count - ends.count;
    const edges = wasm.findEdges(chunk, valid, at, separators, isInRun, newStarts, newEnds);
    at += valid;
    // Starts and ends take turns.
    const endCount = (edges + isInRun) >>> 1;
    starts.append(listAt(newStarts, edges - endCount), length / at);
    ends.append(listAt(newEnds, endCount), length / at);
  }
  if (starts.count > ends.count) ends.append([length], 1);
}

/** A growing list. */
class Positions {
  count = 0;
  private items = new Uint32Array(0);

  /** `factor` estimates the final length as a multiple of the present one, so that one allocation mostly suffices. */
  append(added: ArrayLike<number>, factor: number): void {
    const count = this.count + added.length;
    if (count > this.items.length) {
      const items = new Uint32Array(Math.ceil(count * factor * 1.125));
      items.set(this.items.subarray(0, this.count));
      this.items = items;
    }
    this.items.set(added, this.count);
    this.count = count;
  }

  trimmed(): Uint32Array {
    const { items, count } = this;
    return count < items.length * 0.75 ? items.slice(0, count) : items.subarray(0, count);
  }
}
