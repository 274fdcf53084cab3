import { jsonInBatches } from '../../../bench/workloads/rows-peers.js';

// Encodes a few hundred rows at a time into one growing buffer.
export default function toJson(orders: object[]) {
  return jsonInBatches(orders, JSON.stringify);
}
