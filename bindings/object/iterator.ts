import { wrongType } from '../checks/errors.js';
import { addSelfHandle, handleOf } from './handle.js';

/** A base class that gives an iterator `Symbol.iterator` and whichever iterator helpers the engine has. */
const BaseIterator = /* @__PURE__ */ (() => {
  function BaseIterator(): void {}
  BaseIterator.prototype = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
  return BaseIterator as unknown as abstract new <T>() => ArrayIterator<T>;
})();

/**
 * @internal The base of the iterators that users get. A subclass keeps its state in private fields, which freezing
 * leaves alone. A proxy has none, so `next` starts with `if (!(#field in this)) return nextBehind(this, Class)`.
 */
export abstract class FrontIterator<T> extends BaseIterator<T> {
  constructor() {
    super();
    addSelfHandle(this);
  }

  /** Vue does not proxy, and lodash does not copy, an object with a tag that they do not know. */
  override get [Symbol.toStringTag](): string {
    return 'Iterator';
  }
}

/** @internal The iterator for a method whose `this` is not the iterator itself. */
export function iteratorBehind<Found>(
  receiver: unknown,
  Class: abstract new (...args: never) => Found,
): Found {
  const owner = handleOf(receiver);
  if (owner !== receiver && owner instanceof Class) return owner;
  throw wrongType("The receiver of an iterator's method", 'an iterator of the same kind', receiver);
}

/** @internal */
export function nextBehind<T>(
  receiver: unknown,
  Class: abstract new (...args: never) => FrontIterator<T>,
): IteratorResult<T, undefined> {
  return iteratorBehind(receiver, Class).next();
}

/** A tree's range has its own `forEach`, so its type has it even where TypeScript's `lib` lacks iterator helpers. */
export interface HasForEach<Item> {
  forEach(callback: (item: Item, index: number) => void): void;
}
