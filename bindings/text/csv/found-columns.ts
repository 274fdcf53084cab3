// Infers the columns from the rows, when the option `columns` does not list them.
import { checkColumnCount } from '../../elements/tables.js';
import { rowName } from '../rows/rows.js';
import type { Column } from './options.js';
import { checkHoldsKeys, isArrayRow } from './row-readers.js';

/** Gathers the keys of rows, in order of first appearance. */
export class KeyCollector {
  readonly keys = new Set<string>();
  /** The length of the longest row that is an array. */
  length = 0;

  add(row: object): void {
    if (isArrayRow(row)) this.length = Math.max(this.length, row.length);
    else for (const key of Object.keys(row)) this.keys.add(key);
    checkColumnCount('The union of the rows', Math.max(this.length, this.keys.size));
  }
}

/** The columns of the first row. With `all`, those of every row that is, like the first, an object or an array. */
export function findColumns(first: object, all: KeyCollector | undefined): Column[] {
  const keys = isArrayRow(first) ? undefined : all ? [...all.keys] : Object.keys(first);
  const { length } = keys ?? all ?? (first as ArrayLike<unknown>);
  checkColumnCount('The first row', length);
  if (length > 0) return keys?.map((key) => ({ key })) ?? Array.from({ length }, (_, key) => ({ key }));
  checkHoldsKeys(first, 0);
  throw new TypeError(
    `There are no keys in ${rowName(0)} to take the columns from. Pass columns to say what to write`,
  );
}
