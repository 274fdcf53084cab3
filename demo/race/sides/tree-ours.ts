import { TreeMap } from 'wasm-collections';

export default function earlyEvents(times: Int32Array) {
  const events = new TreeMap('i32', 'i32');
  for (let id = 0; id < times.length; id++) events.set(times[id], id);
  const early = [...events.range({ gte: 0, lt: 5e6 })];
  events.dispose();
  return early;
}
