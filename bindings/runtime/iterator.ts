/** A base class that gives an iterator `Symbol.iterator` and whichever iterator helpers the engine has. */
export const BaseIterator = /* @__PURE__ */ (() => {
  function BaseIterator(): void {}
  BaseIterator.prototype = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
  return BaseIterator as unknown as abstract new <T>() => ArrayIterator<T>;
})();

/** The one iterator helper that a range has on every engine, and so with every library of TypeScript. */
export interface HasForEach<Item> {
  forEach(callback: (item: Item, index: number) => void): void;
}
