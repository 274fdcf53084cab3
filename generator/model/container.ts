import type { Code, Fragment } from './code.js';
import type { OperationTable } from './operation.js';

/**
 * When an export may go without the check for stack room, which costs a call.
 * - `leaf`: it calls nothing.
 * - `never`: cut short, it can only leak, since it changes no container that is in use.
 * - `unlessPlain`: with elements that own no memory, it makes no call while its container is half changed.
 * - `ifPlain`: the same, except under this condition on `self`.
 */
export type StackCheck = 'leaf' | 'never' | 'unlessPlain' | { readonly ifPlain: Code };

/** What a kind says of itself, so that the wasm build needs no knowledge of any one kind. */
export interface ContainerDescription {
  /** A set's one part is its key. A map's parts are its key and its value. */
  readonly shape: 'sequence' | 'set' | 'map';
  /** The order in which an iterator meets the elements that `add` added. */
  readonly order: 'oldestFirst' | 'newestFirst' | 'sorted' | 'none';
  /** An expression that adds one element to `self`, given a value for each part. It is 0 when out of memory. */
  add(...parts: Fragment[]): Code;
  /** For each part, the suffix of the operation that borrows it from an iterator. */
  readonly iteratorViews: readonly string[];
  /** `View` takes an index. */
  readonly isIndexed?: boolean;
  /** The struct has only a vector's fields, and its elements lie in `data` in the order of iteration. */
  readonly isArray?: boolean;
  /** By the name of the export. Any other export always checks. */
  readonly stackChecks?: Readonly<Record<string, StackCheck>>;
  /**
   * Functions that only convert between the class and the public operations. They are printed with the wasm
   * exports, not in a C user's files, and each is exported unless it is `internal`.
   */
  readonly adapters?: OperationTable;
}
