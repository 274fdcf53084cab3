// Who frees a container that both C and JavaScript can reach.
import { Container } from '../container.js';
import { emptyShell } from '../own-types/own-class.js';
import { checkCount } from '../runtime/arguments.js';
import { outOfRange, wrongType } from '../runtime/errors.js';
import type { Heap } from '../runtime/heap.js';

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

/** Uses a container that C keeps owning. `dispose()` only ends the loan; end it before C frees or moves the struct. */
export function borrow<Instance extends Shared>(Class: new () => Instance, pointer: number): Instance {
  const container = shellFor(Class, pointer);
  container.hold(pointer | 0, undefined);
  return container as unknown as Instance;
}

/** Takes over a container whose struct C got from `malloc`. JavaScript now destroys and frees it. */
export function adopt<Instance extends Shared>(Class: new () => Instance, pointer: number): Instance {
  const container = shellFor(Class, pointer);
  const owned = ownedIn(container);
  if (owned.has(pointer | 0)) throw new Error(`JavaScript already owns the container at ${pointer >>> 0}`);
  owned.add(pointer | 0);
  container.hold(pointer | 0, container.binding.release);
  return container as unknown as Instance;
}

/** The pointer for C to use while JavaScript keeps the container alive and undisposed. */
export function pointerOf(container: Shared): number {
  ownedIn(container);
  return (container as Container<unknown>).live() >>> 0;
}

/** Gives the container to C, which must call its `Dtor` and `free`. The object is then as if disposed of. */
export function handOver(container: Shared): number {
  const pointer = pointerOf(container);
  const resource = container as Container<unknown>;
  const release = resource.letGo();
  if (!release) {
    resource.hold(pointer | 0, undefined);
    throw new Error(`This ${resource.binding.name} is borrowed, so JavaScript cannot hand it over`);
  }
  ownedIn(container).delete(pointer | 0);
  return pointer;
}

function ownedIn(container: unknown): Set<number> {
  const owned = container instanceof Container && ownedByHeap.get(container.heap);
  if (owned) return owned;
  throw wrongType('The container', 'of a class that attach() returned', container);
}

function shellFor(Class: new () => unknown, pointer: number): Container<unknown> {
  if (typeof Class !== 'function' || typeof Class.prototype?.toColumns !== 'function')
    throw wrongType('The class', 'one that attach() returned', Class);
  // Emscripten returns an address above 2 GiB as a negative number.
  const address = checkCount(
    'The pointer',
    pointer < 0 && (pointer | 0) === pointer ? pointer >>> 0 : pointer,
  );
  const container = emptyShell(() => new Class() as Container<unknown>);
  ownedIn(container);
  if (address === 0 || address % 4 !== 0 || address >= container.heap.u8.length)
    throw outOfRange('The pointer', `the address of a ${container.binding.name}`, pointer);
  return container;
}
