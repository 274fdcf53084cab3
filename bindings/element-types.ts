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

// The next three serve constructors that are given type arguments, as in `new Vector<'i32'>('i32')` and
// `extends Vector<number>`. TypeScript lets a class extend a constructor only if all signatures with that many type
// parameters return the same type. So the signatures that infer have spare type parameters, and those that take a
// type's name return what the general one does for anything but a name.

/**
 * `Yes` if `T` is the name of a key type, or else `No`. A plain `T extends KeyType` would stay unresolved for the
 * type parameter of a generic subclass, whereas a property of unknown name is at once found not to be one of these.
 * `Now` is a type parameter of the signature with the default `true`, which puts that off until it is used.
 */
export type IfNamed<T, Now, Yes, No> = [Now, { has: { [_ in 'key' as T & string]: true } }] extends [
  true,
  { has: { [Type in KeyType]: Record<Type, true> }[KeyType] },
]
  ? Yes
  : No;

/** The JS values of the key type that `T` names; for any other type, `T`. */
export type Named<T, Now> = IfNamed<T, Now, ValueOf<T & KeyType>, T>;

/** What a constructor takes for a type argument that is a name. */
export type Name<T, Now> = NoInfer<IfNamed<T, Now, T & KeyType, never>>;

/**
 * SameValueZero, by which `Map`, `Set` and `includes` compare.
 * @internal
 */
export function isSameValue(left: unknown, right: unknown): boolean {
  return left === right || Object.is(left, right);
}
