// C formats dates several times as fast as the JS engine, but is used only if the Date's methods are the built-in ones.
import { builtInClassOf, isNative } from '../rows/built-ins.js';

/** The time values of Dates lie within this many milliseconds of 1970. */
export const MAX_TIME = 8.64e15;

/** Tells whether a function is the engine's method of this name, in any realm. It remembers the last answer. */
function builtInTest(name: string): (method: unknown) => boolean {
  let known: unknown;
  let isBuiltIn = false;
  return (method) => {
    if (method !== known) {
      isBuiltIn = isNative(method, name);
      known = method;
    }
    return isBuiltIn;
  };
}

const isBuiltInToJson = /* @__PURE__ */ builtInTest('toJSON');
const isBuiltInToIsoString = /* @__PURE__ */ builtInTest('toISOString');
const { getTime, valueOf: dateValueOf, [Symbol.toPrimitive]: dateToPrimitive } = Date.prototype;

/** The time value of a Date from any realm, and undefined for any other object. */
export function timeOf(value: object): number | undefined {
  const isDate = value instanceof Date || (!(value instanceof Object) && builtInClassOf(value) === 'Date');
  if (!isDate) return undefined;
  try {
    return getTime.call(value);
  } catch {
    // A proxy of a Date, or an object that only inherits from one.
    return undefined;
  }
}

export function hasBuiltInIsoString(date: Date): boolean {
  return isBuiltInToIsoString(date.toISOString);
}

/** The time value of a Date whose `toJSON` would do nothing unusual, and undefined for any other object. */
export function timeForJson(value: object, toJson: unknown): number | undefined {
  if (!(value instanceof Date) || !isBuiltInToJson(toJson) || !hasBuiltInIsoString(value)) return undefined;
  return value.valueOf === dateValueOf && value[Symbol.toPrimitive] === dateToPrimitive
    ? timeOf(value)
    : undefined;
}
