// The JSON of an object in a cell. `JSON.stringify` alone would write `{}` for a Set, a Map or an Error.
import { BOXES, builtInClassOf } from '../rows/built-ins.js';
import { isJsonRefusal } from '../rows/rows.js';

const ADVICE: Readonly<Record<string, string>> = {
  Promise: 'await it first',
  ArrayBuffer: 'make it a Uint8Array, and pass the option binary',
};

/** Thrown for a built-in object, such as a Promise, whose JSON would be `{}` and so lose its contents. */
class Opaque {
  readonly className: string;

  constructor(className: string) {
    this.className = className;
  }
}

/** Undefined where `JSON.stringify` gives that. `nameOf(column)` names the cell, for a message. */
export function jsonOfCell(
  value: object,
  column: number,
  nameOf: (column: number) => string,
): string | undefined {
  try {
    // A replacer makes `JSON.stringify` several times slower, so it is used only where data would otherwise be lost.
    if (isCollectionOrError(value)) return stringifyWithBuiltIns(value);
    const json = JSON.stringify(value);
    return json !== undefined && hasEmptyObject(json) && mayHoldBuiltIn(value)
      ? stringifyWithBuiltIns(value)
      : json;
  } catch (cause) {
    if (cause instanceof Opaque) {
      const { className } = cause;
      const advice = Object.hasOwn(ADVICE, className) ? ADVICE[className] : 'give the column a format';
      throw new TypeError(`CSV cannot hold the ${className} in ${nameOf(column)}; ${advice}`);
    }
    if (!isJsonRefusal(cause)) throw cause;
    throw new TypeError(`The object in ${nameOf(column)} has no JSON: ${cause.message}`, { cause });
  }
}

/** An Error, Map or Set may have own keys, so `hasEmptyObject` would not always detect one. */
function isCollectionOrError(value: object): boolean {
  if (value instanceof Object) return value instanceof Error || value instanceof Map || value instanceof Set;
  return builtInClassOf(value) !== '';
}

/** Searching for one character is much quicker than for two, and most cells have no `}` before their end. */
function hasEmptyObject(json: string): boolean {
  const close = json[0] === '"' ? -1 : json.indexOf('}');
  return close > 0 && (json[close - 1] === '{' || (close < json.length - 1 && json.includes('{}', close)));
}

/** False if `value` is surely plain data. The recursion ends, because `JSON.stringify` has found no cycle in it. */
function mayHoldBuiltIn(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || value instanceof Date) return false;
  if ('toJSON' in value) return true;
  if (Array.isArray(value)) return value.some(mayHoldBuiltIn);
  let isEmpty = true;
  for (const key in value) {
    // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for...in`, V8 optimises only this form away.
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    if (mayHoldBuiltIn((value as Record<string, unknown>)[key])) return true;
    isEmpty = false;
  }
  return isEmpty && builtInClassOf(value) !== '';
}

function stringifyWithBuiltIns(root: object): string | undefined {
  // `JSON.stringify` detects a cycle through a Set or Map only if that is replaced by the same array each time.
  const arrays = new Map<object, unknown[]>();
  return JSON.stringify(root, (_, value) => {
    const className = typeof value === 'object' && value !== null ? builtInClassOf(value) : '';
    if (className === '' || BOXES.includes(className)) return value;
    // A nested built-in with own keys is not written as `{}`, so by itself it never triggers this replacer. Leave it
    // alone here too, so that its JSON does not depend on what else the cell holds.
    if (value !== root && className !== 'Promise' && Object.keys(value).length > 0) return value;
    if (className === 'Error' || className === 'RegExp') return String(value);
    if (className === 'Set' || className === 'Map') {
      if (!arrays.has(value)) arrays.set(value, [...value]);
      return arrays.get(value);
    }
    if (className === 'Promise' || Object.keys(value).length === 0) throw new Opaque(className);
    return value;
  });
}
