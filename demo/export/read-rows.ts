import { formatSize } from '../../bench/figures.js';
import { decode, lineAt } from '../decode.js';
import { counted } from '../dom.js';
import { type Place, placesIn } from './find-rows.js';
import { scanJson } from './scan-json.js';
import { isObject, StandIns } from './stand-ins.js';

const WANTED = 'This section takes a JSON array of objects, or NDJSON, which has one object on each line.';
/** Rows that share no keys make a table that is far larger than their file. */
const MAX_CELLS = 5e7;
/** How many of a file's arrays the menu offers: the longest. */
const MAX_CHOICES = 200;

export type Row = Record<string, unknown>;

export interface Column {
  readonly key: string;
  readonly header: string;
}

export interface Table {
  readonly rows: Row[];
  /** Every key of any row, in the order of first use. */
  readonly columns: Column[];
}

export interface FileRows {
  readonly format: string;
  /** Where the rows were found, if the file is one object. */
  readonly place?: string;
  /** A label for each thing that could be the rows, if there are several. */
  readonly choices: readonly string[];
  /** Apart from the rest, so that the choices can be shown even if this one is refused. */
  table(): Table;
}

/** The rows of a JSON or NDJSON file. Anything else gets an error that names the cause. */
export function readRows(bytes: Uint8Array, choice = 0): FileRows {
  const { text, encoding } = decode(bytes);
  checkStart(text);
  const standIns = new StandIns();
  const values = Array.from(scanJson(text, standIns), ({ json, ...places }) => ({
    ...places,
    value: JSON.parse(json),
  }));
  const [first] = values;
  const table = (items: unknown[], placeOf: (row: number) => string) => (): Table =>
    tableOf(checkRows(items, placeOf), standIns);
  if (values.length > 1 || Array.isArray(first.value)) {
    const isArray = values.length === 1;
    const items = isArray ? first.value : values.map(({ value }) => value);
    const lineOf = (row: number): number => lineAt(text, isArray ? first.itemStarts[row] : values[row].start);
    const format = `${isArray ? 'JSON' : 'NDJSON'} in ${encoding}`;
    return { format, choices: [], table: table(items, (row) => `on line ${lineOf(row)}`) };
  }
  const places = placesOf(first.value, standIns, text);
  const { name, rows } = places[choice];
  return {
    format: `JSON in ${encoding}`,
    place: name,
    choices: places.length > 1 ? places.map((each) => `${each.name} (${counted(each.rowCount, 'row')})`) : [],
    table: table(rows(), () => `in ${name}`),
  };
}

/** One object on one line may also be NDJSON of one row. On several lines, with no rows in it, it is a settings file. */
function placesOf(object: Row, standIns: StandIns, text: string): Place[] {
  const places = placesIn(object, standIns).slice(0, MAX_CHOICES);
  const isOneLine = !/[\r\n]/.test(text.trim());
  if (places.length === 0 && !isOneLine)
    throw new Error(`It is one object, and not a list of rows. ${WANTED}`);
  const hasOwnValues = Object.values(object).some((value) => !isObject(value) && !Array.isArray(value));
  if (places.length === 0 || (isOneLine && hasOwnValues))
    places.push({ name: 'the whole object, as one row', rowCount: 1, rows: () => [object] });
  return places;
}

function checkRows(items: unknown[], placeOf: (row: number) => string): Row[] {
  const stray = items.findIndex((item) => !isObject(item));
  if (stray < 0) return items as Row[];
  throw new Error(
    `Row ${stray + 1}, ${placeOf(stray)}, is ${kindOf(items[stray])} and not an object. ${WANTED}`,
  );
}

export function tableOf(rows: Row[], standIns = new StandIns()): Table {
  if (rows.length === 0) throw new Error('It has no rows: the array is empty.');
  const keys = new Set<string>();
  for (const row of rows) {
    for (const key in row) {
      keys.add(key);
      row[key] = standIns.cellOf(row[key]);
    }
  }
  if (keys.size === 0) throw new Error('It has no columns: every row is empty.');
  if (rows.length * keys.size > MAX_CELLS) {
    const size = `${formatSize(rows.length)} rows have ${formatSize(keys.size)} different keys`;
    throw new Error(`Its ${size}, and this page writes up to ${formatSize(MAX_CELLS)} cells.`);
  }
  return { rows, columns: Array.from(keys, (key) => ({ key, header: standIns.nameOf(key) })) };
}

function checkStart(text: string): void {
  const start = text.search(/\S/);
  if (start < 0) throw new Error(`It is empty. ${WANTED}`);
  if ('[{'.includes(text[start])) return;
  const [line] = text.slice(start, start + 1000).split(/[\r\n]/);
  const place = `Line ${lineAt(text, start)}`;
  if (line[0] === '<') throw new Error(`${place} looks like XML or HTML. ${WANTED}`);
  if (/^(?!\/[/*]|#).*[,;\t]/.test(line))
    throw new Error(`${place} looks like CSV or plain text. For a CSV, use “Group a CSV” above.`);
  throw new Error(`${place} starts with “${line.slice(0, 20)}”, and not with [ or {. ${WANTED}`);
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'an array';
  // Any other object is the stand-in for a long number.
  return typeof value === 'object' ? 'a number' : `a ${typeof value}`;
}
