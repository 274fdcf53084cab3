// Conditional types that let a constructor take a type's name as a type argument, as in `new Vector<'i32'>('i32')`,
// while `class Stack<T> extends Vector<T>` still compiles. For the latter, `Named<T>` must come out as `T` although
// `T` is an unresolved type parameter, for which TypeScript would leave a plain `T extends KeyType ? … : …` undecided.
//
// `Now` is a type parameter of the signature that uses these types, with the default `true`. Each conditional type
// below also tests `Now`, so TypeScript cannot resolve it where the signature is declared, but only where it is called.
import type { KeyType, ValueOf } from './element-types.js';

/** `T` if it is the name of a key type. Unlike `extends`, `infer` heeds the constraint of a type parameter. */
export type AsName<T, Now> = [Now, { is: T }] extends [true, { is: infer Name extends KeyType }]
  ? Name
  : never;

type WhenNamed<T, Now, Result> = [Now, { is: T }] extends [true, { is: infer _ extends KeyType }]
  ? Result
  : never;

/**
 * `Yes` if `T` is the name of a key type, or else `No`. For a name, the first argument below simplifies to `'name'`.
 * For another type it is `never`, and for a type parameter it stays unresolved; `IfHas` answers `No` to both.
 */
export type IfNamed<T, Now, Yes, No> = IfHas<
  (T | WhenNamed<T, Now, unknown>) & WhenNamed<T, Now, 'name'>,
  Now,
  Yes,
  No
>;

/** Whether `Key` is `'name'`. It asks whether a mapped type has that property, which TypeScript always decides. */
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
