// Lists a heap's entries in order. Looking must not disturb the heap, or ties would leave in another order.

import type { PriorityQueueExports } from '../../generated/priorityQueue.js';
import type { ContainerStore } from '../base/container-store.js';

type HeapStore = ContainerStore & { readonly exports: Pick<PriorityQueueExports, 'Compare' | 'ListLowest'> };

/** The indices of the entries, lowest first, but no more than `most`. */
export function indicesByPriority(store: HeapStore, most = Infinity): Uint32Array {
  const count = Math.min(store.count(), most);
  if (count === 0) return new Uint32Array(0);
  return sortedInC(store, count) ?? sortedInJs(store).subarray(0, count);
}

/** What `read` gives for each of `indicesByPriority`. */
export function itemsByPriority<Item>(
  store: HeapStore,
  read: (index: number) => Item,
  most?: number,
): Item[] {
  const indices = indicesByPriority(store, most);
  const items = new Array<Item>(indices.length);
  for (let i = 0; i < indices.length; i++) items[i] = read(indices[i]);
  return items;
}

function sortedInC({ exports, heap, type, address }: HeapStore, count: number): Uint32Array | undefined {
  if (4 * count >= 2 ** 32) return undefined;
  const order = heap.exports.allocate(4 * count) >>> 0;
  if (order === 0) return undefined;
  try {
    if (!exports.ListLowest(type, address, order, count)) return undefined;
    return heap.u32.slice(order >>> 2, (order >>> 2) + count);
  } finally {
    heap.exports.free(order);
  }
}

/** Much slower, but it needs no linear memory. So a queue that has filled the memory can still be read. */
function sortedInJs(store: HeapStore): Uint32Array {
  const { exports, type, address } = store;
  const indices = Array.from({ length: store.count() }, (_, index) => index);
  return Uint32Array.from(indices.sort((i, j) => exports.Compare(type, address, i, j)));
}
