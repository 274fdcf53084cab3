// The handle is the one visible property of an object that stands for its store. It serves two kinds of outsider: a
// proxy finds the store through it, and a test tool that compares properties sees the contents in it. Neither can
// touch the store, which is in a private field.

interface Described {
  snapshot(): unknown;
}

/** The property's name. It is no symbol, because `assert.deepEqual` and `toMatchObject` would skip that. */
export const HANDLE = 'wasm-collections handle';
/** The name of a front's other property, which `structuredClone` refuses. */
export const NOT_CLONEABLE = 'not cloneable';

let lastSerial = 0;
let privateStoreOf: (handle: object) => Described | undefined;

/**
 * A handle starts with only a serial number, so that no two are deeply equal. Defining a getter for the contents would
 * cost more than all the rest of a construction. So the getter replaces the number only when a tool reads
 * `Symbol.toStringTag`, which `node:assert`, chai, Jest and Vitest do before they compare properties.
 */
export class Handle {
  readonly #store: Described;
  serial: number;

  // A static method would give users a way to the store.
  static {
    privateStoreOf = (handle) => (#store in handle ? handle.#store : undefined);
  }

  constructor(store: Described) {
    this.#store = store;
    this.serial = ++lastSerial;
  }

  /** Vue does not proxy, and lodash does not copy, an object with a tag that they do not know. */
  get [Symbol.toStringTag](): string {
    showContents(this);
    return 'Handle';
  }

  /** Vitest's `toMatchObject` reads this before the properties, and the tag only after. */
  get asymmetricMatch(): undefined {
    showContents(this);
    return undefined;
  }
}

function showContents(handle: object): void {
  const store = privateStoreOf(handle);
  if (!store || !Object.hasOwn(handle, 'serial')) return;
  if (Reflect.defineProperty(handle, 'contents', { get: () => store.snapshot(), enumerable: true }))
    Reflect.deleteProperty(handle, 'serial');
}

/** Undefined for anything but a handle. A tool's copy of one has no store. */
export function storeInHandle(handle: object | undefined): object | undefined {
  return handle && privateStoreOf(handle);
}

/**
 * A cursor or iterator is its own handle, which saves an allocation. It gets a serial number too, so that no two are
 * deeply equal.
 */
export function addSelfHandle(owner: object): void {
  const properties = owner as Record<string, unknown>;
  properties['wasm-collections serial'] = ++lastSerial;
  properties[HANDLE] = owner;
}

/** The handle of the object that `proxy` stands for. It reads the descriptor, whose value deep proxies do not wrap. */
export function handleOf(proxy: unknown): object | undefined {
  for (let object = Object(proxy); object !== null; object = Object.getPrototypeOf(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, HANDLE);
    if (descriptor) return Object(descriptor.value);
  }
  return undefined;
}
