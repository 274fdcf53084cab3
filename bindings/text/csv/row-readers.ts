// Read a row's values in the order of the columns.
import { typedArrayName } from '../../runtime/arguments.js';
import { rowName } from '../rows.js';

type Key = string | number;

export interface RowReader {
  /** Puts the value for each column in `values`. */
  read(row: object, values: unknown[], index: number): void;
}

const UNLISTED = -1;

export function isArrayRow(row: object): row is ArrayLike<unknown> {
  return Array.isArray(row) || typedArrayName(row) !== undefined;
}

/** A row of which nothing would be written, though it holds something. */
export function checkHoldsKeys(row: object, index: number): void {
  const tag = Object.prototype.toString.call(row);
  const kind = ['Map', 'Set', 'Promise', 'Date'].find((name) => tag === `[object ${name}]`);
  if (kind)
    throw new TypeError(`A row must be an object with keys or an array, but ${rowName(index)} is a ${kind}`);
}

function unlistedError(index: number, what: string): TypeError {
  return new TypeError(
    `Without the option columns, every row must fit the first, but ${rowName(index)} has ${what}. Pass columns to say what to write`,
  );
}

export class ObjectReader implements RowReader {
  private readonly keys: readonly string[];
  private readonly refusesOthers: boolean;
  private columnsByKey: Map<string, number> | undefined = undefined;
  /** The keys of the last row, in its order, and the column of each. */
  private readonly lastKeys: string[];
  private readonly lastColumns: number[];
  /** For each column, the last row in which `for...in` met it. */
  private readonly metInRow: number[];

  constructor(keys: readonly Key[], refusesOthers: boolean) {
    this.keys = keys.map(String);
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
        if (Object.hasOwn(row, key)) throw unlistedError(index, `the column ${JSON.stringify(key)}`);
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

  /** Inherited getters, and keys that the row lacks. What every object inherits, such as `constructor`, is no data. */
  private readRest(row: object, values: unknown[], index: number): void {
    const { keys, metInRow } = this;
    for (let column = 0; column < keys.length; column++) {
      if (metInRow[column] === index) continue;
      const key = keys[column];
      const value = (row as Record<string, unknown>)[key];
      const mayBeBuiltIn = typeof value === 'function' || key === '__proto__';
      values[column] =
        mayBeBuiltIn && key in Object.prototype && !Object.hasOwn(row, key) ? undefined : value;
    }
  }
}

export class ArrayReader implements RowReader {
  private readonly indices: readonly number[];
  private readonly refusesOthers: boolean;

  /** Keys that are all indices pick elements. Any others only name the elements, from the first on. */
  constructor(keys: readonly Key[], refusesOthers: boolean, first: ArrayLike<unknown>) {
    const picks = keys.every(
      (key) => typeof key === 'number' || (key === `${Number(key) >>> 0}` && Number(key) < first.length),
    );
    this.indices = keys.map((key, position) => (picks ? Number(key) : position));
    this.refusesOthers = refusesOthers;
  }

  read(row: object, values: unknown[], index: number): void {
    const { indices } = this;
    const elements = row as ArrayLike<unknown>;
    if (this.refusesOthers && elements.length > indices.length)
      throw unlistedError(index, `the column ${indices.length}`);
    for (let column = 0; column < indices.length; column++) values[column] = elements[indices[column]];
  }
}
