// Copies the arguments of a printf format to the workspace for C. Each takes a cell, which is eight bytes that hold a
// number or the address and size of a string, and a tag, which is one byte that gives its type.

import {
  SLACK,
  TAG_INT64,
  TAG_NUMBER,
  TAG_PRINTED,
  TAG_REFUSED,
  TAG_STRING,
  TAG_UINT64,
  WORKSPACE_UNITS,
} from '../../generated/text.js';
import { Utf8Reader } from '../rows/utf8-reader.js';
import type { Snapshot } from '../rows/values.js';
import { heap, workspace } from '../storage/engine.js';
import { MOST_BYTES_PER_UNIT, stageRoomFor, writeUtf8 } from '../storage/write-utf8.js';

const WORKSPACE_BYTES = MOST_BYTES_PER_UNIT * WORKSPACE_UNITS;

const batch = { bytesUsed: 0, mayAllocate: false };

/** Starts a batch. The strings of several rows must fit the workspace; a single row may allocate until `unstage`. */
export function beginBatch(rowCount: number): void {
  batch.bytesUsed = 0;
  batch.mayAllocate = rowCount === 1;
}

/** Whether a batch of twice as many rows is likely to fit. */
export function hasRoomToDouble(): boolean {
  return batch.bytesUsed < WORKSPACE_BYTES / 4;
}

/**
 * Fills `count` cells from `cell` on. Returns false if their text does not fit. Keep it small: where V8 cannot inline
 * it into `appendFormat`, a format of numbers is up to a sixth slower.
 */
export function stageValues(cell: number, values: unknown[], first: number, count: number): boolean {
  const numbers = (workspace.cells >>> 3) + cell;
  const tags = workspace.tags + cell;
  for (let i = 0; i < count; i++) {
    const value = values[first + i];
    if (typeof value === 'number') {
      heap.f64[numbers + i] = value;
      heap.u8[tags + i] = TAG_NUMBER;
    } else if (
      !(typeof value === 'string' ? stageString(cell + i, value, TAG_STRING) : stageOther(cell + i, value))
    ) {
      return false;
    }
  }
  return true;
}

/** As `stageValues`, for any column. */
export function stageColumn(cell: number, column: Snapshot, first: number, count: number): boolean {
  if (Array.isArray(column)) return stageValues(cell, column, first, count);
  if (column instanceof Utf8Reader) return stageRuns(cell, column, first, count);
  const index = (workspace.cells >>> 3) + cell;
  let tag = TAG_NUMBER;
  if (typeof column[0] === 'number') {
    heap.f64.set(column.subarray(first, first + count) as Float64Array, index);
  } else {
    heap.i64.set(column.subarray(first, first + count) as BigInt64Array, index);
    tag = column instanceof BigInt64Array ? TAG_INT64 : TAG_UINT64;
  }
  heap.u8.fill(tag, workspace.tags + cell, workspace.tags + cell + count);
  return true;
}

function stageString(cell: number, text: string, tag: number): boolean {
  // This is `knownString`, without the check that V8 makes before it calls an import.
  const { length } = ''.concat.call(text);
  const { bytesUsed } = batch;
  if (MOST_BYTES_PER_UNIT * length > WORKSPACE_BYTES - bytesUsed) return stageLongString(cell, text, tag);
  const address = workspace.bytes + bytesUsed;
  const size = writeUtf8(address, text, length) - address;
  batch.bytesUsed = bytesUsed + size;
  // This is `setText`. As a call it makes a format or template with strings about 5% slower.
  const { i32, u8 } = heap;
  const word = (workspace.cells >>> 2) + 2 * cell;
  i32[word] = address;
  i32[word + 1] = size;
  u8[workspace.tags + cell] = tag;
  return true;
}

/** For a string that does not fit the workspace. */
function stageLongString(cell: number, text: string, tag: number): boolean {
  if (!batch.mayAllocate) return false;
  const address = stageRoomFor(text);
  setText(cell, address, writeUtf8(address, text, text.length) - address, tag);
  return true;
}

function stageRuns(cell: number, column: Utf8Reader, first: number, count: number): boolean {
  for (let i = 0; i < count; i++) {
    const { size } = column.seek(first + i);
    const fits = size <= WORKSPACE_BYTES - batch.bytesUsed;
    if (!fits && !batch.mayAllocate) return false;
    const address = fits ? workspace.bytes + batch.bytesUsed : heap.stage(size + SLACK) >>> 0;
    column.copyTo(address);
    if (fits) batch.bytesUsed += size;
    setText(cell + i, address, size, TAG_STRING);
  }
  return true;
}

function setText(cell: number, address: number, size: number, tag: number): void {
  const { i32 } = heap;
  const word = (workspace.cells >>> 2) + 2 * cell;
  i32[word] = address;
  i32[word + 1] = size;
  heap.u8[workspace.tags + cell] = tag;
}

/** Stages a value that is neither a string nor a number. */
function stageOther(cell: number, value: unknown): boolean {
  let tag = TAG_REFUSED;
  if (typeof value === 'bigint' && value >= -(1n << 63n) && value < 1n << 64n) {
    heap.i64[(workspace.cells >>> 3) + cell] = value;
    tag = value < 0n ? TAG_INT64 : TAG_UINT64;
  } else if (typeof value === 'bigint' || typeof value === 'boolean') {
    return stageString(cell, String(value), TAG_PRINTED);
  }
  heap.u8[workspace.tags + cell] = tag;
  return true;
}
