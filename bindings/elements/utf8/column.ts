/** Positions in a column's bytes. */
export type Utf8Offsets = Uint32Array | Int32Array | BigInt64Array | BigUint64Array | readonly number[];

declare const ITEM: unique symbol;

/** A `Utf8Column` where values of type `T` are expected. */
export interface Utf8ColumnOf<T> {
  /** Never present. It keeps a `Utf8Column` from passing for anything but strings. */
  readonly [ITEM]?: T;
  readonly bytes: Uint8Array;
  readonly starts: Utf8Offsets;
  readonly ends: Utf8Offsets;
}

/** Many strings as runs of UTF-8: string `i` is `bytes` from `starts[i]` up to, but not including, `ends[i]`. */
export interface Utf8Column extends Utf8ColumnOf<string> {}

/** A `Utf8Column` as the package makes it. */
export type Utf8Result = Utf8Column & { readonly starts: Uint32Array; readonly ends: Uint32Array };
