import { columnOf, typedArrayName } from '../runtime/arguments.js';
import { wrongType } from '../runtime/errors.js';
import type { StringBuilder } from './string-builder.js';

/** What can be appended. */
export type Printable = string | number | bigint | boolean | StringBuilder;

/** An array, a typed array or a Vector. */
export type TextColumn<T = Printable> = Iterable<T> & { readonly length: number };

/** @internal */
export const PRINTABLE = 'a string, number, bigint, boolean or StringBuilder';

/** @internal A column that no code of the user's can reach: a plain array, or a plain view of a typed one. */
export type Snapshot = unknown[] | Float64Array | BigInt64Array;

/** @internal Puts each builder's text in its place, and `nothing` for null and undefined if that is given. */
export function resolveObjects(values: unknown[], nothing?: string): unknown[] {
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as { asText?(): string } | null | undefined;
    if (typeof value === 'object' || value === undefined) {
      values[i] = typeof value?.asText === 'function' ? value.asText() : (value ?? nothing ?? value);
    }
  }
  return values;
}

/**
 * Runs all the user's code that reading the columns takes (getters, proxies), so that none runs mid-append.
 * Arrays go first: their getters could change a Vector, whose view would then be stale.
 * @internal
 */
export function snapshotsOf(
  columns: readonly unknown[],
  nameOf: (index: number) => string,
  nothing?: string,
): Snapshot[] {
  const copies = columns.map((column) => Array.isArray(column) && resolveObjects([...column], nothing));
  return copies.map((copy, index) => {
    if (copy) return copy;
    const column = columnOf(columns[index]);
    if (!column) throw wrongType(nameOf(index), 'an array, a typed array or a Vector', columns[index]);
    const type = typedArrayName(column) as 'Float64Array' | undefined;
    if (!type) return resolveObjects([...(column as unknown[])], nothing);
    const { buffer, byteOffset, length } = column as Float64Array;
    return length === 0 ? [] : new globalThis[type](buffer as ArrayBuffer, byteOffset, length);
  });
}
