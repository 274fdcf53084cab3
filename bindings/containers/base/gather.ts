// Copies a container's contents out, a batch at a time, in the order of its C iterator.

import { SCRATCH_BYTES } from '../../generated/layouts.js';
import type { ContainerStore } from './container-store.js';

/** Gets `count` shallow copies in a C array, from item `start` on. `part` is 0 for elements or keys, 1 for values. */
type Visit = (part: number, address: number, count: number, start: number) => void;

export function gather(store: ContainerStore, visit: Visit): void {
  const { heap } = store;
  const total = store.count();
  const sizes = store.partCodecs().map(({ size }) => size);
  const most = Math.max(Math.floor(SCRATCH_BYTES / 2 / Math.max(...sizes)), 1);
  for (let start = 0; start < total; start += most) {
    const count = Math.min(most, total - start);
    try {
      const arrays = sizes.map((size) => heap.stage(count * size) >>> 0);
      store.exports.Gather(store.type, store.address, start, count, arrays[0], arrays[1] ?? 0);
      for (const [part, address] of arrays.entries()) visit(part, address, count, start);
    } finally {
      heap.unstage();
    }
  }
}

/** For a container of numbers: writes the bytes of each part to its target. */
export function gatherNumbers(store: ContainerStore, targets: readonly Uint8Array[]): void {
  const codecs = store.partCodecs();
  gather(store, (part, address, count, start) => {
    const { size } = codecs[part];
    targets[part].set(store.heap.u8.subarray(address, address + count * size), start * size);
  });
}

/** A column for each part, in the order of iteration. */
export function columnsOf(store: ContainerStore): unknown[] {
  const codecs = store.partCodecs();
  const count = store.count();
  const canGather = store.binding.canGather && store.iteratesAsGathered();
  if (!canGather || !codecs.every((codec) => codec.arrayType))
    return store.slots().map((slots, part) => codecs[part].readColumn(slots));
  const targets = codecs.map(({ size }) => new Uint8Array(count * size));
  gatherNumbers(store, targets);
  return codecs.map(({ arrayType }, part) => arrayType && new arrayType(targets[part].buffer, 0, count));
}
