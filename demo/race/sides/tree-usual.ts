import sortedBtree from 'sorted-btree';

const BTree = sortedBtree.default;

export default function earlyEvents(times: Int32Array) {
  const events = new BTree<number, number>(undefined, (a, b) => a - b);
  for (let id = 0; id < times.length; id++) events.set(times[id], id);
  return events.getRange(0, 5e6);
}
