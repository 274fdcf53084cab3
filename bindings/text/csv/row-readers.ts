// Read a row's values in the order of the columns.
import { typedArrayName } from '../../runtime/arguments.js';
import { builtInClassOf } from '../built-ins.js';
import { batchError, propertyOf, rowName } from '../rows.js';

type Key = string | number;

export interface RowReader {
  /** Puts the value for each column in `values`. */
  read(row: object, values: unknown[], index: number): void;
}

const UNLISTED = -1;

export function isArrayRow(row: object): row is ArrayLike<unknown> {
  return Array.isArray(row) || typedArrayName(row) !== undefined;
}

/** What a row's `toJSON` gives, if that is an object. The documents of an ORM keep their data apart, and hide some. */
export function dataOf(row: object): object {
  if (!('toJSON' in row) || typeof row.toJSON !== 'function' || isArrayRow(row)) return row;
  const data: unknown = row.toJSON('');
  return typeof data === 'object' && data !== null ? data : row;
}

/** A row of which nothing would be written, though it holds something. */
export function checkHoldsKeys(row: object, index: number): void {
  const kind = builtInClassOf(row);
  if (['Map', 'Set', 'Promise', 'Date'].includes(kind))
    throw new TypeError(`A row must be an object with keys or an array, but ${rowName(index)} is a ${kind}`);
}

export function unlistedError(index: number, column: string | number): TypeError {
  return new TypeError(
    `Without the option columns, every row must fit the first, but ${rowName(index)} has the column ${JSON.stringify(column)}. Pass columns to say what to write, or columns: 'all'`,
  );
}

export class ObjectReader implements RowReader {
  private readonly keys: readonly string[];
  /** For listed columns, the parts of each key between its dots. */
  private readonly paths: readonly (readonly string[])[];
  private readonly refusesOthers: boolean;
  private columnsByKey: Map<string, number> | undefined = undefined;
  /** The keys of the last row, in its order, and the column of each. */
  private readonly lastKeys: string[];
  private readonly lastColumns: number[];
  /** For each column, the last row in which `for...in` met it. */
  private readonly metInRow: number[];

  constructor(keys: readonly Key[], refusesOthers: boolean) {
    this.keys = keys.map(String);
    this.paths = refusesOthers ? [] : this.keys.map((key) => key.split('.'));
    this.refusesOthers = refusesOthers;
    // Keys from a row are distinct. Listed ones may repeat, and then `columnOf` must choose.
    this.lastKeys = refusesOthers ? this.keys.slice() : [];
    this.lastColumns = this.lastKeys.map((_, column) => column);
    this.metInRow = keys.map(() => -1);
  }

  read(row: object, values: unknown[], index: number): void {
    const { lastKeys, lastColumns, metInRow } = this;
    let position = 0;
    let met = 0;
    // In `for...in`, V8 reads a field by its position. A load by a key that varies costs several times as much.
    for (const key in row) {
      if (position === lastKeys.length || key !== lastKeys[position]) this.learn(position, key);
      const column = lastColumns[position++];
      if (column !== UNLISTED) {
        values[column] = (row as Record<string, unknown>)[key];
        metInRow[column] = index;
        met++;
      } else if (this.refusesOthers) {
        if (Object.hasOwn(row, key)) throw unlistedError(index, key);
      } else if (met === metInRow.length) {
        break;
      }
    }
    if (position === 0) checkHoldsKeys(row, index);
    if (met < metInRow.length) this.readRest(row, values, index);
  }

  private learn(position: number, key: string): void {
    this.columnsByKey ??= new Map(this.keys.map((each, column) => [each, column]));
    this.lastColumns[position] = this.columnsByKey.get(key) ?? UNLISTED;
    this.lastKeys[position] = key;
  }

  /** Inherited getters, paths, and keys that the row lacks. */
  private readRest(row: object, values: unknown[], index: number): void {
    const { keys, paths, metInRow } = this;
    let data: object | undefined;
    for (let column = 0; column < keys.length; column++) {
      if (metInRow[column] === index) continue;
      const key = keys[column];
      const path = paths[column];
      let value = valueAt(row, key, path);
      if (value === undefined && path && 'toJSON' in row && !(key in row || path[0] in row)) {
        data ??= dataOf(row);
        value = valueAt(data, key, path);
      }
      values[column] = value;
    }
  }
}

function valueAt(row: object, key: string, path: readonly string[] | undefined): unknown {
  const value = propertyOf(row, key);
  if (value !== undefined || !path || path.length === 1 || Object.hasOwn(row, key)) return value;
  let reached: unknown = row;
  for (let i = 0; i < path.length; i++) {
    if (typeof reached !== 'object' || reached === null) return undefined;
    const next = propertyOf(reached, path[i]);
    const builtIn = next === undefined ? builtInClassOf(reached) : '';
    // The cell then refuses it by name.
    if (builtIn === 'Promise') break;
    reached = builtIn === 'Map' ? (reached as Map<string, unknown>).get(path[i]) : next;
  }
  return reached;
}

export class ArrayReader implements RowReader {
  private readonly indices: readonly number[];
  /** The listed names, and the first part of each. */
  private readonly names: readonly string[];
  private readonly refusesOthers: boolean;

  /** Keys that are all indices pick elements. Any others only name the elements, from the first on. */
  constructor(keys: readonly Key[], refusesOthers: boolean, first: ArrayLike<unknown>) {
    const picks = keys.every(
      (key) => typeof key === 'number' || (key === `${Number(key) >>> 0}` && Number(key) < first.length),
    );
    this.indices = keys.map((key, position) => (picks ? Number(key) : position));
    this.names = picks
      ? []
      : keys.flatMap((key) => (typeof key === 'string' ? [key, key.split('.')[0]] : []));
    this.refusesOthers = refusesOthers;
  }

  read(row: object, values: unknown[], index: number): void {
    const { indices } = this;
    const elements = row as ArrayLike<unknown>;
    if (this.refusesOthers && elements.length > indices.length) throw unlistedError(index, indices.length);
    if (typeof elements[0] === 'object' && this.holdsRows(elements)) throw batchError(index);
    for (let column = 0; column < indices.length; column++) values[column] = elements[indices[column]];
  }

  /** Whether the elements are objects that have the listed keys, and so are rows and not cells. */
  private holdsRows(elements: ArrayLike<unknown>): boolean {
    const { names } = this;
    let rowCount = 0;
    for (let i = 0; i < elements.length && names.length > 0; i++) {
      const element = elements[i];
      if (typeof element !== 'object' || element === null || isArrayRow(element)) return false;
      if (names.some((name) => name in element)) rowCount++;
    }
    return rowCount > 0 && (rowCount === elements.length || elements.length > this.indices.length);
  }
}
