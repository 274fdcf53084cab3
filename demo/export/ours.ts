import { StringBuilder } from 'wasm-collections';

export function toCsv(rows: object[], keys: string[]) {
  // In a list, a key with a dot would also be a path.
  const columns = keys.some((key) => key.includes('.')) ? 'all' : keys;
  const csv = new StringBuilder();
  csv.appendCsv(rows, { columns, bom: true });
  const bytes = csv.toBytes();
  csv.dispose();
  return bytes;
}
