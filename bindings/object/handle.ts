// The one visible property by which an object is found through a proxy. Tools that walk, freeze or compare objects
// see only a serial number or `contents` in it, so they cannot touch the store.

interface Described {
  snapshot(): unknown;
}

/** The property's name. It is no symbol, because `assert.deepEqual` and `toMatchObject` would skip that. */
export const HANDLE = 'wasm-collections handle';
/** The name of a front's other property, which `structuredClone` refuses. */
export const NOT_CLONEABLE = 'not cloneable';
/** Names the method by which a front or a handle is asked to `lend` its store. */
export const LEND: unique symbol = /* @__PURE__ */ Symbol('lend');

let lastSerial = 0;
/** The store is passed here and not as a result, so that no method returns it and no deep proxy wraps it. */
let lent: object | undefined;

/**
 * A handle starts with a serial number, so that no two are deeply equal. A getter for the contents would cost more
 * than all the rest of a construction, so it replaces the number only when a tool reads the tag, which `node:assert`,
 * chai, Jest and Vitest do before they compare properties.
 */
export class Handle {
  readonly #store: Described;
  serial: number;

  constructor(store: Described) {
    this.#store = store;
    this.serial = ++lastSerial;
  }

  /** Vue does not proxy, and lodash does not copy, an object with a tag that they do not know. */
  get [Symbol.toStringTag](): string {
    Handle.showContents(this);
    return 'Handle';
  }

  /** Vitest's `toMatchObject` reads this before the properties, and the tag only after. */
  get asymmetricMatch(): undefined {
    Handle.showContents(this);
    return undefined;
  }

  [LEND](): void {
    if (#store in this) lend(this.#store);
  }

  private static showContents(handle: object): void {
    if (!(#store in handle && Object.hasOwn(handle, 'serial'))) return;
    const get = (): unknown => handle.#store.snapshot();
    if (Reflect.defineProperty(handle, 'contents', { get, enumerable: true }))
      Reflect.deleteProperty(handle, 'serial');
  }
}

export function lend(store: object): void {
  lent = store;
}

/** Asks the front itself, and failing that, as for a proxy, its handle. A tool's copy of a handle has no store. */
export function storeOf(front: { [LEND](): void }): object | undefined {
  lent = undefined;
  front[LEND]();
  if (lent === undefined) (handleOf(front) as Partial<Handle> | undefined)?.[LEND]?.();
  const store = lent;
  lent = undefined;
  return store;
}

/**
 * The handle of a cursor or iterator, which must cost no allocation: the object itself. Beside it goes a serial
 * number, so that no two are deeply equal.
 */
export function addSelfHandle(owner: object): void {
  const properties = owner as Record<string, unknown>;
  properties['wasm-collections serial'] = ++lastSerial;
  properties[HANDLE] = owner;
}

/** The handle of the object that `proxy` stands for, if any. A deep proxy wraps a value, but not a descriptor's. */
export function handleOf(proxy: unknown): object | undefined {
  for (let object = Object(proxy); object !== null; object = Object.getPrototypeOf(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, HANDLE);
    if (descriptor) return Object(descriptor.value);
  }
  return undefined;
}
