// Reads the first lines of a file one by one, in any dialect, so that their layout can be found.
import { FAULT_OPEN_QUOTE } from '../generated/csv.js';
import { type Dialect, MAX_ROW_BYTES, type Window } from './window.js';

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;

/** The CR of a CRLF counts as one too. */
function isSpace(byte: number): boolean {
  return byte === SPACE || byte === TAB || byte === RETURN;
}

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

  /** Whether the cells start as in a file with a space after each delimiter. Some omit it before a quote. */
  get isSpaced(): boolean {
    return this.cells.every(([start], field) => {
      const byte = this.window.byteAt(start);
      return field === 0 ? byte !== SPACE : byte === SPACE || byte === QUOTE || this.isEmpty(field);
    });
  }

  get hasLeadingSpace(): boolean {
    return this.cells.some(([start]) => this.window.byteAt(start) === SPACE);
  }

  isEmpty(field: number): boolean {
    const [start, end] = this.cells[field];
    for (let at = start; at < end; at++) if (!isSpace(this.window.byteAt(at))) return false;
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

  /** Where the first line from `start` on starts that has more than spaces and delimiters. */
  skipBlankLines(start: number, dialect: Dialect): number {
    const { window } = this;
    const code = dialect.delimiter.charCodeAt(0);
    for (let line = start; ; ) {
      // Splitting each line would take minutes on a file of only line ends.
      for (let at = line; at < window.size; at++) {
        const byte = window.byteAt(at);
        if (byte === LINE_FEED || (byte === RETURN && window.byteAt(at + 1) !== LINE_FEED)) line = at + 1;
        else if (!isSpace(byte) && (byte !== code || code > 0x7f)) break;
      }
      const row = code > 0x7f ? this.rowAt(line, dialect) : undefined;
      if (row?.filledCount !== 0) return line;
      line = row.next;
    }
  }

  /** As `rowAt`, after any blank lines. */
  filledRowFrom(start: number, dialect: Dialect): Row | undefined {
    return this.rowAt(this.skipBlankLines(start, dialect), dialect);
  }

  private requireAllThereIs(): void {
    if (!this.window.isLast && this.window.size < MAX_ROW_BYTES) throw new WindowTooShort();
  }
}
