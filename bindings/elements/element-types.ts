interface Values {
  i32: number;
  u32: number;
  f64: number;
  i64: bigint;
  string: string;
  any: unknown;
}

/** What a container can hold. */
export type ElementType = keyof Values;

/** What can be a key, or be kept in order: everything but `'any'`. */
export type KeyType = Exclude<ElementType, 'any'>;

/** The JS values of an element type. */
export type ValueOf<Type extends ElementType> = Values[Type];

/** The key types that hold values of type `T`. */
export type KeyTypeFor<T> = { [Type in KeyType]: [T] extends [Values[Type]] ? Type : never }[KeyType];

/** The element types that hold values of type `T`. */
export type ElementTypeFor<T> = KeyTypeFor<T> | 'any';

/**
 * SameValueZero, by which `Map`, `Set` and `includes` compare.
 * @internal
 */
export function isSameValue(left: unknown, right: unknown): boolean {
  return left === right || Object.is(left, right);
}
