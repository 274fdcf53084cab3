// Reads and writes the C struct of a builder, at `self`: its head (UTF-16) and then its body (UTF-8), which together
// are the stored text. wasm/modules/text/builder.h describes the struct.

import { knownString, readLatin1, readUtf16, unitAt, writeUtf16 } from '../../elements/utf16.js';
import { STRING_CAPACITY_OFFSET, STRING_DATA_OFFSET, STRING_SIZE_OFFSET } from '../../generated/layouts.js';
import {
  BUILDER_BODY_OFFSET,
  BUILDER_COUNTED_OFFSET,
  BUILDER_HEAD_OFFSET,
  PLACE_BYTE_OFFSET,
  PLACE_UNIT_OFFSET,
  SLACK,
  WORKSPACE_UNITS,
} from '../../generated/text.js';
import { heap, startEngine, wasm, workspace } from './engine.js';
import { endOfRun, isNarrow, MOST_BYTES_PER_UNIT, writeUtf8 } from './write-utf8.js';

// Indices of the struct's words.
const HEAD_DATA = (BUILDER_HEAD_OFFSET + STRING_DATA_OFFSET) / 4;
const HEAD_SIZE = (BUILDER_HEAD_OFFSET + STRING_SIZE_OFFSET) / 4;
const BODY_DATA = (BUILDER_BODY_OFFSET + STRING_DATA_OFFSET) / 4;
const BODY_SIZE = (BUILDER_BODY_OFFSET + STRING_SIZE_OFFSET) / 4;
const BODY_CAPACITY = (BUILDER_BODY_OFFSET + STRING_CAPACITY_OFFSET) / 4;
const COUNTED_BYTES = (BUILDER_COUNTED_OFFSET + PLACE_BYTE_OFFSET) / 4;
const COUNTED_UNITS = (BUILDER_COUNTED_OFFSET + PLACE_UNIT_OFFSET) / 4;

/** Every engine can make a string this long. */
const SAFE_STRING_UNITS = 1 << 27;
/** If the first 16K units are all plain strings, assume that the rest will be too. See `belongsInHead`. */
const LEAST_HEAD_UNITS = 16384;

function field(self: number, word: number): number {
  return heap.i32[(self >>> 2) + word] >>> 0;
}

export const headAddress = (self: number): number => field(self, HEAD_DATA);
export const headLength = (self: number): number => field(self, HEAD_SIZE);
export const bodyAddress = (self: number): number => field(self, BODY_DATA);
export const bodySize = (self: number): number => field(self, BODY_SIZE);

/** The free bytes after the body. Negative if it has no block yet. */
export function bodyRoom(self: number): number {
  const { u32 } = heap;
  return u32[(self >>> 2) + BODY_CAPACITY] - u32[(self >>> 2) + BODY_SIZE] - SLACK;
}

export function bodyEnd(self: number): number {
  const { u32 } = heap;
  return u32[(self >>> 2) + BODY_DATA] + u32[(self >>> 2) + BODY_SIZE];
}

export function setBodyEnd(self: number, end: number): void {
  const { u32 } = heap;
  u32[(self >>> 2) + BODY_SIZE] = end - u32[(self >>> 2) + BODY_DATA];
}

function bodyLength(self: number): number {
  if (field(self, COUNTED_BYTES) !== bodySize(self)) wasm.countUnits(self);
  return field(self, COUNTED_UNITS);
}

export function storedLength(self: number): number {
  return headLength(self) + bodyLength(self);
}

function isBodyAscii(self: number): boolean {
  return bodyLength(self) === bodySize(self);
}

export function storedUnit(self: number, index: number): number {
  const inHead = headLength(self);
  if (index < inHead) return heap.u16[(headAddress(self) >>> 1) + index];
  if (isBodyAscii(self)) return heap.u8[bodyAddress(self) + index - inHead];
  const address = wasm.readUnits(self, index, 1, workspace.units);
  return heap.u16[address >>> 1];
}

export function readStored(self: number, start: number, end: number): string {
  checkStringFits(end - start);
  let text = '';
  // Reading the body may move it to the head, so each step asks again where the rest lies.
  for (let next = start; next < end; ) {
    const inHead = headLength(self);
    let count = end - next;
    if (next < inHead) {
      count = Math.min(count, inHead - next);
      text += readUtf16(heap, headAddress(self) + 2 * next, count);
    } else if (isBodyAscii(self)) {
      text += readLatin1(heap, bodyAddress(self) + next - inHead, count);
    } else {
      const part = decodeBody(self, next, count);
      text += part;
      count = part.length;
    }
    next += count;
  }
  return text;
}

/** Decodes all `count` units at once, since joining parts costs the JS engine a copy; fewer if memory is short. */
function decodeBody(self: number, start: number, count: number): string {
  const size = 2 * (count + SLACK);
  const block = count > WORKSPACE_UNITS && size < 2 ** 32 ? heap.exports.allocate(size) : 0;
  const taken = block === 0 ? Math.min(count, WORKSPACE_UNITS) : count;
  try {
    return readUtf16(heap, wasm.readUnits(self, start, taken, block || workspace.units), taken);
  } finally {
    heap.exports.free(block);
  }
}

/** Throws the JS engine's error for an overlong string before any copying. `repeat` builds a rope, so it is cheap. */
function checkStringFits(length: number): void {
  if (length > SAFE_STRING_UNITS) 'ab'.repeat(length / 2);
}

/** Appends all of `text`, or returns false when out of memory. */
export function storeText(self: number, text: string): boolean {
  const { length } = knownString(text);
  if (length === 0) return true;
  if (belongsInHead(self, text, length) && wasm.makeRoomInHead(self, length)) {
    writeUtf16(heap, headAddress(self) + 2 * headLength(self), text);
    heap.i32[(self >>> 2) + HEAD_SIZE] += length;
    return true;
  }
  const before = bodySize(self);
  for (let start = 0; start < length; ) {
    const end = endOfRun(text, start, length);
    if (!storeRun(self, text.slice(start, end), end - start)) {
      wasm.truncateBytes(self, before);
      return false;
    }
    start = end;
  }
  return true;
}

/**
 * Whether to keep `text` as UTF-16 in the head, which saves encoding it to UTF-8 and decoding it again. That is done
 * for strings with a unit above 255, and only while the body is empty, because the head comes first.
 */
function belongsInHead(self: number, text: string, length: number): boolean {
  if (bodySize(self) > 0 || bodyRoom(self) >= length) return false;
  return (length >= LEAST_HEAD_UNITS || headLength(self) > 0) && !isNarrow(text);
}

function storeRun(self: number, text: string, length: number): boolean {
  if (storeInPlace(self, text, length)) return true;
  const { bytes } = workspace;
  return wasm.appendBytes(self, bytes, writeUtf8(bytes, text, length) - bytes) !== 0;
}

/**
 * Appends `text` to the body with no call into C, unless that may lack the room. A separator between two calls of
 * `appendFormat` then needs neither a tail nor a window.
 */
export function storeInPlace(self: number, text: string, length: number): boolean {
  const { i32 } = heap;
  const struct = self >>> 2;
  const size = i32[struct + BODY_SIZE];
  if ((i32[struct + BODY_CAPACITY] - size) >>> 0 < MOST_BYTES_PER_UNIT * length + SLACK) return false;
  const start = (i32[struct + BODY_DATA] + size) >>> 0;
  // The usual string between two appended values is one ASCII separator.
  if (length === 1 && unitAt(text, 0) < 0x80) {
    heap.u8[start] = unitAt(text, 0);
    i32[struct + BODY_SIZE] = size + 1;
  } else {
    i32[struct + BODY_SIZE] = size + writeUtf8(start, text, length) - start;
  }
  return true;
}

/** Makes room for `count` more units: a byte each if the text so far is an ASCII body, and otherwise three. */
export function reserveUnits(self: number, count: number): boolean {
  const size = headLength(self) === 0 && isBodyAscii(self) ? count : MOST_BYTES_PER_UNIT * count;
  return size < 2 ** 32 && wasm.reserveBytes(self, size) !== 0;
}

/** What `appendRounded` writes. `10 ** digits` is inexact in some engines, so C does the rounding. */
export function roundedText(value: number, digits: number): string {
  startEngine();
  const { bytes } = workspace;
  return readLatin1(heap, bytes, wasm.putRounded(bytes, value, digits) - bytes);
}

/** The address of the temporary builder. It is emptied here, in case a stack overflow interrupted its last use. */
export function emptyTempBuilder(): number {
  startEngine();
  const { tempBuilder } = workspace;
  if (bodySize(tempBuilder) !== 0 || headLength(tempBuilder) !== 0) wasm.purgeBuilder(tempBuilder);
  return tempBuilder;
}

/** Returns the text of the temporary builder as a string, and empties the builder. */
export function takeTempText(): string {
  const { tempBuilder } = workspace;
  const length = storedLength(tempBuilder);
  try {
    return readStored(tempBuilder, 0, length);
  } catch (cause) {
    throw readError(length, cause);
  } finally {
    wasm.purgeBuilder(tempBuilder);
  }
}

/** What to throw when reading `length` units failed. */
export function readError(length: number, cause: unknown): unknown {
  if (length <= SAFE_STRING_UNITS) return cause;
  return new RangeError(
    `This engine cannot make a string of ${length} units. Read the text with toBytes(), takeBytes() or slice()`,
    { cause },
  );
}
