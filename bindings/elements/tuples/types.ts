import type { KeyType, KeyTypeFor, ValueOf } from '../element-types.js';

type Directed<Type extends string> = Type | `${Type} desc`;

/** Tuples have at most 8 fields, which only the constructors check. */
type ListOf<Field> = readonly [Field, Field, ...Field[]];

/** What can be the key of a hash table: a key type, or a list of them for a tuple. */
export type HashedType = KeyType | ListOf<KeyType>;

/** What can be the key of a tree, or a priority: a key type or a list of them, each of which may end in ` desc`. */
export type OrderedType = Directed<KeyType> | ListOf<Directed<KeyType>>;

type FieldOf<Type> = Type extends Directed<infer Name extends KeyType> ? ValueOf<Name> : never;

/** The JS values of a key or priority type: `[number, string]` for `['f64 desc', 'string']`. */
export type KeyOf<Type extends OrderedType> = Type extends string
  ? FieldOf<Type>
  : { -readonly [Index in keyof Type]: FieldOf<Type[Index]> };

/** The hashed types that hold values of type `T`. */
export type HashedTypeFor<T> =
  KeyTypeFor<T> | (T extends ListOf<unknown> ? { readonly [Index in keyof T]: KeyTypeFor<T[Index]> } : never);

/** The ordered types that hold values of type `T`. */
export type OrderedTypeFor<T> =
  | Directed<KeyTypeFor<T>>
  | (T extends ListOf<unknown> ? { readonly [Index in keyof T]: Directed<KeyTypeFor<T[Index]>> } : never);

/** The shorter arrays that a tuple can start with; `never` for any other type. */
export type Prefix<T> = T extends readonly [...infer Head, unknown] ? Readonly<Head> | Prefix<Head> : never;
