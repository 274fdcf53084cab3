// Works out from a file's first rows how to read the rest.
import { FAULT_NOT_UTF8 } from '../generated/csv.js';
import { findFirstRow } from './find-header.js';
import { Head, type Row } from './head.js';
import { fieldsNamed } from './match-names.js';
import { atLine, cellError, listed, quoted } from './messages.js';
import type { ColumnSettings, Settings } from './options.js';
import type { Dialect, Window } from './window.js';

export interface FieldColumn extends ColumnSettings {
  /** Its position in a row. */
  readonly field: number;
}

export interface Layout {
  readonly dialect: Dialect;
  /** How many cells each row has. */
  readonly width: number;
  /** Where the data starts. */
  readonly start: number;
  /** The name of each field, for messages. */
  readonly names: readonly string[];
  readonly columns: readonly FieldColumn[];
  /** The fields from this one on have no name, and must be empty. */
  readonly firstUnnamed: number;
  /** Whether `1.250` may be a thousand even if no cell has a decimal comma. */
  readonly distrustsPoint: boolean;
}

/** Throws `WindowTooShort` if it needs more of the file. `encoding` is for messages. */
export function findLayout(window: Window, settings: Settings, encoding: string | undefined): Layout {
  const head = new Head(window);
  const { row, start, isDelimiterGiven } = findFirstRow(head, settings);
  if (!row) return emptyLayout(settings, start);
  const layout = settings.hasHeader
    ? layoutBelow(head, row, settings, encoding, isDelimiterGiven)
    : layoutWithoutHeader(window, row, settings, start);
  // Nothing shows the delimiter of a single column. If it holds numbers, a comma is part of one.
  const isNumbers = layout.width === 1 && layout.columns[0].type !== 'string' && !isDelimiterGiven;
  return isNumbers ? { ...layout, dialect: { delimiter: ';', skipsSpaces: false } } : layout;
}

function stringColumns(names: readonly string[]): ColumnSettings[] {
  return names.map((name) => ({ name, header: name, type: 'string' }));
}

function inOrder(columns: readonly ColumnSettings[]): FieldColumn[] {
  return columns.map((column, field) => ({ ...column, field }));
}

/** For a file that has at most blank lines. They are rows only if it has a single column. */
function emptyLayout({ columns = [], hasHeader, delimiter = ',' }: Settings, start: number): Layout {
  if (hasHeader && columns.length > 0) {
    const names = listed(columns.map(({ header }) => header));
    throw new RangeError(
      `The file is empty${start > 0 ? ' after the lines that were skipped' : ''}, so it has no header with ${names}`,
    );
  }
  const width = columns.length === 1 ? 1 : Math.max(columns.length, 2);
  const dialect = { delimiter, skipsSpaces: false };
  const names = columns.map(({ name }) => name);
  return {
    dialect,
    width,
    start,
    names,
    columns: inOrder(columns),
    firstUnnamed: width,
    distrustsPoint: false,
  };
}

function layoutWithoutHeader(window: Window, row: Row, settings: Settings, start: number): Layout {
  const { width, delimiter } = row;
  const columns = settings.columns ?? stringColumns(Array.from({ length: width }, (_, field) => `${field}`));
  if (columns.length > width) {
    throw new RangeError(
      `${atLine(window, row.start)} has no cell for column ${quoted(columns[width].name)}: split at ${quoted(delimiter)}, it has only ${listed(row.names())}. If the file has another delimiter, or lines above its data, pass delimiter or skipLines`,
    );
  }
  return {
    dialect: { delimiter, skipsSpaces: false },
    width,
    start: width === 1 ? start : row.start,
    names: settings.columns?.map(({ name }) => name) ?? [],
    columns: inOrder(columns),
    firstUnnamed: width,
    distrustsPoint: delimiter === ';',
  };
}

function layoutBelow(
  head: Head,
  header: Row,
  settings: Settings,
  encoding: string | undefined,
  isDelimiterGiven: boolean,
): Layout {
  const { window } = head;
  const { delimiter } = header;
  checkUtf8(window, header, encoding);
  const names = header.names();
  let named = names.length;
  while (named > 1 && names[named - 1] === '') named--;
  const columns = matchColumns(window, header, settings.columns ?? stringColumns(names.slice(0, named)));

  const maySkipSpaces = header.hasLeadingSpace && header.isSpaced && !isDelimiterGiven;
  const skipsSpaces =
    maySkipSpaces && head.filledRowFrom(header.next, { delimiter, skipsSpaces: true })?.isSpaced === true;
  const dialect = { delimiter, skipsSpaces };
  const first = header.width > 1 ? head.filledRowFrom(header.next, dialect) : undefined;
  const needed = columns.reduce((most, { field }) => Math.max(most, field + 1), named);
  const width = first ? widthOfRows(header, first, needed) : header.width;
  // Unless all columns are wanted, only a field that a delimiter at the end of each line has made must stay empty.
  const isTrailing =
    width > header.width || (width === needed + 1 && first?.width === width && first.isEmpty(needed));
  const firstUnnamed = !settings.columns ? needed : isTrailing ? width - 1 : width;
  return {
    dialect,
    width,
    start: header.next,
    names,
    columns,
    firstUnnamed,
    distrustsPoint: delimiter === ';',
  };
}

/**
 * The header may end in a delimiter that the rows lack, or the reverse. But all rows must be like the first: in one
 * that alone has an empty cell too many, a delimiter that lacks its quotes has shifted the values.
 */
function widthOfRows(header: Row, first: Row, needed: number): number {
  const { width } = first;
  const fits =
    width <= header.width ? width >= needed : width === header.width + 1 && first.isEmpty(width - 1);
  return fits ? width : header.width;
}

function checkUtf8(window: Window, header: Row, encoding: string | undefined): void {
  const at = window.validUpTo(header.start, header.next);
  for (let field = 0; at < header.next; field++) {
    const [start, end] = header.rangeOf(field);
    if (at >= end) continue;
    const context = {
      dialect: { delimiter: header.delimiter, skipsSpaces: false },
      names: [],
      linesBefore: 0,
      encoding,
    };
    throw cellError(window, context, { kind: FAULT_NOT_UTF8, field, start, end, at });
  }
}

function matchColumns(window: Window, header: Row, columns: readonly ColumnSettings[]): FieldColumn[] {
  const names = header.names();
  const find = fieldsNamed(names);
  const missing = columns.filter((column) => find(column.header).length === 0).map((column) => column.header);
  if (missing.length > 0) {
    throw new RangeError(
      `${atLine(window, header.start)}: the header lacks ${listed(missing)}. It has ${listed(names)}. To read a column under another name, give it { type, header }. If this line is no header, pass skipLines, delimiter or header: false`,
    );
  }
  return columns.map((column) => {
    const [field, again] = find(column.header);
    if (again === undefined) return { ...column, field };
    throw new RangeError(
      `${atLine(window, header.start)}: the header has ${quoted(column.header)} twice, as columns ${field + 1} and ${again + 1}. If this line is no header, pass skipLines. Otherwise leave it out of columns, or name the fields yourself with header: false and skipLines`,
    );
  });
}
