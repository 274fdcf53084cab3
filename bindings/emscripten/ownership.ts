// Who frees a container that both C and JavaScript can reach.

import { checkCount } from '../checks/arguments.js';
import { outOfRange, wrongType } from '../checks/errors.js';
import { ContainerStore } from '../containers/base/container-store.js';
import type { Heap } from '../module/heap.js';
import { findStore } from '../object/front.js';
import { emptied, IS_OWN_CLASS } from '../own-types/own-class.js';

/** An instance of a class from `attach`. */
export interface Shared extends Iterable<unknown> {
  dispose(): void;
}

/** For each attached module, the addresses of the structs that JavaScript will free. */
const ownedByHeap = /* @__PURE__ */ new WeakMap<Heap, Set<number>>();

/** @internal The exports, with those that make and free a struct keeping a record of it. */
export function trackOwnership(heap: Heap, exports: Record<string, unknown>, prefix: string): object {
  const owned = new Set<number>();
  ownedByHeap.set(heap, owned);
  const tracked = { ...exports };
  for (const name of Object.keys(exports)) {
    const [, action] = /^[A-Z][A-Za-z]*(Create|Delete)$/.exec(name.slice(prefix.length)) ?? [];
    const call = exports[name] as (...args: number[]) => number;
    if (action === 'Create') {
      tracked[name] = (type: number): number => {
        const address = call(type) | 0;
        if (address !== 0) owned.add(address);
        return address;
      };
    } else if (action === 'Delete' && `${name.slice(0, -action.length)}Create` in exports) {
      tracked[name] = (type: number, address: number): void => {
        owned.delete(address);
        call(type, address);
      };
    }
  }
  return tracked;
}

/** Uses a container that C keeps owning. `dispose()` frees nothing; call it before C frees or moves the struct. */
export function borrow<Instance extends Shared>(Class: new () => Instance, pointer: number): Instance {
  const { container, store } = withoutStruct(Class, pointer);
  store.hold(pointer | 0, undefined);
  return container;
}

/** Takes over a container whose struct C got from `malloc`. JavaScript now destroys and frees it. */
export function adopt<Instance extends Shared>(Class: new () => Instance, pointer: number): Instance {
  const { container, store, owned } = withoutStruct(Class, pointer);
  if (owned.has(pointer | 0)) throw new Error(`JavaScript already owns the container at ${pointer >>> 0}`);
  owned.add(pointer | 0);
  store.hold(pointer | 0, store.binding.release);
  return container;
}

/** The pointer for C to use while JavaScript keeps the container alive and undisposed. */
export function pointerOf(container: Shared): number {
  return attached(container).store.live() >>> 0;
}

/** Gives the container to C, which must call its `Dtor` and `free`. The object is then as if disposed of. */
export function handOver(container: Shared): number {
  const { store, owned } = attached(container);
  const address = store.live();
  if (!store.letGo()) {
    store.hold(address, undefined);
    throw new Error(`This ${store.name} is borrowed, so JavaScript cannot hand it over`);
  }
  owned.delete(address);
  return address >>> 0;
}

interface Attached {
  readonly store: ContainerStore;
  readonly owned: Set<number>;
}

function attached(container: unknown): Attached {
  const store = findStore(container);
  const owned = store instanceof ContainerStore && ownedByHeap.get(store.heap);
  if (owned) return { store, owned };
  throw wrongType('The container', 'of a class that attach() returned', container);
}

/** A new instance of `Class` that is ready to hold the struct at `pointer`. */
function withoutStruct<Instance>(
  Class: new () => Instance,
  pointer: number,
): Attached & { container: Instance } {
  if (typeof Class !== 'function' || !(IS_OWN_CLASS in Class))
    throw wrongType('The class', 'one that attach() returned', Class);
  // Emscripten returns an address above 2 GiB as a negative number.
  const address = checkCount(
    'The pointer',
    pointer < 0 && (pointer | 0) === pointer ? pointer >>> 0 : pointer,
  );
  const container = new Class();
  emptied(container);
  const { store, owned } = attached(container);
  if (address === 0 || address % 4 !== 0 || address >= store.heap.u8.length)
    throw outOfRange('The pointer', `the address of a ${store.name}`, pointer);
  return { container, store, owned };
}
