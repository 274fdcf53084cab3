import { formatSize } from '../../bench/figures.js';
import { decode, lineAt } from '../decode.js';
import { scanJson } from './scan-json.js';

const WANTED = 'This page takes a JSON array of objects, or NDJSON, which has one object on each line.';
/** Rows that share no keys make a table that is far larger than their file. */
const MAX_CELLS = 5e7;

export type Row = Record<string, unknown>;

export interface Table {
  readonly rows: Row[];
  /** Every key of any row, in the order of first use. */
  readonly columns: string[];
}

/** The rows of a JSON or NDJSON file. Anything else gets an error that names the cause. */
export function readRows(bytes: Uint8Array): Table & { format: string } {
  const { text, encoding } = decode(bytes);
  checkStart(text);
  const values = Array.from(scanJson(text), ({ json, ...places }) => ({
    ...places,
    value: JSON.parse(json),
  }));
  const [first] = values;
  const isArray = values.length === 1 && Array.isArray(first.value);
  const rows: unknown[] = isArray ? first.value : values.map(({ value }) => value);
  const stray = rows.findIndex((row) => !isRow(row));
  if (stray >= 0) {
    const line = lineAt(text, isArray ? first.itemStarts[stray] : values[stray].start);
    throw new Error(
      `Row ${stray + 1}, on line ${line}, is ${kindOf(rows[stray])} and not an object. ${WANTED}`,
    );
  }
  if (values.length === 1 && !isArray) checkLoneRow(first.value, text);
  return { ...tableOf(rows as Row[]), format: `${isArray ? 'JSON' : 'NDJSON'} in ${encoding}` };
}

export function tableOf(rows: Row[]): Table {
  if (rows.length === 0) throw new Error('It has no rows: the array is empty.');
  const keys = new Set<string>();
  for (const row of rows) for (const key in row) keys.add(key);
  const columns = [...keys];
  if (columns.length === 0) throw new Error('It has no columns: every row is empty.');
  if (rows.length * columns.length > MAX_CELLS) {
    const size = `${formatSize(rows.length)} rows have ${formatSize(columns.length)} different keys`;
    throw new Error(`Its ${size}, and this page writes up to ${formatSize(MAX_CELLS)} cells.`);
  }
  // A row that lacks a column such as "constructor" must not inherit a value for it.
  if (columns.some((key) => key in Object.prototype))
    for (const row of rows) Object.setPrototypeOf(row, null);
  return { rows, columns };
}

function checkStart(text: string): void {
  const start = text.search(/\S/);
  if (start < 0) throw new Error(`It is empty. ${WANTED}`);
  if ('[{'.includes(text[start])) return;
  const [line] = text.slice(start, start + 1000).split(/[\r\n]/);
  const place = `Line ${lineAt(text, start)}`;
  if (line[0] === '<') throw new Error(`${place} looks like XML or HTML. ${WANTED}`);
  if (/^(?!\/[/*]|#).*[,;\t]/.test(line)) throw new Error(`${place} looks like CSV or plain text. ${WANTED}`);
  throw new Error(`${place} starts with “${line.slice(0, 20)}”, and not with [ or {. ${WANTED}`);
}

/** One object is NDJSON of one row, unless it looks like a wrapper around the rows or like a settings file. */
function checkLoneRow(row: Row, text: string): void {
  const [key] = Object.entries(row).find(([, value]) => Array.isArray(value) && isRow(value[0])) ?? [];
  const cause = 'It is one object, and not a list of rows.';
  if (key !== undefined) throw new Error(`${cause} If the rows are under “${key}”, save that array alone.`);
  if (/[\r\n]/.test(text.trim())) throw new Error(`${cause} ${WANTED}`);
}

function isRow(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'an array' : `a ${typeof value}`;
}
