// Rows that come as an object of equally long columns.

import { tableColumns } from '../../elements/tables.js';
import { Utf8Runs } from '../../elements/utf8/runs.js';
import { Utf8Reader } from './utf8-reader.js';

export class Table {
  readonly columns: Map<string, ArrayLike<unknown> | Utf8Reader>;
  readonly rowCount: number;
  /** A row with every key. Copying it is quicker than adding them, and `__proto__` stays a plain key. */
  private blankRow: object | undefined = undefined;

  /** `notIterable` starts the message for a value that is no column. */
  constructor(object: object, notIterable: string) {
    const { columns, rowCount } = tableColumns(object, notIterable);
    this.columns = columns;
    this.rowCount = rowCount;
    for (const [name, column] of columns) {
      if (column instanceof Utf8Runs)
        this.columns.set(name, new Utf8Reader(column, `Column ${JSON.stringify(name)}`));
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
