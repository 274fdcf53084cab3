import { checkFunction } from '../../checks/arguments.js';
import { outOfRange, wrongType } from '../../checks/errors.js';

/** What `union` and its kin take: a `Set`, a `Map`, any of our sets and maps, or an object with these members. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** @internal A set-like whose members were read once and checked. */
export interface SetRecord {
  readonly size: number;
  has(value: unknown): boolean;
  keys(): Iterable<unknown>;
}

/** @internal Reads the members in the order, and with the conversions, of the methods of `Set`. */
export function recordOf(other: SetLike<unknown>): SetRecord {
  if (Object(other) !== other) throw wrongType('The other set', 'an object with size, has and keys', other);
  const givenSize = other.size;
  const size = Math.trunc(givenSize);
  if (Number.isNaN(size)) throw wrongType("The other set's size", 'a number', givenSize);
  if (size < 0) throw outOfRange("The other set's size", '0 or more', size);
  const { has } = other;
  checkFunction("The other set's has", has);
  const { keys } = other;
  checkFunction("The other set's keys", keys);
  return {
    size,
    has: (value) => Boolean(has.call(other, value)),
    keys() {
      const iterator = keys.call(other);
      return { [Symbol.iterator]: () => iterator };
    },
  };
}
