// Reads the first lines of a file one by one, in any dialect, so that their layout can be found.
import { FAULT_OPEN_QUOTE } from '../generated/csv.js';
import { type Dialect, MAX_ROW_BYTES, type Window } from './window.js';

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;

/** Thrown when an answer depends on bytes after the window. The search is then made again, with more of them. */
export class WindowTooShort {}

/** A row of the head, as one dialect splits it. */
export class Row {
  constructor(
    private readonly window: Window,
    readonly delimiter: string,
    private readonly cells: readonly (readonly [start: number, end: number])[],
    /** Where the next row starts. */
    readonly next: number,
  ) {}

  get start(): number {
    return this.cells[0][0];
  }

  get width(): number {
    return this.cells.length;
  }

  /** How many cells have more than spaces. */
  get filledCount(): number {
    return this.cells.filter((_, field) => !this.isEmpty(field)).length;
  }

  /** Whether a space follows each delimiter, and none starts the row. */
  get isSpaced(): boolean {
    const isSpace = (offset: number): boolean => this.window.byteAt(offset) === SPACE;
    const isEmptyLast = (field: number): boolean =>
      field === this.width - 1 && field > 1 && this.isEmpty(field);
    return this.cells.every(([start], field) =>
      field === 0 ? !isSpace(start) : isSpace(start) || isEmptyLast(field),
    );
  }

  isEmpty(field: number): boolean {
    const [start, end] = this.cells[field];
    for (let at = start; at < end; at++) {
      const byte = this.window.byteAt(at);
      if (byte !== SPACE && byte !== TAB && byte !== RETURN) return false;
    }
    return true;
  }

  rangeOf(field: number): readonly [start: number, end: number] {
    return this.cells[field];
  }

  /** The cells as a header has them: unquoted, and with no spaces around them. */
  names(): string[] {
    return this.cells.map(([start, end]) => {
      const text = this.window.text(start, end).trim();
      const isQuoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
      return isQuoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
    });
  }
}

/** Its answers depend only on the file, and never on where its chunks were cut. */
export class Head {
  constructor(readonly window: Window) {}

  isAtEnd(offset: number): boolean {
    if (offset < this.window.size) return false;
    this.requireAllThereIs();
    return true;
  }

  /** Where the line after the one at `offset` starts, whatever quotes it has. */
  nextLine(offset: number): number {
    const { window } = this;
    let at = offset;
    while (window.byteAt(at) !== LINE_FEED && window.byteAt(at) !== RETURN) at++;
    if (window.byteAt(at) === RETURN && window.byteAt(at + 1) === LINE_FEED) at++;
    return this.isAtEnd(at) ? window.size : at + 1;
  }

  /** Undefined at the end of the file, and for a row that the dialect cannot read. */
  rowAt(start: number, dialect: Dialect): Row | undefined {
    const { window } = this;
    const split = window.split(dialect, start);
    if (split) return new Row(window, dialect.delimiter, split.cells, split.next);
    if (!window.fault || window.fault.kind === FAULT_OPEN_QUOTE) this.requireAllThereIs();
    return undefined;
  }

  /** As `rowAt`, after any blank rows. */
  filledRowFrom(start: number, dialect: Dialect): Row | undefined {
    let row = this.rowAt(start, dialect);
    while (row?.filledCount === 0) row = this.rowAt(row.next, dialect);
    return row;
  }

  private requireAllThereIs(): void {
    if (!this.window.isLast && this.window.size < MAX_ROW_BYTES) throw new WindowTooShort();
  }
}
