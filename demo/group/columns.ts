// Finds a file's columns, and suggests one to group by and one to sum.
import { toRows } from 'wasm-collections';
import { parseCsvBatches } from 'wasm-collections/streams';
import type { ReadingOptions } from './query.js';

const SAMPLE_ROWS = 200;
/** Loose on purpose: it only picks the menus' first choice, and the reader judges each cell. */
const NUMBER = /^\s*[+-]?[.,]?\d[\d.,'\s]*([eE][+-]?\d+)?\s*$/;
const DATE = /^\s*\d{1,4}([./-])\d\d?\1\d{1,4}\b/;

export interface Columns {
  /** In the order of the file. */
  readonly names: readonly string[];
  readonly by: string;
  readonly sum?: string;
}

type Row = Record<string, string>;

export async function columnsOf(file: Blob, options: ReadingOptions): Promise<Columns> {
  const rows = await firstRows(file, options, true);
  if (rows.length === 0)
    throw new Error(file.size === 0 ? 'It is empty.' : 'It has no rows below its header.');
  const names = await inFileOrder(Object.keys(rows[0]), file, options);
  const samples = names.map((name) => {
    const cells = rows.map((row) => row[name]).filter((cell) => cell.trim() !== '');
    // Most cells are enough: a column with a stray word is then suggested, and the reader points the word out.
    const isMostly = (form: RegExp): boolean =>
      2 * cells.filter((cell) => form.test(cell)).length > cells.length;
    const isDate = isMostly(DATE);
    return {
      name,
      cells,
      isDate,
      isNumeric: !isDate && isMostly(NUMBER),
      repeats: new Set(cells).size < cells.length,
    };
  });
  const texts = samples.filter(({ cells, isDate, isNumeric }) => cells.length > 0 && !isDate && !isNumeric);
  const by = texts.find(({ repeats }) => repeats) ?? texts[0] ?? samples[0];
  const numbers = samples.filter((sample) => sample.isNumeric && sample !== by);
  const sum = numbers.findLast(({ cells }) => cells.some((cell) => /[.,]/.test(cell))) ?? numbers.at(-1);
  return { names, by: by.name, sum: sum?.name };
}

async function firstRows(file: Blob, options: ReadingOptions, header: boolean): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const table of parseCsvBatches(file, { ...options, header })) {
    for (const row of toRows(table)) if (rows.push(row) === SAMPLE_ROWS) return rows;
  }
  return rows;
}

/** An object lists keys such as `2024` first, so the order comes from reading the header as a row. */
async function inFileOrder(names: string[], file: Blob, options: ReadingOptions): Promise<string[]> {
  // That fails where the header alone ends in a delimiter. The menus then have the object's order.
  const [header = {}] = await firstRows(file, options, false).catch(() => []);
  const places = new Map(Object.values<string>(header).map((name, place) => [name.trim(), place]));
  return names.sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
}
