// Tells apart the forms in which a bulk call takes its items.
import { typedArrayName } from '../checks/arguments.js';
import { findStore } from '../object/front.js';

/** Names the method by which a Vector gives its elements. It is registered, so another copy of the package finds it. */
export const COLUMN: unique symbol = /* @__PURE__ */ Symbol.for('wasm-collections.column');

/** The array behind a bulk argument where it has one: itself, or a Vector's elements. Valid until memory grows. */
export function columnOf(values: unknown): ArrayLike<unknown> | undefined {
  if (Array.isArray(values) || typedArrayName(values)) return values as ArrayLike<unknown>;
  // Asking the store keeps a deep proxy from wrapping the result.
  const source = (findStore(values) ?? values) as { [COLUMN]?(): ArrayLike<unknown> } | undefined;
  return typeof source?.[COLUMN] === 'function' ? source[COLUMN]() : undefined;
}

/** The two columns of what `toColumns()` gives for entries; undefined for an iterable, or anything else. */
export function entryColumns(value: unknown): [keys: unknown, values: unknown] | undefined {
  if (!isColumnsWith('keys', value)) return undefined;
  return [value.keys, value.values];
}

/** Whether a bulk argument is no iterable, but an object that has the property `name`. */
export function isColumnsWith(name: string, value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value) && name in value;
}
