import { checkCount, checkFunction } from '../../checks/arguments.js';
import { wrongType } from '../../checks/errors.js';
import { checkBoolean, checkChoice, checkOptions, checkString } from '../../checks/options.js';
import {
  CSV_CR,
  CSV_DECIMAL_COMMA,
  CSV_LF,
  CSV_NAN_TEXT,
  CSV_QUOTE_OTHERS,
  CSV_QUOTE_STRINGS,
  MAX_OPTION_UNITS,
} from '../../generated/text.js';
import { type DatePattern, parsePattern } from '../dates/pattern.js';
import { type TimeZone, timeZoneOf } from '../dates/time-zone.js';
import { checkColumns, checkKey } from '../rows/options.js';
import { checkDelimiter } from './delimiter.js';

/** How a column's values are written. The options give the style of a column that has none of its own. */
export interface Style {
  readonly defuses: boolean;
  /** Undefined for ISO 8601. */
  readonly pattern: DatePattern | undefined;
  /** Undefined for UTC. */
  readonly zone: TimeZone | undefined;
  readonly digits: number | undefined;
  /** Whether a decimal string counts as a number. */
  readonly isNumeric: boolean;
  /** Whether a number counts as a time. */
  readonly isDate: boolean;
}

export interface Column {
  readonly key: string | number;
  readonly header?: string;
  readonly format?: (value: unknown, row: object) => unknown;
  readonly style?: Style;
}

/** Checked options, in a copy that the caller cannot change. */
export interface CsvSettings {
  /** Undefined unless the option `columns` is an array. */
  readonly columns: readonly Column[] | undefined;
  /** Whether the columns are the keys of all rows, and not only of the first. */
  readonly takesAllKeys: boolean;
  readonly style: Style;
  readonly hasHeader: boolean;
  readonly hasBom: boolean;
  readonly delimiter: string;
  readonly nullText: string;
  readonly nanText: string;
  readonly binary: 'hex' | 'base64' | undefined;
  /** The `CSV_` flags that C takes. */
  readonly flags: number;
}

/** A tape item has 16 bits for the offset of its date pattern, so all patterns together must fit in 64 KiB. */
const MAX_PATTERNS = 100;
const NEWLINES = { '\n': CSV_LF, '\r\n': CSV_CR | CSV_LF, '\r': CSV_CR };
const QUOTES = { needed: 0, strings: CSV_QUOTE_STRINGS, all: CSV_QUOTE_STRINGS | CSV_QUOTE_OTHERS };
const DECIMALS = { '.': 0, ',': CSV_DECIMAL_COMMA };
const STYLE_OPTIONS = ['defuseFormulas', 'date', 'timeZone'];
const COLUMN_OPTIONS = ['key', 'header', 'format', 'digits', 'numeric', ...STYLE_OPTIONS];
const OPTIONS = [
  'columns',
  'header',
  'delimiter',
  'newline',
  'decimal',
  'bom',
  'quote',
  'nullText',
  'nanText',
  'binary',
  ...STYLE_OPTIONS,
];
const PLAIN_STYLE: Style = {
  defuses: true,
  pattern: undefined,
  zone: undefined,
  digits: undefined,
  isNumeric: false,
  isDate: false,
};

let defaults: CsvSettings | undefined;

/** `others` are the names of options that the caller reads itself. */
export function checkCsvOptions(options: unknown, others?: readonly string[]): CsvSettings {
  if (options === undefined) {
    defaults ??= checkCsvOptions({});
    return defaults;
  }
  const given = checkOptions('The options', options, others ? [...OPTIONS, ...others] : OPTIONS);
  const { columns, header = true, newline = '\n', decimal = '.', bom = false, quote = 'needed' } = given;
  const { delimiter = ',', nullText = '', nanText = 'NaN', binary } = given;
  const style = checkStyle('The option ', given, PLAIN_STYLE);
  return {
    columns: columns === undefined || columns === 'all' ? undefined : checkListed(columns, style),
    takesAllKeys: columns === 'all',
    style,
    hasHeader: checkBoolean('The option header', header),
    hasBom: checkBoolean('The option bom', bom),
    delimiter: checkDelimiter(delimiter),
    nullText: checkNullText(nullText, delimiter as string),
    nanText: checkShortText('The option nanText', nanText),
    binary: binary === undefined ? undefined : checkChoice('The option binary', binary, ['hex', 'base64']),
    flags:
      flagsOf('The option newline', newline, NEWLINES) |
      flagsOf('The option decimal', decimal, DECIMALS) |
      flagsOf('The option quote', quote, QUOTES) |
      (nanText === 'NaN' && nullText !== 'NaN' ? 0 : CSV_NAN_TEXT),
  };
}

/** The keys of all rows are needed before the first is written, and only an array can surely be read twice. */
export function checkAllColumns(settings: CsvSettings, isArrayOfRows: boolean): void {
  if (settings.takesAllKeys && !isArrayOfRows)
    throw new TypeError(
      "The option columns can be 'all' only for an array of rows. List the columns instead",
    );
}

function flagsOf(name: string, value: unknown, flags: Readonly<Record<string, number>>): number {
  const isKnown = typeof value === 'string' && Object.hasOwn(flags, value);
  return flags[isKnown ? value : checkChoice(name, value, Object.keys(flags))];
}

function checkShortText(name: string, text: unknown): string {
  const expected = `a string of up to ${MAX_OPTION_UNITS} units`;
  return checkString(name, text, ({ length }) => length <= MAX_OPTION_UNITS, expected);
}

/** A string that equals the null text is quoted to tell it from null, so the null text itself must need no quotes. */
function checkNullText(given: unknown, delimiter: string): string {
  if (given === '') return given;
  const name = 'The option nullText';
  return checkString(
    name,
    checkShortText(name, given),
    (text) => text !== '\\.' && ![delimiter, '"', '\r', '\n'].some((each) => text.includes(each)),
    'a text that needs no quotes, so without the delimiter, a quote, CR or LF',
  );
}

/** `prefix` goes before the name of an option in a message. `outer` has the defaults. */
function checkStyle(prefix: string, given: Record<string, unknown>, outer: Style): Style {
  const { defuseFormulas = outer.defuses, date, timeZone, digits, numeric = digits !== undefined } = given;
  const style: Style = {
    defuses: checkBoolean(`${prefix}defuseFormulas`, defuseFormulas),
    pattern: date === undefined ? outer.pattern : parsePattern(`${prefix}date`, date),
    zone: timeZone === undefined ? outer.zone : timeZoneOf(`${prefix}timeZone`, timeZone),
    digits: digits === undefined ? undefined : checkCount(`${prefix}digits`, digits, 100),
    isNumeric: checkBoolean(`${prefix}numeric`, numeric),
    // Only a column's own `date` turns its numbers into dates. The top-level option applies only to Date objects.
    isDate: date !== undefined && outer !== PLAIN_STYLE,
  };
  if (style.isDate && (style.isNumeric || digits !== undefined))
    throw new TypeError(`${prefix}date makes a number a time, so it cannot go with digits or numeric`);
  return style;
}

function checkListed(given: unknown, outer: Style): Column[] {
  const columns = checkColumns(given, "an array or 'all'", (name, column) =>
    checkColumn(name, column, outer),
  );
  if (columns.length <= MAX_PATTERNS) return columns;
  const patterns = new Set(columns.map(({ style = outer }) => style.pattern?.source));
  patterns.delete(undefined);
  if (patterns.size > MAX_PATTERNS)
    throw new RangeError(
      `The option columns has ${patterns.size} date patterns; the limit is ${MAX_PATTERNS}`,
    );
  return columns;
}

function checkColumn(name: string, column: unknown, outer: Style): Column {
  if (typeof column !== 'object') return { key: checkKey(name, column) };
  const given = checkOptions(name, column, COLUMN_OPTIONS);
  const { key, header, format } = given;
  if (header !== undefined && typeof header !== 'string')
    throw wrongType(`${name}.header`, 'a string', header);
  if (format !== undefined) checkFunction(`${name}.format`, format);
  return {
    key: checkKey(`${name}.key`, key),
    header,
    format: format as Column['format'],
    style: checkStyle(`${name}.`, given, outer),
  };
}
