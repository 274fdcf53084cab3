import { csvFormat } from 'd3-dsv';

export default function toCsv(orders: object[]) {
  return new TextEncoder().encode(`${csvFormat(orders)}\n`);
}
