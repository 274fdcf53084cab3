import type { Code, Fragment } from './code.js';
import type { OperationTable } from './operation.js';

/**
 * When an export may skip `wc_check_stack()`, which costs a call. The check makes a stack overflow happen before the
 * export has changed anything.
 * - `leaf`: it calls nothing.
 * - `never`: it changes no container that is in use, so an overflow can at worst leak memory.
 * - `unlessPlain`: with elements that own no memory, it makes no call while its container is half changed.
 * - `ifPlain`: as `unlessPlain`, but it still checks when this C condition on `self` holds.
 */
export type StackCheck = 'leaf' | 'never' | 'unlessPlain' | { readonly ifPlain: Code };

/** What the wasm build must know about a kind of container, so that it needs no code for any particular kind. */
export interface ContainerDescription {
  /** A set's one part is its key. A map's parts are its key and its value. */
  readonly shape: 'sequence' | 'set' | 'map';
  /** The order in which an iterator meets the elements that `add` added. */
  readonly order: 'oldestFirst' | 'newestFirst' | 'sorted' | 'none';
  /** An expression that adds one element to `self`, given a value for each part. It is 0 when out of memory. */
  add(...parts: Fragment[]): Code;
  /** For each part, the suffix of the operation that borrows it from an iterator. */
  readonly iteratorViews: readonly string[];
  /** Whether `View` takes an index, as in a vector. */
  readonly isIndexed?: boolean;
  /** The struct has only a vector's fields, and its elements lie in `data` in the order of iteration. */
  readonly isArray?: boolean;
  /** By the name of the export. Any other export always checks. */
  readonly stackChecks?: Readonly<Record<string, StackCheck>>;
  /**
   * Functions that exist only because the caller is JavaScript. They are printed with the wasm exports, not in a C
   * user's files, and each is exported unless it is `internal`.
   *
   * An adapter may convert arguments and results, report a layout, call operations, and walk the elements to pass
   * many across in one call. It changes a container only by calling operations: searching, ordering and growing
   * belong there, where C users get them and the STL tests run them. C users need no adapter, since they can keep
   * an iterator in a local variable and their calls are cheap.
   *
   * A walk that takes several calls (`Gather`, `NestedNext`) keeps its place in a static variable of its type.
   * That is safe because each walk starts by resetting it, the class runs no user code until the walk ends, and a
   * type cannot contain itself, so two walks of one type never overlap. Like the scratch area, it allows only one
   * thread to call a module's exports at a time.
   */
  readonly adapters?: OperationTable;
}
