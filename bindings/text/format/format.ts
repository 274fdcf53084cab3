// Runs formats into the builder at `target`. A call that throws leaves that builder's text as it was.

import { wrongType } from '../../checks/errors.js';
import { writeUtf16 } from '../../elements/utf16.js';
import { MAX_ARGUMENTS, MAX_FORMAT_UNITS } from '../../generated/text.js';
import { writeBatch } from '../rows/tape.js';
import { Utf8Reader } from '../rows/utf8-reader.js';
import type { Snapshot } from '../rows/values.js';
import { abandonCall, forgetOnRelease, heap, wasm, workspace } from '../storage/engine.js';
import { bodySize } from '../storage/storage.js';
import { beginBatch, hasRoomToDouble, stageColumn, stageValues } from './cells.js';
import { isCacheFull, parseError, runError } from './faults.js';

/** The address of each format in C's cache. */
const parsedFormats = /* @__PURE__ */ new Map<string, number>();
let latestFormat = '';
let latestParsed = 0;

/** `generation` goes up whenever C's cache is emptied, which invalidates every address and slot in it. */
export const formatCache = { generation: 0 };

/** The address of the parsed format. */
export function parsed(format: string): number {
  if (format !== latestFormat || latestParsed === 0) {
    latestParsed = parsedFormats.get(format) ?? parse(format);
    latestFormat = format;
  }
  return latestParsed;
}

function parse(format: string): number {
  if (typeof format !== 'string') throw wrongType('The format', 'a string', format);
  if (format.length > MAX_FORMAT_UNITS) {
    throw new RangeError(`A format may have up to ${MAX_FORMAT_UNITS} units, not ${format.length}`);
  }
  writeUtf16(heap, workspace.units, format);
  const address = wasm.parseFormat(workspace.units, format.length);
  if (address !== 0) {
    forgetOnRelease.add(forgetFormats);
    parsedFormats.set(format, address);
    return address;
  }
  if (!isCacheFull()) throw parseError(format);
  // HTML items on the tape point to literals in the cache, so they must be written before it is emptied.
  writeBatch();
  forgetFormats();
  return parse(format);
}

function forgetFormats(): void {
  formatCache.generation++;
  latestParsed = 0;
  parsedFormats.clear();
  wasm.forgetFormats();
}

export function runFormat(target: number, format: string, values: unknown[]): void {
  const program = parsed(format);
  beginBatch(1);
  stageValues(0, values, 0, Math.min(values.length, MAX_ARGUMENTS));
  if (!wasm.appendRows(target, program, values.length, 1)) throw argumentError(format, values);
  heap.unstage();
}

function argumentError(format: string, values: unknown[]): Error {
  const at = (index: number) => [`Argument ${index + 1}`, values[index]] as const;
  return runError(format, { noun: 'argument', count: values.length, at });
}

export function runRows(target: number, format: string, columns: Snapshot[]): void {
  const program = parsed(format);
  const { length } = columns;
  const rowCount = columns[0]?.length ?? 0;
  const unequal = columns.findIndex((column) => column.length !== rowCount);
  if (unequal >= 0) {
    throw new RangeError(
      `The columns must be equally long: column 1 has ${rowCount} values, column ${unequal + 1} has ${columns[unequal].length}`,
    );
  }
  const run = (first: number, count: number): void => {
    if (wasm.appendRows(target, program, length, count)) return;
    const at = (index: number, row: number) =>
      [
        `The value at index ${first + row} of column ${index + 1}`,
        valueAt(columns[index], first + row),
      ] as const;
    throw runError(format, { noun: 'column', count: length, at });
  };
  // With no rows, this only checks the number of columns.
  run(0, 0);
  inBatches(target, rowCount, Math.floor(MAX_ARGUMENTS / length), (first, count) => {
    if (!columns.every((column, index) => stageColumn(index * count, column, first, count))) return false;
    run(first, count);
    return true;
  });
}

export function runJoin(target: number, values: Snapshot, separator: string): void {
  inBatches(target, values.length, MAX_ARGUMENTS - 1, (first, count) => {
    if (!stageValues(count, [separator], 0, 1) || !stageColumn(0, values, first, count)) return false;
    if (wasm.appendJoined(target, count, first === 0 ? 1 : 0)) return true;
    const at = (_: number, row: number) =>
      [`The value at index ${first + row}`, valueAt(values, first + row)] as const;
    throw runError(undefined, { noun: 'column', count: 1, at });
  });
}

/** For a message. */
function valueAt(column: Snapshot, row: number): unknown {
  return column instanceof Utf8Reader ? column.seek(row).text() : column[row];
}

/** `runBatch` returns false if the text of its rows does not fit the workspace, and then gets fewer. */
function inBatches(
  target: number,
  rowCount: number,
  mostRows: number,
  runBatch: (first: number, count: number) => boolean,
): void {
  const before = bodySize(target);
  try {
    for (let first = 0, size = mostRows; first < rowCount; ) {
      const count = Math.min(size, rowCount - first);
      beginBatch(count);
      if (runBatch(first, count)) {
        heap.unstage();
        first += count;
        if (hasRoomToDouble()) size = Math.min(2 * size, mostRows);
      } else {
        size = count >> 1;
      }
    }
  } catch (error) {
    wasm.truncateBytes(target, before);
    abandonCall();
    throw error;
  }
}
