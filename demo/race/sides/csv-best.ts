import type { Order } from '../../../bench/workloads/rows-data.js';
import { inChunks, orderLine } from '../../../bench/workloads/rows-peers.js';

// orderLine is one template literal, written for these eight columns.
// inChunks encodes every 32 KB, which is faster than one long string.
export default function toCsv(orders: Order[]) {
  return inChunks(`${Object.keys(orders[0])}\n`, orders, orderLine);
}
