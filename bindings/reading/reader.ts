// Reads UTF-8 that arrives in chunks, a window at a time, and collects the columns.
import { FAULT_AMBIGUOUS_NUMBER, FAULT_NEEDS_DECIMAL } from '../generated/csv.js';
import { type ColumnReader, readerFor, startPass } from './column-readers.js';
import { type DecimalMark, findMark, givenMark, type MarkedCell } from './decimal-mark.js';
import { WindowTooShort } from './head.js';
import { Input } from './input.js';
import { findLayout, type Layout } from './layout.js';
import { type Context, cellError, excerpt, unreadableRow } from './messages.js';
import type { Settings } from './options.js';
import { type Fault, MAX_ROW_BYTES, USUAL_WINDOW_BYTES, type Window, withWindow } from './window.js';

/** Up to this many unread bytes are tried again after every chunk, so that a slow stream's rows come at once. */
const ALWAYS_RETRIED_BYTES = 4096;
/** More are tried again only when they have grown by this factor, which keeps the time linear. */
const RETRY_GROWTH = 1.25;
/** A column gets this much more room than the rows so far suggest. */
const SPARE_ROOM = 1.06;

/** What a reader is told of its text. */
export interface Origin {
  /** The file's encoding, for messages. Undefined for a string. */
  readonly encoding?: string;
}

export class CsvReader {
  /** The rows that `takeTable` would give. */
  rowCount = 0;
  private readonly input = new Input();
  private layout: Layout | undefined = undefined;
  private readers: readonly ColumnReader[] = [];
  private mark: DecimalMark;
  /** A number that cannot be read until the mark is found, and the error if it is not. */
  private unsettled: { readonly cell: MarkedCell; readonly error: RangeError } | undefined = undefined;
  private bytesRead = 0;
  private linesRead = 0;
  private windowBytes = USUAL_WINDOW_BYTES;
  /** The unread bytes at which the next try is worth its time. */
  private wantedBytes = 1;

  /** If all rows go into one table, `expectedBytes` is about the size of the text. */
  constructor(
    private readonly settings: Settings,
    private readonly origin: Origin,
    private readonly expectedBytes = 0,
  ) {
    this.mark = givenMark(settings.decimal);
  }

  /** Reads as far as `pieces` allow, and yields after each step. The caller may reuse their bytes once it is done. */
  *read(pieces: Iterable<Uint8Array>, areLast: boolean): Generator<void> {
    for (const piece of pieces) {
      this.input.add(piece);
      while (this.step()) yield;
    }
    if (areLast) this.input.finish();
    while (areLast && this.step()) yield;
  }

  /** Hands over the rows that have been read. The header must have been read too. */
  takeTable(): Record<string, unknown> {
    const { readers, rowCount } = this;
    this.rowCount = 0;
    const { columns } = this.layout as Layout;
    return Object.fromEntries(columns.map(({ name }, index) => [name, readers[index].take(rowCount)]));
  }

  /** Works on one window. Returns false when it needs more input, or all is read. */
  private step(): boolean {
    const { input, layout } = this;
    if (!input.hasEnded && input.length < this.wantedBytes) return this.pause();
    if (!layout) return this.readHead();
    if (this.unsettled) return this.settleMark(layout, this.unsettled);
    return (
      input.length > 0 && withWindow(input, 0, this.windowBytes, (window) => this.readRows(window, layout))
    );
  }

  private readHead(): boolean {
    try {
      withWindow(this.input, 0, this.windowBytes, (window) => {
        this.layout = findLayout(window, this.settings, this.origin.encoding);
        this.advance(this.layout.start, window.linesBefore(this.layout.start));
      });
    } catch (error) {
      if (error instanceof WindowTooShort) return this.widenWindow();
      throw error;
    }
    this.readers = (this.layout as Layout).columns.map(readerFor);
    return true;
  }

  private readRows(window: Window, layout: Layout): boolean {
    window.scan(layout.dialect, layout.width);
    const { rowCount, consumed } = window;
    if (rowCount > 0) this.readColumns(window, layout);
    const { fault } = window;
    if (fault?.kind === FAULT_NEEDS_DECIMAL) return this.stopForMark(window, fault);
    if (fault) throw cellError(window, this.contextOf(fault.field), fault);
    if (consumed === 0) {
      if (window.isLast || window.size === MAX_ROW_BYTES) throw unreadableRow(window, this.contextOf(), 0);
      return this.widenWindow();
    }
    const hasSeenAll = window.size === this.input.length && window.size <= USUAL_WINDOW_BYTES;
    this.rowCount += rowCount;
    this.advance(consumed, window.lineCount);
    // What is left is the start of a row.
    if (hasSeenAll) this.wantedBytes = this.input.length + 1;
    return true;
  }

  private readColumns(window: Window, { firstUnnamed, width }: Layout): void {
    const ratio = this.expectedBytes / (this.bytesRead + window.consumed);
    const pass = startPass(window, this.rowCount, this.mark.code, ratio > 1 ? ratio * SPARE_ROOM : 1);
    for (let field = firstUnnamed; field < width; field++) window.wasm.requireEmpty(window.self, field);
    for (const reader of this.readers) reader.read(pass);
  }

  /** The window is read again once the mark is known. */
  private stopForMark(window: Window, fault: Fault): true {
    const rowStart = window.wasm.startOfRow(window.self, window.rowCount);
    const error = cellError(window, this.contextOf(fault.field), { ...fault, kind: FAULT_AMBIGUOUS_NUMBER });
    const rowEnd = window.split((this.layout as Layout).dialect, rowStart)?.next ?? window.consumed;
    const cell = {
      rowStart,
      // Only the next byte shows that a CR is the whole line end.
      rowEnd: window.text(rowEnd - 1, rowEnd) === '\r' ? rowEnd + 1 : rowEnd,
      linesBefore: this.linesRead + window.linesBefore(rowStart),
      hasComma: window.text(fault.start, fault.end).includes(','),
      text: excerpt(window, fault.start, fault.end),
    };
    this.unsettled = { cell, error };
    return true;
  }

  private settleMark(layout: Layout, { cell, error }: { cell: MarkedCell; error: RangeError }): boolean {
    const mark = findMark(this.input, layout, cell);
    if (mark === undefined) return this.waitForMore();
    if (mark === 'ambiguous') throw error;
    this.mark = mark;
    this.unsettled = undefined;
    return true;
  }

  private contextOf(field?: number): Context {
    const { dialect, names, width, columns } = this.layout as Layout;
    return {
      dialect,
      names,
      width,
      linesBefore: this.linesRead,
      encoding: this.origin.encoding,
      column: columns.find((column) => column.field === field),
      decimalReason: this.mark.reason,
    };
  }

  private advance(bytes: number, lines: number): void {
    this.input.consume(bytes);
    this.bytesRead += bytes;
    this.linesRead += lines;
    this.windowBytes = USUAL_WINDOW_BYTES;
    this.wantedBytes = 1;
  }

  /** For a window that had no whole row. */
  private widenWindow(): boolean {
    if (this.input.length <= this.windowBytes) return this.waitForMore();
    this.windowBytes = Math.min(2 * this.windowBytes, MAX_ROW_BYTES);
    return true;
  }

  private waitForMore(): false {
    const { length } = this.input;
    const wanted = length < ALWAYS_RETRIED_BYTES ? 0 : Math.min(length * RETRY_GROWTH, MAX_ROW_BYTES);
    this.wantedBytes = Math.max(wanted, length + 1);
    return this.pause();
  }

  private pause(): false {
    this.input.keepRest();
    return false;
  }
}
