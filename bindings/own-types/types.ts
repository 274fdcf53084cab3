// For generated declarations only.

import type { SavedBytes } from '../containers/base/from-bytes.js';
import type { Column } from '../elements/columns.js';
import type { MapOfNumbers } from '../elements/type-names.js';

/** The class of a user's container. */
export interface ClassOf<Instance, Items> {
  /** A container with `items`, if given. O(k). */
  new (items?: Items): Instance;
  /** The container that `toBytes()` saved. O(n). */
  fromBytes(bytes: SavedBytes): Instance;
  readonly prototype: Instance;
}

declare const MEMBERS: unique symbol;

/** The table of a module whose classes and functions are `Members`. */
export interface TableOf<Members> {
  readonly [MEMBERS]: Members;
}

type Method = (...args: never) => unknown;

type ArgumentsOf<Member> = Member extends (...args: infer Args) => unknown ? Args : never;

type ResultOf<Self, Reading, Name> = Reading[Name & keyof Reading] extends (...args: never) => infer Result
  ? [Result] extends [Reading]
    ? Self
    : Result
  : never;

/** A nested container goes in as any iterable, so each method of `Reading` also takes what that of `Storing` does. */
export type StoringOverloads<Self, Reading, Storing> = {
  [Name in Exclude<keyof Storing & string, 'getAll'> as Storing[Name] extends Method ? Name : never]: (
    ...args: ArgumentsOf<Storing[Name]>
  ) => ResultOf<Self, Reading, Name>;
};

/** The bulk methods also take columns. `Bulk` has what stands for many of each of the class's type arguments. */
export type BulkOverloads<Self, Reading, Bulk extends unknown[]> = {
  [Name in keyof Reading & ('pushAll' | 'addAll' | 'setAll' | 'countAll')]: (
    ...columns: Name extends 'countAll' ? [keys: Bulk[0]] : Bulk
  ) => ResultOf<Self, Reading, Name>;
} & {
  [Name in keyof Reading & (Bulk['length'] extends 2 ? 'setAll' | 'pushAll' : never)]: (columns: {
    keys: Bulk[0];
    values: Bulk[1];
  }) => ResultOf<Self, Reading, Name>;
} & {
  [Name in keyof Reading & 'incrementAll']: (keys: Bulk[0], amounts: Bulk[1]) => Self;
} & {
  [Name in keyof Reading & 'hasAll']: (keys: Bulk[0]) => Uint8Array<ArrayBuffer>;
} & {
  [Name in keyof Reading & 'indexAll']: <Now = true>(
    this: MapOfNumbers<Reading extends Iterable<[unknown, infer Value]> ? Value : never, Now>,
    keys: Bulk[0],
  ) => Uint32Array<ArrayBuffer>;
} & {
  [Name in keyof Reading & 'getAll']: <Fallback>(
    keys: Bulk[0],
    fallback: Fallback,
  ) => Column<(Reading extends Iterable<[unknown, infer Value]> ? Value : never) | Fallback>;
};
