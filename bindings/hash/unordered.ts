// Jest and Vitest compare two iterables in order, unless they are a Set or Map or bear a mark of Immutable.js.
// Equal hash tables differ in order, so they bear that mark too. Immutable.js would take them for its own, so the
// mark shows only to those two tools, which read it straight after the tag.

/** Both tools keep their matchers under this key. */
const MATCHERS = /* @__PURE__ */ Symbol.for('$$jest-matchers-object');

let wasTagRead = false;

/** Has Jest and Vitest compare instances of `Class` as they do a `Set` or, if it is keyed, a `Map`. */
export function comparedUnordered<Class extends { prototype: object }>(
  Class: Class,
  as: 'SET' | 'KEYED',
): Class {
  const inherited = Object.getPrototypeOf(Class.prototype);
  Object.defineProperties(Class.prototype, {
    [Symbol.toStringTag]: {
      configurable: true,
      get() {
        wasTagRead = MATCHERS in globalThis;
        return Reflect.get(inherited, Symbol.toStringTag, this);
      },
    },
    [`@@__IMMUTABLE_${as}__@@`]: {
      configurable: true,
      get() {
        const isComparing = wasTagRead;
        wasTagRead = false;
        return isComparing;
      },
    },
  });
  return Class;
}
