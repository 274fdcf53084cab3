// Lists the cells of CSV on the tape. C quotes, defuses and formats them.
import {
  CSV_ONE_COLUMN,
  ITEM_DATE,
  ITEM_FIXED,
  ITEM_NOTHING,
  ITEM_NUMBER,
  ITEM_STRING,
  ITEM_VERBATIM,
} from '../../generated/text.js';
import { describe } from '../../runtime/errors.js';
import { hasBuiltInIsoString, timeOf } from '../dates.js';
import { heap, wasm, workspace } from '../engine.js';
import { cellName, isJsonRefusal, rowName } from '../rows.js';
import {
  DETAIL_SHIFT,
  MARK_SHIFT,
  putBoolean,
  putItem,
  putNumber,
  putRun,
  putText,
  type RowWriter,
} from '../tape.js';
import { Utf8Reader } from '../utf8-reader.js';
import { writeUtf8 } from '../write-utf8.js';
import { type Column, type CsvSettings, checkColumnCount } from './options.js';
import { ArrayReader, checkHoldsKeys, isArrayRow, ObjectReader, type RowReader } from './row-readers.js';

const ENDS_LINE = 1 << MARK_SHIFT;

export class CsvWriter implements RowWriter {
  private readonly settings: CsvSettings;
  /** Empty until the first row, or the end. */
  private columns: readonly Column[] = [];
  /** For each column, the header of a number's item. */
  private numberHeaders: readonly number[] = [];
  private values: unknown[] = [];
  private objectReader: RowReader | undefined = undefined;
  private arrayReader: RowReader | undefined = undefined;
  private owesBom = false;
  private index = 0;

  constructor(settings: CsvSettings) {
    this.settings = settings;
  }

  write(row: unknown): void {
    if (typeof row !== 'object' || row === null) {
      throw new TypeError(
        `A row must be an object or an array, but ${rowName(this.index)} is ${describe(row)}`,
      );
    }
    const reader = (isArrayRow(row) ? this.arrayReader : this.objectReader) ?? this.createReader(row);
    reader.read(row, this.values, this.index);
    this.putLine(this.values);
  }

  end(): void {
    const { columns } = this.settings;
    if (columns && this.columns.length === 0) this.start(columns, hasNames(columns));
  }

  /** Fixes the columns, and lists the header. */
  start(columns: readonly Column[], isNamed: boolean): void {
    const markOf = (column: number): number => (column === columns.length - 1 ? ENDS_LINE : 0);
    this.columns = columns;
    this.values = columns.map(() => undefined);
    this.numberHeaders = columns.map(
      ({ digits }, column) =>
        markOf(column) | (digits === undefined ? ITEM_NUMBER : ITEM_FIXED | (digits << DETAIL_SHIFT)),
    );
    this.owesBom = this.settings.hasBom;
    if (!isNamed || !this.settings.hasHeader) return;
    for (const [column, { key, header }] of columns.entries())
      putText(markOf(column) | ITEM_STRING, header ?? `${key}`);
  }

  /** Lists one value for each column. A `Utf8Reader` stands for its string in this row. */
  putLine(values: readonly unknown[]): void {
    const { numberHeaders } = this;
    for (let column = 0; column < numberHeaders.length; column++) {
      const value = values[column];
      const header = numberHeaders[column];
      if (typeof value === 'string') putText((header & ENDS_LINE) | ITEM_STRING, value);
      else if (typeof value === 'number') putNumber(header, value);
      else if (typeof value === 'boolean') putBoolean(header & ENDS_LINE, value);
      else if (value === null || value === undefined) putItem((header & ENDS_LINE) | ITEM_NOTHING);
      else this.putOther(header & ENDS_LINE, value, column);
    }
    this.index++;
  }

  writeItems(target: number, count: number): boolean {
    const { bytes } = workspace;
    if (this.owesBom && !wasm.appendBytes(target, bytes, writeUtf8(bytes, '\ufeff', 1) - bytes)) return false;
    this.owesBom = false;
    const { delimiter, flags } = this.settings;
    heap.i32[bytes >>> 2] = 0;
    writeUtf8(bytes, delimiter, delimiter.length);
    const allFlags = this.columns.length === 1 ? flags | CSV_ONE_COLUMN : flags;
    return wasm.appendCsvTape(target, count, heap.i32[bytes >>> 2], allFlags) !== 0;
  }

  private createReader(row: object): RowReader {
    const listed = this.settings.columns;
    const isArray = isArrayRow(row);
    if (this.columns.length === 0) {
      const columns = listed ?? columnsOf(row);
      this.start(columns, !isArray || hasNames(columns));
    } else if (!listed) {
      throw new TypeError(
        `The first row is ${isArray ? 'not ' : ''}an array, but ${rowName(this.index)} is${isArray ? '' : ' not'}. Pass columns to mix them`,
      );
    }
    const keys = this.columns.map(({ key }) => key);
    if (isArray) this.arrayReader = new ArrayReader(keys, !listed, row);
    else this.objectReader = new ObjectReader(keys, !listed);
    return (isArray ? this.arrayReader : this.objectReader) as RowReader;
  }

  private putOther(mark: number, value: NonNullable<unknown>, column: number): void {
    if (typeof value === 'bigint') putText(mark | ITEM_VERBATIM, `${value}`);
    else if (value instanceof Utf8Reader) putRun(mark | ITEM_STRING, value.seek(this.index));
    else if (typeof value === 'object') this.putObject(mark, value, column);
    else throw new TypeError(`CSV cannot hold ${describe(value)}, in ${this.cell(column)}`);
  }

  private putObject(mark: number, value: object, column: number): void {
    const time = timeOf(value);
    if (time === undefined) this.putAsJson(mark, value, column);
    else if (Number.isNaN(time)) throw new RangeError(`The Date in ${this.cell(column)} is invalid`);
    else if (hasBuiltInIsoString(value as Date)) putNumber(mark | ITEM_DATE, time);
    else putText(mark | ITEM_STRING, `${(value as Date).toISOString()}`);
  }

  private putAsJson(mark: number, value: object, column: number): void {
    let json: string | undefined;
    try {
      json = JSON.stringify(value);
    } catch (cause) {
      if (!isJsonRefusal(cause)) throw cause;
      throw new TypeError(`The object in ${this.cell(column)} has no JSON: ${cause.message}`, { cause });
    }
    if (json?.startsWith('"'))
      putText(mark | ITEM_STRING, json.includes('\\') ? JSON.parse(json) : json.slice(1, -1));
    else putText(mark | ITEM_VERBATIM, json ?? '');
  }

  private cell(column: number): string {
    return cellName(this.index, this.columns[column].key);
  }
}

function hasNames(columns: readonly Column[]): boolean {
  return columns.some(({ key, header }) => typeof key === 'string' || header !== undefined);
}

function columnsOf(first: object): Column[] {
  const keys = isArrayRow(first) ? undefined : Object.keys(first);
  const { length } = keys ?? (first as ArrayLike<unknown>);
  checkColumnCount('The first row', length);
  if (length > 0) return Array.from({ length }, (_, index) => ({ key: keys ? keys[index] : index }));
  checkHoldsKeys(first, 0);
  throw new TypeError(
    `There are no keys in ${rowName(0)} to take the columns from. Pass columns to say what to write`,
  );
}
