import { checkCount } from '../checks/arguments.js';
import { outOfRange, wrongType } from '../checks/errors.js';
import { checkBoolean, checkChoice, checkOptions } from '../checks/options.js';
import { checkColumnCount } from '../elements/tables.js';
import { checkDelimiter } from '../text/csv/delimiter.js';
import { type DatePattern, parsePattern } from '../text/dates/pattern.js';
import { type TimeZone, timeZoneOf } from '../text/dates/time-zone.js';
import { checkEncoding } from './encodings.js';
import type { CsvColumnType } from './types.js';

export interface ColumnSettings {
  /** Its name in the table. */
  readonly name: string;
  /** Its name in the file. */
  readonly header: string;
  readonly type: CsvColumnType;
  readonly missing?: number | bigint;
  readonly pattern?: DatePattern;
  /** Undefined for UTC. */
  readonly zone?: TimeZone;
  readonly disambiguation?: 'earlier' | 'later';
}

/** The checked options. What is undefined is found in the file. */
export interface Settings {
  readonly columns: readonly ColumnSettings[] | undefined;
  readonly hasHeader: boolean;
  readonly delimiter: string | undefined;
  readonly decimal: '.' | ',' | undefined;
  readonly encoding: string | undefined;
  readonly skipLines: number | undefined;
}

const OPTIONS = ['columns', 'header', 'delimiter', 'decimal', 'encoding', 'skipLines'];
const TYPES: readonly CsvColumnType[] = ['string', 'f64', 'i32', 'u32', 'i64', 'date'];
const STRING_OPTIONS = ['type', 'header'];
const NUMBER_OPTIONS = ['type', 'header', 'missing'];
const DATE_OPTIONS = ['type', 'header', 'missing', 'date', 'timeZone', 'disambiguation'];

export function checkSettings(options: unknown = {}): Settings {
  const given = checkOptions('The options', options, OPTIONS);
  const { columns, header = true, delimiter, decimal, encoding, skipLines } = given;
  const hasHeader = checkBoolean('The option header', header);
  return {
    columns: columns === undefined ? undefined : checkColumns(columns, hasHeader),
    hasHeader,
    delimiter: delimiter === undefined ? undefined : checkDelimiter(delimiter),
    decimal: decimal === undefined ? undefined : checkChoice('The option decimal', decimal, ['.', ',']),
    encoding: encoding === undefined ? undefined : checkEncoding(encoding),
    skipLines: skipLines === undefined ? undefined : checkCount('The option skipLines', skipLines),
  };
}

function checkColumns(columns: unknown, hasHeader: boolean): ColumnSettings[] {
  if (typeof columns !== 'object' || columns === null || Symbol.iterator in columns)
    throw wrongType('The option columns', "an object such as { city: 'string', price: 'f64' }", columns);
  const entries = Object.entries(columns);
  if (entries.length === 0) throw new RangeError('The option columns must have at least one column');
  checkColumnCount('The option columns', entries.length);
  if (!hasHeader) checkOrderIsKept(entries.map(([name]) => name));
  return entries.map(([name, column]) => checkColumn(name, column, hasHeader));
}

/** An object lists keys such as `2024` first, wherever they were written. */
function checkOrderIsKept(names: readonly string[]): void {
  const isIndex = `${Number(names[0]) >>> 0}` === names[0];
  if (!isIndex || names.length === 1 || names.every((name, index) => name === `${index}`)) return;
  throw new TypeError(
    `With header: false, the order of columns matters, but an object moves the key "${names[0]}" to the front. Give it a name that is no number`,
  );
}

function checkColumn(name: string, column: unknown, hasHeader: boolean): ColumnSettings {
  const what = `columns[${JSON.stringify(name)}]`;
  if (typeof column !== 'object' || column === null)
    return { name, header: name, type: checkChoice(what, column, TYPES) };
  const type = checkChoice(`${what}.type`, (column as { type?: unknown }).type, TYPES);
  const known = type === 'string' ? STRING_OPTIONS : type === 'date' ? DATE_OPTIONS : NUMBER_OPTIONS;
  const { header, missing, date, timeZone, disambiguation } = checkOptions(
    `${what}, of type '${type}',`,
    column,
    known,
  );
  if (header !== undefined && typeof header !== 'string')
    throw wrongType(`${what}.header`, 'a string', header);
  if (header !== undefined && !hasHeader)
    throw new TypeError(`${what}.header cannot go with header: false, which reads the fields in order`);
  return {
    name,
    header: header ?? name,
    type,
    missing: missing === undefined ? undefined : checkMissing(`${what}.missing`, missing, type),
    pattern: date === undefined ? undefined : parsePattern(`${what}.date`, date),
    zone: timeZone === undefined ? undefined : timeZoneOf(`${what}.timeZone`, timeZone),
    disambiguation:
      disambiguation === undefined
        ? undefined
        : checkChoice(`${what}.disambiguation`, disambiguation, ['earlier', 'later']),
  };
}

function checkMissing(what: string, value: unknown, type: CsvColumnType): number | bigint {
  if (type === 'i64') {
    if (typeof value !== 'bigint') throw wrongType(what, 'a bigint', value);
    if (BigInt.asIntN(64, value) === value) return value;
  } else {
    if (typeof value !== 'number') throw wrongType(what, 'a number', value);
    if (type === 'i32' ? (value | 0) === value : type !== 'u32' || value >>> 0 === value) return value;
  }
  throw outOfRange(what, `a whole number that fits '${type}'`, value);
}
