import { CSV_CR, CSV_DECIMAL_COMMA, CSV_DEFUSE, CSV_LF } from '../../generated/text.js';
import { checkCount } from '../../runtime/arguments.js';
import { outOfRange, wrongType } from '../../runtime/errors.js';
import { checkBoolean, checkOptions } from '../options.js';

/** A key of the rows, or one with its heading and, for numbers, the digits of `toFixed`. */
export type CsvColumn =
  string | number | { readonly key: string | number; readonly header?: string; readonly digits?: number };

export interface CsvOptions {
  /** What to write, in order. A key that a row lacks is an empty cell. By default the first row's keys. */
  readonly columns?: readonly CsvColumn[];
  /** Whether a line of names comes first, if there are names. True by default. */
  readonly header?: boolean;
  /** Any one character but a quote, CR or LF. `','` by default. */
  readonly delimiter?: string;
  /** Ends every line, the last too: `'\n'`, which is the default, `'\r\n'` or `'\r'`. */
  readonly newline?: string;
  /** The decimal separator of numbers. `'.'` by default. */
  readonly decimal?: '.' | ',';
  /** Whether U+FEFF comes first, which Excel needs to see UTF-8. False by default. */
  readonly bom?: boolean;
  /** Whether an apostrophe goes before a string that a spreadsheet would run as a formula. True by default. */
  readonly defuseFormulas?: boolean;
}

/** @internal */
export interface Column {
  readonly key: string | number;
  readonly header?: string;
  readonly digits?: number;
}

/** @internal Checked options, in a copy that the caller cannot change. */
export interface CsvSettings {
  readonly columns: readonly Column[] | undefined;
  readonly hasHeader: boolean;
  readonly hasBom: boolean;
  readonly delimiter: string;
  /** The `CSV_` flags that C takes. */
  readonly flags: number;
}

/** Four times what a spreadsheet opens. */
const MAX_COLUMNS = 65536;
const NEWLINES = ['\n', '\r\n', '\r'];
const OPTIONS = ['columns', 'header', 'delimiter', 'newline', 'decimal', 'bom', 'defuseFormulas'];

/** @internal */
export function checkCsvOptions(options: unknown = {}): CsvSettings {
  const {
    columns,
    header = true,
    delimiter = ',',
    newline = '\n',
    decimal = '.',
    bom = false,
    defuseFormulas = true,
  } = checkOptions('The options', options, OPTIONS);
  const ending = checkString(
    'newline',
    newline,
    (text) => NEWLINES.includes(text),
    String.raw`'\n', '\r\n' or '\r'`,
  );
  const hasComma =
    checkString('decimal', decimal, (text) => text === '.' || text === ',', "'.' or ','") === ',';
  return {
    columns: columns === undefined ? undefined : checkColumns(columns),
    hasHeader: checkBoolean('The option header', header),
    hasBom: checkBoolean('The option bom', bom),
    delimiter: checkString(
      'delimiter',
      delimiter,
      isDelimiter,
      'one character, other than a quote, CR or LF',
    ),
    flags:
      (checkBoolean('The option defuseFormulas', defuseFormulas) ? CSV_DEFUSE : 0) |
      (hasComma ? CSV_DECIMAL_COMMA : 0) |
      (ending === '\n' ? 0 : CSV_CR) |
      (ending === '\r' ? 0 : CSV_LF),
  };
}

/** @internal */
export function checkColumnCount(what: string, count: number): void {
  if (count > MAX_COLUMNS) throw new RangeError(`${what} has ${count} columns; the limit is ${MAX_COLUMNS}`);
}

function checkString(
  option: string,
  value: unknown,
  isValid: (text: string) => boolean,
  expected: string,
): string {
  if (typeof value === 'string' && isValid(value)) return value;
  throw (typeof value === 'string' ? outOfRange : wrongType)(`The option ${option}`, expected, value);
}

function isDelimiter(text: string): boolean {
  const code = text.codePointAt(0) ?? 0;
  const isSurrogate = code >= 0xd800 && code <= 0xdfff;
  return text === String.fromCodePoint(code) && !isSurrogate && !'"\r\n'.includes(text);
}

function checkColumns(columns: unknown): Column[] {
  if (!Array.isArray(columns)) throw wrongType('The option columns', 'an array', columns);
  if (columns.length === 0) throw new RangeError('The option columns must list at least one column');
  checkColumnCount('The option columns', columns.length);
  return Array.from(columns, (column: unknown, index) => {
    const what = `columns[${index}]`;
    if (typeof column !== 'object')
      return { key: checkKey(what, column), header: undefined, digits: undefined };
    const { key, header, digits } = checkOptions(what, column, ['key', 'header', 'digits']);
    if (header !== undefined && typeof header !== 'string')
      throw wrongType(`${what}.header`, 'a string', header);
    return {
      key: checkKey(`${what}.key`, key),
      header,
      digits: digits === undefined ? undefined : checkCount(`${what}.digits`, digits, 100),
    };
  });
}

function checkKey(what: string, key: unknown): string | number {
  if (typeof key === 'string') return key;
  if (typeof key === 'number') return checkCount(what, key);
  throw wrongType(what, 'a string, or an index', key);
}
