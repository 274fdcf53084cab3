// Finds the columns of an export, and reads each row's values for them.
import { describe } from '../../checks/errors.js';
import type { RowWriter } from '../rows/append-rows.js';
import { batchError, rowName } from '../rows/rows.js';
import type { Table } from '../rows/table.js';
import { Utf8Reader } from '../rows/utf8-reader.js';
import { findColumns, KeyCollector } from './found-columns.js';
import { LineWriter } from './line-writer.js';
import type { Column, CsvSettings } from './options.js';
import {
  ArrayReader,
  dataOf,
  isArrayRow,
  ObjectReader,
  type RowReader,
  unlistedError,
} from './row-readers.js';

export class CsvWriter implements RowWriter {
  readonly preview: ((row: unknown) => void) | undefined = undefined;
  private readonly settings: CsvSettings;
  private readonly allKeys: KeyCollector | undefined = undefined;
  /** Undefined until the first row, or the end. */
  private lines: LineWriter | undefined = undefined;
  /** The positions of the columns that have a `format`. */
  private readonly formatted: number[] = [];
  private values: unknown[] = [];
  private objectReader: RowReader | undefined = undefined;
  private arrayReader: RowReader | undefined = undefined;

  constructor(settings: CsvSettings) {
    this.settings = settings;
    if (!settings.takesAllKeys) return;
    const keys = new KeyCollector();
    let index = 0;
    this.allKeys = keys;
    this.preview = (row) => keys.add(dataOf(checkRow(row, index++)));
  }

  write(given: unknown): void {
    const index = this.lines?.index ?? 0;
    const row = this.settings.columns ? checkRow(given, index) : dataOf(checkRow(given, index));
    const reader = (isArrayRow(row) ? this.arrayReader : this.objectReader) ?? this.createReader(row, index);
    const { values, formatted } = this;
    const lines = this.lines as LineWriter;
    reader.read(row, values, index);
    for (let i = 0; i < formatted.length; i++) {
      const column = formatted[i];
      const { format } = lines.columns[column];
      values[column] = format?.(values[column], row);
    }
    lines.putLine(values);
  }

  openTable(table: Table): (index: number) => void {
    const listed = this.settings.columns;
    const asRows = (index: number): void => this.write(table.rowAt(index));
    if (!listed && (table.rowCount === 0 || this.arrayReader)) return asRows;
    const lines =
      this.lines ?? this.start(listed ?? Array.from(table.columns.keys(), (key) => ({ key })), true);
    const keys = lines.columns.map(({ key }) => `${key}`);
    if (!listed) checkFits(table, keys, lines.index);
    // A column's `format` and a dotted path both need a row object, so build one for each index.
    if (
      this.formatted.length > 0 ||
      (listed && keys.some((key) => key.includes('.') && !table.columns.has(key)))
    )
      return asRows;
    const sources = keys.map((key) => table.columns.get(key) ?? []);
    const { values } = this;
    return (index) => {
      for (let column = 0; column < sources.length; column++) {
        const source = sources[column];
        values[column] = source instanceof Utf8Reader ? source.seek(index) : source[index];
      }
      lines.putLine(values);
    };
  }

  end(): void {
    const { columns } = this.settings;
    if (columns && !this.lines) this.start(columns, hasNames(columns));
  }

  writeItems(target: number, count: number): boolean {
    return this.lines?.dialect.writeItems(target, count) ?? true;
  }

  /** Settles the columns, and puts the header line on the tape. */
  private start(columns: readonly Column[], isNamed: boolean): LineWriter {
    const lines = new LineWriter(this.settings, columns);
    this.lines = lines;
    this.values = columns.map(() => undefined);
    for (let column = 0; column < columns.length; column++) {
      if (columns[column].format) this.formatted.push(column);
    }
    if (isNamed && this.settings.hasHeader) lines.putNames();
    return lines;
  }

  private createReader(row: object, index: number): RowReader {
    const listed = this.settings.columns;
    const isArray = isArrayRow(row);
    if (isArray && isQueryResult(row)) throw batchError(index);
    if (this.lines && !listed && (isArray || this.arrayReader)) {
      throw new TypeError(
        `The first row is ${isArray ? 'not ' : ''}an array, but ${rowName(index)} is${isArray ? '' : ' not'}. Pass columns to mix them`,
      );
    }
    const columns = this.lines?.columns ?? listed ?? findColumns(row, this.allKeys);
    if (!this.lines) this.start(columns, !isArray || hasNames(columns));
    const keys = columns.map(({ key }) => key);
    if (isArray) this.arrayReader = new ArrayReader(keys, !listed, row);
    else this.objectReader = new ObjectReader(keys, !listed, row);
    return (isArray ? this.arrayReader : this.objectReader) as RowReader;
  }
}

function checkRow(row: unknown, index: number): object {
  if (typeof row === 'object' && row !== null) return row;
  throw new TypeError(`A row must be an object or an array, but ${rowName(index)} is ${describe(row)}`);
}

/** Detects the array of rows that a postgres.js cursor yields. It is never meant as one row, whatever the columns. */
function isQueryResult(array: object): boolean {
  return 'command' in array && 'columns' in array;
}

function hasNames(columns: readonly Column[]): boolean {
  return columns.some(({ key, header }) => typeof key === 'string' || header !== undefined);
}

function checkFits(table: Table, keys: readonly string[], index: number): void {
  const known = new Set(keys);
  for (const name of table.columns.keys()) {
    if (!known.has(name)) throw unlistedError(index, name);
  }
}
