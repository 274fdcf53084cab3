import { describe, wrongType } from '../../checks/errors.js';
import { checkBoolean, checkChoice, checkOptions } from '../../checks/options.js';
import { checkColumns, checkKey } from '../rows/options.js';

export interface JsonOptions {
  /** The keys to write of each row, in this order. For `appendJson`, of the value or of each element of an array. */
  readonly columns?: readonly (string | number)[];
  /** Writes a bigint as a string, or as its digits with no quotes. Without this, a bigint is a `TypeError`. */
  readonly bigint?: 'string' | 'number';
  /** As the third argument of `JSON.stringify`. */
  readonly indent?: number | string;
  /** Whether `<`, U+2028 and U+2029 are escaped too, so that the text is safe inside `<script>`. False by default. */
  readonly inScript?: boolean;
}

/** @internal Checked options, in a copy that the caller cannot change. */
export interface JsonSettings {
  readonly columns: readonly string[] | undefined;
  readonly bigint: 'string' | 'number' | undefined;
  readonly indent: string;
  readonly inScript: boolean;
}

const DEFAULTS: JsonSettings = { columns: undefined, bigint: undefined, indent: '', inScript: false };
const OPTIONS = ['columns', 'bigint', 'indent', 'inScript'];
/** `JSON.stringify` cuts a longer indent to this length. */
const MAX_INDENT = 10;

/**
 * @internal The options, given the two arguments after the value. Undefined if the function was called as a callback of
 * `forEach` or `map`, which pass an index or a key there, and then perhaps the collection.
 */
export function givenOptions(second: unknown, third: unknown): unknown {
  if (typeof second === 'number' || (typeof third === 'object' && third !== null)) return undefined;
  if (third === undefined) return second ?? undefined;
  throw new TypeError(`There is no third argument, but it is ${describe(third)}. Use the option indent`);
}

/** @internal `others` are the names of options that the caller reads itself. */
export function checkJsonOptions(options: unknown, others: readonly string[] = []): JsonSettings {
  if (options === undefined) return DEFAULTS;
  refuseStringifyArguments(options);
  const given = checkOptions('The options', options, [...OPTIONS, ...others]);
  const { columns, bigint, indent = '', inScript = false } = given;
  return {
    columns: columns === undefined ? undefined : checkKeys(columns),
    bigint: bigint === undefined ? undefined : checkChoice('The option bigint', bigint, ['string', 'number']),
    indent: checkIndent(indent),
    inScript: checkBoolean('The option inScript', inScript),
  };
}

/** @internal */
export function checkNdjsonOptions(options: unknown, others?: readonly string[]): JsonSettings {
  const settings = checkJsonOptions(options, others);
  if (settings.indent === '') return settings;
  throw new TypeError('The option indent is not for NDJSON, which has each row on one line');
}

function refuseStringifyArguments(options: unknown): void {
  const has = (name: string): boolean => typeof options === 'object' && options !== null && name in options;
  if (Array.isArray(options) || typeof options === 'function' || has('replacer'))
    throw new TypeError('There is no replacer. To choose keys, use the option columns; for bigints, bigint');
  if (has('space')) throw new TypeError('There is no option space. Use the option indent');
}

/** As in the list that `JSON.stringify` takes, a repeated key counts once. */
function checkKeys(columns: unknown): string[] {
  return [...new Set(checkColumns(columns, 'an array', (name, key) => `${checkKey(name, key)}`))];
}

function checkIndent(indent: unknown): string {
  if (typeof indent === 'string') return indent.slice(0, MAX_INDENT);
  if (typeof indent === 'number') return ' '.repeat(Math.max(0, Math.min(indent, MAX_INDENT)));
  throw wrongType('The option indent', 'a number or a string', indent);
}
