// The checks of rows, and the wording of errors about them, that CSV, JSON and the streams share.
import { hasMethod } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';

export function rowName(index: number): string {
  return `the row at index ${index}`;
}

export function cellName(index: number, column: string | number): string {
  return `column ${JSON.stringify(column)} of ${rowName(index)}`;
}

/** `object[key]`, inherited getters included, but undefined for members of `Object.prototype` such as `constructor`. */
export function propertyOf(object: object, key: string): unknown {
  const value = (object as Record<string, unknown>)[key];
  const mayBeBuiltIn = typeof value === 'function' || (typeof value === 'object' && key === '__proto__');
  return mayBeBuiltIn && key in Object.prototype && !Object.hasOwn(object, key) ? undefined : value;
}

/** Whether a loop by index reads what its iterator would give. V8 does not inline that in a loop that runs only once. */
export function isPlainArray(rows: Iterable<unknown>): rows is unknown[] {
  return Array.isArray(rows) && rows[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

/** For an array that was given as a row, but holds rows. */
export function batchError(index: number): TypeError {
  return new TypeError(
    `A row was expected, but ${rowName(index)} is an array of rows. Pass batches: true to a stream, or flatten the rows`,
  );
}

/** Whether `JSON.stringify` threw this itself, for a cycle or a bigint. It does not say in which row. */
export function isJsonRefusal(error: unknown): error is TypeError {
  if (!(error instanceof TypeError)) return false;
  return ['circular', 'cyclic', 'bigint'].some((word) => error.message.toLowerCase().includes(word));
}

/** A string is refused: its characters are never meant as rows. */
export function checkRows(rows: unknown, expected: string, stream: string): Iterable<unknown> {
  if (hasMethod(rows, Symbol.iterator)) return rows as Iterable<unknown>;
  if (hasMethod(rows, Symbol.asyncIterator)) {
    throw new TypeError(
      `The rows are an async iterable; pass them to ${stream} from 'wasm-collections/streams'`,
    );
  }
  if (hasMethod(rows, 'then')) throw new TypeError('The rows are a promise; await it first');
  throw wrongType('The rows', expected, rows);
}
