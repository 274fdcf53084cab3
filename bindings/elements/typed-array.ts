export type TypedArray =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array;

/** The typed arrays that can hold values of type `T`. */
export type TypedArrayFor<T> = unknown extends T
  ? TypedArray
  : T extends number
    ? Exclude<TypedArray, BigInt64Array | BigUint64Array>
    : T extends bigint
      ? BigInt64Array | BigUint64Array
      : never;

/** The typed array that has the bytes of each element type. */
export interface TypedArrays {
  i32: Int32Array;
  u32: Uint32Array;
  f64: Float64Array;
  i64: BigInt64Array;
  string: never;
}
