// Makes the instance of a user's subclass that `clone`, `union` and their kin return. Only its constructor can give it
// its private fields, but we do not know that constructor's arguments. So it is called with none, and the store that
// the instance is to have waits here until the call reaches `super`.
import { type Front, findStore, type Store } from './front.js';
import { HANDLE, NOT_CLONEABLE } from './handle.js';

type EmptyStore = Store & { clear(): void };

let waiting: { readonly Subclass: unknown; readonly store: Store } | undefined;

/** The store for an instance of `Subclass`, if `emptyInstanceLike` is making one. */
export function takeWaitingStore(Subclass: unknown): Store | undefined {
  if (waiting === undefined || waiting.Subclass !== Subclass) return undefined;
  const { store } = waiting;
  waiting = undefined;
  return store;
}

/**
 * An instance of the subclass of `original`, with its own properties and the empty `store`. If the constructor cannot
 * do without arguments, the result is what `newBaseInstance` gives, with the subclass's prototype.
 */
export function emptyInstanceLike(original: Front, store: EmptyStore, newBaseInstance: () => Front): Front {
  const prototype = Object.getPrototypeOf(original);
  const copy = construct(prototype.constructor, store) ?? Object.setPrototypeOf(newBaseInstance(), prototype);
  for (const key of Reflect.ownKeys(original)) {
    // A function that the constructor has just made, such as an arrow function in a field, is bound to the copy.
    const isBound = typeof Object.getOwnPropertyDescriptor(copy, key)?.value === 'function';
    const descriptor = Object.getOwnPropertyDescriptor(original, key);
    if (isBound || key === HANDLE || key === NOT_CLONEABLE || !descriptor) continue;
    const unfrozen = { ...descriptor, configurable: true, ...('value' in descriptor && { writable: true }) };
    Reflect.defineProperty(copy, key, unfrozen);
  }
  return copy;
}

function construct(Subclass: new () => Front, store: EmptyStore): Front | undefined {
  const outer = waiting;
  waiting = { Subclass, store };
  try {
    const front = new Subclass();
    if (findStore(front) === store) {
      // The constructor may have added items.
      store.clear();
      return front;
    }
  } catch {
    // The caller makes an instance without the constructor.
  } finally {
    waiting = outer;
  }
  store.dispose();
  return undefined;
}
