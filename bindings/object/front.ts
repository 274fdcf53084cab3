/// <reference lib="esnext.disposable" preserve="true" />
// A public class is a front: its documented members, and a private reference to the store that does the work.
import { wrongType } from '../checks/errors.js';
import { HANDLE, Handle, LEND, NOT_CLONEABLE, storeOf } from './handle.js';
import { INSPECT, type Inspect } from './printable.js';

/** @internal What every front needs of its store. */
export interface Store {
  /** The class as messages show it, such as `HashMap<i32, f64>`. */
  readonly name: string;
  dispose(): void;
  /** The type and contents as plain values, which is what a deep comparison sees. It throws only if the stack overflows. */
  snapshot(): unknown;
  /** What `console.log` shows. */
  print(depth: number | null, options: object, inspect: Inspect): string;
}

// Compilers that lower `using` fall back on this registered symbol.
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');
// `structuredClone` refuses a symbol, and quotes it.
const CLONE_REFUSAL = /* @__PURE__ */ Symbol(
  'Send the result of toBytes() or toArray() instead. A wasm-collections object',
);

/**
 * The base of every public class.
 *
 * A subclass keeps its store in a `#store` of its own, so that each class has its own inline caches. A proxy has
 * no private fields, so a method reads `#store in this ? this.#store : storeBehind(this, …)`.
 */
export abstract class Front {
  /** @internal */
  constructor(store: Store) {
    const properties = this as Record<string, unknown>;
    // `structuredClone` reports the first property that it refuses.
    properties[NOT_CLONEABLE] = CLONE_REFUSAL;
    properties[HANDLE] = new Handle(store);
  }

  /** Frees the memory at once. Calling it again does nothing; any other use then throws `DisposedError`. */
  abstract dispose(): void;

  /** @internal Calls `lend` with `#store`, if `this` has one. */
  abstract [LEND](): void;

  /** Calls `dispose()`, for `using`. */
  [DISPOSE](): void {
    this.dispose();
  }

  /** @internal */
  [INSPECT](depth: number | null, options: object, inspect: Inspect): unknown {
    return findStore(this)?.print(depth, options, inspect) ?? this;
  }
}

/** @internal The store of a front or of a proxy of one; undefined for any other value. It may run a proxy's traps. */
export function findStore(value: unknown): Store | undefined {
  return value instanceof Front ? (storeOf(value) as Store | undefined) : undefined;
}

/** @internal Whether `key` names one of the properties that every front has. */
export function isFrontProperty(key: PropertyKey): boolean {
  return key === HANDLE || key === NOT_CLONEABLE;
}

/** @internal The store for a method whose `this` is not the front itself. `className` is what it had to be. */
export function storeBehind<Found extends Store>(
  receiver: unknown,
  StoreClass: abstract new (...args: never) => Found,
  className: string,
): Found {
  const store = findStore(receiver);
  if (store instanceof StoreClass) return store;
  throw wrongType(`The receiver of a ${className} method`, `a ${className}`, receiver);
}

/**
 * @internal Gives `Class` its own version of each method that it inherits, which first calls `checkReceiver`.
 * Otherwise `HashMap.prototype.clear` would be `HashSet.prototype.clear`, and could not refuse a HashSet.
 */
export function withOwnMethods(
  Class: { prototype: Front },
  checkReceiver: (receiver: never) => void,
): unknown {
  const { prototype } = Class;
  for (let base = prototype; base !== Front.prototype; ) {
    base = Object.getPrototypeOf(base);
    for (const key of Reflect.ownKeys(base)) {
      const inherited: unknown = Object.getOwnPropertyDescriptor(base, key)?.value;
      if (typeof inherited !== 'function' || key === INSPECT || Object.hasOwn(prototype, key)) continue;
      const method = {
        [key](this: never, ...args: unknown[]): unknown {
          checkReceiver(this);
          return inherited.apply(this, args);
        },
      }[key as string];
      Object.defineProperty(method, 'length', { value: inherited.length });
      Object.defineProperty(prototype, key, { value: method, writable: true, configurable: true });
    }
  }
  return Class;
}
