// Reads and writes the C struct of a builder. `self` is its address. Of its two strings, one is all zeros.
import {
  BUILDER_NARROW_OFFSET,
  BUILDER_WIDE_OFFSET,
  STRING_CAPACITY_OFFSET,
  STRING_DATA_OFFSET,
  STRING_SIZE_OFFSET,
} from '../generated/text.js';
import { readLatin1, readUtf16, writeUtf16 } from '../runtime/utf16.js';
import { heap, outOfMemory, WORKSPACE_UNITS, wasm, workspace } from './engine.js';

// Indices of the struct's words.
const NARROW_DATA = (BUILDER_NARROW_OFFSET + STRING_DATA_OFFSET) / 4;
const NARROW_SIZE = (BUILDER_NARROW_OFFSET + STRING_SIZE_OFFSET) / 4;
const NARROW_CAPACITY = (BUILDER_NARROW_OFFSET + STRING_CAPACITY_OFFSET) / 4;
const WIDE_DATA = (BUILDER_WIDE_OFFSET + STRING_DATA_OFFSET) / 4;
const WIDE_SIZE = (BUILDER_WIDE_OFFSET + STRING_SIZE_OFFSET) / 4;
const WIDE_CAPACITY = (BUILDER_WIDE_OFFSET + STRING_CAPACITY_OFFSET) / 4;

const CHUNK_UNITS = 16384;
/** C reads whole blocks, so this much must follow a text. */
const BLOCK_BYTES = 32;

export function storedLength(self: number): number {
  const { i32 } = heap;
  return (i32[(self >>> 2) + NARROW_SIZE] | i32[(self >>> 2) + WIDE_SIZE]) >>> 0;
}

export function isWide(self: number): boolean {
  return heap.i32[(self >>> 2) + WIDE_DATA] !== 0;
}

export function unitAddress(self: number, index: number): number {
  const { u32 } = heap;
  const wide = u32[(self >>> 2) + WIDE_DATA];
  return wide === 0 ? u32[(self >>> 2) + NARROW_DATA] + index : wide + 2 * index;
}

export function storedUnit(self: number, index: number): number {
  const address = unitAddress(self, index);
  return isWide(self) ? heap.u16[address >>> 1] : heap.u8[address];
}

export function readStored(self: number, start: number, end: number): string {
  const address = unitAddress(self, start);
  return isWide(self) ? readUtf16(heap, address, end - start) : readLatin1(heap, address, end - start);
}

/** Copies `text` with no call into C. Returns false if the storage has to grow or widen first. */
export function storeInPlace(self: number, text: string): boolean {
  const { i32, u8 } = heap;
  const { length } = text;
  const struct = self >>> 2;
  const size = i32[struct + NARROW_SIZE];
  if (((i32[struct + NARROW_CAPACITY] - size) | 0) < length) return storeWideInPlace(struct, text);
  const start = i32[struct + NARROW_DATA] + size;
  let allBits = 0;
  for (let i = 0; i < length; i++) {
    const unit = text.charCodeAt(i);
    u8[(start + i) >>> 0] = unit;
    allBits |= unit;
  }
  if (allBits > 255) return false;
  i32[struct + NARROW_SIZE] = size + length;
  return true;
}

function storeWideInPlace(struct: number, text: string): boolean {
  const { i32, u16 } = heap;
  const { length } = text;
  const size = i32[struct + WIDE_SIZE];
  if (i32[struct + WIDE_CAPACITY] - size < length) return false;
  const start = (i32[struct + WIDE_DATA] >>> 1) + size;
  for (let i = 0; i < length; i++) u16[start + i] = text.charCodeAt(i);
  i32[struct + WIDE_SIZE] = size + length;
  return true;
}

/** Appends all of `text`, or throws and appends nothing. */
export function storeText(self: number, text: string): void {
  const before = storedLength(self);
  for (let done = 0; done < text.length; done += CHUNK_UNITS) {
    const chunk = text.length <= CHUNK_UNITS ? text : text.slice(done, done + CHUNK_UNITS);
    writeUtf16(heap, workspace.units, chunk);
    if (wasm.appendUnits(self, workspace.units, chunk.length)) continue;
    wasm.truncateUnits(self, before);
    throw outOfMemory();
  }
}

/** The address of `text` as UTF-16, until the workspace is used again and `heap.unstage` is called. */
export function stageText(text: string): number {
  if (text.length > WORKSPACE_UNITS) return stageApart(text);
  writeUtf16(heap, workspace.units, text);
  return workspace.units;
}

/** As `stageText`, outside the workspace. */
export function stageApart(text: string): number {
  const address = heap.stage(2 * text.length + BLOCK_BYTES);
  writeUtf16(heap, address, text);
  return address;
}

/** Empties the spare builder into a string. */
export function takeSpare(): string {
  const { spare } = workspace;
  const length = storedLength(spare);
  try {
    return readStored(spare, 0, length);
  } catch (cause) {
    throw tooLongForString(length, cause);
  } finally {
    wasm.purgeBuilder(spare);
  }
}

export function tooLongForString(length: number, cause: unknown): RangeError {
  return new RangeError(
    `This engine cannot make a string of ${length} units. Read the text with toBytes(), takeBytes() or slice()`,
    { cause },
  );
}
