// Turns C's account of a failed format into an error. wasm/modules/text/format.h numbers the kinds.
import {
  FAULT_ARGUMENT_OFFSET,
  FAULT_END_OFFSET,
  FAULT_KIND_OFFSET,
  FAULT_ROW_OFFSET,
  FAULT_START_OFFSET,
} from '../generated/text.js';
import { outOfRange, wrongType } from '../runtime/errors.js';
import { MAX_CELLS } from './cells.js';
import { abandonCall, heap, workspace } from './engine.js';
import { PRINTABLE } from './values.js';

const OUT_OF_MEMORY = 1;
const CACHE_FULL = 2;
const FIRST_SYNTAX = 3;
const COUNT_TOO_LARGE = 9;
const TOO_MANY_ARGUMENTS = 10;
const MISSING_ARGUMENT = 11;
const EXTRA_ARGUMENT = 12;
const FIRST_NEED = 13;

const SYNTAX = [
  'is unfinished; write %% for a percent sign',
  'has no known conversion; write %% for a percent sign',
  'is not supported, because %n writes to memory',
  'is not supported, because arguments cannot be numbered',
  'has a length modifier that its conversion does not take',
  'has a wrong escape; only %s takes one, of {html}, {json}, {csv} and {csv:defuse}',
];

/** What the argument had to be, and the types that could have been that. */
const NEEDS = [
  ['a whole number from -(2 ** 63) to 2 ** 64 - 1', 'number', 'bigint'],
  ['a number'],
  ['a code point or a string of one', 'number', 'bigint', 'string'],
  [PRINTABLE],
  ['a width or precision: a whole number from -1000000 to 1000000', 'number', 'bigint'],
];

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
  return field(FAULT_KIND_OFFSET) === CACHE_FULL;
}

function directiveOf(format: string): string {
  const start = field(FAULT_START_OFFSET);
  const text = format.slice(start, Math.min(field(FAULT_END_OFFSET), start + 40));
  return `${JSON.stringify(text)} at position ${start} of the format`;
}

export function parseError(format: string): Error {
  const kind = field(FAULT_KIND_OFFSET);
  const subject = `The directive ${directiveOf(format)}`;
  if (kind === COUNT_TOO_LARGE) return new RangeError(`${subject} has a width or precision above 1000000`);
  if (kind === TOO_MANY_ARGUMENTS)
    return new RangeError(`${subject} passes the limit of ${MAX_CELLS} arguments`);
  return new SyntaxError(`${subject} ${SYNTAX[kind - FIRST_SYNTAX]}`);
}

/** Without a `format` it was a join that failed. */
export function runError(format: string | undefined, { noun, count, at }: Supply): Error {
  abandonCall();
  const kind = field(FAULT_KIND_OFFSET);
  const argument = field(FAULT_ARGUMENT_OFFSET);
  if (kind === OUT_OF_MEMORY) return heap.outOfMemory();
  if (kind === EXTRA_ARGUMENT) {
    const takes = `${argument} ${noun}${argument === 1 ? '' : 's'}`;
    return new TypeError(
      `The format takes ${takes} but got ${count}; ${noun} ${argument + 1} has no directive`,
    );
  }
  const place = format === undefined ? '' : `, for ${directiveOf(format)},`;
  if (kind === MISSING_ARGUMENT)
    return new TypeError(`The format's ${noun} ${argument + 1}${place} is missing`);
  const [what, value] = at(argument, field(FAULT_ROW_OFFSET));
  const [expected, ...types] = NEEDS[kind - FIRST_NEED];
  return (types.includes(typeof value) ? outOfRange : wrongType)(what + place, expected, value);
}
