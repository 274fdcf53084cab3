// Rows that come as an object of equally long columns.

import { typedArrayName } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';
import { columnOf, isColumnsWith } from '../../elements/bulk-arguments.js';
import { checkColumnCount } from './options.js';
import { hasMethod } from './rows.js';
import { Utf8Reader, utf8ReaderOf } from './utf8-reader.js';
import { COLUMN } from './values.js';

/** How deep objects of columns may be nested, as `toColumns()` nests them for records. */
const MAX_NESTING = 256;

type Columns = Map<string, ArrayLike<unknown> | Utf8Reader>;

export class Table {
  readonly columns: Columns;
  readonly rowCount: number;
  /** A row with every key. Copying it is quicker than adding them, and `__proto__` stays a plain key. */
  private blankRow: object | undefined = undefined;

  /** `notIterable` starts the message for a value that is no column. */
  constructor(object: object, notIterable: string) {
    this.columns = readColumns(object, notIterable, new Map(), []);
    const [firstName] = this.columns.keys();
    this.rowCount = this.columns.get(firstName)?.length ?? 0;
    for (const [name, { length }] of this.columns) {
      if (length === this.rowCount) continue;
      throw new RangeError(
        `The columns must be equally long: column ${JSON.stringify(firstName)} has ${this.rowCount} values, column ${JSON.stringify(name)} has ${length}`,
      );
    }
  }

  /** A new plain object, with JS strings. */
  rowAt(index: number): object {
    this.blankRow ??= Object.fromEntries(Array.from(this.columns.keys(), (name) => [name, undefined]));
    const row: Record<string, unknown> = { ...this.blankRow };
    for (const [name, column] of this.columns)
      row[name] = column instanceof Utf8Reader ? column.seek(index).text() : column[index];
    return row;
  }
}

export function isTable(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return ![Symbol.iterator, Symbol.asyncIterator, 'then'].some((key) => hasMethod(value, key));
}

/** The columns by name. Those of a nested object have names such as `keys.x`, or `keys.0` for a tuple. */
function readColumns(object: object, notIterable: string, table: Columns, path: readonly string[]): Columns {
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
      readColumns(given, notIterable, table, [...path, key]);
    } else {
      throw wrongType(`${notIterable}, so column ${JSON.stringify(name)}`, COLUMN, given);
    }
  }
  return table;
}

/** All three keys are tested, because a record may have an ordinary column named `bytes`. */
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
