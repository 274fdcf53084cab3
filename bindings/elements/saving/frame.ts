// The header, the sections and the checksum of saved bytes. docs/saved-format.md specifies them.
import { checksumOf } from './checksum.js';

const MARK = [0x89, 0x57, 0x43, 0x42];
const VERSION = 1;
const VERSION_AT = 4;
const LENGTH_AT = 8;
const COUNT_AT = 16;
const TYPE_LENGTH_AT = 20;
const HEADER_BYTES = 24;
const CHECKSUM_BYTES = 4;
/** How much of a type a message shows. */
const SHOWN_TYPE_BYTES = 200;

function padded(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

function wordsOf({ buffer, byteOffset, length }: Uint8Array): Int32Array {
  return new Int32Array(buffer, byteOffset, length / 4);
}

/** Saved bytes whose sections have the `lengths`, and get their contents from `fill`. */
export function writeFrame(
  type: string,
  count: number,
  lengths: readonly number[],
  fill: (sections: Uint8Array[]) => void,
): Uint8Array<ArrayBuffer> {
  let at = HEADER_BYTES + padded(type.length);
  const bytes = new Uint8Array(lengths.reduce((sum, length) => sum + padded(length), at + CHECKSUM_BYTES));
  const view = new DataView(bytes.buffer);
  bytes.set(MARK);
  view.setUint32(VERSION_AT, VERSION, true);
  view.setBigUint64(LENGTH_AT, BigInt(bytes.length), true);
  view.setUint32(COUNT_AT, count, true);
  view.setUint32(TYPE_LENGTH_AT, type.length, true);
  for (let i = 0; i < type.length; i++) bytes[HEADER_BYTES + i] = type.charCodeAt(i);
  fill(
    lengths.map((length) => {
      const start = at;
      at += padded(length);
      return bytes.subarray(start, start + length);
    }),
  );
  view.setInt32(at, checksumOf(wordsOf(bytes.subarray(0, at))), true);
  return bytes;
}

export function damaged(cause: string): RangeError {
  return new RangeError(`The saved bytes are damaged: ${cause}`);
}

/** Hands out the sections of saved bytes, each aligned to 8. */
export class FrameReader {
  readonly count: number;
  /** What is left, up to the checksum. */
  private rest: Uint8Array;

  /** Throws unless the bytes are whole and hold a `type`. */
  constructor(given: Uint8Array, type: string) {
    const bytes = given.byteOffset % 8 === 0 ? given : given.slice();
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    checkHeader(bytes, view);
    const end = bytes.length - CHECKSUM_BYTES;
    if (end % 8 !== 0 || checksumOf(wordsOf(bytes.subarray(0, end))) !== view.getInt32(end, true))
      throw damaged('they were altered, since the checksum does not match');
    this.count = view.getUint32(COUNT_AT, true);
    this.rest = bytes.subarray(HEADER_BYTES, end);
    const found = this.section(view.getUint32(TYPE_LENGTH_AT, true));
    if (found.length === type.length && found.every((code, i) => code === type.charCodeAt(i))) return;
    const shown = JSON.stringify(String.fromCharCode(...found.subarray(0, SHOWN_TYPE_BYTES)));
    throw new TypeError(`The saved bytes hold a ${shown}, not a "${type}"`);
  }

  section(length: number): Uint8Array {
    const { rest } = this;
    if (length > rest.length) throw damaged(`a section claims ${length} bytes where ${rest.length} are left`);
    if (rest.subarray(length, padded(length)).some(Boolean)) throw damaged('their padding is not zero');
    this.rest = rest.subarray(padded(length));
    return rest.subarray(0, length);
  }

  /** Reads a section of `count` lengths. The result has where each item starts, and where the last one ends. */
  offsets(count: number): Uint32Array {
    const { buffer, byteOffset } = this.section(4 * count);
    const lengths = new Uint32Array(buffer, byteOffset, count);
    const offsets = new Uint32Array(count + 1);
    let sum = 0;
    for (let i = 0; i < count; i++) {
      sum += lengths[i];
      offsets[i + 1] = sum;
    }
    if (sum !== offsets[count]) throw damaged(`a column claims ${sum} items or bytes`);
    return offsets;
  }

  finish(): void {
    if (this.rest.length > 0) throw damaged(`${this.rest.length} bytes belong to no column`);
  }
}

function checkHeader(bytes: Uint8Array, view: DataView): void {
  const { length } = bytes;
  if (MARK.some((byte, i) => i < length && byte !== bytes[i]))
    throw new RangeError('These bytes are not from toBytes(), or were changed as text: they lack its mark');
  const version = length < LENGTH_AT ? VERSION : view.getUint32(VERSION_AT, true);
  if (version > VERSION) {
    throw new RangeError(
      `The saved bytes have version ${version} of the format, which is newer than ${VERSION}. Upgrade wasm-collections`,
    );
  }
  if (version === 0) throw damaged('their version is 0');
  if (length < HEADER_BYTES + CHECKSUM_BYTES) throw damaged(`they are truncated to ${length} bytes`);
  const claimed = view.getBigUint64(LENGTH_AT, true);
  if (claimed > length) throw damaged(`they are truncated to ${length} of ${claimed} bytes`);
  if (claimed < length)
    throw damaged(`they have ${length} bytes, of which those after ${claimed} are trailing`);
}
