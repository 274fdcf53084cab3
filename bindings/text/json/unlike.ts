// Arrays of "unlike" objects, which each have different keys. They miss the JS engine's inline caches in our walker, so
// `JSON.stringify` writes them faster.
import { ITEM_VERBATIM } from '../../generated/text.js';
import { builtInClassOf } from '../rows/built-ins.js';
import { isJsonRefusal } from '../rows/rows.js';
import { putText } from '../rows/tape.js';

/** Only an array of this length or more is sampled. */
const SAMPLED_LENGTH = 512;
const SAMPLES = 16;
/** Texts are joined up to this length, because each copy to linear memory has a fixed cost. */
const RUN_UNITS = 16384;

export function hasUnlikeObjects(array: unknown[], length: number): boolean {
  if (length < SAMPLED_LENGTH) return false;
  const firstKeys = new Set<string>();
  for (let i = 0; i < SAMPLES; i++) {
    // This runs no getter.
    const value = Object.getOwnPropertyDescriptor(array, Math.floor((i * length) / SAMPLES))?.value;
    if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype)
      return false;
    const count = firstKeys.size;
    if (firstKeys.add(Object.keys(value)[0]).size === count) return false;
  }
  return true;
}

/** Lists each element after its bracket or comma. Those that `tryStringify` declines go to `walk`. */
export function putUnlikeElements(
  array: unknown[],
  length: number,
  walk: (element: unknown, index: number) => void,
): void {
  let run = '';
  for (let i = 0; i < length; i++) {
    const element = array[i];
    const json = tryStringify(element);
    if (json === undefined || run.length + json.length > RUN_UNITS) {
      putText(ITEM_VERBATIM, run);
      run = '';
    }
    if (json === undefined) walk(element, i);
    else run += (i === 0 ? '[' : ',') + json;
  }
  putText(ITEM_VERBATIM, run);
}

/**
 * Undefined where the walker is needed: it passes `toJSON` the element's index, says where a refused value is, and is
 * not limited by the longest string.
 */
function tryStringify(element: unknown): string | undefined {
  // Unlike `element.toJSON`, `Reflect.get` has no inline cache to miss.
  if (typeof element !== 'object' || element === null || Reflect.get(element, 'toJSON')) return undefined;
  try {
    const json = JSON.stringify(element);
    return json === '{}' && builtInClassOf(element) === 'Promise' ? undefined : json;
  } catch (error) {
    if (isJsonRefusal(error) || (error instanceof RangeError && error.message.includes('string length')))
      return undefined;
    throw error;
  }
}
