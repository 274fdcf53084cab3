// A part of the input in the module's memory. wasm/modules/csv/window.h describes the struct and the steps.
import { readUtf16 } from '../elements/utf16.js';
import {
  type CsvFunctions,
  MARGIN,
  MAX_CELLS,
  WINDOW_BYTES,
  WINDOW_BYTES_OFFSET,
  WINDOW_CELL_COUNT_OFFSET,
  WINDOW_CELL_ROOM_OFFSET,
  WINDOW_CONSUMED_OFFSET,
  WINDOW_DELIMITER_SIZE_OFFSET,
  WINDOW_ENDS_OFFSET,
  WINDOW_FAULT_AT_OFFSET,
  WINDOW_FAULT_END_OFFSET,
  WINDOW_FAULT_FIELD_OFFSET,
  WINDOW_FAULT_OFFSET,
  WINDOW_FAULT_START_OFFSET,
  WINDOW_LINE_COUNT_OFFSET,
  WINDOW_ROW_COUNT_OFFSET,
  WINDOW_ROWS_OFFSET,
  WINDOW_SIZE_OFFSET,
  WINDOW_WIDTH_OFFSET,
} from '../generated/csv.js';
import type { Heap } from '../module/heap.js';
import { type Engine, withEngine } from './engine.js';
import type { Input } from './input.js';

/** A window of this size stays in the processor's cache, and holds a Node stream's chunk and the rest of a row. */
export const USUAL_WINDOW_BYTES = 2 ** 17;
/** The longest row, with its line end. */
export const MAX_ROW_BYTES = 2 ** 26;
const LINE_FEED = 10;

/** How a file's rows are split. */
export interface Dialect {
  readonly delimiter: string;
  /** Whether the spaces at the start of a cell belong to the delimiter. */
  readonly skipsSpaces: boolean;
}

/** One of the `FAULT_` codes, in the cell from `start` to `end`. `at` is on the line to report. */
export interface Fault {
  readonly kind: number;
  readonly field: number;
  readonly start: number;
  readonly end: number;
  readonly at: number;
}

/** Loads up to `most` bytes, from `from` bytes past the first unread one, for the length of `use`. */
export function withWindow<Result>(
  input: Input,
  from: number,
  most: number,
  use: (window: Window) => Result,
): Result {
  return withEngine((engine) => use(new Window(engine, input, from, most)));
}

export class Window {
  readonly heap: Heap;
  readonly wasm: CsvFunctions;
  /** The addresses of the C struct and of the text. */
  readonly self: number;
  readonly bytes: number;
  readonly size: number;
  /** Whether it reaches the end of the file. */
  readonly isLast: boolean;
  private readonly ends: number;

  constructor({ heap, wasm }: Engine, input: Input, from: number, most: number) {
    const size = Math.min(most, input.length - from);
    const cellRoom = Math.min(size, Math.max(USUAL_WINDOW_BYTES, MAX_CELLS));
    this.heap = heap;
    this.wasm = wasm;
    this.size = size;
    this.isLast = input.hasEnded && from + size === input.length;
    this.self = heap.stage(WINDOW_BYTES);
    this.bytes = heap.stage(size + 2 * MARGIN) + MARGIN;
    this.ends = heap.stage(4 * (cellRoom + MARGIN));
    this.set(WINDOW_ROWS_OFFSET, heap.stage(4 * (cellRoom + MARGIN)));
    this.set(WINDOW_ENDS_OFFSET, this.ends);
    this.set(WINDOW_CELL_ROOM_OFFSET, cellRoom);
    this.set(WINDOW_BYTES_OFFSET, this.bytes);
    this.set(WINDOW_SIZE_OFFSET, size);
    const { bytes } = this;
    heap.u8.fill(LINE_FEED, bytes - MARGIN, bytes).fill(LINE_FEED, bytes + size, bytes + size + MARGIN);
    input.copy(from, size, heap.u8, bytes);
  }

  /** The rows that are whole, and before any fault. */
  get rowCount(): number {
    return this.get(WINDOW_ROW_COUNT_OFFSET);
  }

  /** The bytes of the whole rows, blank ones included. */
  get consumed(): number {
    return this.get(WINDOW_CONSUMED_OFFSET);
  }

  get lineCount(): number {
    return this.get(WINDOW_LINE_COUNT_OFFSET);
  }

  get fault(): Fault | undefined {
    const kind = this.get(WINDOW_FAULT_OFFSET);
    if (kind === 0) return undefined;
    return {
      kind,
      field: this.get(WINDOW_FAULT_FIELD_OFFSET),
      start: this.get(WINDOW_FAULT_START_OFFSET),
      end: this.get(WINDOW_FAULT_END_OFFSET),
      at: this.get(WINDOW_FAULT_AT_OFFSET),
    };
  }

  /** Finds the rows, each of which must have `width` cells. */
  scan(dialect: Dialect, width: number): void {
    this.setDialect(dialect);
    this.set(WINDOW_WIDTH_OFFSET, width);
    this.wasm.scanRows(this.self);
  }

  /** The start and end of each cell of the row at `start`. Undefined if it is not whole, or has a `fault`. */
  split(
    dialect: Dialect,
    start: number,
  ): { cells: [start: number, end: number][]; next: number } | undefined {
    this.setDialect(dialect);
    if (!this.wasm.splitRow(this.self, start)) return undefined;
    const count = this.get(WINDOW_CELL_COUNT_OFFSET);
    const ends = this.heap.i32.subarray(this.ends / 4, this.ends / 4 + count + 1);
    const cells = Array.from({ length: count }, (_, i): [number, number] => [
      ends[i] + 1,
      ends[i + 1] - (i + 1 < count ? this.get(WINDOW_DELIMITER_SIZE_OFFSET) - 1 : 0),
    ]);
    return { cells, next: ends[count] + 1 };
  }

  byteAt(offset: number): number {
    return this.heap.u8[this.bytes + offset];
  }

  /** How many lines end before `offset`. */
  linesBefore(offset: number): number {
    return this.wasm.countLines(this.self, offset);
  }

  /** The offset of the first byte in the range that is not UTF-8, or `end`. */
  validUpTo(start: number, end: number): number {
    return start + this.wasm.validPrefix(this.bytes + start, end - start);
  }

  /** Bytes that are not UTF-8 become U+FFFD. */
  text(start: number, end: number): string {
    const units = this.heap.stage(2 * (end - start));
    return readUtf16(this.heap, units, this.wasm.cellUnits(this.self, start, end, units));
  }

  private setDialect({ delimiter, skipsSpaces }: Dialect): void {
    this.wasm.setDialect(this.self, delimiter.codePointAt(0) as number, Number(skipsSpaces));
  }

  private get(offset: number): number {
    return this.heap.i32[(this.self + offset) >>> 2];
  }

  private set(offset: number, value: number): void {
    this.heap.i32[(this.self + offset) >>> 2] = value;
  }
}
