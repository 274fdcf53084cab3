// The section's menus, as the values that the worker takes.
import { byId, options } from '../dom.js';
import type { Columns } from './columns.js';
import type { Query, ReadingOptions } from './query.js';

/** The menus' values are positions in this list, since any text may be a column's name. */
let names: readonly string[] = [];

const field = (name: string): HTMLSelectElement => byId(`group-${name}`);

export function readingOptions(): ReadingOptions {
  const [delimiter, decimal, encoding, skipLines] = ['delimiter', 'decimal', 'encoding', 'skipLines'].map(
    (name) => field(name).value || undefined,
  );
  return {
    delimiter,
    decimal: decimal as ReadingOptions['decimal'],
    encoding,
    skipLines: skipLines === undefined ? undefined : Number(skipLines),
  };
}

export function chosenQuery(): Query {
  const [by, sum] = ['by', 'sum'].map((name) => names[Number(field(name).value)]);
  return { by, sum, options: readingOptions() };
}

export function hasColumns(): boolean {
  return names.length > 0;
}

/** Fills the menus. If they have these very columns already, the visitor's choice stays. */
export function showColumns(columns: Columns): void {
  if (JSON.stringify(columns.names) === JSON.stringify(names)) return;
  names = columns.names;
  const labels = names.map((name, index) => [`${index}`, name || '(no name)'] as const);
  fill('by', labels, names.indexOf(columns.by));
  fill('sum', [['-1', '(count the rows)'], ...labels], names.indexOf(columns.sum as string));
}

export function clearColumns(): void {
  names = [];
  for (const name of ['by', 'sum']) fill(name, [], -1);
}

function fill(name: string, labels: readonly (readonly [string, string])[], chosen: number): void {
  field(name).replaceChildren(...options(labels));
  field(name).value = `${chosen}`;
  field(name).disabled = labels.length === 0;
}
