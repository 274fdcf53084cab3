import { SortedBlocks } from '../../../bench/workloads/tree-peers.js';

export default function earlyEvents(times: Int32Array) {
  const events = new SortedBlocks(times.length);
  for (let id = 0; id < times.length; id++) events.set(times[id], id);
  const early: number[][] = [];
  events.forRange(0, 5e6, (time, id) => early.push([time, id]));
  return early;
}
