import { outOfRange, wrongType } from './errors.js';

/** Accepts only an object whose keys are all `known`, so that a misspelt safety option is not silently ignored. */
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

export function checkString(
  name: string,
  value: unknown,
  isValid: (text: string) => boolean,
  expected: string,
): string {
  if (typeof value === 'string' && isValid(value)) return value;
  throw (typeof value === 'string' ? outOfRange : wrongType)(name, expected, value);
}

export function checkChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const quoted = choices.map((choice) => `'${JSON.stringify(choice).slice(1, -1)}'`);
  const expected = `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}`;
  throw (typeof value === 'string' ? outOfRange : wrongType)(name, expected, value);
}
