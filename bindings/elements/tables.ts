// A table is an object of equally long columns.
import { hasMethod, typedArrayName } from '../checks/arguments.js';
import { wrongType } from '../checks/errors.js';
import { columnOf, isColumnsWith } from './bulk-arguments.js';
import { checkUtf8Column, isBytes } from './utf8/runs.js';

export const ANY_COLUMN = 'an array, a typed array, a Vector or { bytes, starts, ends }';

/** Four times the 16,384 columns that a spreadsheet can open. */
const MAX_COLUMNS = 65536;
/** How deep objects of columns may be nested, as `toColumns()` nests them for records. */
const MAX_NESTING = 256;

/** A column of UTF-8 is a `Utf8Runs`. */
type Columns = Map<string, ArrayLike<unknown>>;

export function isTable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return ![Symbol.iterator, Symbol.asyncIterator, 'then'].some((key) => hasMethod(value, key));
}

export function checkColumnCount(what: string, count: number): void {
  if (count > MAX_COLUMNS) throw new RangeError(`${what} has ${count} columns; the limit is ${MAX_COLUMNS}`);
}

/** Undefined if `given` is no column. */
export function checkedColumn(given: unknown): ArrayLike<unknown> | undefined {
  const column = isUtf8Column(given) ? checkUtf8Column(given) : columnOf(given);
  // A Vector's view would go stale if the user's code made any Vector grow.
  return column !== given && typedArrayName(column) ? (column as Uint8Array).slice() : column;
}

/**
 * The columns by name. Those of a nested object have names such as `keys.x`, or `keys.0` for a tuple. `reason` starts
 * the message for a value that is no column.
 */
export function tableColumns(table: object, reason: string): { columns: Columns; rowCount: number } {
  const columns = addColumns(table, reason, new Map(), []);
  const [firstName] = columns.keys();
  const rowCount = columns.get(firstName)?.length ?? 0;
  for (const [name, { length }] of columns) {
    if (length === rowCount) continue;
    throw new RangeError(
      `The columns must be equally long: column ${JSON.stringify(firstName)} has ${rowCount} values, column ${JSON.stringify(name)} has ${length}`,
    );
  }
  return { columns, rowCount };
}

function addColumns(object: object, reason: string, columns: Columns, path: readonly string[]): Columns {
  for (const [key, given] of Object.entries(tupleColumns(object) ?? object)) {
    const name = [...path, key].join('.');
    const column = checkedColumn(given);
    if (columns.has(name)) throw new TypeError(`Two columns have the name ${JSON.stringify(name)}`);
    if (column) {
      columns.set(name, column);
      checkColumnCount('The object', columns.size);
    } else if (isTable(given) && Object.keys(given).length > 0 && path.length < MAX_NESTING) {
      addColumns(given, reason, columns, [...path, key]);
    } else {
      throw wrongType(`${reason}, so column ${JSON.stringify(name)}`, ANY_COLUMN, given);
    }
  }
  return columns;
}

/** All three keys are tested, because a record may have an ordinary column named `bytes`. */
function isUtf8Column(value: unknown): boolean {
  return ['bytes', 'starts', 'ends'].every((key) => isColumnsWith(key, value));
}

/** For an argument that may also be a table, whose columns may have any names. */
export function isLoneUtf8Column(value: unknown): boolean {
  return isUtf8Column(value) && isBytes((value as { bytes: unknown }).bytes);
}

/** The list in `{ columns: [xs, ys] }`, as opposed to one column that has the name `columns`. */
export function tupleColumns(object: object): unknown[] | undefined {
  if (`${Object.keys(object)}` !== 'columns') return undefined;
  const { columns } = object as { columns: unknown };
  const isColumn = (value: unknown): unknown => isUtf8Column(value) || columnOf(value);
  return Array.isArray(columns) && columns.length > 1 && columns.every(isColumn) ? columns : undefined;
}
