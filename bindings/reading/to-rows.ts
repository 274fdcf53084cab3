import { wrongType } from '../checks/errors.js';
import { batchOf, type CheckedColumn } from '../elements/codecs/codec.js';
import { isLoneUtf8Column, isTable, tableColumns } from '../elements/tables.js';
import type { Utf8Column } from '../elements/utf8/column.js';
import { Utf8Runs } from '../elements/utf8/runs.js';
import { readUtf16 } from '../elements/utf16.js';
import { MARGIN } from '../generated/csv.js';
import { withEngine } from './engine.js';

/** Rows are made this many at a time, a column at a time. */
const BATCH_ROWS = 256;
/**
 * A batch's strings of one column are slices of one string of about this size, since the engine makes a slice far
 * faster than it decodes. A slice may keep that string alive.
 */
const SHARED_TEXT_BYTES = 16384;

/** One row of a table. The columns of a nested object have names such as `'keys.x'`. */
export type RowOf<Table> = {
  -readonly [Name in keyof Table as Table[Name] extends Utf8Column | Iterable<unknown>
    ? Name
    : `${Name & string}.${string}`]: Table[Name] extends Utf8Column
    ? string
    : Table[Name] extends Iterable<infer Value>
      ? Value
      : unknown;
};

type Row = Record<string, unknown>;

/** The rows of a table as plain objects, with JS strings. They are made as you iterate, anew each time. O(1) a cell. */
export function toRows<Table extends object>(table: Table): Iterable<RowOf<Table>>;
export function toRows(table: unknown): Iterable<Row> {
  if (!isTable(table) || isLoneUtf8Column(table))
    throw wrongType('The table', 'an object of columns, such as { city }', table);
  const { columns, rowCount } = tableColumns(table, 'This is a table');
  // Copying a row that has every key is quicker than adding them, and `__proto__` stays a plain key.
  const blankRow = Object.fromEntries(Array.from(columns.keys(), (name) => [name, undefined]));
  const names = [...columns.keys()];
  return {
    *[Symbol.iterator]() {
      for (let first = 0; first < rowCount; first += BATCH_ROWS) {
        const count = Math.min(BATCH_ROWS, rowCount - first);
        const batch = Array.from(columns, ([name, column]) =>
          column instanceof Utf8Runs
            ? stringsOf(column, first, count, name)
            : batchOf(column as CheckedColumn, first, first + count),
        );
        for (let i = 0; i < count; i++) yield filled({ ...blankRow }, names, batch, i);
      }
    },
  };
}

/**
 * V8 stores a computed key fast only at a place in the code that has seen no other key. So the first eight columns
 * each have a statement of their own.
 */
function filled(
  row: Row,
  names: readonly string[],
  columns: readonly ArrayLike<unknown>[],
  index: number,
): Row {
  const { length } = names;
  row[names[0]] = columns[0][index];
  if (length > 1) row[names[1]] = columns[1][index];
  if (length > 2) row[names[2]] = columns[2][index];
  if (length > 3) row[names[3]] = columns[3][index];
  if (length > 4) row[names[4]] = columns[4][index];
  if (length > 5) row[names[5]] = columns[5][index];
  if (length > 6) row[names[6]] = columns[6][index];
  if (length > 7) row[names[7]] = columns[7][index];
  for (let i = 8; i < length; i++) row[names[i]] = columns[i][index];
  return row;
}

function stringsOf(column: Utf8Runs, first: number, count: number, name: string): string[] {
  const { starts, ends } = column;
  const strings = new Array<string>(count);
  for (let from = 0, to = 0; from < count; from = to) {
    for (let size = 0; to < count && !(size >= SHARED_TEXT_BYTES); to++)
      size += ends[first + to] - starts[first + to];
    try {
      decode(column.slice(first + from, first + to), strings, from);
    } catch (error) {
      throw error instanceof RangeError
        ? new RangeError(`Column ${JSON.stringify(name)}: ${error.message}`)
        : error;
    }
  }
  return strings;
}

function decode(runs: Utf8Runs, strings: string[], first: number): void {
  withEngine(({ heap, wasm }) => {
    const { length } = runs;
    const { base, starts, ends, byteCount } = runs.stage(heap, wasm);
    const units = heap.stage(2 * byteCount + MARGIN);
    const done = wasm.decodeRuns(base, starts, ends, length, units);
    if (done < length) throw runs.notUtf8(done, heap.u32[ends / 4 + done]);
    const unitEnds = heap.i32.subarray(starts / 4, starts / 4 + length);
    const text = readUtf16(heap, units, unitEnds[length - 1]);
    for (let i = 0, start = 0; i < length; start = unitEnds[i++])
      strings[first + i] = text.slice(start, unitEnds[i]);
  });
}
