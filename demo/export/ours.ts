import { StringBuilder } from 'wasm-collections';
import type { Column } from './read-rows.js';

export function toCsv(rows: object[], columns: Column[]) {
  const csv = new StringBuilder();
  csv.appendCsv(rows, { columns, bom: true });
  const bytes = csv.toBytes();
  csv.dispose();
  return bytes;
}
