import { StringBuilder } from 'wasm-collections';

export function toCsv(rows: object[], columns: string[]) {
  const csv = new StringBuilder();
  csv.appendCsv(rows, { columns, bom: true });
  const bytes = csv.toBytes();
  csv.dispose();
  return bytes;
}
