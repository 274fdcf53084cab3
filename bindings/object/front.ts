/// <reference lib="esnext.disposable" preserve="true" />
// Every public object has two halves. The front is the class that users see, with only its documented members. The
// store owns the memory and does the work. No property leads from a front to its store, so no program can reach an
// address. This file finds the store, also when a method is called through a proxy, which has no private fields.
import { wrongType } from '../checks/errors.js';
import { HANDLE, Handle, handleOf, NOT_CLONEABLE, storeInHandle } from './handle.js';
import { INSPECT, type Inspect } from './printable.js';

/** @internal What every front needs of its store. */
export interface Store {
  /** The class as messages show it, such as `HashMap<i32, f64>`. */
  readonly name: string;
  dispose(): void;
  /** The type and contents as plain values, for test tools to compare. It throws only if the stack overflows. */
  snapshot(): unknown;
  /** What `console.log` shows. */
  print(depth: number | null, options: object, inspect: Inspect): string;
}

// Compilers that lower `using` fall back on this registered symbol.
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');
// `structuredClone` throws on a property whose value is a symbol, and its message quotes the symbol's description.
const CLONE_REFUSAL = /* @__PURE__ */ Symbol(
  'Send the result of toBytes() or toArray() instead. A wasm-collections object',
);

/** @internal Names the method by which `findStore` asks a front for its store. */
export const REPORT_STORE: unique symbol = /* @__PURE__ */ Symbol('report store');
/** That method leaves its answer here. As a result it would be open to any caller, and a deep proxy would wrap it. */
let reported: Store | undefined;

/**
 * The base of every public class.
 *
 * Each class keeps its store in a `#store` of its own, and its hot methods read
 * `#store in this ? this.#store : storeBehind(this, …)`. A field here would be simpler, but V8 would see every class at
 * the one place that uses it, and fall back on a generic lookup. Merely setting such a field makes a short-lived
 * container up to a third slower.
 */
export abstract class Front {
  /** @internal */
  constructor(store: Store) {
    const properties = this as Record<string, unknown>;
    // This goes first, since `structuredClone` reports the first property that it refuses.
    properties[NOT_CLONEABLE] = CLONE_REFUSAL;
    properties[HANDLE] = new Handle(store);
  }

  /** Frees the memory at once. Calling it again does nothing; any other use then throws `DisposedError`. */
  abstract dispose(): void;

  /** @internal Calls `reportStore` with `#store`, if `this` has one. */
  abstract [REPORT_STORE](): void;

  /** Calls `dispose()`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }

  /** @internal */
  [INSPECT](depth: number | null, options: object, inspect: Inspect): unknown {
    return findStore(this)?.print(depth, options, inspect) ?? this;
  }
}

/**
 * @internal The store that was passed to `super`, for `readonly #store = ownStore(this)`. V8 takes a field for a
 * constant of known class if its initializer sets it. Set in the constructor, it slows tight loops by up to a tenth.
 */
export function ownStore<Own extends Store>(front: Front): Own {
  return storeInHandle((front as Front & { [HANDLE]: Handle })[HANDLE]) as Own;
}

/** @internal */
export function reportStore(store: Store): void {
  reported = store;
}

/**
 * @internal The store of a front or of a proxy of one; undefined for any other value. It may run a proxy's traps.
 * The front itself answers, also through a proxy that calls each method on the real object. Any other proxy passes
 * itself as `this`, and so gets no answer, but shows the real object's handle.
 */
export function findStore(value: unknown): Store | undefined {
  if (!(value instanceof Front)) return undefined;
  reported = undefined;
  value[REPORT_STORE]();
  const store = reported;
  reported = undefined;
  return store ?? (storeInHandle(handleOf(value)) as Store | undefined);
}

/** @internal As `findStore`, for the `this` of a method of `className`. Any other receiver is a TypeError. */
export function storeBehind<Found extends Store>(
  receiver: unknown,
  StoreClass: abstract new (...args: never) => Found,
  className: string,
): Found {
  const store = findStore(receiver);
  if (store instanceof StoreClass) return store;
  throw wrongType(`The receiver of a ${className} method`, `a ${className}`, receiver);
}
