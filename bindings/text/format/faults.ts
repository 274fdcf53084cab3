// Turns the `Fault` struct, in which C says why a format failed, into an error.

import { outOfRange, wrongType } from '../../checks/errors.js';
import {
  FAULT_ARGUMENT_OFFSET,
  FAULT_CACHE_FULL,
  FAULT_COUNT_TOO_LARGE,
  FAULT_END_OFFSET,
  FAULT_EXTRA_ARGUMENT,
  FAULT_KIND_OFFSET,
  FAULT_LONE_SURROGATE,
  FAULT_MISSING_ARGUMENT,
  FAULT_NEEDS_CHARACTER,
  FAULT_NEEDS_COUNT,
  FAULT_NEEDS_DIGITS,
  FAULT_NEEDS_INTEGER,
  FAULT_NEEDS_NUMBER,
  FAULT_NEEDS_TEXT,
  FAULT_NUMBERED_ARGUMENT,
  FAULT_OUT_OF_MEMORY,
  FAULT_ROW_OFFSET,
  FAULT_START_OFFSET,
  FAULT_TOO_MANY_ARGUMENTS,
  FAULT_TOO_MANY_DIGITS,
  FAULT_UNFINISHED,
  FAULT_UNKNOWN_CONVERSION,
  FAULT_WRITES_MEMORY,
  FAULT_WRONG_ESCAPE,
  FAULT_WRONG_MODIFIER,
  MAX_ARGUMENTS,
  MAX_COUNT,
  MAX_ROUNDED_DIGITS,
} from '../../generated/text.js';
import { PRINTABLE } from '../rows/values.js';
import { abandonCall, heap, workspace } from '../storage/engine.js';

const BAD_SYNTAX: Readonly<Record<number, string>> = {
  [FAULT_UNFINISHED]: 'is unfinished; write %% for a percent sign',
  [FAULT_UNKNOWN_CONVERSION]: 'has no known conversion; write %% for a percent sign',
  [FAULT_WRITES_MEMORY]: 'is not supported, because %n writes to memory',
  [FAULT_NUMBERED_ARGUMENT]: 'is not supported, because arguments cannot be numbered',
  [FAULT_WRONG_MODIFIER]: 'has a length modifier that its conversion does not take',
  [FAULT_WRONG_ESCAPE]:
    'has a wrong escape; %s takes {html}, {json}, {url}, {csv} or {csv:defuse}, and %f takes {round}',
};

const PASSED_LIMITS: Readonly<Record<number, string>> = {
  [FAULT_COUNT_TOO_LARGE]: `has a width or precision above ${MAX_COUNT}`,
  [FAULT_TOO_MANY_DIGITS]: `rounds to more than ${MAX_ROUNDED_DIGITS} digits`,
  [FAULT_TOO_MANY_ARGUMENTS]: `passes the limit of ${MAX_ARGUMENTS} arguments`,
};

/** For each fault, what was expected, and then the types whose values get a RangeError instead of a TypeError. */
const NEEDS: Readonly<Record<number, readonly string[]>> = {
  [FAULT_NEEDS_INTEGER]: ['a whole number from -(2 ** 63) to 2 ** 64 - 1', 'number', 'bigint'],
  [FAULT_NEEDS_NUMBER]: ['a number'],
  [FAULT_NEEDS_CHARACTER]: ['a code point or a string of one', 'number', 'bigint', 'string'],
  [FAULT_NEEDS_TEXT]: [PRINTABLE],
  [FAULT_NEEDS_COUNT]: [
    `a width or precision: a whole number from -${MAX_COUNT} to ${MAX_COUNT}`,
    'number',
    'bigint',
  ],
  [FAULT_NEEDS_DIGITS]: [`a precision of up to ${MAX_ROUNDED_DIGITS}`, 'number', 'bigint'],
};

/** The arguments of the call that failed. */
export interface Supply {
  readonly noun: 'argument' | 'column';
  readonly count: number;
  /** How a message names a value, and the value. `row` counts from the start of the batch. */
  at(argument: number, row: number): readonly [what: string, value: unknown];
}

function field(offset: number): number {
  return heap.u32[(workspace.fault + offset) >>> 2];
}

export function isCacheFull(): boolean {
  return field(FAULT_KIND_OFFSET) === FAULT_CACHE_FULL;
}

function directiveOf(format: string): string {
  const start = field(FAULT_START_OFFSET);
  const text = format.slice(start, Math.min(field(FAULT_END_OFFSET), start + 40));
  return `${JSON.stringify(text)} at position ${start} of the format`;
}

export function parseError(format: string): Error {
  const kind = field(FAULT_KIND_OFFSET);
  const subject = `The directive ${directiveOf(format)}`;
  if (kind in PASSED_LIMITS) return new RangeError(`${subject} ${PASSED_LIMITS[kind]}`);
  return new SyntaxError(`${subject} ${BAD_SYNTAX[kind]}`);
}

/** The class is the one that `encodeURIComponent` throws. */
export function loneSurrogateError(what: string): URIError {
  return new URIError(`${what} has a lone surrogate, which a URL cannot hold`);
}

/** The error for the last fault, after freeing what the call left behind. `format` is undefined for `appendJoin`. */
export function runError(format: string | undefined, { noun, count, at }: Supply): Error {
  abandonCall();
  const kind = field(FAULT_KIND_OFFSET);
  const argument = field(FAULT_ARGUMENT_OFFSET);
  if (kind === FAULT_OUT_OF_MEMORY) return heap.outOfMemory();
  if (kind === FAULT_EXTRA_ARGUMENT) {
    const takes = `${argument} ${noun}${argument === 1 ? '' : 's'}`;
    return new TypeError(
      `The format takes ${takes} but got ${count}; ${noun} ${argument + 1} has no directive`,
    );
  }
  const place = format === undefined ? '' : `, for ${directiveOf(format)},`;
  if (kind === FAULT_MISSING_ARGUMENT)
    return new TypeError(`The format's ${noun} ${argument + 1}${place} is missing`);
  const [what, value] = at(argument, field(FAULT_ROW_OFFSET));
  if (kind === FAULT_LONE_SURROGATE) return loneSurrogateError(what + place);
  const [expected, ...types] = NEEDS[kind];
  return (types.includes(typeof value) ? outOfRange : wrongType)(what + place, expected, value);
}
