/** A base class that gives an iterator `Symbol.iterator` and whichever iterator helpers the engine has. */
export const BaseIterator = /* @__PURE__ */ (() => {
  function BaseIterator(): void {}
  BaseIterator.prototype = Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]()));
  return BaseIterator as unknown as abstract new <T>() => ArrayIterator<T>;
})();
