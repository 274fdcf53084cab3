// The oracle for tuples and direction: plain arrays, compared field by field.
import fc from 'fast-check';
import { compareKeys, KEY_TYPES, VALUES } from '../../../support/values.js';

export const baseOf = (field) => field.replace(' desc', '');

const directed = fc.constantFrom(...KEY_TYPES.flatMap((type) => [type, `${type} desc`]));
const listOf = (field) =>
  fc.oneof(fc.tuple(field, field), fc.array(field, { minLength: 2, maxLength: 8, size: 'max' }));

export const hashedTypes = fc.oneof(
  listOf(fc.constantFrom(...KEY_TYPES)),
  fc.tuple(fc.constantFrom('i32', 'u32'), fc.constantFrom('i32', 'u32')),
);

const word = fc.constantFrom('i32', 'u32', 'i32 desc', 'u32 desc');
export const orderedTypes = fc.oneof(
  listOf(directed),
  fc.tuple(word, word),
  fc.constantFrom(...KEY_TYPES.map((type) => `${type} desc`)),
);

/** The ends of each type, and of each length of a packed UTF-16 unit. They repeat, so that leading fields tie. */
const EDGES = {
  i32: [-(2 ** 31), -1, 0, 2 ** 31 - 1],
  u32: [0, 2 ** 31, 2 ** 32 - 1],
  f64: [
    -Infinity,
    -Number.MIN_VALUE,
    -0,
    0,
    Infinity,
    NaN,
    new Float64Array(BigInt64Array.of(-1n).buffer)[0],
  ],
  i64: [-(2n ** 63n), -1n, 2n ** 31n, 2n ** 32n, 2n ** 63n - 1n],
  string: ['', '\0', '\0\0', '\x7e', '\x7f', '\x80', '\u7dff', '\u7e00', '\ud800', '\uffff', '\uffff\uffff'],
};

export function fieldValues(field) {
  return fc.oneof(fc.constantFrom(...EDGES[baseOf(field)]), VALUES[baseOf(field)]);
}

export function keysOf(type) {
  return Array.isArray(type) ? fc.tuple(...type.map(fieldValues)) : fieldValues(type);
}

/** Compares as far as the shorter goes, so a bound that is a prefix equals all keys that start with it. */
export function compareAs(type, left, right) {
  if (!Array.isArray(type)) return (type.endsWith(' desc') ? -1 : 1) * compareKeys(left, right) || 0;
  for (let i = 0; i < Math.min(left.length, right.length); i++) {
    const order = compareAs(type[i], left[i], right[i]);
    if (order !== 0) return order;
  }
  return 0;
}

/** A key as it comes back: -0 is 0. */
export function stored(key) {
  return Array.isArray(key) ? key.map(stored) : key === 0 ? 0 : key;
}

export function sortedAs(type, keys) {
  return keys.map(stored).sort((left, right) => compareAs(type, left, right));
}

export function distinct(type, keys) {
  return sortedAs(type, keys).filter((key, i, all) => i === 0 || compareAs(type, all[i - 1], key) !== 0);
}

export function columnsOf(type, keys) {
  return Array.isArray(type) ? { columns: type.map((_, i) => keys.map((key) => key[i])) } : keys;
}
