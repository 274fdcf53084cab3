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

// `Now` is a type parameter of the signature with the default `true`. It puts a decision off until the signature is used.

/** `T` if it is the name of a key type. Unlike `extends`, `infer` heeds the constraint of a type parameter. */
export type AsName<T, Now> = [Now, { is: T }] extends [true, { is: infer Name extends KeyType }]
  ? Name
  : never;

type WhenNamed<T, Now, Result> = [Now, { is: T }] extends [true, { is: infer _ extends KeyType }]
  ? Result
  : never;

/**
 * `Yes` if `T` is the name of a key type, or else `No`. `WhenNamed` stays unresolved for the type parameter of a
 * generic subclass. Only then does `T` survive in the union below, and TypeScript at once finds a property missing
 * whose name depends on it.
 */
export type IfNamed<T, Now, Yes, No> = IfHas<
  (T | WhenNamed<T, Now, unknown>) & WhenNamed<T, Now, 'name'>,
  Now,
  Yes,
  No
>;

type IfHas<Key, Now, Yes, No> = [Now, { has: { [_ in 'key' as Key & string]: true } }] extends [
  true,
  { has: { name: true } },
]
  ? Yes
  : No;

/** The JS values of the key type that `T` names; for any other type, `T`. */
export type Named<T, Now> = IfNamed<T, Now, ValueOf<AsName<T, Now>>, T>;

/** What a constructor takes for a type argument that is a name. */
export type Name<T, Now> = NoInfer<IfNamed<T, Now, AsName<T, Now>, never>>;

/** `'name'`, which is what `IfHas` looks for, if no value of type `V` is a number or a bigint. */
type WhenNotNumeric<V> = [Extract<V, number | bigint>] extends [never]
  ? number extends V
    ? never
    : 'name'
  : never;

/**
 * The `this` of a map's method that needs numbers as values. No map fits it if `V` is known to be something else.
 * For a type parameter `IfHas` answers no, so generic code may call the method.
 */
export type MapOfNumbers<V, Now> = IfHas<WhenNotNumeric<V>, Now, 'a map with numbers as values', unknown>;

/**
 * SameValueZero, by which `Map`, `Set` and `includes` compare.
 * @internal
 */
export function isSameValue(left: unknown, right: unknown): boolean {
  return left === right || Object.is(left, right);
}
