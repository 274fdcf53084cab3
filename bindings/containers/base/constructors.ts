// The types under which users get the classes. A class's own constructor cannot infer `number` from 'i32'.
//
// TypeScript lets a class extend a constructor, as in `extends Vector<number>`, only if all signatures with that many
// type parameters return the same type. So a signature that infers from the arguments has an `_Unused` type parameter,
// which takes it out of that count. One with `Now` serves `new Vector<'i32'>('i32')`: see `elements/type-names.ts`.
//
// A class's file exports a constant of one of these types, and under the same name an interface for its instances.
// That is no type alias, because users' declaration files could not name the class behind one.
import type { Many, ManyEntries, ManyKeys } from '../../elements/columns.js';
import type { ElementTypeFor, KeyType, ValueOf } from '../../elements/element-types.js';
import type {
  HashedType,
  HashedTypeFor,
  KeyOf,
  OrderedType,
  OrderedTypeFor,
} from '../../elements/tuples/types.js';
import type { AsName, IfNamed, Name, Named } from '../../elements/type-names.js';
import type { TypedArrayFor, TypedArrays } from '../../elements/typed-array.js';
import type { SavedBytes } from './from-bytes.js';

/**
 * A generic class as a type argument, which TypeScript has no syntax for. Extend it with
 * `instance: HashMap<this['first'], this['second']>`, and `Instance` fills in the two.
 */
export interface GenericClass {
  readonly first: unknown;
  readonly second: unknown;
  readonly instance: unknown;
}

type Instance<Class extends GenericClass, First, Second = unknown> = (Class & {
  readonly first: First;
  readonly second: Second;
})['instance'];

/** The types that a set or map takes for its keys. */
interface KeyTypes {
  hashed: HashedType;
  ordered: OrderedType;
}

/** Those of them that hold values of type `K`. */
interface KeyTypesFor<K> {
  hashed: HashedTypeFor<K>;
  ordered: OrderedTypeFor<K>;
}

/**
 * The second type argument of `Class` is the typed array of its elements, which only a Vector uses. So only a Vector
 * passes `Any`, which turns on the signature that gives `'any'` no typed array.
 */
export interface SequenceConstructor<Class extends GenericClass, Any extends 'any' = never> {
  /** A sequence of `type`, onto which `items` are pushed if given. O(k). */
  new <Type extends KeyType, _Unused>(
    type: Type,
    items?: NoInfer<Many<ValueOf<Type>>>,
  ): Instance<Class, ValueOf<Type>, TypedArrays[Type]>;
  new <T, _Unused>(type: Any, items?: Iterable<T>): Instance<Class, T, never>;
  new <Type, Now = true>(
    type: Name<Type, Now>,
    items?: Iterable<NoInfer<Named<Type, Now>>>,
  ): Instance<
    Class,
    Named<Type, Now>,
    IfNamed<Type, Now, TypedArrays[AsName<Type, Now>], TypedArrayFor<Type>>
  >;
  new <T = unknown>(
    type: NoInfer<ElementTypeFor<T>>,
    items?: Iterable<T> | NoInfer<Many<T>>,
  ): Instance<Class, T, TypedArrayFor<T>>;
  /** The sequence that `toBytes()` saved. Bytes that are damaged, or of another type, are refused. O(n). */
  fromBytes<Type extends KeyType>(
    type: Type,
    bytes: SavedBytes,
  ): Instance<Class, ValueOf<Type>, TypedArrays[Type]>;
  readonly prototype: Instance<Class, unknown, TypedArrayFor<unknown>>;
}

export interface KeyedSetConstructor<Class extends GenericClass, Keys extends keyof KeyTypes> {
  /** A set of `type`, with `items` if given. O(k), or in a tree O(k log k). */
  new <Type extends KeyType, _Unused>(
    type: Type,
    items?: NoInfer<ManyKeys<ValueOf<Type>>> | null,
  ): Instance<Class, ValueOf<Type>>;
  /** With tuples as keys, or for a tree in descending order. */
  new <Type extends KeyTypes[Keys], _Unused>(
    type: Type,
    items?: NoInfer<ManyKeys<KeyOf<Type>>> | null,
  ): Instance<Class, KeyOf<Type>>;
  new <Type, Now = true>(
    type: Name<Type, Now>,
    items?: Iterable<NoInfer<Named<Type, Now>>> | null,
  ): Instance<Class, Named<Type, Now>>;
  new <T>(
    type: NoInfer<KeyTypesFor<T>[Keys]>,
    items?: Iterable<T> | NoInfer<ManyKeys<T>> | null,
  ): Instance<Class, T>;
  /** The set that `toBytes()` of a hash set or tree set with this type saved. O(n); O(n log n) if a tree must sort. */
  fromBytes<Type extends KeyTypes[Keys]>(type: Type, bytes: SavedBytes): Instance<Class, KeyOf<Type>>;
  readonly prototype: Instance<Class, unknown>;
}

export interface KeyedMapConstructor<Class extends GenericClass, Keys extends keyof KeyTypes> {
  /** A map from `keyType` to `valueType`, with `entries` if given. O(k), or in a tree O(k log k). */
  new <Key extends KeyType, Value extends KeyType, _Unused>(
    keyType: Key,
    valueType: Value,
    entries?:
      | Iterable<NoInfer<readonly [ValueOf<Key>, ValueOf<Value>]>>
      | NoInfer<ManyEntries<ValueOf<Key>, ValueOf<Value>>>
      | null,
  ): Instance<Class, ValueOf<Key>, ValueOf<Value>>;
  new <Key extends KeyType, V, _Unused>(
    keyType: Key,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<ValueOf<Key>>, V]> | ManyEntries<NoInfer<ValueOf<Key>>, V> | null,
  ): Instance<Class, ValueOf<Key>, V>;
  /** With tuples as keys, or for a tree in descending order. */
  new <Key extends KeyTypes[Keys], Value extends KeyType, _Unused>(
    keyType: Key,
    valueType: Value,
    entries?:
      | Iterable<NoInfer<readonly [KeyOf<Key>, ValueOf<Value>]>>
      | NoInfer<ManyEntries<KeyOf<Key>, ValueOf<Value>>>
      | null,
  ): Instance<Class, KeyOf<Key>, ValueOf<Value>>;
  new <Key extends KeyTypes[Keys], V, _Unused>(
    keyType: Key,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<KeyOf<Key>>, V]> | ManyEntries<NoInfer<KeyOf<Key>>, V> | null,
  ): Instance<Class, KeyOf<Key>, V>;
  new <Key, Value, Now = true>(
    keyType: Name<Key, Now>,
    valueType: Name<Value, Now>,
    entries?: Iterable<NoInfer<readonly [Named<Key, Now>, Named<Value, Now>]>> | null,
  ): Instance<Class, Named<Key, Now>, IfNamed<Key, Now, Named<Value, Now>, Value>>;
  new <Key, V = unknown, Now = true>(
    keyType: Name<Key, Now>,
    valueType: 'any',
    entries?: Iterable<readonly [NoInfer<Named<Key, Now>>, V]> | null,
  ): Instance<Class, Named<Key, Now>, V>;
  new <K, V>(
    keyType: NoInfer<KeyTypesFor<K>[Keys]>,
    valueType: NoInfer<ElementTypeFor<V>>,
    entries?: Iterable<readonly [K, V]> | NoInfer<ManyEntries<K, V>> | null,
  ): Instance<Class, K, V>;
  /** TypeScript reports a failed call against the last signature. This one blames the argument that is wrong. */
  new <Key extends KeyTypes[Keys], Value extends KeyType | 'any', _Unused>(
    keyType: Key,
    valueType: Value,
    entries?: NoInfer<
      Iterable<readonly [KeyOf<Key>, ValueOf<Value>]> | ManyEntries<KeyOf<Key>, ValueOf<Value>>
    > | null,
  ): Instance<Class, unknown, unknown>;
  /** The map that `toBytes()` of any map with these types saved. O(n); O(n log n) if a tree must sort. */
  fromBytes<Key extends KeyTypes[Keys], Value extends KeyType>(
    keyType: Key,
    valueType: Value,
    bytes: SavedBytes,
  ): Instance<Class, KeyOf<Key>, ValueOf<Value>>;
  readonly prototype: Instance<Class, unknown, unknown>;
}
