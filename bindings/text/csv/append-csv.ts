import { columnOf, isColumnsWith, typedArrayName } from '../../runtime/arguments.js';
import { wrongType } from '../../runtime/errors.js';
import { checkRows, hasMethod } from '../rows.js';
import { appendEachRow, appendItems } from '../tape.js';
import type { TextStore } from '../text-store.js';
import { Utf8Reader, utf8ReaderOf } from '../utf8-reader.js';
import { COLUMN } from '../values.js';
import { CsvWriter } from './csv-writer.js';
import { type Column, checkColumnCount, checkCsvOptions } from './options.js';

/** Of objects of columns in one another, as `toColumns()` gives for records. */
const MAX_NESTING = 256;

type Table = Map<string, ArrayLike<unknown> | Utf8Reader>;

export function appendCsv(store: TextStore, rows: unknown, options: unknown): void {
  const settings = checkCsvOptions(options);
  const writer = new CsvWriter(settings);
  if (isTable(rows)) {
    appendItems(store, writer, () => putTable(writer, readTable(rows), settings.columns));
  } else {
    appendEachRow(
      store,
      writer,
      checkRows(rows, 'an iterable of rows, or an object of columns', 'csvStream'),
    );
  }
}

function isTable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return ![Symbol.iterator, Symbol.asyncIterator, 'then'].some((key) => hasMethod(value, key));
}

/** The columns by name. Those of a nested object have names such as `keys.x`, or `keys.0` for a tuple. */
function readTable(object: object, table: Table = new Map(), path: readonly string[] = []): Table {
  for (const [key, given] of Object.entries(tupleColumns(object) ?? object)) {
    const name = [...path, key].join('.');
    const column = isUtf8Column(given)
      ? utf8ReaderOf(given, `Column ${JSON.stringify(name)}`)
      : columnOf(given);
    if (table.has(name)) throw new TypeError(`Two columns have the name ${JSON.stringify(name)}`);
    if (column) {
      // A Vector's view would go stale if the user's code made any Vector grow.
      table.set(name, column !== given && typedArrayName(column) ? (column as Uint8Array).slice() : column);
      checkColumnCount('The object', table.size);
    } else if (isTable(given) && Object.keys(given).length > 0 && path.length < MAX_NESTING) {
      readTable(given, table, [...path, key]);
    } else {
      throw wrongType(`The rows are not iterable, so column ${JSON.stringify(name)}`, COLUMN, given);
    }
  }
  return table;
}

/** The columns of records may have the name `bytes` too. */
function isUtf8Column(value: unknown): boolean {
  return ['bytes', 'starts', 'ends'].every((key) => isColumnsWith(key, value));
}

/** The list in `{ columns: [xs, ys] }`, as opposed to one column that has the name `columns`. */
function tupleColumns(object: object): unknown[] | undefined {
  if (`${Object.keys(object)}` !== 'columns') return undefined;
  const { columns } = object as { columns: unknown };
  const isColumn = (value: unknown): unknown => isUtf8Column(value) || columnOf(value);
  return Array.isArray(columns) && columns.length > 1 && columns.every(isColumn) ? columns : undefined;
}

function putTable(writer: CsvWriter, table: Table, listed: readonly Column[] | undefined): void {
  const names = [...table.keys()];
  const rowCount = table.get(names[0])?.length ?? 0;
  for (const [name, { length }] of table) {
    if (length === rowCount) continue;
    throw new RangeError(
      `The columns must be equally long: column ${JSON.stringify(names[0])} has ${rowCount} values, column ${JSON.stringify(name)} has ${length}`,
    );
  }
  if (rowCount === 0 && !listed) return;
  const columns = listed ?? names.map((key) => ({ key }));
  const sources = columns.map(({ key }) => table.get(`${key}`) ?? []);
  const values: unknown[] = sources.map(() => undefined);
  writer.start(columns, true);
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < sources.length; column++) {
      const source = sources[column];
      values[column] = source instanceof Utf8Reader ? source : source[row];
    }
    writer.putLine(values);
  }
}
