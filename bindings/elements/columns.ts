// The types of what bulk calls take and give.
import type { Utf8ColumnOf, Utf8Result } from './utf8/column.js';

/** A typed array or an `Array`. */
export interface Column<T> extends Iterable<T> {
  readonly length: number;
  [index: number]: T;
}

// `Many` and `ManyKeys` use no conditional type, which would keep a `Vector<number>` from being a `Vector<unknown>`.

/** What a bulk call takes: any iterable, and for strings also UTF-8. */
export type Many<T> = Iterable<T> | Utf8ColumnOf<T>;

/** What a bulk call takes for keys or priorities. Tuples may come as a column for each field. */
export type ManyKeys<K> =
  Many<K> | { readonly columns: readonly unknown[] & { readonly [Field in keyof K]: Many<K[Field]> } };

/** What a bulk call takes for entries, which is also what `toColumns()` gives. */
export interface ManyEntries<K, V> {
  readonly keys: ManyKeys<K>;
  readonly values: Many<V>;
}

/** What iteration yields: elements, keys or priorities (which may be tuples), `[key, value]`, or `[key, priority]`. */
export type ItemRole = 'elements' | 'keys' | 'entries' | 'keyPriorities';

/** Tuples come as a column for each field. */
type KeyColumn<K> = [K] extends [readonly [unknown, unknown, ...unknown[]]]
  ? { columns: { -readonly [Field in keyof K]: Column<K[Field]> } }
  : Column<K>;

/** What `toColumns()` gives. */
export type ColumnsOf<Item, Role extends ItemRole> = Role extends 'elements'
  ? Column<Item>
  : [Role, Item] extends ['entries' | 'keyPriorities', [infer K, infer V]]
    ? { keys: KeyColumn<K>; values: Role extends 'entries' ? Column<V> : KeyColumn<V> }
    : KeyColumn<Item>;

/** `Columns` with UTF-8 for each column of strings, at any depth. The first test finds the list of a tuple's columns. */
type Encoded<Columns> = Columns extends readonly [unknown, ...unknown[]]
  ? { [Field in keyof Columns]: Encoded<Columns[Field]> }
  : Columns extends Column<infer T>
    ? unknown extends T
      ? Columns
      : [T] extends [string]
        ? Utf8Result
        : Columns
    : { [Field in keyof Columns]: Encoded<Columns[Field]> };

/** What `toColumns({ utf8 })` gives, where `toColumns()` gives `Columns`. */
export type WithUtf8<Columns, Utf8> = Utf8 extends true ? Encoded<Columns> : Columns;
