import { StringBuilder } from 'wasm-collections';

export default function toJson(orders: object[]) {
  const json = new StringBuilder().appendJson(orders);
  const bytes = json.toBytes();
  json.dispose();
  return bytes;
}
