// Recognises the engine's own classes and methods, from any realm: a frame, a `vm` context or Jest's sandbox.

/** Their prototypes have no `Symbol.toStringTag`. */
const UNTAGGED = ['Boolean', 'Date', 'Error', 'Number', 'RegExp', 'String'];

/** The classes of boxed primitives, which JSON writes as the primitive and not by their keys. */
export const BOXES = ['BigInt', 'Boolean', 'Number', 'String'];

const namesByPrototype = /* @__PURE__ */ new WeakMap<object, string>();
let latestPrototype: object | null = null;
let latestName = '';

/** Whether `value` is the engine's own function of this name. */
export function isNative(value: unknown, name: string): boolean {
  const source = typeof value === 'function' ? Function.prototype.toString.call(value) : '';
  return (
    source.startsWith(`function ${name}() {`) && source.slice(0, -1).trimEnd().endsWith(' [native code]')
  );
}

/**
 * The built-in class that an object descends from, such as `'Date'` or `'Map'`, or else `''`.
 * It asks only the prototypes, because a proxy may throw when it is asked for a name that it does not know.
 */
export function builtInClassOf(object: object): string {
  const prototype = Object.getPrototypeOf(object);
  if (prototype === Object.prototype || prototype === null) return '';
  if (prototype !== latestPrototype) {
    latestName = namesByPrototype.get(prototype) ?? classify(prototype);
    latestPrototype = prototype;
  }
  return latestName;
}

/** The prototype nearest the root decides, so that a subclass with its own tag is still a Map or an Error. */
function classify(prototype: object): string {
  let name = '';
  for (let ancestor = prototype; ancestor !== null; ancestor = Object.getPrototypeOf(ancestor)) {
    const tag = Object.getOwnPropertyDescriptor(ancestor, Symbol.toStringTag)?.value;
    const maker = Object.getOwnPropertyDescriptor(ancestor, 'constructor')?.value;
    name = UNTAGGED.find((each) => isNative(maker, each)) ?? (typeof tag === 'string' ? tag : name);
  }
  namesByPrototype.set(prototype, name);
  return name;
}
