// Reads and writes the C struct of a builder. `self` is its address. Of its two strings, one is all zeros.
import {
  BUILDER_NARROW_OFFSET,
  BUILDER_WIDE_OFFSET,
  STRING_CAPACITY_OFFSET,
  STRING_DATA_OFFSET,
  STRING_SIZE_OFFSET,
} from '../generated/text.js';
import { knownString, readLatin1, readUtf16, unitAt, writeLatin1, writeUtf16 } from '../runtime/utf16.js';
import { heap, outOfMemory, WORKSPACE_UNITS, wasm, workspace } from './engine.js';

// Indices of the struct's words.
const NARROW_DATA = (BUILDER_NARROW_OFFSET + STRING_DATA_OFFSET) / 4;
const NARROW_SIZE = (BUILDER_NARROW_OFFSET + STRING_SIZE_OFFSET) / 4;
const NARROW_CAPACITY = (BUILDER_NARROW_OFFSET + STRING_CAPACITY_OFFSET) / 4;
const WIDE_DATA = (BUILDER_WIDE_OFFSET + STRING_DATA_OFFSET) / 4;
const WIDE_SIZE = (BUILDER_WIDE_OFFSET + STRING_SIZE_OFFSET) / 4;
const WIDE_CAPACITY = (BUILDER_WIDE_OFFSET + STRING_CAPACITY_OFFSET) / 4;

/** C reads whole blocks, so this much must follow a text. */
const BLOCK_BYTES = 32;
/** Every engine can make a string this long. */
const SURE_STRING_UNITS = 2 ** 27;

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
  // A lazy string of this length throws at once if the engine cannot have one, before gigabytes are copied.
  if (end - start > SURE_STRING_UNITS) 'ab'.repeat((end - start) / 2);
  const address = unitAddress(self, start);
  return isWide(self) ? readUtf16(heap, address, end - start) : readLatin1(heap, address, end - start);
}

/** Copies `text` with no call into C. Returns false if the storage has to grow or widen first. */
export function storeInPlace(self: number, text: string, length: number): boolean {
  const { i32, u8 } = heap;
  const struct = self >>> 2;
  const size = i32[struct + NARROW_SIZE];
  if (((i32[struct + NARROW_CAPACITY] - size) | 0) < length) return storeWideInPlace(struct, text, length);
  const start = i32[struct + NARROW_DATA] + size;
  if (length === 0) return true;
  // The first unit goes outside the loop, because most pieces between numbers are one separator.
  let allBits = unitAt(text, 0);
  u8[start >>> 0] = allBits;
  for (let i = 1; i < length; i++) {
    const unit = unitAt(text, i);
    u8[(start + i) >>> 0] = unit;
    allBits |= unit;
  }
  if (allBits > 255) return false;
  i32[struct + NARROW_SIZE] = size + length;
  return true;
}

function storeWideInPlace(struct: number, text: string, length: number): boolean {
  const { i32, u16 } = heap;
  const size = i32[struct + WIDE_SIZE];
  if (i32[struct + WIDE_CAPACITY] - size < length) return false;
  const start = (i32[struct + WIDE_DATA] >>> 1) + size;
  for (let i = 0; i < length; i++) u16[start + i] = unitAt(text, i);
  i32[struct + WIDE_SIZE] = size + length;
  return true;
}

/** Appends all of `text`, or returns false when out of memory. */
export function storeText(self: number, text: string): boolean {
  const { length } = knownString(text);
  if (length === 0) return true;
  const struct = self >>> 2;
  if (!isWide(self)) {
    if (!wasm.makeRoom(self, length, 0)) return false;
    if (writeLatin1(heap, heap.i32[struct + NARROW_DATA] + heap.i32[struct + NARROW_SIZE], text)) {
      heap.i32[struct + NARROW_SIZE] += length;
      return true;
    }
  }
  if (!wasm.makeRoom(self, length, 1)) return false;
  writeUtf16(heap, heap.i32[struct + WIDE_DATA] + 2 * heap.i32[struct + WIDE_SIZE], text);
  heap.i32[struct + WIDE_SIZE] += length;
  return true;
}

export function storeNumber(self: number, value: number): void {
  const isDone = (value | 0) === value ? wasm.appendInteger(self, value) : wasm.appendNumber(self, value);
  if (!isDone) throw outOfMemory();
}

export function storeFixed(self: number, value: number, digits: number): void {
  if (!wasm.appendFixed(self, value, digits)) throw outOfMemory();
}

export function storeUnit(self: number, index: number, unit: number): void {
  if (!wasm.setUnit(self, index, unit)) throw outOfMemory();
}

/** The address of `text` as UTF-16, until the workspace is used again and `heap.unstage` is called. */
export function stageText(text: string): number {
  if (knownString(text).length > WORKSPACE_UNITS) return stageApart(text);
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
