import { StringBuilder } from 'wasm-collections';

export default function toCsv(orders: object[]) {
  const csv = new StringBuilder().appendCsv(orders);
  const bytes = csv.toBytes();
  csv.dispose();
  return bytes;
}
