// The JSON of an object in a cell. `JSON.stringify` alone would write `{}` for a Set, a Map or an Error.
import { builtInClassOf } from '../built-ins.js';
import { isJsonRefusal } from '../rows.js';

/** They have no keys, but JSON writes what they hold. */
const BOXES = ['Boolean', 'Number', 'BigInt', 'String'];
const CURES: Readonly<Record<string, string>> = {
  Promise: 'await it first',
  ArrayBuffer: 'make it a Uint8Array, and pass the option binary',
};

/** An object of which JSON would keep nothing. */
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
    // A replacer makes the engine several times slower, so it is used only where something would be lost.
    if (builtInClassOf(value) === '' || 'toJSON' in value) {
      const json = JSON.stringify(value);
      if (!json?.includes('{}')) return json;
    }
    return stringifyWithBuiltIns(value);
  } catch (cause) {
    if (cause instanceof Opaque) {
      const { className } = cause;
      const cure = Object.hasOwn(CURES, className) ? CURES[className] : 'give the column a format';
      throw new TypeError(`CSV cannot hold the ${className} in ${nameOf(column)}; ${cure}`);
    }
    if (!isJsonRefusal(cause)) throw cause;
    throw new TypeError(`The object in ${nameOf(column)} has no JSON: ${cause.message}`, { cause });
  }
}

function stringifyWithBuiltIns(root: object): string | undefined {
  // The engine finds a cycle only if a collection gives the same array each time.
  const arrays = new Map<object, unknown[]>();
  return JSON.stringify(root, (_, value) => {
    const className = typeof value === 'object' && value !== null ? builtInClassOf(value) : '';
    if (className === '' || BOXES.includes(className)) return value;
    if (className === 'Error' || className === 'RegExp') return String(value);
    if (className === 'Set' || className === 'Map') {
      if (!arrays.has(value)) arrays.set(value, [...value]);
      return arrays.get(value);
    }
    if (className === 'Promise' || Object.keys(value).length === 0) throw new Opaque(className);
    return value;
  });
}
