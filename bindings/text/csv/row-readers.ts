// Read a row's values in the order of the columns.
import { typedArrayName } from '../../checks/arguments.js';
import { builtInClassOf } from '../rows/built-ins.js';
import { batchError, propertyOf, rowName } from '../rows/rows.js';

type Key = string | number;

export interface RowReader {
  /** Puts the value for each column in `values`, and may use more elements after those. */
  read(row: object, values: unknown[], index: number): void;
}

const UNLISTED = -1;

export function isArrayRow(row: object): row is ArrayLike<unknown> {
  return Array.isArray(row) || typedArrayName(row) !== undefined;
}

/** The result of the row's `toJSON`, if that is an object. ORM models keep their fields elsewhere, and hide some. */
export function dataOf(row: object): object {
  if (!('toJSON' in row) || typeof row.toJSON !== 'function' || isArrayRow(row)) return row;
  const data: unknown = row.toJSON('');
  return typeof data === 'object' && data !== null ? data : row;
}

/** Throws for a Map, Set, Promise or Date as a row: its contents are not keys, so nothing would be written. */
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

/** A key from the option `columns`, split at its dots. */
interface Path {
  readonly names: readonly string[];
  /** Where in `values` the loop over a row's keys leaves the value of the first name, or `UNLISTED`. */
  readonly startSlot: number;
}

export class ObjectReader implements RowReader {
  private readonly keys: readonly string[];
  /** For each column. Empty unless the columns are listed. */
  private readonly paths: readonly Path[];
  private readonly refusesExtraColumns: boolean;
  /** The key of each slot, which is an index in `values`: first the columns' keys, then the first names of paths. */
  private readonly slots: string[];
  private slotsByKey: Map<string, number> | undefined = undefined;
  /** The keys of the last row, in its order, and the slot of each. */
  private readonly lastKeys: string[];
  private readonly lastSlots: number[];
  /** How many of those keys, from the first on, have their own position as their slot. */
  private inOrderCount: number;
  /** The columns that the first `plannedKeys` of `lastKeys` do not fill, and for each slot whether they fill it. */
  private readonly unmet: number[] = [];
  private readonly isMet: boolean[];
  private plannedKeys = -1;

  constructor(keys: readonly Key[], refusesExtraColumns: boolean, first: object) {
    this.keys = keys.map(String);
    this.slots = this.keys.slice();
    this.paths = refusesExtraColumns ? [] : this.keys.map((key, column) => this.pathOf(key, column, first));
    this.refusesExtraColumns = refusesExtraColumns;
    // Keys from a row are distinct. Listed ones may repeat, and then `slotOf` must choose.
    this.lastKeys = refusesExtraColumns ? this.keys.slice() : [];
    this.lastSlots = this.lastKeys.map((_, slot) => slot);
    this.inOrderCount = this.lastKeys.length;
    this.isMet = this.slots.map(() => false);
  }

  read(row: object, values: unknown[], index: number): void {
    const { lastKeys, lastSlots } = this;
    const slotCount = this.slots.length;
    let position = 0;
    let met = 0;
    // In `for...in`, V8 reads `row[key]` by the field's position. Elsewhere a varying key costs several times as much.
    for (const key in row) {
      if (position < this.inOrderCount && key === lastKeys[position]) {
        values[position++] = (row as Record<string, unknown>)[key];
        met++;
        continue;
      }
      if (position === lastKeys.length || key !== lastKeys[position]) this.rememberKey(position, key);
      const slot = lastSlots[position++];
      if (slot !== UNLISTED) {
        values[slot] = (row as Record<string, unknown>)[key];
        met++;
      } else if (this.refusesExtraColumns) {
        if (Object.hasOwn(row, key)) throw unlistedError(index, key);
      } else if (met === slotCount) {
        break;
      }
    }
    if (position === 0) checkHoldsKeys(row, index);
    if (met < slotCount) this.readRest(row, values, position);
  }

  /**
   * A row seldom has a literal key such as 'a.b', and looking it up in every row would cost more than following the
   * path. So only the `for...in` of `read` looks for it, unless the column is listed twice or the first row has that
   * key, perhaps as an inherited getter. That loop would miss both.
   */
  private pathOf(key: string, column: number, first: object): Path {
    const names = key.includes('.') ? key.split('.').map(interned) : [key];
    if (names.length === 1 || this.slotOf(key) !== column || key in first)
      return { names, startSlot: UNLISTED };
    if (this.slotOf(names[0]) === UNLISTED) this.slotsByKey?.set(names[0], this.slots.push(names[0]) - 1);
    return { names, startSlot: this.slotOf(names[0]) };
  }

  private slotOf(key: string): number {
    this.slotsByKey ??= new Map(this.slots.map((each, slot) => [each, slot]));
    return this.slotsByKey.get(key) ?? UNLISTED;
  }

  private rememberKey(position: number, key: string): void {
    this.lastSlots[position] = this.slotOf(key);
    this.lastKeys[position] = key;
    this.plannedKeys = -1;
    if (position <= this.inOrderCount)
      this.inOrderCount = this.lastSlots[position] === position ? position + 1 : position;
  }

  private findUnmet(keyCount: number): void {
    const { isMet, unmet, lastSlots } = this;
    isMet.fill(false);
    for (let position = 0; position < keyCount; position++) {
      if (lastSlots[position] !== UNLISTED) isMet[lastSlots[position]] = true;
    }
    unmet.length = 0;
    for (let column = 0; column < this.keys.length; column++) if (!isMet[column]) unmet.push(column);
    this.plannedKeys = keyCount;
  }

  /** Fills the columns that `for...in` did not meet: paths, inherited getters, and keys that the row lacks. */
  private readRest(row: object, values: unknown[], keyCount: number): void {
    if (keyCount !== this.plannedKeys) this.findUnmet(keyCount);
    const { keys, paths, unmet, isMet } = this;
    let data: object | undefined;
    for (let i = 0; i < unmet.length; i++) {
      const column = unmet[i];
      const key = keys[column];
      if (this.refusesExtraColumns) {
        values[column] = propertyOf(row, key);
        continue;
      }
      const { names, startSlot } = paths[column];
      const hasStart = startSlot !== UNLISTED && isMet[startSlot];
      let value = hasStart ? follow(values[startSlot], names, 1) : valueAt(row, key, names);
      if (value === undefined && 'toJSON' in row && !(key in row || names[0] in row)) {
        data ??= dataOf(row);
        value = valueAt(data, key, names);
      }
      values[column] = value;
    }
  }
}

/** The same text as a property name, which V8 need not look up in its table of names each time that it is used. */
function interned(name: string): string {
  return Object.keys({ [name]: true })[0];
}

function valueAt(row: object, key: string, names: readonly string[]): unknown {
  const value = propertyOf(row, key);
  return value !== undefined || names.length === 1 || Object.hasOwn(row, key) ? value : follow(row, names, 0);
}

/** The value that the names from `first` on lead to. */
function follow(start: unknown, names: readonly string[], first: number): unknown {
  let reached = start;
  for (let i = first; i < names.length; i++) {
    if (typeof reached !== 'object' || reached === null) return undefined;
    const next = propertyOf(reached, names[i]);
    const builtIn = next === undefined ? builtInClassOf(reached) : '';
    // Return the promise itself, so that writing the cell throws an error that says to await it.
    if (builtIn === 'Promise') break;
    reached = builtIn === 'Map' ? (reached as Map<string, unknown>).get(names[i]) : next;
  }
  return reached;
}

export class ArrayReader implements RowReader {
  private readonly indices: readonly number[];
  /** The listed names, and the first part of each. */
  private readonly names: readonly string[];
  private readonly refusesExtraColumns: boolean;

  /** If all keys are indices, they select elements. Otherwise they only name the elements, in order. */
  constructor(keys: readonly Key[], refusesExtraColumns: boolean, first: ArrayLike<unknown>) {
    const picks = keys.every(
      (key) => typeof key === 'number' || (key === `${Number(key) >>> 0}` && Number(key) < first.length),
    );
    this.indices = keys.map((key, position) => (picks ? Number(key) : position));
    this.names = picks
      ? []
      : keys.flatMap((key) => (typeof key === 'string' ? [key, key.split('.')[0]] : []));
    this.refusesExtraColumns = refusesExtraColumns;
  }

  read(row: object, values: unknown[], index: number): void {
    const { indices } = this;
    const elements = row as readonly unknown[];
    if (this.refusesExtraColumns && elements.length > indices.length)
      throw unlistedError(index, indices.length);
    if (mayBeRow(elements[0]) && this.holdsRows(elements)) throw batchError(index);
    for (let column = 0; column < indices.length; column++) values[column] = elements[indices[column]];
  }

  /** Whether the elements are objects that have the listed keys, and so are rows and not cells. */
  private holdsRows(elements: readonly unknown[]): boolean {
    const { names } = this;
    if (names.length === 0 || !elements.every(mayBeRow)) return false;
    const rowCount = elements.filter((element) => names.some((name) => name in element)).length;
    return rowCount > 0 && (rowCount === elements.length || elements.length > this.indices.length);
  }
}

function mayBeRow(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date) && !isArrayRow(value);
}
