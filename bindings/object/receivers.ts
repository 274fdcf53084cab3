import { Front } from './front.js';
import { INSPECT } from './printable.js';

/**
 * @internal Makes each method that `Class` inherits refuse the objects of other classes, as built-in methods do.
 * Without it, `HashMap.prototype.clear.call(aHashSet)` would clear the set, since the two share that function.
 * It only adds the call of `checkReceiver`: what runs next is the inherited method. A class that declares a method
 * itself, as it does all hot ones, checks there.
 */
export function checkingReceivers(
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
