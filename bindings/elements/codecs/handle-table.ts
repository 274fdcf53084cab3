/**
 * The JS values of one container of `'any'`. C holds only a 32-bit handle for each, and knows nothing of this table.
 * So a store must tell the table of every element that C drops or copies, or the value would never be collected.
 */
export interface HandleTable {
  /** Throws unless `count` more values fit, for a caller that must not fail halfway. */
  checkRoom(count: number): void;
  /** Replaces the value of the element at `address`. */
  overwrite(address: number, value: unknown): void;
  /** The handle that is stored at `address`. */
  at(address: number): number;
  /** Drops a removed element's value. Call it after the removal, which a stack overflow may prevent. */
  release(handle: number): void;
  releaseAll(): void;
  /** Drops the values that were staged last, because C did not store them. Call it before `unstage`. */
  releaseStaged(): void;
  /** Makes this table, which is empty, a copy of `source`. */
  copyFrom(source: this): void;
}
