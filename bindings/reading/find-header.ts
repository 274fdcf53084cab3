// Finds the delimiter, and the row that is the header or, in a file that has none, the first of the data.
import type { Head, Row } from './head.js';
import { fieldsNamed } from './match-names.js';
import { atLine, listed, quoted, unreadableRow } from './messages.js';
import type { ColumnSettings, Settings } from './options.js';
import { type Dialect, MAX_ROW_BYTES } from './window.js';

const DELIMITERS = [',', ';', '\t', '|'];
/** How many lines that are not blank may stand above a header that is searched for. */
const MAX_TITLE_LINES = 100;
/** How many rows are read to choose between delimiters that all split the first. */
const SAMPLE_ROWS = 20;
/** No `sep=` line is longer, even if a spreadsheet has padded it with delimiters. */
const MAX_SEP_LINE_BYTES = 16384;

export interface FirstRow {
  /** Undefined if the file has none. */
  readonly row: Row | undefined;
  /** Where the lines that are not skipped start. */
  readonly start: number;
  /** Whether the options or a `sep=` line gave the delimiter. */
  readonly isDelimiterGiven: boolean;
}

/** A header's names lose their spaces anyway, so a quote after a space can open one. */
function headerDialect(delimiter: string, { hasHeader }: Settings): Dialect {
  return { delimiter, skipsSpaces: hasHeader && delimiter !== ' ' };
}

export function findFirstRow(head: Head, settings: Settings): FirstRow {
  const announced = announcedDelimiter(head);
  const delimiter = settings.delimiter ?? announced;
  const dialects = (delimiter ? [delimiter] : DELIMITERS).map((each) => headerDialect(each, settings));
  const start = skipLines(head, Math.max(settings.skipLines ?? 0, announced ? 1 : 0));
  const search = new Search(head, settings, dialects);
  const { columns } = settings;
  const first = search.skipBlankLines(start);
  const row = head.isAtEnd(first)
    ? undefined
    : (columns && settings.hasHeader && search.rowWithNames(first, columns)) || search.likeliestRow(first);
  return { row, start, isDelimiterGiven: delimiter !== undefined };
}

/** The delimiter of a first line such as `sep=;`, which Excel reads. */
function announcedDelimiter(head: Head): string | undefined {
  const end = head.nextLine(0);
  if (end > MAX_SEP_LINE_BYTES) return undefined;
  const line = head.window.text(0, end).replace('\n', '').replace('\r', '').replaceAll('"', '');
  const [delimiter, ...padding] = line.slice('sep='.length);
  const isPadded = padding.every((each) => each === delimiter || each === ' ');
  return line.toLowerCase().startsWith('sep=') && isPadded ? delimiter : undefined;
}

function skipLines(head: Head, count: number): number {
  let at = 0;
  for (let line = 0; line < count; line++, at = head.nextLine(at)) {
    if (head.isAtEnd(at) && head.window.isLast)
      throw new RangeError(`The option skipLines is ${count}, but the file has only ${line} lines`);
    if (at >= MAX_ROW_BYTES) break;
  }
  return at;
}

class Search {
  constructor(
    private readonly head: Head,
    private readonly settings: Settings,
    private readonly dialects: readonly Dialect[],
  ) {}

  skipBlankLines(start: number): number {
    const { head } = this;
    let at = start;
    for (let before = -1; at !== before; ) {
      before = at;
      for (const dialect of this.dialects) at = head.skipBlankLines(at, dialect);
    }
    // Only a whole line is sure not to be blank.
    head.nextLine(at);
    if (head.isAtEnd(at) && !head.window.isLast)
      throw new RangeError(`The lines above the header pass the limit of ${MAX_ROW_BYTES / 2 ** 20} MiB`);
    return at;
  }

  /** The first row that has all the names. Failing that, the one with the most, unless none has any. */
  rowWithNames(first: number, columns: readonly ColumnSettings[]): Row | undefined {
    const { head } = this;
    const lines = this.settings.skipLines === undefined ? MAX_TITLE_LINES + 1 : 1;
    let best: Row | undefined;
    let mostFound = 0;
    for (let line = 0, at = first; line < lines && !head.isAtEnd(at); line++) {
      for (const row of this.readingsAt(at)) {
        const found = countFound(row, columns);
        if (found === columns.length) return this.confirmed(row, first, columns);
        if (found > mostFound) [best, mostFound] = [row, found];
      }
      at = this.skipBlankLines(head.nextLine(at));
    }
    return best;
  }

  /** The row at `start`, in the dialect that splits it and the next rows into the same number of cells. */
  likeliestRow(start: number): Row {
    const { head, settings } = this;
    const readings = this.readingsAt(start);
    const fewest = Math.max(settings.hasHeader ? 0 : (settings.columns?.length ?? 0), 2);
    let rivals = readings.filter((row) => row.width >= fewest).map((row) => ({ row, next: row.next }));
    if (rivals.length === 0) return this.unsplitRow(start, readings);
    if (rivals.length > 1 && settings.decimal === ',')
      rivals = rivals.filter(({ row }) => row.delimiter !== ',');
    for (let count = 0; count < SAMPLE_ROWS && rivals.length > 1 && !head.isAtEnd(rivals[0].next); count++) {
      const agreeing = rivals.flatMap(({ row, next }) => {
        const later = head.filledRowFrom(next, headerDialect(row.delimiter, settings));
        return later?.width === row.width ? [{ row, next: later.next }] : [];
      });
      if (agreeing.length === 0) break;
      rivals = agreeing;
    }
    if (rivals.length === 1) return this.unlessOneNumber(rivals[0].row, readings);
    const delimiters = listed(rivals.map(({ row }) => row.delimiter));
    throw new RangeError(
      `${atLine(head.window, start)} can be split at each of ${delimiters}. Pass delimiter to say which`,
    );
  }

  /** With no header and one column of `'f64'` to read, `1,5` may be one number or two. */
  private unlessOneNumber(row: Row, readings: readonly Row[]): Row {
    const { hasHeader, columns, decimal } = this.settings;
    const whole = readings.find(({ width }) => width === 1);
    const mayBeOne = !hasHeader && columns?.length === 1 && columns[0].type === 'f64' && decimal !== '.';
    if (!mayBeOne || !whole || row.delimiter !== ',' || row.width !== 2) return row;
    const [, fraction] = row.names();
    if (fraction === '' || [...fraction].some((digit) => digit < '0' || digit > '9')) return row;
    if (decimal === ',') return whole;
    throw new RangeError(
      `${atLine(this.head.window, row.start)} is ambiguous: ${listed(whole.names())} is two cells, or one with a decimal comma. Pass delimiter: ',' or decimal: ','`,
    );
  }

  /** The row at `start` in each dialect that can read it. */
  private readingsAt(start: number): Row[] {
    return this.dialects.flatMap((dialect) => this.head.rowAt(start, dialect) ?? []);
  }

  /** A row that no dialect splits into enough cells. If one fails on its quotes, those are the likely cause. */
  private unsplitRow(start: number, readings: readonly Row[]): Row {
    const { head, dialects } = this;
    if (readings.length === dialects.length) {
      const widest = readings.reduce((a, b) => (b.width > a.width ? b : a));
      return (widest.width === 1 && this.asTitle(readings)) || widest;
    }
    // Each wrong delimiter fails at the first quoted cell, so the right one is the one that gets furthest.
    const reach = (dialect: Dialect): number =>
      head.rowAt(start, dialect) ? -1 : (head.window.fault?.start ?? 0);
    const furthest = dialects.reduce((a, b) => (reach(b) > reach(a) ? b : a));
    throw unreadableRow(head.window, { dialect: furthest, names: [], linesBefore: 0 }, start);
  }

  /**
   * A first line of one cell is a title if a table follows: two rows in turn that a delimiter splits alike. In that
   * dialect the reader refuses them, and does not give whole lines as one column. A comma has that effect anyway.
   */
  private asTitle(readings: readonly Row[]): Row | undefined {
    const { head, settings } = this;
    const [{ start, next }, ...others] = readings;
    // A slow stream should not wait for the sample if it starts as a plain list does, with two single words.
    const isWord = (from: number): boolean => {
      const text = head.window.text(from, Math.min(head.nextLine(from), from + MAX_SEP_LINE_BYTES)).trim();
      return text !== '' && ![' ', ...DELIMITERS].some((each) => text.includes(each));
    };
    if (others.length === 0 || (isWord(start) && isWord(next))) return undefined;
    return others.find(({ delimiter }) => {
      let [at, width] = [next, 1];
      for (let count = 0; count < SAMPLE_ROWS && !head.isAtEnd(at); count++) {
        const row = head.rowAt(at, headerDialect(delimiter, settings));
        if (width > 1 && row?.width === width) return true;
        [at, width] = [row?.next ?? head.nextLine(at), row?.width ?? 1];
      }
      return false;
    });
  }

  /** A single name may also be a title, or turn up in the data. Several that are all in one row are no accident. */
  private confirmed(row: Row, first: number, columns: readonly ColumnSettings[]): Row {
    const { head, settings } = this;
    if (columns.length > 1 || settings.skipLines !== undefined) return row;
    if (row.width === 1) {
      const below = this.readingsAt(this.skipBlankLines(row.next));
      return below.find((each) => each.width > 1 && countFound(each, columns) > 0) ?? row;
    }
    const dialect = headerDialect(row.delimiter, settings);
    let above = head.rowAt(first, dialect);
    if (row.start === first || !above || above.filledCount < 2) return row;
    while (above && above.start < row.start && above.width === row.width && above.filledCount > 0)
      above = head.rowAt(above.next, dialect);
    if (above?.start !== row.start) return row;
    const names = listed((head.rowAt(first, dialect) as Row).names());
    throw new RangeError(
      `${atLine(head.window, first)} has no column ${quoted(columns[0].header)}, only ${names}. If the header is a later line that has it, pass skipLines: ${head.window.linesBefore(row.start)}`,
    );
  }
}

function countFound(row: Row, columns: readonly ColumnSettings[]): number {
  const find = fieldsNamed(row.names());
  return columns.filter(({ header }) => find(header).length > 0).length;
}
