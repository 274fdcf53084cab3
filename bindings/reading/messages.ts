// The errors about a file's contents. Each says where, what is wrong, and which option settles it.
import {
  FAULT_AMBIGUOUS_NUMBER,
  FAULT_EMPTY,
  FAULT_NO_SUCH_DATE,
  FAULT_NOT_DATE,
  FAULT_NOT_NUMBER,
  FAULT_NOT_UTF8,
  FAULT_NOT_WHOLE,
  FAULT_OPEN_QUOTE,
  FAULT_OTHER_DECIMAL,
  FAULT_OUT_OF_RANGE,
  FAULT_REPEATED_TIME,
  FAULT_SKIPPED_TIME,
  FAULT_TEXT_AFTER_QUOTE,
  FAULT_TOO_MANY_COLUMNS,
  FAULT_UNNAMED,
  FAULT_WRONG_WIDTH,
  MAX_CELLS,
} from '../generated/csv.js';
import type { ColumnSettings } from './options.js';
import { type Dialect, type Fault, MAX_ROW_BYTES, type Window } from './window.js';

const SHOWN_UNITS = 60;
const SHOWN_NAMES = 50;

/** What a message needs to know beside the window. */
export interface Context {
  readonly dialect: Dialect;
  readonly names: readonly string[];
  /** How many lines come before the window. */
  readonly linesBefore: number;
  /** Undefined if the input is a string. */
  readonly encoding?: string;
  /** How many cells a row must have. */
  readonly width?: number;
  /** The column that has the fault, if it is one that is read. */
  readonly column?: ColumnSettings;
  /** Why the decimal mark is what it is, as in "the option decimal is '.'". */
  readonly decimalReason?: string;
}

export function quoted(text: string): string {
  return JSON.stringify(text.length > SHOWN_UNITS ? `${text.slice(0, SHOWN_UNITS)}…` : text);
}

export function listed(texts: readonly string[]): string {
  const shown = texts.slice(0, SHOWN_NAMES).map(quoted).join(', ');
  return texts.length > SHOWN_NAMES ? `${shown} and ${texts.length - SHOWN_NAMES} more` : shown;
}

export function atLine(window: Window, offset: number, linesBefore = 0): string {
  return `Line ${linesBefore + window.linesBefore(offset) + 1}`;
}

/** The start of a range of bytes. A whole quoted cell is shown without its quotes. */
export function excerpt(window: Window, start: number, end: number): string {
  const text = window.text(start, Math.min(end, start + 4 * SHOWN_UNITS + 4));
  const line = text.endsWith('\r') ? text.slice(0, -1) : text;
  const isQuoted = line.startsWith('"') && line.indexOf('"', 1) === line.length - 1;
  return quoted(isQuoted ? line.slice(1, -1) : line);
}

function columnName({ names }: Context, field: number): string {
  return names[field] ? `column ${quoted(names[field])}` : `column ${field + 1}`;
}

/** For the row at `start`, which does not end within the window or cannot be split. */
export function unreadableRow(window: Window, context: Context, start: number): RangeError {
  window.split(context.dialect, start);
  const { fault } = window;
  if (fault) return cellError(window, context, fault);
  return new RangeError(
    `${atLine(window, start, context.linesBefore)}: the row passes the limit of ${MAX_ROW_BYTES / 2 ** 20} MiB. It starts with ${excerpt(window, start, window.size)}`,
  );
}

export function cellError(window: Window, context: Context, fault: Fault): RangeError {
  const line = atLine(window, fault.at, context.linesBefore);
  if (fault.kind === FAULT_TOO_MANY_COLUMNS)
    return new RangeError(`${line}: the row passes the limit of ${MAX_CELLS} columns`);
  if (fault.kind === FAULT_WRONG_WIDTH) return new RangeError(line + wrongWidth(window, context, fault));
  const cell = excerpt(window, fault.start, fault.end);
  return new RangeError(
    `${line}, ${columnName(context, fault.field)}: ${cause(window, context, fault, cell)}`,
  );
}

function wrongWidth(window: Window, context: Context, { start, end }: Fault): string {
  const { width = 0, dialect } = context;
  const cells = window.split(dialect, start)?.cells ?? [];
  const delimiter = quoted(dialect.delimiter);
  const [field, problem, advice] =
    cells.length > width
      ? [
          width,
          `too many cells, from ${excerpt(window, ...cells[width])} on`,
          `A cell that holds ${delimiter} needs quotes`,
        ]
      : [
          cells.length,
          'too few cells',
          'Empty cells at its end need their delimiters, and a cell that holds a line end needs quotes',
        ];
  return `, ${columnName(context, field)}: the row ${excerpt(window, start, end)} has ${problem}: ${cells.length} in place of ${width}. ${advice}. If the delimiter is not ${delimiter}, or there are lines above the header, pass delimiter or skipLines`;
}

function cause(window: Window, context: Context, { kind, at }: Fault, cell: string): string {
  const { column, encoding, decimalReason } = context;
  const asText = "Correct the file, or give the column the type 'string' in columns";
  const pattern = column?.pattern && quoted(column.pattern.source);
  switch (kind) {
    case FAULT_OPEN_QUOTE: {
      const within = window.isLast ? '' : ` within the limit of ${MAX_ROW_BYTES / 2 ** 20} MiB for a row`;
      return `the quote that opens ${cell} is never closed${within}. Close it, or quote the whole cell and double the quotes inside it`;
    }
    case FAULT_TEXT_AFTER_QUOTE:
      return `${cell} has text after its closing quote. Either its quote is never closed, or a quote inside it is not doubled, or the file needs another delimiter`;
    case FAULT_NOT_UTF8:
      if (encoding === undefined) return `${cell} has a lone surrogate, which UTF-8 cannot hold`;
      if (encoding !== 'utf-8')
        return `${cell} has bytes that are not ${encoding}. Pass the file's own encoding`;
      return `${cell} is not UTF-8, from the byte 0x${window.byteAt(at).toString(16).toUpperCase()} on. Pass the file's encoding, as in encoding: 'windows-1252'`;
    case FAULT_UNNAMED:
      return `the row has too many cells: ${cell} has no name in the header. If there are lines above the header, pass skipLines. To read such a column, list it in columns with header: ''`;
    case FAULT_EMPTY:
      return `the cell is empty, which '${column?.type}' cannot hold. Give the column a value for it, as in { type: '${column?.type}', missing: ${column?.type === 'i64' ? '0n' : 0} }, or the type 'f64'`;
    case FAULT_NOT_NUMBER:
      return `${cell} is not a number. ${asText}`;
    case FAULT_NOT_WHOLE:
      return `${cell} is not a whole number. Give the column the type 'f64'`;
    case FAULT_OUT_OF_RANGE:
      return `${cell} does not fit '${column?.type}'. Give the column the type ${column?.type === 'i64' ? '' : "'i64', "}'f64' or 'string'`;
    case FAULT_OTHER_DECIMAL:
      return `${cell} is a number only with the other decimal mark, but ${decimalReason}. Pass the right decimal. ${asText} if it mixes both`;
    case FAULT_AMBIGUOUS_NUMBER:
      return `${cell} is ambiguous: nothing shows whether its mark separates thousands or a fraction. Pass decimal: '.' or ','`;
    case FAULT_NOT_DATE:
      if (pattern) return `${cell} does not match the pattern ${pattern} of the option date`;
      return `${cell} is not an ISO 8601 date. Give the column its pattern, as in { type: 'date', date: 'dd/MM/yyyy' }`;
    case FAULT_NO_SUCH_DATE:
      return `${cell} is no date or time that exists${pattern ? `, in the pattern ${pattern} of the option date` : ''}`;
    case FAULT_SKIPPED_TIME:
    case FAULT_REPEATED_TIME:
      return `${cell} ${kind === FAULT_SKIPPED_TIME ? 'never occurs' : 'occurs twice'} in the column's timeZone, whose clocks change then. Give the column disambiguation: 'earlier' or 'later'`;
    default:
      throw new Error(`The CSV module reported the unknown fault ${kind}`);
  }
}
