// Jest and Vitest compare two iterables in order, unless they are a Set or Map or have a marker of Immutable.js.
// Equal hash tables may differ in order, so they have that marker too. Immutable.js would then take them for its own.
// So the marker is true only for those two tools, which read it straight after the object's `Symbol.toStringTag`.

/** Both tools keep their matchers under this key. */
const MATCHERS = /* @__PURE__ */ Symbol.for('$$jest-matchers-object');

/** The object whose tag was read last. A microtask forgets it, so that it can be collected. */
let tagged: unknown;

function forget(): void {
  tagged = undefined;
}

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
        if (MATCHERS in globalThis) {
          if (tagged === undefined) Promise.resolve().then(forget);
          tagged = this;
        }
        return Reflect.get(inherited, Symbol.toStringTag, this);
      },
    },
    [`@@__IMMUTABLE_${as}__@@`]: {
      configurable: true,
      get() {
        const isComparing = tagged === this;
        forget();
        return isComparing;
      },
    },
    // `String(table)` reads the tag too, but is no comparison.
    toString: {
      configurable: true,
      writable: true,
      value(): string {
        const text = Object.prototype.toString.call(this);
        forget();
        return text;
      },
    },
  });
  return Class;
}
