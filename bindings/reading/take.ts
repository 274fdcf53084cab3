import { checkIterable, typedArrayName } from '../checks/arguments.js';
import { outOfRange, wrongType } from '../checks/errors.js';
import { columnOf } from '../elements/bulk-arguments.js';
import type { Column } from '../elements/columns.js';
import {
  ANY_COLUMN,
  checkedColumn,
  isLoneUtf8Column,
  isTable,
  tableColumns,
  tupleColumns,
} from '../elements/tables.js';
import type { TypedArray } from '../elements/typed-array.js';
import type { Utf8Column, Utf8Result } from '../elements/utf8/column.js';
import { Utf8Runs } from '../elements/utf8/runs.js';

/** What `take` gives: the same type, except that a `Vector` becomes a typed array or an `Array`. */
export type Taken<Source> = Source extends TypedArray
  ? ReturnType<Source['slice']>
  : Source extends Utf8Column
    ? Utf8Result
    : Source extends readonly (infer Item)[]
      ? Item[]
      : Source extends Iterable<infer Item>
        ? Column<Item>
        : Source extends { readonly columns: infer Fields extends readonly [unknown, unknown, ...unknown[]] }
          ? { columns: { -readonly [Field in keyof Fields]: Taken<Fields[Field]> } }
          : { -readonly [Name in keyof Source]: Taken<Source[Name]> };

/**
 * The rows of a table, or the values of a column, at `indices`, which may repeat and come in any order. A
 * `Utf8Column` keeps its bytes. An index that is no row's position is a RangeError. O(k) for each column.
 */
export function take<Source extends object>(source: Source, indices: Iterable<number>): Taken<Source>;
export function take(source: unknown, indices: unknown): unknown {
  // The indices come first, since their iterator may change the source.
  const given = columnOf(indices) ?? Array.from(checkIterable('The indices', indices));
  if (isTable(source) && !isLoneUtf8Column(source))
    return fromTable(source, checkIndices(given, tableColumns(source, 'The source is a table').rowCount));
  const column = checkedColumn(source);
  if (!column) throw wrongType('The source', `an object of columns, or ${ANY_COLUMN}`, source);
  return fromColumn(source, column, checkIndices(given, column.length), 'The column');
}

/** Returns a copy, which the user's code cannot change. */
function checkIndices(indices: ArrayLike<unknown>, rowCount: number): Uint32Array {
  const checked = new Uint32Array(indices.length);
  for (let i = 0; i < checked.length; i++) {
    const index = indices[i];
    if (typeof index !== 'number') throw wrongType(`The index at position ${i}`, 'a number', index);
    if (index >>> 0 !== index || index >= rowCount)
      throw outOfRange(`The index at position ${i}`, `a whole number below the ${rowCount} rows`, index);
    checked[i] = index;
  }
  return checked;
}

function fromTable(table: object, indices: Uint32Array): object {
  const fromMember = (name: string | number, member: unknown): unknown => {
    const column = checkedColumn(member);
    return column
      ? fromColumn(member, column, indices, `Column ${JSON.stringify(name)}`)
      : fromTable(member as object, indices);
  };
  const fields = tupleColumns(table);
  if (fields) return { columns: fields.map((field, index) => fromMember(index, field)) };
  return Object.fromEntries(Object.entries(table).map(([name, member]) => [name, fromMember(name, member)]));
}

/** `column` is `given`, checked. */
function fromColumn(given: unknown, column: ArrayLike<unknown>, indices: Uint32Array, name: string): unknown {
  const { length } = indices;
  if (column instanceof Utf8Runs) {
    const [starts, ends] = [new Uint32Array(length), new Uint32Array(length)];
    for (let i = 0; i < length; i++) {
      const index = indices[i];
      if (!column.isWithinBytes(index)) throw new RangeError(`${name}: ${column.outside(index).message}`);
      starts[i] = column.starts[index];
      ends[i] = column.ends[index];
    }
    const { bytes } = given as Utf8Column;
    return { bytes: typedArrayName(bytes) ? bytes : column.bytes, starts, ends };
  }
  const kind = typedArrayName(column) as 'Float64Array' | undefined;
  const taken: Record<number, unknown> = kind ? new globalThis[kind](length) : new Array(length);
  for (let i = 0; i < length; i++) taken[i] = column[indices[i]];
  return taken;
}
