// Date patterns: the numeric fields of Unicode's (UTS #35), with its rules for quoting.

import { checkString } from '../../checks/options.js';
import {
  FIELD_DAY,
  FIELD_HOUR,
  FIELD_MILLISECOND,
  FIELD_MINUTE,
  FIELD_MONTH,
  FIELD_OFFSET,
  FIELD_SECOND,
  FIELD_YEAR,
  MAX_OPTION_UNITS,
} from '../../generated/text.js';

export interface DatePattern {
  readonly source: string;
  /** Literal text, and the `FIELD_` code of each field. */
  readonly parts: readonly (string | number)[];
}

const FIELDS = /* @__PURE__ */ new Map([
  ['yyyy', FIELD_YEAR],
  ['MM', FIELD_MONTH],
  ['dd', FIELD_DAY],
  ['HH', FIELD_HOUR],
  ['mm', FIELD_MINUTE],
  ['ss', FIELD_SECOND],
  ['SSS', FIELD_MILLISECOND],
  ['XXX', FIELD_OFFSET],
]);

export const ISO_WITH_OFFSET = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";

/** `name` is that of the option, for messages. */
export function parsePattern(name: string, given: unknown): DatePattern {
  const source = checkString(
    name,
    given,
    ({ length }) => length > 0 && length <= MAX_OPTION_UNITS,
    `a pattern such as 'yyyy-MM-dd', of up to ${MAX_OPTION_UNITS} units`,
  );
  const parts: (string | number)[] = [];
  let isQuoted = false;
  for (let at = 0, end = 1; at < source.length; at = end++) {
    const unit = source[at];
    if (unit === "'" && source[end] !== "'") {
      isQuoted = !isQuoted;
    } else if (!isQuoted && isLetter(unit)) {
      while (source[end] === unit) end++;
      parts.push(fieldOf(name, source.slice(at, end)));
    } else {
      // Two quotes stand for one.
      if (unit === "'") end++;
      parts.push(typeof parts.at(-1) === 'string' ? parts.pop() + unit : unit);
    }
  }
  if (isQuoted) throw new RangeError(`${name} has a single quote that is never closed; write '' for one`);
  return { source, parts };
}

function isLetter(unit: string): boolean {
  return (unit >= 'a' && unit <= 'z') || (unit >= 'A' && unit <= 'Z');
}

function fieldOf(name: string, letters: string): number {
  const field = FIELDS.get(letters);
  if (field !== undefined) return field;
  throw new RangeError(
    `${name} has "${letters}", which is none of ${[...FIELDS.keys()].join(' ')}. Put other letters in single quotes`,
  );
}
