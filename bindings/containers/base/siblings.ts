// Makes the containers that `clone`, `union` and their kin return, which must be of their receiver's own class.

import { fillOrDispose } from '../../module/fill-or-dispose.js';
import { type Front, findStore, isFrontProperty } from '../../object/front.js';
import type { FrontClass } from './binding.js';
import type { ContainerStore } from './container-store.js';

/** The store that the next instance of a class is to take, whatever arguments its constructor is given. */
let reserved: { readonly Class: unknown; readonly store: ContainerStore } | undefined;

/** Every constructor asks this, with `new.target`, before it makes a store from its arguments. */
export function reservedStore<Found extends ContainerStore>(Class: unknown): Found | undefined {
  return reserved === undefined ? undefined : (takeReserved(Class) as Found | undefined);
}

/** A new container of the class and types of `front`, whose store `fill` is given empty. */
export function siblingOf<Self extends Front, Own extends ContainerStore>(
  front: Self,
  own: Own,
  fill: (store: Own) => void,
): Self {
  own.live();
  const prototype = Object.getPrototypeOf(front);
  const { Class } = own.binding;
  const sibling = prototype === Class.prototype ? frontFor(Class, own.sibling()) : subclassLike(front, own);
  const store = findStore(sibling) as Own;
  fillOrDispose(store, () => fill(store));
  return sibling as Self;
}

function takeReserved(Class: unknown): ContainerStore | undefined {
  if (!reserved || reserved.Class !== Class) return undefined;
  const { store } = reserved;
  reserved = undefined;
  return store;
}

function frontFor(Class: FrontClass, store: ContainerStore): Front {
  const outer = reserved;
  reserved = { Class, store };
  try {
    return new Class();
  } finally {
    reserved = outer;
  }
}

/** An empty instance of a user's subclass, with the properties of `front`. */
function subclassLike(front: Front, own: ContainerStore): Front {
  const prototype = Object.getPrototypeOf(front);
  const sibling =
    constructed(prototype.constructor, own.sibling()) ??
    Object.setPrototypeOf(frontFor(own.binding.Class, own.sibling()), prototype);
  for (const key of Reflect.ownKeys(front)) {
    // A function that the constructor has just made, such as an arrow function in a field, is bound to the sibling.
    const isBound = typeof Object.getOwnPropertyDescriptor(sibling, key)?.value === 'function';
    const descriptor = Object.getOwnPropertyDescriptor(front, key);
    if (isBound || isFrontProperty(key) || !descriptor) continue;
    const thawed = { ...descriptor, configurable: true, ...('value' in descriptor && { writable: true }) };
    Reflect.defineProperty(sibling, key, thawed);
  }
  return sibling;
}

/** Only its constructor can give an instance private fields. Undefined if that cannot do without arguments. */
function constructed(Subclass: FrontClass, store: ContainerStore): Front | undefined {
  try {
    const front = frontFor(Subclass, store);
    if (findStore(front) === store) {
      store.clear();
      return front;
    }
  } catch {
    // The caller makes an instance without the constructor.
  }
  store.dispose();
  return undefined;
}
