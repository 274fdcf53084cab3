// The one visible property by which a front reaches its store, also through a proxy. Tools that walk, freeze or
// compare objects find only `contents` in it, so they cannot touch the store, and equal contents compare equal.

interface Described {
  snapshot(): unknown;
}

/** The property's name. It is no symbol, because `assert.deepEqual` and `toMatchObject` would skip that. */
export const HANDLE = 'wasm-collections handle';

const SERIAL = 'wasm-collections serial';
let lastSerial = 0;

const LEND = /* @__PURE__ */ Symbol('lend');
/** The store is passed here and not as a result, because a deep proxy would wrap a result. */
let lent: object | undefined;

class Handle {
  readonly #store: Described;

  constructor(store: Described) {
    this.#store = store;
  }

  /** Vue does not proxy, and lodash does not copy, an object with a tag that they do not know. */
  get [Symbol.toStringTag](): string {
    return 'Handle';
  }

  static lend(handle: Handle): void {
    lent = handle.#store;
  }

  /** Defining an accessor costs more than all the rest of a construction, so it waits until someone looks. */
  static withContents(handle: Handle): Handle {
    const get = (): unknown => handle.#store.snapshot();
    if (Object.hasOwn(handle, 'contents')) return handle;
    return Object.defineProperty(handle, 'contents', { get, enumerable: true });
  }
}

const TRAPS: ProxyHandler<Handle> = {
  get: (handle, key) => (key === LEND ? Handle.lend(handle) : Reflect.get(Handle.withContents(handle), key)),
  has: (handle, key) => key in Handle.withContents(handle),
  ownKeys: (handle) => Reflect.ownKeys(Handle.withContents(handle)),
  getOwnPropertyDescriptor: (handle, key) =>
    Reflect.getOwnPropertyDescriptor(Handle.withContents(handle), key),
  preventExtensions: (handle) => Reflect.preventExtensions(Handle.withContents(handle)),
};

export function handleFor(store: Described): object {
  return new Proxy(new Handle(store), TRAPS);
}

/** Undefined unless `front` has a handle or a proxy of one; a copy that some tool has made will not do. */
export function storeOfHandle(front: object): object | undefined {
  const handle: unknown = Reflect.get(front, HANDLE);
  lent = undefined;
  Reflect.get(Object(handle), LEND);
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
  properties[SERIAL] = ++lastSerial;
  properties[HANDLE] = owner;
}

/** The cursor or iterator that `proxy` stands for, if any. A deep proxy wraps a value, but not a descriptor's. */
export function ownerBehind(proxy: unknown): object | undefined {
  for (let object = Object(proxy); object !== null; object = Object.getPrototypeOf(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, HANDLE);
    if (descriptor) return Object(descriptor.value);
  }
  return undefined;
}
