import type { ContainerStore } from '../container-store.js';
import type { PriorityQueueExports } from '../generated/priorityQueue.js';

/** The indices of a heap's entries, lowest first. Looking must not disturb the heap, or ties would leave in another order. */
export function indicesByPriority(
  store: ContainerStore & { readonly exports: Pick<PriorityQueueExports, 'Compare'> },
): number[] {
  const { exports, type, address } = store;
  const indices = Array.from({ length: store.count() }, (_, index) => index);
  return indices.sort((i, j) => exports.Compare(type, address, i, j));
}
