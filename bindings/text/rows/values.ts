// Reads arguments and columns into plain values, so that none of the user's code runs in the middle of an append.

import { typedArrayName } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';
import { columnOf } from '../../elements/bulk-arguments.js';
import { ANY_COLUMN } from '../../elements/tables.js';
import { findStore } from '../../object/front.js';
import { TextStore } from '../storage/text-store.js';
import { type Utf8Reader, utf8ReaderOf } from './utf8-reader.js';

export const PRINTABLE = 'a string, number, bigint, boolean or StringBuilder';

/** A column that can be read without running user code: a copy of an array, a new typed view, or a UTF-8 reader. */
export type Snapshot = unknown[] | Float64Array | BigInt64Array | Utf8Reader;

/** The store of a builder, or of a proxy of one. */
export function textStoreOf(value: unknown): TextStore | undefined {
  const store = findStore(value);
  return store instanceof TextStore ? store : undefined;
}

/** A builder's text, also if it is from another copy of the package. Any other object is returned as it is. */
export function resolveBuilder(value: object): unknown {
  const store = textStoreOf(value);
  if (store) return store.read(0, store.length);
  const foreign = value as { [Symbol.toStringTag]?: unknown; slice?(): string };
  return foreign[Symbol.toStringTag] === 'StringBuilder' && foreign.slice ? foreign.slice() : value;
}

/** Replaces each builder in `values` with its text, and null and undefined with `nothing` if that is given. */
export function resolveObjects(values: unknown[], nothing?: string): unknown[] {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'object' || value === undefined) {
      values[i] = value ? resolveBuilder(value) : (nothing ?? value);
    }
  }
  return values;
}

/** Arrays and UTF-8 columns are read first, because their getters could grow a Vector and leave its view stale. */
export function snapshotsOf(
  columns: readonly unknown[],
  nameOf: (index: number) => string,
  nothing?: string,
): Snapshot[] {
  const copies = columns.map((column, index) =>
    Array.isArray(column) ? resolveObjects([...column], nothing) : utf8ReaderOf(column, nameOf(index)),
  );
  return copies.map((copy, index) => {
    if (copy) return copy;
    const column = columnOf(columns[index]);
    if (!column) throw wrongType(nameOf(index), ANY_COLUMN, columns[index]);
    const type = typedArrayName(column) as 'Float64Array' | undefined;
    if (!type) return resolveObjects([...(column as unknown[])], nothing);
    const { buffer, byteOffset, length } = column as Float64Array;
    return length === 0 ? [] : new globalThis[type](buffer as ArrayBuffer, byteOffset, length);
  });
}
