import { outOfRange, wrongType } from './errors.js';

/** A whole number from 0 to `most`. */
export function checkCount(what: string, value: unknown, most = Number.MAX_SAFE_INTEGER): number {
  if (typeof value !== 'number') throw wrongType(what, 'a number', value);
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw outOfRange(
    what,
    `a whole number from 0${most === Number.MAX_SAFE_INTEGER ? ' up' : ` to ${most}`}`,
    value,
  );
}

/** An index as `Array` methods read one: a fraction is cut off and NaN is 0. Only numbers are taken. */
export function checkIndex(what: string, value: unknown): number {
  if (typeof value !== 'number') throw wrongType(what, 'a number', value);
  return Math.trunc(value) || 0;
}

/** An index as `at` reads one: negative counts from the end. The result is negative if it lies outside `length`. */
export function relativeIndex(index: unknown, length: number): number {
  const isPlain = typeof index === 'number' && (index | 0) === index && index >= 0 && index < length;
  return isPlain ? index | 0 : unusualIndex(index, length);
}

function unusualIndex(index: unknown, length: number): number {
  const given = checkIndex('The index', index);
  return given < 0 ? given + length : given < length ? given : -1;
}

/** A bound as `slice` reads one: negative counts from the end, and the result lies within 0 and `length`. */
export function clampIndex(index: number, length: number): number {
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

export function checkFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') throw wrongType(what, 'a function', value);
}

/** The checked callback of a `forEach`, with its `thisArg`. V8 inlines a plain call of it, but not `callback.call`. */
export function boundCallback<Arguments extends unknown[]>(
  callback: (...args: Arguments) => void,
  thisArg: unknown,
): (...args: Arguments) => void {
  checkFunction('The callback', callback);
  return thisArg === undefined ? callback : callback.bind(thisArg);
}

/** `'Int32Array'` and so on, also for an array from another realm; undefined for anything else. */
export function typedArrayName(value: unknown): string | undefined {
  const name = ArrayBuffer.isView(value) ? (value as Uint8Array)[Symbol.toStringTag] : undefined;
  return name === ('DataView' as string) ? undefined : name;
}

export function checkIterable(what: string, value: unknown): Iterable<unknown> {
  if (typeof (value as Iterable<unknown> | undefined)?.[Symbol.iterator] === 'function') {
    return value as Iterable<unknown>;
  }
  throw wrongType(what, 'iterable', value);
}

export function hasMethod(value: unknown, key: PropertyKey): boolean {
  return (
    typeof value === 'object' && typeof (value as Record<PropertyKey, unknown> | null)?.[key] === 'function'
  );
}
