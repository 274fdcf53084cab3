import { wrongType } from '../runtime/errors.js';

/** Refuses anything but an object with some of the `known` keys: a misspelt option must not pass for safety. */
export function checkOptions(
  what: string,
  options: unknown,
  known: readonly string[],
): Record<string, unknown> {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw wrongType(what, 'an object', options);
  for (const key in options) {
    if (!known.includes(key))
      throw new TypeError(`${what} may have only ${known.join(', ')}, not ${JSON.stringify(key)}`);
  }
  return options as Record<string, unknown>;
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw wrongType(name, 'a boolean', value);
  return value;
}
