// Puts CSV cells on the tape, once the columns are known. C formats them, quotes them and defuses formulas.

import { typedArrayName } from '../../checks/arguments.js';
import { describe } from '../../checks/errors.js';
import {
  ALL_DIGITS,
  ITEM_BASE64,
  ITEM_DATE,
  ITEM_DATE_IN_PATTERN,
  ITEM_DECIMAL,
  ITEM_FIXED,
  ITEM_HEX,
  ITEM_NOTHING,
  ITEM_NUMBER,
  ITEM_STRING,
  ITEM_VERBATIM,
  MARK_DEFUSES,
  MARK_ENDS_LINE,
} from '../../generated/text.js';
import { hasBuiltInIsoString, MAX_TIME, timeOf } from '../dates/time-value.js';
import { cellName } from '../rows/rows.js';
import {
  DETAIL_SHIFT,
  MARK_SHIFT,
  putBoolean,
  putItem,
  putNumber,
  putPlainValues,
  putRun,
  putText,
  putZonedDate,
  type RowHeaders,
} from '../rows/tape.js';
import { Utf8Reader } from '../rows/utf8-reader.js';
import { heap } from '../storage/engine.js';
import { jsonOfCell } from './cell-json.js';
import { CsvDialect, NO_PATTERN } from './dialect.js';
import type { Column, CsvSettings, Style } from './options.js';

const ENDS_LINE = MARK_ENDS_LINE << MARK_SHIFT;
const DEFUSES = MARK_DEFUSES << MARK_SHIFT;
const MARKS = ENDS_LINE | DEFUSES;
/** In `headers.numbers`, a column whose numbers are milliseconds since 1970, to be written as dates. */
const TIMES = -1;

export class LineWriter {
  readonly columns: readonly Column[];
  readonly dialect: CsvDialect;
  /** The index of the next row, for messages. */
  index = 0;
  private readonly binary: CsvSettings['binary'];
  private readonly styles: readonly Style[];
  private readonly headers: RowHeaders;
  private readonly nameOf = (column: number): string => cellName(this.index, this.columns[column].key);

  constructor(settings: CsvSettings, columns: readonly Column[]) {
    const styles = columns.map(({ style = settings.style }) => style);
    const markOf = (column: number): number => (column === columns.length - 1 ? ENDS_LINE : 0);
    this.columns = columns;
    this.dialect = new CsvDialect(settings, styles);
    this.binary = settings.binary;
    this.styles = styles;
    const strings = styles.map(
      ({ defuses, isNumeric, digits = ALL_DIGITS }, column) =>
        markOf(column) |
        (defuses ? DEFUSES : 0) |
        (isNumeric ? ITEM_DECIMAL | (digits << DETAIL_SHIFT) : ITEM_STRING),
    );
    const numbers = styles.map(({ isDate, digits }, column) =>
      isDate
        ? TIMES
        : markOf(column) | (digits === undefined ? ITEM_NUMBER : ITEM_FIXED | (digits << DETAIL_SHIFT)),
    );
    this.headers = { strings, numbers, bare: styles.map((_, column) => markOf(column)) };
  }

  putNames(): void {
    for (const [column, { key, header }] of this.columns.entries())
      putText((this.headers.strings[column] & MARKS) | ITEM_STRING, header ?? `${key}`);
  }

  /** Lists one value for each column. A `Utf8Reader` stands for its current string. */
  putLine(values: readonly unknown[]): void {
    const { headers } = this;
    let column = putPlainValues(values, 0, headers);
    while (column < headers.bare.length) {
      this.putCell(values[column], column);
      column++;
      // `putPlainValues` would stop at once at an object, as in a row of several dates.
      if (column < headers.bare.length && typeof values[column] !== 'object')
        column = putPlainValues(values, column, headers);
    }
    this.index++;
  }

  private putCell(value: unknown, column: number): void {
    const { strings, numbers, bare } = this.headers;
    const mark = bare[column];
    if (value === null || value === undefined) putItem(mark | ITEM_NOTHING);
    else if (typeof value === 'object') this.putObject(mark, value, column);
    else if (typeof value === 'string') putText(strings[column], value);
    else if (typeof value === 'boolean') putBoolean(mark, value);
    else if (typeof value !== 'number') this.putOtherType(mark, value, column);
    else if (numbers[column] === TIMES) this.putTime(value, column);
    else putNumber(numbers[column], value);
  }

  private putOtherType(mark: number, value: unknown, column: number): void {
    if (typeof value !== 'bigint')
      throw new TypeError(`CSV cannot hold ${describe(value)}, in ${this.nameOf(column)}`);
    if (this.styles[column].isDate) this.putTime(Number(value), column);
    else putText(mark | ITEM_VERBATIM, `${value}`);
  }

  private putTime(time: number, column: number): void {
    const mark = this.headers.bare[column];
    if (Math.abs(time) <= MAX_TIME) this.putDate(mark, Math.trunc(time), column);
    else if (Number.isNaN(time)) putItem(mark | ITEM_NOTHING);
    else throw new RangeError(`The time in ${this.nameOf(column)} is ${time}, which no Date can have`);
  }

  private putDate(mark: number, time: number, column: number): void {
    const header = mark | ITEM_DATE_IN_PATTERN | (this.dialect.patternStarts[column] << DETAIL_SHIFT);
    putZonedDate(header, time, this.styles[column].zone?.offsetAt(time) ?? 0);
  }

  private putObject(mark: number, value: object, column: number): void {
    const time = timeOf(value);
    if (time === undefined) this.putOtherObject(mark, value, column);
    else if (Number.isNaN(time)) throw new RangeError(`The Date in ${this.nameOf(column)} is invalid`);
    else if (this.dialect.patternStarts[column] !== NO_PATTERN) this.putDate(mark, time, column);
    else if (hasBuiltInIsoString(value as Date)) putNumber(mark | ITEM_DATE, time);
    else putText(this.headers.strings[column], `${(value as Date).toISOString()}`);
  }

  private putOtherObject(mark: number, value: object, column: number): void {
    if (value instanceof Utf8Reader) putRun(this.headers.strings[column], value);
    else if (this.binary && typedArrayName(value) === 'Uint8Array') this.putBytes(mark, value as Uint8Array);
    else this.putJson(mark, jsonOfCell(value, column, this.nameOf), column);
  }

  private putBytes(mark: number, bytes: Uint8Array): void {
    // A view of a detached buffer has length 0, and `set` would throw on it.
    const size = bytes.length;
    const copyTo = (address: number): unknown => size > 0 && heap.u8.set(bytes, address);
    putRun(mark | (this.binary === 'hex' ? ITEM_HEX : ITEM_BASE64), { size, copyTo });
  }

  private putJson(mark: number, json: string | undefined, column: number): void {
    const asString = this.headers.strings[column];
    const decimal = json !== undefined && this.styles[column].isNumeric ? decimalIn(json) : undefined;
    if (decimal !== undefined) putText(asString, decimal);
    else if (json === undefined) putItem(mark | ITEM_NOTHING);
    else if (json[0] === '"') putText(asString, json.includes('\\') ? JSON.parse(json) : json.slice(1, -1));
    else putText(mark | ITEM_VERBATIM, json);
  }
}

/** How MongoDB's Decimal128, and so Mongoose's, starts as JSON. */
const MONGO_DECIMAL = '{"$numberDecimal":"';

/** The decimal text of JSON that is a number or a MongoDB decimal. Undefined for any other. */
function decimalIn(json: string): string | undefined {
  if (json.startsWith(MONGO_DECIMAL) && !json.includes(',')) return json.slice(MONGO_DECIMAL.length, -2);
  return json[0] === '-' || (json[0] >= '0' && json[0] <= '9') ? json : undefined;
}
